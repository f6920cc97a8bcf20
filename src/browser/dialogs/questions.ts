// The questions that the loader and the commands ask. A window shows one at a time.
import {
  type DialogAnswer,
  type DialogOptions,
  showDialog,
} from "../../fltk_like/dialogs/dialog.ts";
import type { Window } from "../../fltk_like/window.ts";
import type { Login, Question } from "../../net/prompter.ts";

export interface DialogOwner {
  readonly shell: Window;
}

const queues = new WeakMap<DialogOwner, Promise<unknown>>();

/**
 * Runs `show` once the window's earlier dialogs have closed. Null if the window has, too, or if
 * there is none: a download may still ask after the last one has closed.
 */
export function inTurn<Answer>(
  window: DialogOwner | undefined,
  show: (window: DialogOwner) => Promise<Answer | null>,
): Promise<Answer | null> {
  if (!window) return Promise.resolve(null);
  const answer = (queues.get(window) ?? Promise.resolve()).then(() =>
    window.shell.isClosed ? null : show(window)
  );
  queues.set(window, answer.catch(() => {}));
  return answer;
}

export function ask(
  window: DialogOwner | undefined,
  options: DialogOptions,
): Promise<DialogAnswer | null> {
  return inTurn(
    window,
    ({ shell }) => options.signal?.aborted ? Promise.resolve(null) : showDialog(shell, options),
  );
}

export async function inform(
  window: DialogOwner | undefined,
  title: string,
  message: string,
): Promise<void> {
  await ask(window, { title, message });
}

export async function confirm(
  window: DialogOwner | undefined,
  title: string,
  message: string,
  yes: string,
): Promise<boolean> {
  return (await ask(window, { title, message, buttons: ["Cancel", yes] }))?.button === 1;
}

/** Enter presses the last button, which for the loader's questions is the safe one. */
export async function choose(
  window: DialogOwner | undefined,
  question: Question,
  buttons: readonly string[],
): Promise<number | null> {
  if (buttons.length > 0) return (await ask(window, { ...question, buttons }))?.button ?? null;
  await ask(window, question);
  return null;
}

export async function login(
  window: DialogOwner | undefined,
  question: Question,
  suggestedUser: string,
): Promise<Login | null> {
  const answer = await ask(window, {
    ...question,
    fields: [{ kind: "text", label: "User", value: suggestedUser }, {
      kind: "password",
      label: "Password",
    }],
    buttons: ["Cancel", "Log in"],
  });
  return answer?.button === 1 ? { user: answer.values[0], password: answer.values[1] } : null;
}

export async function secret(
  window: DialogOwner | undefined,
  question: Question,
): Promise<string | null> {
  const answer = await ask(window, {
    ...question,
    fields: [{ kind: "password" }],
    buttons: ["Cancel", "OK"],
  });
  return answer?.button === 1 ? answer.values[0] : null;
}
