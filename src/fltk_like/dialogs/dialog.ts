import { Choice } from "../controls/choice.ts";
import { Entry } from "../controls/entry.ts";
import { Label } from "../controls/label.ts";
import { Column } from "../controls/stack.ts";
import type { Window } from "../window.ts";
import { dialogButton, Sheet } from "./sheet.ts";

export type DialogField =
  & { readonly label?: string }
  & (
    | { readonly kind: "text" | "password"; readonly value?: string; readonly placeholder?: string }
    | { readonly kind: "choice"; readonly options: readonly string[]; readonly selected?: number }
  );

export interface DialogOptions {
  readonly title?: string;
  readonly message?: string;
  readonly fields?: readonly DialogField[];
  /** From left to right. Without any, there is "OK". */
  readonly buttons?: readonly string[];
  /** The one that Enter presses; the last, unless given. */
  readonly defaultButton?: number;
  /** Closes the dialog. */
  readonly signal?: AbortSignal;
}

export interface DialogAnswer {
  readonly button: number;
  /** For each field, its text or the chosen option. */
  readonly values: readonly string[];
}

const WIDTH = 440;
/** For a message of more than `LONG_MESSAGE` characters, such as a certificate's details. */
const [WIDE, LONG_MESSAGE] = [560, 240];

function createField({ application: { platform } }: Window, field: DialogField): Entry | Choice {
  if (field.kind === "choice") return new Choice(platform, field.options, field);
  const { value: text, placeholder } = field;
  return new Entry(platform, { text, placeholder, password: field.kind === "password" });
}

const valueOf = (control: Entry | Choice): string =>
  control instanceof Entry ? control.text : control.labels[control.selected] ?? "";

/** Shows a message or asks a question. Null after Esc, an abort or the window's closing. */
export async function showDialog(
  window: Window,
  options: DialogOptions,
): Promise<DialogAnswer | null> {
  const { title = "", message = "", fields = [], buttons: labels = ["OK"] } = options;
  const { defaultButton = labels.length - 1 } = options;
  let answer: DialogAnswer | null = null;
  const controls = fields.map((field) => createField(window, field));
  const finish = (button: number): void => {
    answer = { button, values: controls.map(valueOf) };
    sheet.close();
  };
  const buttons = labels.map((label, i) =>
    dialogButton(label, i === defaultButton, () => finish(i))
  );
  const rows = fields.map(({ label = "" }, index) => {
    const caption = new Label(label, { tone: "muted", visible: label !== "" });
    return new Column([caption, controls[index]], { gap: 4 });
  });
  // In a low window the message gives way, so that the buttons stay in reach.
  const text = new Label(message, { wraps: true, grow: 1, visible: message !== "" });
  const accept = (): void => finish(defaultButton);
  const width = message.length > LONG_MESSAGE ? WIDE : WIDTH;
  const sheet = new Sheet({ title, body: [text, ...rows], buttons, width, accept });
  const entries = controls.filter((control) => control instanceof Entry);
  for (const entry of entries) entry.activated.connect(accept);
  const firstEmpty = entries.find((entry) => entry.text === "");
  await sheet.run(
    window,
    firstEmpty ?? entries[0] ?? controls[0] ?? buttons[defaultButton],
    options.signal,
  );
  return answer;
}
