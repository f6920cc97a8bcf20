// A raster with fewer, larger pixels, for work whose result has no fine detail.
import type { Point, Size } from "../../../lout/geometry.ts";
import { type Bitmap, resample } from "../../graphics/resample.ts";
import type { Raster } from "./raster.ts";

const blank = ({ width, height }: Size): Raster => (
  { bytes: new Uint8ClampedArray(4 * width * height), width, height }
);

const bitmapOf = ({ bytes, width, height }: Raster): Bitmap => (
  { pixels: new Int32Array(bytes.buffer), width, height, stride: width }
);

/** Stretches all of `from` to `size`, and fills `to` with what lies from (x, y) of that. */
function stretch(from: Raster, size: Size, to: Raster, x = 0, y = 0): void {
  const whole = { x: 0, y: 0, width: from.width, height: from.height };
  resample(bitmapOf(from), whole, size, bitmapOf(to), x, y, false);
}

/** How many pixels the first cell starts before the first pixel. */
const leadOf = (cell: number, anchor: number): number => (cell - Math.round(anchor) % cell) % cell;

/**
 * Lets `change` work on a copy whose pixels are `cell` wide and high. One of them starts at
 * `anchor`, which moves with the content, so that parts drawn apart fit together.
 */
export function changeCoarsely(
  raster: Raster,
  cell: Point,
  anchor: Point,
  change: (coarse: Raster) => void,
): void {
  if (cell.x === 1 && cell.y === 1) return change(raster);
  const [left, top] = [leadOf(cell.x, anchor.x), leadOf(cell.y, anchor.y)];
  const { bytes, width, height } = raster;
  const coarse = blank({
    width: Math.ceil((left + width) / cell.x),
    height: Math.ceil((top + height) / cell.y),
  });
  const padded = blank({ width: coarse.width * cell.x, height: coarse.height * cell.y });
  for (let y = 0; y < height; y++) {
    const row = bytes.subarray(4 * y * width, 4 * (y + 1) * width);
    padded.bytes.set(row, 4 * ((top + y) * padded.width + left));
  }
  stretch(padded, coarse, coarse);
  change(coarse);
  stretch(coarse, padded, raster, left, top);
}
