// A Gaussian blur of a layer.
import type { Point } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { type DevicePixels, type PlacedPixels, scalePixel } from "./pixels.ts";
import { borrowBitmap, keptResult, returnBitmap } from "./spare_memory.ts";
import { paintLayersInto } from "./surface.ts";

/** A wide blur is made on a smaller bitmap, on which its deviation is still at least this. */
const MIN_COARSE_DEVIATION = 2.5;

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

/** 64 bits that stand for the pixels. */
function fingerprint(pixels: Int32Array): string {
  let first = 0, second = 0;
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at];
    if (pixel === 0) continue;
    first = Math.imul(first ^ first >>> 15 ^ pixel, 0x2c1b3c6d) + at | 0;
    second = Math.imul((second ^ second >>> 13 ^ at) + pixel | 0, 0x297a2d39);
  }
  return `${first} ${second}`;
}

/** Results are kept by what went in, so a scrolled frame finds them, and none can be stale. */
function blurFinely(
  { pixels, width, height }: DevicePixels,
  size: number,
  ink: number | null,
): DevicePixels {
  const result = keptResult(`blur ${width} ${height} ${size} ${ink} ${fingerprint(pixels)}`, () => {
    const output = new Int32Array(new ArrayBuffer(pixels.byteLength));
    if (ink === null) output.set(pixels);
    else for (let at = 0; at < pixels.length; at++) output[at] = scalePixel(ink, pixels[at] >>> 24);
    if (size > 1) {
      blurLines(output, { count: height, lineStep: width, length: width, step: 1 }, size);
      blurLines(output, { count: width, lineStep: 1, length: height, step: width }, size);
    }
    return output.buffer;
  });
  return { pixels: new Int32Array(result), width, height, stride: width };
}

/** With cells twice as wide, of which one starts at `anchor`. The bitmap is borrowed. */
function halve({ bitmap, left, top, cell }: PlacedPixels, anchor: Point): PlacedPixels {
  const [spareX, spareY] = [left - anchor.x, top - anchor.y].map((by) => by & cell ? 1 : 0);
  const half = borrowBitmap(spareX + bitmap.width + 1 >> 1, spareY + bitmap.height + 1 >> 1);
  paintLayersInto(half, 0, 0, [{ bitmap, left: spareX / 2, top: spareY / 2, cell: 1 / 2 }]);
  return { bitmap: half, left: left - spareX * cell, top: top - spareY * cell, cell: 2 * cell };
}

/** The cell is a power of two, by which Cairo scales without any error of position. */
function plan(wanted: number): { size: number; cell: number } {
  const deviation = Math.min(wanted, LIMITS.blurDeviation.value) || 0;
  let cell = 1;
  while (deviation >= 2 * cell * MIN_COARSE_DEVIATION) cell *= 2;
  return { size: boxWidth(deviation / cell), cell };
}

/** How many pixels away a blur looks. */
export function blurReach(wanted: number): number {
  const { size, cell } = plan(wanted);
  return size > 1 ? ((3 * size - 2 >> 1) + (cell > 1 ? 2 : 0)) * cell : 0;
}

/**
 * A blurred copy of `source`, which must not be changed; with `ink`, of its silhouette in that
 * colour. `anchor` is a pixel that moves with the content, so that scrolling changes nothing.
 */
export function blur(
  source: PlacedPixels,
  wanted: number,
  anchor: Point,
  ink: number | null,
): PlacedPixels {
  const { size, cell } = plan(wanted);
  if (source.cell === cell) return { ...source, bitmap: blurFinely(source.bitmap, size, ink) };
  const half = halve(source, anchor);
  const blurred = blur(half, wanted, anchor, ink);
  returnBitmap(half.bitmap);
  return blurred;
}
