import { MAX_LENGTH, quantise } from "../style/length.ts";
import { glyphRun } from "./glyph_run.ts";
import type { InlineStyle } from "./inline_style.ts";

/** Text takes whole 64ths of a pixel. The nudge absorbs the error of single precision. */
export function roundUp(width: number): number {
  return width > 0 ? Math.min(MAX_LENGTH, Math.ceil(width * 64 - 0.01) / 64 + 0) : 0;
}

/** The width of text that is not in a paragraph: a hyphen or an ellipsis. */
export function widthOfString(text: string, style: InlineStyle): number {
  const run = glyphRun.shape(style.font, style.shapingMode, text, 0, text.length);
  return roundUp(run.space(style, 0, 0).place().width);
}

/** The distance from `x` to the next tab stop. Stops are counted in the block's spaces. */
export function tabWidth(style: InlineStyle, block: InlineStyle, x: number): number {
  const { tabSize } = style.computed;
  const { spaceWidth } = block.font.metrics;
  const interval = typeof tabSize === "number"
    ? tabSize
    : tabSize.factor * (spaceWidth + block.letterSpacing + block.wordSpacing);
  if (!(interval > 0)) return 0;
  const distance = interval - (x % interval + interval) % interval;
  return quantise(distance < spaceWidth / 2 ? distance + interval : distance);
}
