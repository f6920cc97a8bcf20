// font-size, with Chromium's keyword sizes, its smaller monospace, and the user's limits.
import { evaluateLength } from "../../dw/style/length.ts";
import type { FontFamily } from "../../dw/style/values.ts";
import { clamp } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Context } from "../computed/context.ts";
import type { UnscaledFontSize } from "../computed/values.ts";
import type { StyleHost } from "../environment.ts";
import { positiveLengthPercentage } from "../values/numeric.ts";
import { either, keywordTable, map, type Parser } from "../values/value.ts";

const KEYWORD_FACTORS = [0.6, 0.75, 0.89, 1, 1.2, 1.5, 2, 3];
const KEYWORD_SIZES = new Map([
  [16, [9, 10, 13, 16, 18, 24, 32, 48]],
  [13, [9, 10, 12, 13, 16, 20, 26, 39]],
]);
const QUIRKY_SIZES_AT_13 = [9, 9, 10, 13, 16, 20, 26, 40];
/** Sizes that a page only arrived at by multiplying are kept legible. */
const MIN_RELATIVE_SIZE = 6;

const isMonospace = (families: readonly FontFamily[]): boolean =>
  families.length === 1 && families[0].generic && families[0].name === "monospace";

function keywordSize(keyword: number, monospace: boolean, { fontSizes, mode }: StyleHost): number {
  const medium = monospace ? fontSizes.monospace : fontSizes.medium;
  const sizes = medium === 13 && mode === "quirks" ? QUIRKY_SIZES_AT_13 : KEYWORD_SIZES.get(medium);
  return sizes?.[keyword] ?? medium * KEYWORD_FACTORS[keyword];
}

const absoluteKeyword = map(
  keywordTable({
    "xx-small": 0,
    "x-small": 1,
    small: 2,
    medium: 3,
    large: 4,
    "x-large": 5,
    "xx-large": 6,
    "xxx-large": 7,
    "-webkit-xxx-large": 7,
  }),
  (keyword): UnscaledFontSize => ({ size: 0, keyword, isAbsolute: false }),
);

const relativeKeyword = map(
  keywordTable({ larger: 1.2, smaller: 1 / 1.2, math: 1 }),
  (factor, { parent: { unscaledFontSize } }): UnscaledFontSize => ({
    size: unscaledFontSize.size * factor,
    keyword: -1,
    isAbsolute: unscaledFontSize.isAbsolute,
  }),
);

const measured: Parser<UnscaledFontSize> = (input) => {
  const { type, name } = input.peek();
  const isRelative = type === "percentage" || /^(?:em|ex|ch|cap|ic|lh)$/.test(name);
  return map(positiveLengthPercentage, (size, { parent: { unscaledFontSize } }) => ({
    size: evaluateLength(size, unscaledFontSize.size),
    keyword: -1,
    isAbsolute: unscaledFontSize.isAbsolute || !isRelative,
  }))(input);
};

export const fontSize = either(absoluteKeyword, either(relativeKeyword, measured));

/** Works out the size once the family is known. */
export function settleFontSize({ style, parent, environment: { host } }: Context): void {
  const { keyword, isAbsolute } = style.unscaledFontSize;
  const { medium, monospace: fixedMedium, factor, min, max } = host.fontSizes;
  const monospace = isMonospace(style.box.fontFamily);
  let { size } = style.unscaledFontSize;
  if (keyword >= 0) size = keywordSize(keyword, monospace, host);
  else if (!isAbsolute && monospace !== isMonospace(parent.box.fontFamily)) {
    size *= monospace ? fixedMedium / medium : medium / fixedMedium;
  }
  size = Math.min(size, LIMITS.fontSize.value);
  if (size !== style.unscaledFontSize.size) style.unscaledFontSize = { size, keyword, isAbsolute };
  const least = Math.max(min, isAbsolute ? 0 : MIN_RELATIVE_SIZE);
  const used = size > 0 ? clamp(size * factor, least, max) : 0;
  const { effectiveZoom } = style.box;
  style.box.fontSize = effectiveZoom === 1
    ? used
    : Math.min(used * effectiveZoom, LIMITS.fontSize.value);
}
