// Scales bitmaps: linear interpolation upward, area averages downward.
import { clamp, type Rect, type Size } from "../../lout/geometry.ts";

/** Premultiplied 0xAARRGGBB. */
export interface Bitmap extends Size {
  readonly pixels: Int32Array;
  /** In pixels. */
  readonly stride: number;
}

/** Scaling down leaves pixels out where it would read more than this, and several for each result. */
const MAX_READ_PIXELS = 4_000_000;
/** Rounds both channels of a sum. */
const HALVES = 0x800080;

/** For each output position, a run of source positions and their weights, which add up to 256. */
interface Taps {
  /** Where each output position's run starts in the two other lists; one more ends the last. */
  readonly starts: Int32Array;
  readonly sources: number[];
  readonly weights: number[];
}

interface SampleSpan {
  readonly start: number;
  readonly length: number;
  readonly limit: number;
}

/** The taps of `count` positions from `first`, when a span of the source is stretched to `size`. */
function findTaps(
  span: SampleSpan,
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

/** Adds pixels that are `step` apart to `sums`, which has red with blue, then alpha with green. */
function addRow(
  sums: Int32Array,
  pixels: Int32Array,
  start: number,
  step: number,
  weight: number,
): void {
  for (let at = 0, from = start; at < sums.length; at += 2, from += step) {
    const pixel = pixels[from];
    sums[at] += Math.imul(pixel & 0xff00ff, weight);
    sums[at + 1] += Math.imul(pixel >>> 8 & 0xff00ff, weight);
  }
}

/** Scales the row in `sums`, which begins at column `first`, across `output`. */
function mixRow(
  { starts, sources, weights }: Taps,
  sums: Int32Array,
  first: number,
  output: Int32Array,
): void {
  for (let x = 0, tap = 0; x < output.length; x++) {
    let redBlue = HALVES;
    let alphaGreen = HALVES;
    for (const end = starts[x + 1]; tap < end; tap++) {
      const at = 2 * (sources[tap] - first), weight = weights[tap];
      redBlue = redBlue + Math.imul(sums[at] >>> 8 & 0xff00ff, weight) | 0;
      alphaGreen = alphaGreen + Math.imul(sums[at + 1] >>> 8 & 0xff00ff, weight) | 0;
    }
    output[x] = redBlue >>> 8 & 0xff00ff | alphaGreen & 0xff00ff00;
  }
}

/** A span of the source, counted in every `skip`th pixel. */
const thinned = (start: number, length: number, limit: number, skip: number): SampleSpan => (
  { start: start / skip, length: length / skip, limit: Math.ceil(limit / skip) }
);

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
  const isHuge = !pixelated && part.width * part.height > MAX_READ_PIXELS;
  const reads = isHuge
    ? Math.max(2, Math.sqrt(MAX_READ_PIXELS / size.width / size.height))
    : Infinity;
  const skipX = Math.max(1, Math.round(part.width / size.width / reads));
  const skipY = Math.max(1, Math.round(part.height / size.height / reads));
  const across = thinned(part.x, part.width, source.width, skipX);
  const down = thinned(part.y, part.height, source.height, skipY);
  const columns = findTaps(across, size.width, left, output.width, pixelated);
  const rows = findTaps(down, size.height, top, output.height, pixelated);
  const [first] = columns.sources;
  const sums = new Int32Array(2 * (columns.sources.reduce((a, b) => Math.max(a, b)) - first + 1));
  for (let y = 0, tap = 0; y < output.height; y++) {
    sums.fill(HALVES);
    for (; tap < rows.starts[y + 1]; tap++) {
      const start = rows.sources[tap] * skipY * source.stride + first * skipX;
      addRow(sums, source.pixels, start, skipX, rows.weights[tap]);
    }
    const start = y * output.stride;
    mixRow(columns, sums, first, output.pixels.subarray(start, start + output.width));
  }
}
