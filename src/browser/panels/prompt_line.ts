import type { Completion } from "../../fltk_like/controls/completion_list.ts";
import type { Entry } from "../../fltk_like/controls/entry.ts";
import { Label } from "../../fltk_like/controls/label.ts";
import { Row } from "../../fltk_like/controls/stack.ts";
import type { PanelHost } from "./host.ts";
import { RecallingEntry } from "./recalling_entry.ts";

export interface PromptOptions {
  readonly label: string;
  /** Prompts of one purpose share their history. Default: the label. */
  readonly purpose?: string;
  readonly text?: string;
  readonly complete?: (typed: string) => readonly Completion[];
}

/** Asks for one line of text, below the page. It opens when it is made. */
export class PromptLine extends Row {
  readonly entry: Entry;
  private readonly result = Promise.withResolvers<string | null>();

  constructor(
    private readonly owner: PanelHost,
    { label, purpose = label, text, complete }: PromptOptions,
  ) {
    super([], { padding: [8, 4], gap: 8, rule: "top" });
    const entry = this.entry = new RecallingEntry(owner.platform, purpose, {
      text,
      small: true,
      grow: 1,
    });
    this.setChildren([new Label(label, { bold: true }), entry]);
    entry.activated.connect(() => this.close(entry.text));
    entry.blurred.connect(() => this.close(null));
    entry.keyFilter.connect(({ key }) => key === "Esc" && this.close(null));
    if (complete) entry.changed.connect(() => entry.setCompletions(complete(entry.text)));
    owner.addBar(this);
    entry.focus();
  }

  /** The text; null after Esc or a click elsewhere. */
  get answer(): Promise<string | null> {
    return this.result.promise;
  }

  /** False if it was closed already. */
  close(answer: string | null): boolean {
    this.result.resolve(answer);
    if (!this.window) return false;
    this.owner.removePrompt(this);
    return true;
  }
}
