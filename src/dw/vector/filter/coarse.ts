// A raster with fewer, larger pixels, for work whose result has no fine detail.
import type { Point } from "../../../lout/geometry.ts";
import type { Raster } from "./raster.ts";

/** The sum of a channel over one row of a cell must fit in 16 bits. */
export const MAX_CELL = 256;

/** Cells along one axis, with one to spare at each end. */
class Axis {
  readonly count: number;
  /** How many pixels the first cell starts before the first pixel. */
  private readonly lead: number;

  constructor(length: number, readonly cell: number, anchor: number) {
    this.lead = cell + (cell - Math.round(anchor) % cell) % cell;
    this.count = this.cellOf(length - 1) + 2;
  }

  cellOf(pixel: number): number {
    return (pixel + this.lead) / this.cell | 0;
  }

  startOf(cell: number): number {
    return cell * this.cell - this.lead;
  }

  /** In cells, from the middle of the first. */
  placeOf(pixel: number): number {
    return (pixel + this.lead + 0.5) / this.cell - 0.5;
  }
}

function shrink({ bytes, width, height }: Raster, across: Axis, down: Axis): Raster {
  const pixels = new Int32Array(bytes.buffer);
  const sums = new Float32Array(4 * across.count * down.count);
  for (let y = 0; y < height; y++) {
    for (let column = 1; column < across.count - 1; column++) {
      const end = y * width + Math.min(width, across.startOf(column + 1));
      let even = 0, odd = 0;
      for (let at = y * width + Math.max(0, across.startOf(column)); at < end; at++) {
        even = even + (pixels[at] & 0xff00ff) | 0;
        odd = odd + (pixels[at] >> 8 & 0xff00ff) | 0;
      }
      const cell = 4 * (down.cellOf(y) * across.count + column);
      sums[cell] += even & 0xffff;
      sums[cell + 1] += odd & 0xffff;
      sums[cell + 2] += even >>> 16;
      sums[cell + 3] += odd >>> 16;
    }
  }
  const means = new Uint8ClampedArray(sums.length);
  for (let at = 0; at < sums.length; at++) means[at] = sums[at] / (across.cell * down.cell);
  return { bytes: means, width: across.count, height: down.count };
}

/** `share` of 256 is of the second. Two channels are mixed at a time. */
function mix(first: number, second: number, share: number): number {
  if (first === second) return first;
  const rest = 256 - share;
  const even = (first & 0xff00ff) * rest + (second & 0xff00ff) * share + 0x800080;
  const odd = (first >> 8 & 0xff00ff) * rest + (second >> 8 & 0xff00ff) * share + 0x800080;
  return even >>> 8 & 0xff00ff | odd & 0xff00ff00;
}

function enlarge(from: Raster, { bytes, width, height }: Raster, across: Axis, down: Axis): void {
  const [cells, pixels] = [new Int32Array(from.bytes.buffer), new Int32Array(bytes.buffer)];
  const places = Int32Array.from({ length: width }, (_, x) => 256 * across.placeOf(x));
  const line = new Int32Array(from.width);
  for (let y = 0, at = 0; y < height; y++) {
    const place = 256 * down.placeOf(y) | 0;
    for (let x = 0, cell = (place >> 8) * from.width; x < from.width; x++, cell++) {
      line[x] = mix(cells[cell], cells[cell + from.width], place & 255);
    }
    for (let x = 0; x < width; x++, at++) {
      pixels[at] = mix(line[places[x] >> 8], line[(places[x] >> 8) + 1], places[x] & 255);
    }
  }
}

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
  const across = new Axis(raster.width, cell.x, anchor.x);
  const down = new Axis(raster.height, cell.y, anchor.y);
  const coarse = shrink(raster, across, down);
  change(coarse);
  enlarge(coarse, raster, across, down);
}
