// `text-combine-upright`: horizontal text in one em of a vertical line (css-writing-modes-4 §9.1).
// As in Chromium, and unlike §9.1.1, the text on each side of a box's edge is combined by itself.
// Unlike §9.1.2, it always runs from left to right.
import type { Canvas } from "../graphics/canvas.ts";
import type { Color } from "../graphics/color.ts";
import { HALF_WIDTHS, QUARTER_WIDTHS, THIRD_WIDTHS } from "../graphics/font.ts";
import { nextGrapheme } from "./characters.ts";
import { type GlyphRun, glyphRun } from "./glyph_run.ts";
import type { InlineStyle } from "./inline_style.ts";

/** By the number of characters that share the em. */
const NARROW_FORMS = [0, 0, HALF_WIDTHS, THIRD_WIDTHS, QUARTER_WIDTHS];
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const FULL_WIDTH_SHIFT = 0xfee0;

/** Spaces are treated as in an inline block of one line (§9.1.2). */
export function processCombinedSpaces(text: string, { collapsesSpaces }: InlineStyle): string {
  return collapsesSpaces
    ? text.replace(/[ \t\n\r]+/g, " ").replace(/^ | $/g, "")
    : text.replace(/[\n\r]/g, "").replaceAll("\t", " ");
}

/** §9.1.3: the font's narrow forms where they help, and no full-width ones. */
function shapeNarrowly(text: string, { font, computed }: InlineStyle): GlyphRun {
  let count = 0;
  for (let at = 0; at < text.length; at = nextGrapheme(text, at)) count++;
  const narrow = count === 1 ? text : text.replace(
    FULL_WIDTH,
    (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_SHIFT),
  );
  const shape = (mode: number): GlyphRun =>
    glyphRun.shape(font, mode, narrow, 0, narrow.length).place();
  const { width } = shape(0);
  const forms = NARROW_FORMS[count] ?? 0;
  return shape(width > computed.fontSize && shape(forms).width < width ? forms : 0);
}

/** Draws `text` in the em square that starts at `x` along the line, and is centred on `y`. */
export function drawCombined(
  canvas: Canvas,
  text: string,
  style: InlineStyle,
  x: number,
  y: number,
  color: Color,
  strokeWidth?: number,
): void {
  const em = style.computed.fontSize;
  const { ascent, descent } = style.font.metrics;
  const run = shapeNarrowly(text, style);
  canvas.save();
  canvas.transform([0, -Math.min(1, em / run.width), 1, 0, x, y]);
  run.draw(canvas, -run.width / 2, Math.floor((em + ascent - descent) / 2), color, strokeWidth);
  canvas.restore();
}
