// Scales bitmaps: linear interpolation upward, area averages downward.
import { clamp, type Rect, type Size } from "../../lout/geometry.ts";
import type { Bitmap } from "./pixels.ts";

/** For each output position, a run of source positions and their weights, which add up to 256. */
interface Taps {
  /** Where each output position's run starts in the two other lists; one more ends the last. */
  readonly starts: Int32Array;
  readonly sources: number[];
  readonly weights: number[];
}

/** The taps of `count` positions from `first`, when a span of the source is stretched to `size`. */
function findTaps(
  span: { start: number; length: number; limit: number },
  size: number,
  first: number,
  count: number,
  pixelated: boolean,
): Taps {
  const taps: Taps = { starts: new Int32Array(count + 1), sources: [], weights: [] };
  const lowest = clamp(Math.floor(span.start + 1e-6), 0, span.limit - 1);
  const highest = clamp(Math.ceil(span.start + span.length - 1e-6) - 1, lowest, span.limit - 1);
  const add = (source: number, weight: number): void => {
    if (weight === 0) return;
    taps.sources.push(clamp(source, lowest, highest) | 0);
    taps.weights.push(weight | 0);
  };
  const step = span.length / size;
  for (let index = 0; index < count; index++) {
    const from = span.start + (first + index) * step;
    const center = from + step / 2;
    if (pixelated) add(Math.floor(center), 256);
    else if (step <= 1) {
      const before = Math.floor(center - 0.5);
      const share = Math.round((center - 0.5 - before) * 256);
      add(before, 256 - share);
      add(before + 1, share);
    } else {
      for (let source = Math.floor(from), given = 0; given < 256; source++) {
        const reached = Math.min(256, Math.round((source + 1 - from) / step * 256));
        add(source, reached - given);
        given = reached;
      }
    }
    taps.starts[index + 1] = taps.sources.length;
  }
  return taps;
}

/** Mixes, for each output position, source pixels that are `step` apart. */
function mix(
  taps: Taps,
  position: number,
  pixels: Int32Array,
  base: number,
  step: number,
): number {
  const { starts, sources, weights } = taps;
  let redBlue = 0x800080;
  let alphaGreen = 0x800080;
  for (let tap = starts[position], end = starts[position + 1]; tap < end; tap++) {
    const pixel = pixels[base + sources[tap] * step];
    redBlue = redBlue + Math.imul(pixel & 0xff00ff, weights[tap]) | 0;
    alphaGreen = alphaGreen + Math.imul(pixel >>> 8 & 0xff00ff, weights[tap]) | 0;
  }
  return redBlue >>> 8 & 0xff00ff | alphaGreen & 0xff00ff00;
}

/**
 * Stretches `part` of `source` to `size`, and fills `output` with the piece of the result that
 * starts at (`left`, `top`). The cost follows the piece, however large `size` is.
 */
export function resample(
  source: Bitmap,
  part: Rect,
  size: Size,
  output: Bitmap,
  left: number,
  top: number,
  pixelated: boolean,
): void {
  const across = { start: part.x, length: part.width, limit: source.width };
  const down = { start: part.y, length: part.height, limit: source.height };
  const columns = findTaps(across, size.width, left, output.width, pixelated);
  const rows = findTaps(down, size.height, top, output.height, pixelated);
  const firstColumn = columns.sources[0];
  const lastColumn = columns.sources[columns.sources.length - 1];
  const row = new Int32Array(source.width);
  for (let y = 0; y < output.height; y++) {
    for (let x = Math.max(0, firstColumn - 1); x <= lastColumn + 1 && x < source.width; x++) {
      row[x] = mix(rows, y, source.pixels, x, source.stride);
    }
    const start = y * output.stride;
    for (let x = 0; x < output.width; x++) output.pixels[start + x] = mix(columns, x, row, 0, 1);
  }
}
