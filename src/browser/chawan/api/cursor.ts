import type { Caret } from "../../../dw/caret/caret.ts";
import type { HistoryEntry } from "../../navigation/history.ts";
import { CaretOperations } from "../../page/caret_operations.ts";
import type { BrowserWindow } from "../../window/browser_window.ts";

/** The part of Chawan's `Buffer` that moves the caret. In a page with frames, that of the focused one. */
export class BufferCursor {
  constructor(readonly window: BrowserWindow, readonly entry: HistoryEntry) {}

  /** The column, from 0. */
  get cursorx(): number {
    return this.caret.column;
  }

  /** The line, from 0. */
  get cursory(): number {
    return this.caret.line;
  }

  get numLines(): number {
    return this.caret.lineCount;
  }

  get hoverLink(): string {
    return this.operations.contextAtCaret.linkUrl ?? "";
  }

  get hoverImage(): string {
    return this.operations.contextAtCaret.image?.url ?? "";
  }

  get hoverTitle(): string {
    return this.operations.contextAtCaret.tooltip ?? "";
  }

  get operations(): CaretOperations {
    const { page } = this.entry.visit;
    if (!page) throw new Error("this buffer is not loaded any more");
    page.refreshSettings();
    const { statusBar } = this.window;
    return new CaretOperations(page, (url) => statusBar.showLink(url));
  }

  get caret(): Caret {
    return this.operations.caret;
  }

  cursorUp(n = 1): void {
    this.caret.up(n);
  }

  cursorDown(n = 1): void {
    this.caret.down(n);
  }

  cursorLeft(n = 1): void {
    this.caret.left(n);
  }

  cursorRight(n = 1): void {
    this.caret.right(n);
  }

  cursorLineBegin(): void {
    this.caret.lineBegin();
  }

  cursorLineTextStart(): void {
    this.caret.lineTextStart();
  }

  cursorLineEnd(): void {
    this.caret.lineEnd();
  }

  cursorNextWord(n = 1): void {
    this.caret.nextWord("word", n);
  }

  cursorNextViWord(n = 1): void {
    this.caret.nextWord("vi", n);
  }

  cursorNextBigWord(n = 1): void {
    this.caret.nextWord("big", n);
  }

  cursorPrevWord(n = 1): void {
    this.caret.previousWord("word", n);
  }

  cursorPrevViWord(n = 1): void {
    this.caret.previousWord("vi", n);
  }

  cursorPrevBigWord(n = 1): void {
    this.caret.previousWord("big", n);
  }

  cursorWordEnd(n = 1): void {
    this.caret.wordEnd("word", n);
  }

  cursorViWordEnd(n = 1): void {
    this.caret.wordEnd("vi", n);
  }

  cursorBigWordEnd(n = 1): void {
    this.caret.wordEnd("big", n);
  }

  cursorWordBegin(n = 1): void {
    this.caret.wordBegin("word", n);
  }

  cursorViWordBegin(n = 1): void {
    this.caret.wordBegin("vi", n);
  }

  cursorBigWordBegin(n = 1): void {
    this.caret.wordBegin("big", n);
  }

  cursorNextLink(n = 1): void {
    this.caret.nextLink(n);
  }

  cursorPrevLink(n = 1): void {
    this.caret.previousLink(n);
  }

  cursorNthLink(n = 1): void {
    this.caret.nthLink(n);
  }

  cursorRevNthLink(n = 1): void {
    this.caret.nthLink(n, true);
  }

  cursorNextParagraph(n = 1): void {
    this.caret.nextParagraph(n);
  }

  cursorPrevParagraph(n = 1): void {
    this.caret.previousParagraph(n);
  }

  cursorFirstLine(): void {
    this.caret.goTo(0);
  }

  cursorLastLine(): void {
    this.caret.goTo(Infinity);
  }

  cursorTop(): void {
    this.caret.toScreenRow("top");
  }

  cursorMiddle(): void {
    this.caret.toScreenRow("middle");
  }

  cursorBottom(): void {
    this.caret.toScreenRow("bottom");
  }

  cursorLeftEdge(): void {
    this.caret.toScreenColumn("left");
  }

  cursorMiddleColumn(): void {
    this.caret.toScreenColumn("middle");
  }

  cursorRightEdge(): void {
    this.caret.toScreenColumn("right");
  }

  setCursorXY(x: number, y: number): void {
    this.caret.goTo(y, x);
  }

  click(): void {
    this.operations.clickAtCaret();
  }

  cursorToggleSelection(): void {
    const { caret } = this;
    caret.selecting = !caret.selecting;
    if (!caret.selecting) this.operations.clearSelection();
  }

  getSelectionText(): string {
    return this.operations.selectedText;
  }

  copySelection(): void {
    this.window.copy(this.getSelectionText());
    this.caret.selecting = false;
    this.operations.clearSelection();
  }
}
