// css-syntax-3 §7.1. A range arrives as the tokens that its text happens to make.
import type { NumberRange } from "../../dw/graphics/web_font.ts";
import type { Stream } from "../syntax/stream.ts";
import { constant, type Parser } from "../values/value.ts";

const MAX_CODE_POINT = 0x10ffff;

function eatRange(input: Stream): NumberRange | null {
  const parts = input.takeRest();
  if (parts.some(({ spaceBefore }, index) => spaceBefore && index > 0)) return null;
  const text = parts.map(({ type, spelling, text }) =>
    type === "number" ? spelling : type === "dimension" ? spelling + text : text
  ).join("");
  const [, first, last] = /^u\+([\da-f]{1,6})-([\da-f]{1,6})$/i.exec(text) ??
    /^u\+(?=.{1,6}$)([\da-f]*\?*)$/i.exec(text) ?? [];
  if (first === undefined) return null;
  const min = parseInt(first.replaceAll("?", "0"), 16);
  const max = parseInt(last ?? first.replaceAll("?", "f"), 16);
  return min <= max && max <= MAX_CODE_POINT ? [min, max] : null;
}

/** Ascending and apart. Null for all of Unicode. */
export const unicodeRange: Parser<readonly NumberRange[] | null> = (input) => {
  const ranges = input.separated(",", eatRange);
  if (!ranges) return null;
  const merged: [number, number][] = [];
  for (const [min, max] of ranges.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && min <= last[1] + 1) last[1] = Math.max(last[1], max);
    else merged.push([min, max]);
  }
  return constant(merged[0][0] === 0 && merged[0][1] === MAX_CODE_POINT ? null : merged);
};
