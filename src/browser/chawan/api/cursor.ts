import { type Caret, caretOf } from "../../../dw/caret/caret.ts";
import { LayoutInput, resourceOf } from "../../../dw/ui/layout_input.ts";
import { focusedInput } from "../../../dw/input/keys.ts";
import type { Layout } from "../../../dw/layout.ts";
import { selectionOf } from "../../../dw/reading/selection.ts";
import type { BoxContext, HtmlDocument } from "../../../html/mod.ts";
import type { HistoryEntry } from "../../navigation/history.ts";
import { useItem } from "../../keyboard/targets.ts";
import type { BrowserWindow } from "../../window/browser_window.ts";

const followed = new WeakSet<Caret>();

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
    return this.context.linkUrl ?? "";
  }

  get hoverImage(): string {
    return this.context.image?.url ?? "";
  }

  get hoverTitle(): string {
    return this.context.tooltip ?? "";
  }

  get document(): HtmlDocument {
    const { page } = this.entry.visit;
    if (!page) throw new Error("this buffer is not loaded any more");
    page.refreshSettings();
    const { layout } = focusedInput(page.layout);
    return page.documents.find((document) => document.layout === layout) ?? page.document;
  }

  get layout(): Layout {
    return this.document.layout;
  }

  /** One that was scrolled out of sight comes to the nearest line that shows. */
  get caret(): Caret {
    const { document, layout } = this;
    const caret = caretOf(layout);
    if (!followed.has(caret)) this.follow(caret, document);
    const { rect } = caret;
    if (rect && rect.y + rect.height <= layout.scrollY) caret.toScreenRow("top");
    else if (rect && rect.y >= layout.scrollY + layout.viewport.height) caret.toScreenRow("bottom");
    return caret;
  }

  /** Until there is a caret, the focus or else the pointer stands in for it. */
  private get context(): BoxContext {
    const { focus, hovered } = LayoutInput.of(this.layout);
    return this.document.contextOf(focus ?? this.caret.box ?? hovered);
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
    const { caret, document } = this;
    caret.show();
    const { box } = caret;
    const control = box && resourceOf(box) &&
      document.interactives().find((item) => item.box === box);
    if (control) useItem(control);
    else if (box) document.activate(box);
  }

  cursorToggleSelection(): void {
    const { caret } = this;
    caret.selecting = !caret.selecting;
    if (!caret.selecting) selectionOf(this.layout).clear();
  }

  getSelectionText(): string {
    return selectionOf(this.layout).text();
  }

  copySelection(): void {
    this.window.copy(this.getSelectionText());
    this.caret.selecting = false;
    selectionOf(this.layout).clear();
  }

  /** Enter, Tab and the commands on links then start from the caret, not from an older focus. */
  private follow(caret: Caret, document: HtmlDocument): void {
    const { statusBar } = this.window;
    followed.add(caret);
    caret.moved.connect(() => {
      const input = LayoutInput.of(document.layout);
      input.setFocus(null);
      input.focusStart = caret.box;
      statusBar.showLink(document.contextOf(caret.box).linkUrl);
    });
  }
}
