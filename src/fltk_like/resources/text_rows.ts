import type { Platform } from "../../dw/tree/platform.ts";
import type { Style } from "../../dw/style/style.ts";
import { firstStrongDirection } from "../../dw/inline/bidi.ts";
import { UNICODE_BREAKS } from "../../dw/inline/segmenters.ts";
import { SOFT_HYPHEN } from "../../dw/inline/characters.ts";
import type { TextLine } from "../../dw/inline/text_line.ts";
import { countWhile } from "../../lout/bisect.ts";
import { clamp, type Point } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { alignedX, createLine, wrapOffsets } from "../labels.ts";
import { alignmentOf, indentOf } from "./base_resource.ts";

/** A line as it shows. `end` leaves out the newline. */
export interface TextRow {
  readonly start: number;
  readonly end: number;
}

/** Shown where a row ends in a soft hyphen, after a joiner that keeps a cursive letter's form. */
const HYPHEN = "\u200d-";

interface PlacedLine {
  readonly line: TextLine;
  readonly left: number;
}

/** A field's text, broken into rows. Points count from the corner of the first row. */
export class TextRows {
  readonly rows: TextRow[] = [];
  private readonly lines = new Map<number, PlacedLine>();
  /** Where each right-to-left paragraph starts and ends, when each has its own direction. */
  private readonly reversed: TextRow[] = [];
  private readonly hadUnicodeBreaks = UNICODE_BREAKS.segment !== null;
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
    const known = previous?.isFor(style, width) ? previous.wrapsOf : null;
    let start = 0;
    let wrapsLeft: number = LIMITS.wrappedRows.value;
    for (const paragraph of text.split("\n")) {
      const indent = start === 0 ? indentOf(style) : 0;
      const offsets = !wraps ? [0] : (indent === 0 ? known?.get(paragraph) : null) ??
        wrapOffsets(platform, paragraph, style, width, wrapsLeft, indent);
      wrapsLeft -= offsets.length - 1;
      if (wraps && wrapsLeft > 0 && indent === 0) this.wrapsOf.set(paragraph, offsets);
      if (style.unicodeBidi === "plaintext" && firstStrongDirection(paragraph) === "rtl") {
        this.reversed.push({ start, end: start + paragraph.length });
      }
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

  /** Whether text would wrap in that style and width as it did here. */
  isFor(style: Style, width: number): boolean {
    return this.style === style && this.width === width &&
      this.hadUnicodeBreaks === (UNICODE_BREAKS.segment !== null);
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

  /** With `unicode-bidi: plaintext`, each paragraph takes its direction from its first letter. */
  private directionAt(offset: number): Style["direction"] {
    const { reversed, style } = this;
    if (style.unicodeBidi !== "plaintext") return style.direction;
    const next = reversed[countWhile(reversed.length, (index) => reversed[index].end < offset)];
    return next && next.start <= offset ? "rtl" : "ltr";
  }

  /** Spaces before a wrap hang, and count for neither alignment nor justification. */
  private place(index: number): PlacedLine {
    const { platform, style } = this;
    const { start, end } = this.rows[index];
    const direction = this.directionAt(start);
    const isWrapped = this.rows[index + 1]?.start === end;
    const isHyphenated = isWrapped && this.text.charCodeAt(end - 1) === SOFT_HYPHEN;
    const text = this.text.slice(start, end) + (isHyphenated ? HYPHEN : "");
    const hangs = isWrapped && style.whiteSpaceCollapse !== "break-spaces";
    const kept = hangs ? text.trimEnd() : text;
    const indent = index === 0 ? indentOf(style) : 0;
    const room = {
      x: direction === "ltr" ? indent : 0,
      y: 0,
      width: this.width - indent,
      height: 0,
    };
    let line = createLine(platform, text, style, direction);
    let keptWidth = kept === text ? line.width : createLine(platform, kept, style, direction).width;
    const gaps = isWrapped && style.textAlign === "justify" ? kept.split(" ").length - 1 : 0;
    if (gaps > 0) {
      const wordSpacing = style.wordSpacing + (room.width - keptWidth) / gaps;
      line = createLine(platform, text, style, direction, wordSpacing);
      keptWidth = room.width;
    }
    const left = keptWidth > room.width && direction === "rtl"
      ? room.width - keptWidth
      : alignedX(room, keptWidth, alignmentOf({ textAlign: style.textAlign, direction }));
    return { line, left: direction === "rtl" ? left + keptWidth - line.width : left };
  }
}
