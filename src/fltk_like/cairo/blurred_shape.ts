// A blurred rounded rectangle, without blurring anything: the shape is cut into horizontal slabs,
// and a blurred slab is the product of one profile across and one down.
import type { RoundedRect } from "../../dw/graphics/canvas.ts";
import { clamp, type Point } from "../../lout/geometry.ts";
import { maskStride, type PixelBox } from "./pixels.ts";

/** A Gaussian is taken to end this many deviations from its middle. */
export const BLUR_REACH = 3;
const MAX_SLABS_IN_CORNER = 128;

/** In device pixels. */
export interface BlurredShape {
  readonly shape: RoundedRect;
  readonly deviation: number;
  /** Whether what is covered is all that lies around the shape. */
  readonly outside: boolean;
}

interface Slab {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
  profile: Float32Array | null;
}

/** The normal distribution's integral, by a logistic fit that is within 1/5000 of it. */
function shareBelow(deviations: number): number {
  if (Math.abs(deviations) >= BLUR_REACH) return deviations > 0 ? 1 : 0;
  return 1 / (1 + Math.exp(-deviations * (1.5976 + 0.070566 * deviations * deviations)));
}

/** How far a corner cuts in, `depth` away from the top or bottom side. */
function cornerInset(radius: Point, depth: number): number {
  if (depth >= radius.y) return 0;
  return radius.x * (1 - Math.sqrt(1 - (1 - depth / radius.y) ** 2));
}

function cutIntoSlabs({ x, y, width, height, radii }: RoundedRect, deviation: number): Slab[] {
  if (!radii) return [{ top: y, bottom: y + height, left: x, right: x + width, profile: null }];
  const [topLeft, topRight, bottomRight, bottomLeft] = radii;
  const cuts = [0, height];
  const bands = [Math.max(topLeft.y, topRight.y), Math.max(bottomLeft.y, bottomRight.y)];
  bands.forEach((band, isBottom) => {
    const count = clamp(Math.ceil(band / Math.max(0.5, deviation / 2)), 1, MAX_SLABS_IN_CORNER);
    for (let index = 1; index <= count; index++) {
      cuts.push(isBottom ? height - band * index / count : band * index / count);
    }
  });
  cuts.sort((a, b) => a - b);
  return cuts.slice(1).map((bottom, index) => {
    const above = (cuts[index] + bottom) / 2;
    const below = height - above;
    return {
      top: y + cuts[index],
      bottom: y + bottom,
      left: x + Math.max(cornerInset(topLeft, above), cornerInset(bottomLeft, below)),
      right: x + width - Math.max(cornerInset(topRight, above), cornerInset(bottomRight, below)),
      profile: null,
    };
  });
}

/** Writes the coverage of `box` into `mask`. */
export function computeCoverage(
  { shape, deviation, outside }: BlurredShape,
  box: PixelBox,
  mask: Uint8Array,
): void {
  const width = box.right - box.left;
  const stride = maskStride(width);
  const between = (from: number, to: number, pixel: number): number =>
    shareBelow((to - pixel - 0.5) / deviation) - shareBelow((from - pixel - 0.5) / deviation);
  const slabs = cutIntoSlabs(shape, deviation);
  // Between the corners all columns are alike, and the first stands for the rest.
  const reach = deviation * BLUR_REACH;
  const flatStart =
    clamp(Math.ceil(Math.max(...slabs.map(({ left }) => left)) + reach) - box.left + 1, 1, width) ||
    width;
  const flatEnd = clamp(
    Math.floor(Math.min(...slabs.map(({ right }) => right)) - reach) - box.left - 1,
    flatStart,
    width,
  ) || width;
  const skipped = flatEnd - flatStart;
  const columnAt = (index: number): number => index < flatStart ? index : index + skipped;
  const sums = new Float32Array(width - skipped);
  let aloneAbove: Slab | undefined;
  for (let y = box.top, start = 0; y < box.bottom; y++, start += stride) {
    if (aloneAbove && between(aloneAbove.top, aloneAbove.bottom, y) === 1) {
      mask.copyWithin(start, start - stride, start);
      continue;
    }
    aloneAbove = undefined;
    sums.fill(0);
    for (const slab of slabs) {
      const weight = between(slab.top, slab.bottom, y);
      if (weight === 0) continue;
      if (weight === 1) aloneAbove = slab;
      const profile = slab.profile ??= sums.map((_, x) =>
        between(slab.left, slab.right, box.left + columnAt(x))
      );
      for (let x = 0; x < sums.length; x++) sums[x] += weight * profile[x];
    }
    const flip = outside ? 255 : 0;
    for (let x = 0; x < sums.length; x++) mask[start + columnAt(x)] = (sums[x] * 255 + 0.5) ^ flip;
    mask.fill(mask[start + flatStart - 1], start + flatStart, start + flatEnd);
  }
}
