import type { ScrollPosition } from "../../../dw/layout.ts";
import { BufferCursor } from "./cursor.ts";

type Mark = readonly [x: number, y: number];

/** What a line and a column measure where there is no caret to tell. */
const CELL = { width: 8, height: 18 };

const compareMarks = (a: Mark, b: Mark): number => a[1] - b[1] || a[0] - b[0];

/** Chawan's `Buffer`: one entry of a tab's history. */
export class Buffer extends BufferCursor {
  private readonly marks = new Map<string, Mark>();

  get url(): URL {
    return new URL(this.entry.url);
  }

  get title(): string {
    return this.entry.visit.title;
  }

  scrollDown(n = 1): void {
    const { rect } = this.caret;
    this.scrollBy(0, n * (rect ? Math.max(rect.width, rect.height) : CELL.height));
  }

  scrollUp(n = 1): void {
    this.scrollDown(-n);
  }

  scrollRight(n = 1): void {
    this.scrollBy(n * CELL.width, 0);
  }

  scrollLeft(n = 1): void {
    this.scrollRight(-n);
  }

  pageDown(n = 1): void {
    this.scrollBy(0, n * this.operations.screenLength);
  }

  pageUp(n = 1): void {
    this.pageDown(-n);
  }

  pageRight(n = 1): void {
    this.scrollBy(n * this.operations.viewport.width, 0);
  }

  pageLeft(n = 1): void {
    this.pageRight(-n);
  }

  halfPageDown(n = 1): void {
    this.pageDown(n / 2);
  }

  halfPageUp(n = 1): void {
    this.pageDown(-n / 2);
  }

  halfPageRight(n = 1): void {
    this.pageRight(n / 2);
  }

  halfPageLeft(n = 1): void {
    this.pageRight(-n / 2);
  }

  lowerPage(n?: number): void {
    this.placeLine("start", n);
  }

  lowerPageBegin(n?: number): void {
    this.lowerPage(n);
    this.cursorLineTextStart();
  }

  centerLine(n?: number): void {
    this.placeLine("center", n);
  }

  centerLineBegin(n?: number): void {
    this.centerLine(n);
    this.cursorLineTextStart();
  }

  raisePage(n?: number): void {
    this.placeLine("end", n);
  }

  raisePageBegin(n?: number): void {
    this.raisePage(n);
    this.cursorLineTextStart();
  }

  nextPageBegin(n?: number): void {
    this.cursorBottom();
    this.caret.nextLine();
    this.lowerPageBegin(n);
  }

  previousPageBegin(n?: number): void {
    this.cursorTop();
    this.caret.previousLine();
    this.raisePageBegin(n);
  }

  centerColumn(): void {
    const rect = this.caret.show() && this.caret.rect;
    if (rect) this.operations.reveal(rect, "center", "no-change");
  }

  setMark(id: string, x: number = this.cursorx, y: number = this.cursory): boolean {
    const isNew = !this.marks.has(id);
    this.marks.set(id, [x, y]);
    return isNew;
  }

  clearMark(id: string): boolean {
    return this.marks.delete(id);
  }

  getMarkPos(id: string): [x: number, y: number] | null {
    const mark = this.marks.get(id);
    return mark ? [...mark] : null;
  }

  gotoMark(id: string): boolean {
    const mark = this.marks.get(id);
    if (mark) this.setCursorXY(...mark);
    return mark !== undefined;
  }

  gotoMarkY(id: string): boolean {
    const mark = this.marks.get(id);
    if (mark) this.setCursorXY(0, mark[1]);
    return mark !== undefined;
  }

  findNextMark(x: number = this.cursorx, y: number = this.cursory): string | null {
    return this.marksInOrder().find(([, mark]) => compareMarks(mark, [x, y]) > 0)?.[0] ?? null;
  }

  findPrevMark(x: number = this.cursorx, y: number = this.cursory): string | null {
    return this.marksInOrder().findLast(([, mark]) => compareMarks(mark, [x, y]) < 0)?.[0] ?? null;
  }

  markURL(): void {
    const count = this.operations.markUrls();
    this.window.setStatus(`Made ${count} ${count === 1 ? "link" : "links"}`);
  }

  private marksInOrder(): [string, Mark][] {
    return [...this.marks].sort(([, a], [, b]) => compareMarks(a, b));
  }

  private scrollBy(x: number, y: number): void {
    this.window.viewport.scrollBy(x, y);
    // Asking for the caret brings it along.
    void this.caret;
  }

  /** `line` counts from 1. */
  private placeLine(position: ScrollPosition, line?: number): void {
    const { caret } = this;
    if (line) caret.goTo(line - 1, caret.column);
    const rect = caret.show() && caret.rect;
    if (rect) this.operations.reveal(rect, "no-change", position);
  }
}
