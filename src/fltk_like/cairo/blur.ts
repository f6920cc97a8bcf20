// A Gaussian blur of a bitmap, in place.
import type { Point } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { type Bitmap, createBitmap } from "./pixels.ts";
import { resample } from "./resample.ts";

/** A wide blur is made on a smaller bitmap, on which its deviation is still at least this. */
const MIN_COARSE_DEVIATION = 4;

/** The width of the three box blurs that make a Gaussian (Filter Effects 1 §9.14). */
function boxWidth(deviation: number): number {
  return Math.floor(deviation * 3 * Math.sqrt(2 * Math.PI) / 4 + 0.5);
}

/** Averages each pixel with `before` and `after` of its neighbours. */
function boxBlur(source: Int32Array, output: Int32Array, before: number, after: number): void {
  const { length } = source;
  const share = Math.floor(0x800000 / (before + after + 1));
  let alpha = 0, red = 0, green = 0, blue = 0;
  for (let at = -after; at < length; at++) {
    const added = at + after < length ? source[at + after] : 0;
    const dropped = at > before ? source[at - before - 1] : 0;
    alpha += (added >>> 24) - (dropped >>> 24);
    red += (added >> 16 & 255) - (dropped >> 16 & 255);
    green += (added >> 8 & 255) - (dropped >> 8 & 255);
    blue += (added & 255) - (dropped & 255);
    if (at < 0) continue;
    output[at] = (alpha * share + 0x400000 >> 23) << 24 | (red * share + 0x400000 >> 23) << 16 |
      (green * share + 0x400000 >> 23) << 8 | blue * share + 0x400000 >> 23;
  }
}

/** Blurs `count` lines, `lineStep` apart, of `length` pixels that are `step` apart. */
function blurLines(
  pixels: Int32Array,
  lines: { count: number; lineStep: number; length: number; step: number },
  size: number,
): void {
  const { count, lineStep, length, step } = lines;
  const half = size >> 1;
  const first = new Int32Array(length);
  const second = new Int32Array(length);
  for (let line = 0; line < count; line++) {
    let ink = 0;
    for (let at = 0; at < length; at++) ink |= first[at] = pixels[line * lineStep + at * step];
    if (ink === 0) continue;
    boxBlur(first, second, half, size - 1 - half);
    boxBlur(second, first, size - 1 - half, half);
    boxBlur(first, second, half, half);
    for (let at = 0; at < length; at++) pixels[line * lineStep + at * step] = second[at];
  }
}

function blurFinely({ pixels, width, height, stride }: Bitmap, deviation: number): void {
  const size = boxWidth(deviation);
  if (!(size > 1)) return;
  blurLines(pixels, { count: height, lineStep: stride, length: width, step: 1 }, size);
  blurLines(pixels, { count: width, lineStep: 1, length: height, step: stride }, size);
}

function plan(wanted: number): { deviation: number; cell: number } {
  const deviation = Math.min(wanted, LIMITS.blurDeviation.value) || 0;
  const cell = Math.max(1, Math.floor(deviation / MIN_COARSE_DEVIATION));
  return { deviation: deviation / cell, cell };
}

/** How many pixels away a blur looks. */
export function blurReach(wanted: number): number {
  const { deviation, cell } = plan(wanted);
  return Math.max(0, 3 * (boxWidth(deviation) >> 1) + (cell > 1 ? 2 : 0)) * cell;
}

/** `anchor` is a pixel that moves with the content, so that scrolling does not change the result. */
export function blur(bitmap: Bitmap, wanted: number, anchor: Point): void {
  const { deviation, cell } = plan(wanted);
  if (cell === 1) return blurFinely(bitmap, deviation);
  const [left, top] = [anchor.x, anchor.y].map((at) => (cell - at % cell) % cell || 0);
  const coarse = createBitmap(
    Math.ceil((left + bitmap.width) / cell),
    Math.ceil((top + bitmap.height) / cell),
  );
  const covered = { x: -left, y: -top, width: coarse.width * cell, height: coarse.height * cell };
  resample(bitmap, covered, coarse, coarse, 0, 0, false);
  blurFinely(coarse, deviation);
  resample(
    coarse,
    { x: 0, y: 0, width: coarse.width, height: coarse.height },
    covered,
    bitmap,
    left,
    top,
    false,
  );
}
