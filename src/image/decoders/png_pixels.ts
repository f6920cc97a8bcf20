// Unpacks and unfilters PNG's image data a row at a time (PNG 3 §8 and §9). pngjs's own reader
// holds five copies of the picture, and refuses files that are cut short or untidy.
import interlacing from "pngjs/lib/interlace.js";
import paethPredictor from "pngjs/lib/paeth-predictor.js";
import type { Size } from "../../lout/geometry.ts";
import type { Picture } from "../jobs.ts";
import { inflatePieces } from "./inflate.ts";
import { type PngLayout, unpackerFor } from "./png_samples.ts";
import { reduce, Reducer } from "./reducer.ts";

export interface PngSource {
  readonly format: "png";
  readonly layout: PngLayout;
  readonly data: Uint8Array;
}

interface Pass extends Size {
  readonly index: number;
}

const FILTER = { sub: 1, up: 2, average: 3, paeth: 4 };
/** For each of Adam7's passes, the block that a pixel stands for until the later ones arrive. */
const BLOCKS = [[8, 8], [4, 8], [4, 4], [2, 4], [2, 2], [1, 2], [1, 1]];

/** Both rows begin with `step` zeros, which stand for the pixel left of the first. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const end = row.length;
  if (filter === FILTER.sub) { for (let at = step; at < end; at++) row[at] += row[at - step]; }
  else if (filter === FILTER.up) { for (let at = step; at < end; at++) row[at] += above[at]; }
  else if (filter === FILTER.average) {
    for (let at = step; at < end; at++) row[at] += row[at - step] + above[at] >> 1;
  } else if (filter === FILTER.paeth) {
    for (let at = step; at < end; at++) {
      row[at] += paethPredictor(row[at - step], above[at], above[at - step]);
    }
  }
}

/** Gives a function that fills its argument with the next bytes, and says whether there were enough. */
function readerOf(data: Uint8Array): (target: Uint8Array) => boolean {
  const pieces = inflatePieces(data);
  let piece: Uint8Array = new Uint8Array(0);
  return (target) => {
    for (let filled = 0; filled < target.length;) {
      if (piece.length === 0) {
        const next = pieces.next();
        if (next.done) return false;
        piece = next.value;
      }
      const part = piece.subarray(0, target.length - filled);
      target.set(part, filled);
      filled += part.length;
      piece = piece.subarray(part.length);
    }
    return true;
  };
}

/** Hands each row to `take` until the data ends or is damaged, and says how many there were. */
function readRows(
  { layout, data }: PngSource,
  passes: readonly Pass[],
  take: (y: number, row: Int32Array, pass: Pass) => void,
): number {
  const [read, unpack] = [readerOf(data), unpackerFor(layout)];
  const pixelBits = layout.channels * layout.depth;
  const step = Math.ceil(pixelBits / 8);
  let count = 0;
  for (const pass of passes) {
    const length = step + Math.ceil(pass.width * pixelBits / 8);
    let [samples, above] = [new Uint8Array(length), new Uint8Array(length)];
    const row = new Int32Array(pass.width);
    for (let y = 0; y < pass.height; y++, count++) {
      if (!read(samples.subarray(step - 1)) || samples[step - 1] > FILTER.paeth) return count;
      const filter = samples[step - 1];
      samples[step - 1] = 0;
      unfilter(filter, samples, above, step);
      unpack(samples.subarray(step), row);
      take(y, row, pass);
      [samples, above] = [above, samples];
    }
  }
  return count;
}

function decodeInterlaced(source: PngSource, { width, height }: Size): Picture | null {
  const pixels = new Uint32Array(width * height);
  const byteOffsetOf: (x: number, y: number, pass: number) => number = interlacing
    .getInterlaceIterator(width);
  const count = readRows(source, interlacing.getImagePasses(width, height), (y, row, { index }) => {
    const [across, down] = BLOCKS[index];
    const first = byteOffsetOf(0, y, index) / 4;
    const spacing = byteOffsetOf(1, y, index) / 4 - first;
    const start = first - first % width, end = start + width;
    for (let x = 0, left = first; x < row.length; x++, left += spacing) {
      for (let at = Math.min(left + across, end) - 1; at >= left; at--) pixels[at] = row[x];
    }
    for (let below = 1; below < down; below++) pixels.copyWithin(start + below * width, start, end);
  });
  return count > 0 ? { width, height, pixels } : null;
}

export function decodePngPixels(source: PngSource, size: Size, reduction: number): Picture {
  if (source.layout.isInterlaced) {
    const whole = decodeInterlaced(source, size);
    if (whole) return reduction === 1 ? whole : reduce(whole, reduction);
  } else {
    const reducer = new Reducer(size, reduction);
    const count = readRows(source, [{ ...size, index: 0 }], (y, row) => reducer.add(y, row));
    if (count > 0) return reducer.finish();
  }
  throw new Error("its image data is missing or damaged");
}
