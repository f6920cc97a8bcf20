import type { Platform } from "../../dw/core/platform.ts";
import type { Style } from "../../dw/core/style.ts";
import type { TextLine } from "../../dw/inline/text_line.ts";
import { countWhile } from "../../lout/bisect.ts";
import { clamp, type Point } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { alignedX, createLine, shapeLine, wrapOffsets } from "../labels.ts";
import { alignmentOf } from "./base_resource.ts";

/** A line as it shows. `end` leaves out the newline. */
export interface TextRow {
  readonly start: number;
  readonly end: number;
}

interface PlacedLine {
  readonly line: TextLine;
  readonly left: number;
}

/** A field's text, broken into rows. Points count from the corner of the first row. */
export class TextRows {
  readonly rows: TextRow[] = [];
  private readonly lines = new Map<number, PlacedLine>();
  private readonly wrapsOf = new Map<string, readonly number[]>();

  /** Paragraphs that `previous` has wrapped are not wrapped again. */
  constructor(
    private readonly platform: Platform,
    readonly text: string,
    readonly style: Style,
    readonly width: number,
    readonly rowHeight: number,
    wraps: boolean,
    previous: TextRows | null = null,
  ) {
    const known = previous?.style === style && previous.width === width ? previous.wrapsOf : null;
    let start = 0;
    let wrapsLeft: number = LIMITS.wrappedRows.value;
    for (const paragraph of text.split("\n")) {
      const offsets = !wraps ? [0] : known?.get(paragraph) ??
        wrapOffsets(platform, paragraph, style, width, wrapsLeft);
      wrapsLeft -= offsets.length - 1;
      if (wraps && wrapsLeft > 0) this.wrapsOf.set(paragraph, offsets);
      for (let index = 0; index < offsets.length; index++) {
        const end = start + (offsets[index + 1] ?? paragraph.length);
        this.rows.push({ start: start + offsets[index], end });
      }
      start += paragraph.length + 1;
    }
  }

  get height(): number {
    return this.rows.length * this.rowHeight;
  }

  lineOf(index: number): PlacedLine {
    let line = this.lines.get(index);
    if (!line) this.lines.set(index, line = this.place(index));
    return line;
  }

  /** The row that holds the caret at `offset`. */
  indexOf(offset: number): number {
    const { rows } = this;
    return Math.max(0, countWhile(rows.length, (index) => rows[index].start <= offset) - 1);
  }

  /** The last caret position on a row. At a wrap, the row's end belongs to the next. */
  lastOffsetOn(index: number): number {
    const { start, end } = this.rows[index];
    if (this.rows[index + 1]?.start !== end) return end;
    return Math.max(start, end - ((this.text.codePointAt(end - 2) ?? 0) > 0xffff ? 2 : 1));
  }

  pointOf(offset: number): Point {
    const index = this.indexOf(offset);
    const { line, left } = this.lineOf(index);
    const x = left + line.xOf(offset - this.rows[index].start);
    return { x, y: index * this.rowHeight };
  }

  offsetAt(x: number, y: number): number {
    const index = clamp(Math.floor(y / this.rowHeight), 0, this.rows.length - 1);
    const { line, left } = this.lineOf(index);
    const offset = this.rows[index].start + line.offsetAt(x - left);
    return Math.min(offset, this.lastOffsetOn(index));
  }

  /** Spaces before a wrap hang, and count for neither alignment nor justification. */
  private place(index: number): PlacedLine {
    const { platform, style, width } = this;
    const { start, end } = this.rows[index];
    const text = this.text.slice(start, end);
    const isWrapped = this.rows[index + 1]?.start === end;
    const hangs = isWrapped && style.whiteSpaceCollapse !== "break-spaces";
    const kept = hangs ? text.trimEnd() : text;
    let line = shapeLine(platform, text, style);
    let keptWidth = kept === text ? line.width : shapeLine(platform, kept, style).width;
    const gaps = isWrapped && style.textAlign === "justify" ? kept.split(" ").length - 1 : 0;
    if (gaps > 0) {
      line = createLine(platform, text, style, style.wordSpacing + (width - keptWidth) / gaps);
      keptWidth = width;
    }
    const left = keptWidth > width && style.direction === "rtl"
      ? width - keptWidth
      : alignedX({ x: 0, y: 0, width, height: 0 }, keptWidth, alignmentOf(style));
    return { line, left: line.isRightToLeft ? left + keptWidth - line.width : left };
  }
}
