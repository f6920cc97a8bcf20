import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { Color } from "../../dw/graphics/color.ts";
import type { Platform } from "../../dw/tree/platform.ts";
import type { Style } from "../../dw/style/style.ts";
import type { ResourceBox } from "../../dw/tree/resource.ts";
import { clamp, EMPTY_RECT, type Point, type Rect } from "../../lout/geometry.ts";
import { RowScroller } from "../controls/row_scroller.ts";
import { breaksWords, drawInRow, type RowRange, rowsNear } from "../labels.ts";
import { drawClipped, fillRect, lineWidth } from "../shapes.ts";
import { lineMetrics, type RowMetrics } from "./base_resource.ts";
import { TextRows } from "./text_rows.ts";

const NEWLINE_WIDTH = 4;

/** A stretch of the text, marked by a background or by an underline. */
export interface TextMark {
  readonly start: number;
  readonly end: number;
  readonly color: Color;
  readonly isUnderline: boolean;
}

/** Shows a field's text within its box, scrolled. Points are in the resource's coordinates. */
export class TextView {
  readonly scroller = new RowScroller(() => ({
    frame: this.content,
    contentHeight: this.isMultiLine ? this.laidOut?.height ?? 0 : 0,
  }));
  scrollX = 0;
  private laidOut: TextRows | null = null;
  private content = EMPTY_RECT;
  private clip = EMPTY_RECT;

  constructor(private readonly platform: Platform, private readonly isMultiLine: boolean) {}

  get rows(): TextRows {
    if (!this.laidOut) throw new Error("TextView.update must come first");
    return this.laidOut;
  }

  private get alwaysFits(): boolean {
    const { style } = this.rows;
    return this.isMultiLine && style.textWrapMode === "wrap" && breaksWords(style);
  }

  /** Where the first row's corner is. */
  private get origin(): Point {
    const { content } = this;
    const y = this.isMultiLine ? -this.scroller.offset : (content.height - this.rows.rowHeight) / 2;
    return { x: content.x - this.scrollX, y: content.y + y };
  }

  update(text: string, style: Style, { content, padding }: ResourceBox): this {
    const { laidOut: old, platform, isMultiLine } = this;
    const { width } = this.content = content;
    this.clip = isMultiLine ? padding : { ...padding, x: content.x, width: width + 1 };
    if (old?.text === text && old.isFor(style, width)) return this;
    const { height } = this.lineOf(style);
    const wraps = isMultiLine && style.textWrapMode === "wrap";
    this.laidOut = new TextRows(platform, text, style, width, height, wraps, old);
    return this;
  }

  offsetAt({ x, y }: Point): number {
    const { origin } = this;
    return this.rows.offsetAt(x - origin.x, y - origin.y);
  }

  caretRect(offset: number): Rect {
    const { origin, rows, content } = this;
    const { ascent, descent } = this.platform.getFont(rows.style).metrics;
    const point = rows.pointOf(offset);
    const x = origin.x + (this.alwaysFits ? Math.min(point.x, content.width) : point.x);
    const y = origin.y + point.y + Math.floor((rows.rowHeight - ascent - descent) / 2);
    return { x, y, width: 1, height: ascent + descent };
  }

  reveal(offset: number): void {
    const { rows } = this;
    const { x, y } = rows.pointOf(offset);
    this.scroller.reveal(y, rows.rowHeight);
    if (this.alwaysFits) return;
    const first = rows.indexOf(offset);
    this.scrollSideways(clamp(this.scrollX, x - rows.width, x), { first, end: first + 1 });
  }

  /** Answers whether it moved. */
  scrollBy(dx: number, dy: number): boolean {
    const { scrollX } = this;
    if (dx !== 0 && !this.alwaysFits) this.scrollSideways(scrollX + dx, this.rowsNear(this.clip));
    return this.scroller.scrollTo(this.scroller.offset + dy) || this.scrollX !== scrollX;
  }

  draw(canvas: Canvas, color: Color, mark: TextMark | null, caret: number | null): void {
    const { rows, origin, clip } = this;
    const { baseline } = this.lineOf(rows.style);
    drawClipped(canvas, clip, () => {
      const { first, end } = this.rowsNear(canvas.visibleArea());
      for (let index = first; index < end; index++) {
        const { line, left } = rows.lineOf(index);
        const x = origin.x + left;
        const y = origin.y + index * rows.rowHeight;
        const visible = { x: clip.x - x, width: clip.width };
        drawInRow(canvas, rows.style, { y, height: rows.rowHeight }, () => {
          if (mark) this.drawMark(canvas, mark, index, x, y, baseline);
          line.draw(canvas, x, Math.round(y + baseline), color, visible);
        });
      }
      if (caret === null) return;
      fillRect(canvas, { ...this.caretRect(caret), width: lineWidth(canvas) }, rows.style.color);
    });
  }

  private drawMark(
    canvas: Canvas,
    mark: TextMark,
    index: number,
    x: number,
    y: number,
    base: number,
  ) {
    const { rows } = this;
    const { start, end } = rows.rows[index];
    if (mark.end <= start || mark.start > end) return;
    const { line } = rows.lineOf(index);
    const spans = line.spansOf(Math.max(0, mark.start - start), Math.min(end, mark.end) - start);
    if (mark.end > end && rows.text[end] === "\n") {
      spans.push({ x: line.isRightToLeft ? -NEWLINE_WIDTH : line.width, width: NEWLINE_WIDTH });
    }
    const [top, height] = mark.isUnderline ? [y + base + 1, 1] : [y, rows.rowHeight];
    for (const span of spans) canvas.fillRect(x + span.x, top, span.width, height, mark.color);
  }

  /** As near to `x` as those rows reach. */
  private scrollSideways(x: number, { first, end }: RowRange): void {
    let [least, most] = [0, 0];
    for (let index = first; index < end; index++) {
      const { left, line } = this.rows.lineOf(index);
      least = Math.min(least, left);
      most = Math.max(most, left + line.width - this.rows.width);
    }
    this.scrollX = clamp(x, Math.floor(least), Math.ceil(most));
  }

  private lineOf(style: Style): RowMetrics {
    return lineMetrics(this.platform, style, this.isMultiLine ? "styled" : "at-least-normal");
  }

  private rowsNear(area: Rect): RowRange {
    const { rows, rowHeight, style } = this.rows;
    return rowsNear(area, this.origin.y, rowHeight, rows.length, style);
  }
}
