import { isTyping, type KeyInput } from "../../dw/tree/events.ts";
import { Label } from "../../fltk_like/controls/label.ts";
import { Row } from "../../fltk_like/controls/stack.ts";
import type { PanelHost } from "./host.ts";

/** Asks, below the page, for one character. It opens when it is made. */
export class KeyPrompt extends Row {
  private readonly result = Promise.withResolvers<string | null>();

  constructor(
    private readonly owner: PanelHost,
    question: string,
    private readonly accepts = /./u,
  ) {
    super([new Label(question, { bold: true, grow: 1 })], { padding: [8, 7], rule: "top" });
    this.blurred.connect(() => this.close(null));
    owner.addBar(this);
    this.focus();
  }

  /** Null after Esc or a click elsewhere. */
  get answer(): Promise<string | null> {
    return this.result.promise;
  }

  override keyDown(event: KeyInput): boolean {
    if (event.key === "Esc") this.close(null);
    else if (isTyping(event) && this.accepts.test(event.text)) this.close(event.text);
    return true;
  }

  private close(answer: string | null): void {
    this.result.resolve(answer);
    if (this.window) this.owner.removePrompt(this);
  }
}
