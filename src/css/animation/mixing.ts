// The values between two numbers, lengths or colours. Progress may overshoot either end.
import { alphaOf, blueOf, type Color, greenOf, redOf, rgba } from "../../dw/graphics/color.ts";
import type { Length } from "../../dw/style/length.ts";
import { clamp } from "../../lout/geometry.ts";
import { blend } from "../color/interpolation.ts";
import { PreciseColor } from "../color/precise_color.ts";
import { OKLAB } from "../color/spaces.ts";
import { clampLength, product, sum } from "../values/length_math.ts";

export const mix = (from: number, to: number, progress: number): number =>
  from === to ? from : from + (to - from) * progress;

export const mixAll = (from: readonly number[], to: readonly number[], progress: number) =>
  from.map((value, at) => mix(value, to[at], progress));

export function mixLengths(from: Length, to: Length, progress: number, min = -Infinity): Length {
  const mixed = typeof from === "number" && typeof to === "number"
    ? mix(from, to, progress)
    : sum([product([from, 1 - progress]), product([to, progress])]);
  return clampLength(mixed, min);
}

/** In premultiplied sRGB. */
export function mixColors(from: Color, to: Color, progress: number): Color {
  const alpha = mix(alphaOf(from), alphaOf(to), progress);
  const toByte = (value: number): number => Math.round(clamp(value || 0, 0, 255));
  const channel = (of: (color: Color) => number): number =>
    toByte(mix(of(from) * alphaOf(from), of(to) * alphaOf(to), progress) / Math.min(alpha, 255));
  return rgba(channel(redOf), channel(greenOf), channel(blueOf), toByte(alpha));
}

/** css-color-4 §12.1 */
export function mixPreciseColors(
  from: PreciseColor,
  to: PreciseColor,
  progress: number,
): PreciseColor {
  return from.isLegacy && to.isLegacy
    ? PreciseColor.unpack(mixColors(from.packed, to.packed, progress))
    : blend(from, to, { space: OKLAB, huePath: "shorter" })(progress);
}
