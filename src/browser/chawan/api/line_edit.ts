import { NO_MODIFIERS } from "../../../dw/tree/events.ts";
import { nextGrapheme, previousGrapheme } from "../../../dw/inline/characters.ts";
import { Entry } from "../../../fltk_like/controls/entry.ts";
import type { BrowserWindow } from "../../window/browser_window.ts";
import { RecallingEntry } from "../../panels/recalling_entry.ts";

/** Chawan's `line`: whichever of the location bar, the find bar and a prompt has the keyboard. */
export class LineEdit {
  private constructor(private readonly window: BrowserWindow, private readonly entry: Entry) {}

  static focusedIn(window: BrowserWindow): LineEdit | null {
    const { focus } = window.shell;
    return focus instanceof Entry ? new LineEdit(window, focus) : null;
  }

  get text(): string {
    return this.entry.text;
  }

  private get caret(): number {
    return this.entry.resource.selection.caret;
  }

  private get wordStart(): number {
    const before = [...this.text.slice(0, this.caret).matchAll(/[\p{L}\p{M}\p{N}]+/gu)];
    return before.at(-1)?.index ?? 0;
  }

  private get wordEnd(): number {
    const { caret, text } = this;
    return caret + text.slice(caret).match(/^[^\p{L}\p{M}\p{N}]*[\p{L}\p{M}\p{N}]*/u)![0].length;
  }

  submit(): void {
    this.press("Return");
  }

  cancel(): void {
    this.entry.setCompletions([]);
    if (!this.press("Esc")) this.window.escaped.emit();
  }

  backspace(): void {
    this.press("Backspace");
  }

  delete(): void {
    this.press("Delete");
  }

  clear(): void {
    this.deleteTo(0);
  }

  kill(): void {
    this.deleteTo(this.text.length);
  }

  clearWord(): void {
    this.deleteTo(this.wordStart);
  }

  killWord(): void {
    this.deleteTo(this.wordEnd);
  }

  backward(): void {
    if (this.caret > 0) this.moveTo(previousGrapheme(this.text, this.caret));
  }

  forward(): void {
    if (this.caret < this.text.length) this.moveTo(nextGrapheme(this.text, this.caret));
  }

  prevWord(): void {
    this.moveTo(this.wordStart);
  }

  nextWord(): void {
    this.moveTo(this.wordEnd);
  }

  begin(): void {
    this.moveTo(0);
  }

  end(): void {
    this.moveTo(this.text.length);
  }

  prevHist(): void {
    if (this.entry instanceof RecallingEntry) this.entry.recall(-1);
  }

  nextHist(): void {
    if (this.entry instanceof RecallingEntry) this.entry.recall(1);
  }

  escape(): void {
    this.window.keys.skipsLineBindings = true;
  }

  private press(key: string): boolean {
    return this.entry.keyDown({ ...NO_MODIFIERS, key, text: "" });
  }

  private moveTo(offset: number): void {
    this.entry.resource.select(offset, offset);
  }

  /** A selection goes instead, as when the location bar has just been opened. */
  private deleteTo(offset: number): void {
    const { anchor, caret } = this.entry.resource.selection;
    if (anchor === caret && offset === caret) return;
    if (anchor === caret) this.entry.resource.select(caret, offset);
    this.press("Delete");
  }
}
