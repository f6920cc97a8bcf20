import type { Box } from "../tree/box.ts";
import type { Canvas } from "../graphics/canvas.ts";
import type { Color } from "../graphics/color.ts";
import type { Font } from "../graphics/font.ts";
import type { TextFragment } from "../tree/fragment_items.ts";
import type { Style } from "../style/style.ts";
import { previousGrapheme } from "./characters.ts";
import { drawCombined } from "./combined_text.ts";
import { type InlineContent, type InlineItem, styleOn, TEXT } from "./content.ts";
import { type GlyphRun, glyphRun } from "./glyph_run.ts";
import { shapingModeOf } from "./measurement.ts";

/** Longer text is cut into fragments of about this length, so that only what shows is drawn. */
export const MAX_FRAGMENT = 1000;

/** Bits of `PlacedText.cuts`: where the line ends, and so shaping does too. */
export const STARTS_LINE = 1;
export const ENDS_LINE = 2;
/** Another of them: it lies past the end. */
export const HANGS = 4;

/** A stretch of one item on a line: text, a tab, or a hyphen or ellipsis in the item's style. */
export class PlacedText implements TextFragment {
  readonly kind = "text";
  x = 0;
  y = 0;
  /** What justification adds at each chance. */
  expansion = 0;
  cuts = 0;

  constructor(
    private readonly content: InlineContent,
    readonly item: InlineItem,
    public start: number,
    public end: number,
    public width: number,
    /** What is drawn, when it is not in the paragraph's text. */
    private readonly added: string | null = null,
  ) {}

  get box(): Box {
    return this.item.box;
  }

  get style(): Style {
    return styleOn(this.item.box, this.content.isFirstLine);
  }

  get font(): Font {
    return this.item.style.font;
  }

  get hangs(): boolean {
    return (this.cuts & HANGS) !== 0;
  }

  get baseline(): number {
    return this.font.metrics.ascent;
  }

  get height(): number {
    return this.item.style.ascent + this.item.style.descent;
  }

  get isRightToLeft(): boolean {
    return (this.item.level & 1) === 1;
  }

  get isCombined(): boolean {
    return this.item.style.isCombined && this.added === null;
  }

  draw(canvas: Canvas, x: number, y: number, color: Color, strokeWidth?: number): void {
    const { item, start, end } = this;
    if (this.added === null && item.kind !== TEXT) return;
    if (!this.isCombined) this.shape().draw(canvas, x, y + this.baseline, color, strokeWidth);
    else if (start === item.start) {
      const text = this.content.text.slice(start, end);
      drawCombined(canvas, text, item.style, x, y + Math.ceil(this.height / 2), color, strokeWidth);
    }
  }

  xOf(offset: number): number {
    const { start, end } = this;
    if (offset > start && offset < end) {
      // Combined characters share the square out, so that a match among them shows.
      return this.isCombined
        ? this.width * (offset - start) / (end - start)
        : this.shape().xOf(offset);
    }
    return (offset <= start) === this.isRightToLeft ? this.width : 0;
  }

  offsetAt(x: number): number {
    if (this.end - this.start > 1 && !this.isCombined) return this.shape().offsetAt(x);
    return (x < this.width / 2) === this.isRightToLeft ? this.end : this.start;
  }

  /** Valid until other text is shaped. */
  shape(): GlyphRun {
    const { item, start, end, cuts, added, content: { text } } = this;
    const { style } = item;
    const mode = shapingModeOf(item);
    if (added !== null) {
      return glyphRun.shape(style.font, mode, added, 0, added.length).space(style, 0, 0).place();
    }
    const runStart = cuts & STARTS_LINE ? start : item.runStart;
    const runEnd = cuts & ENDS_LINE ? end : item.runEnd;
    return glyphRun.shape(style.font, mode, text, start, end, runStart, runEnd)
      .space(style, this.expansion, cuts & ENDS_LINE ? previousGrapheme(text, end) : end).place();
  }
}
