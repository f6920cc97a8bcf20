import type { Size } from "../../lout/geometry.ts";
import type { Picture, Pixels } from "../jobs.ts";

export const reducedSize = ({ width, height }: Size, factor: number): Size => ({
  width: Math.ceil(width / factor),
  height: Math.ceil(height / factor),
});

/**
 * Builds a picture from rows, averaging blocks of about `factor` by `factor` pixels, so that it
 * never exists at its full size. Rows come in order from either end; those that do not stay clear.
 */
export class Reducer {
  private readonly size: Size;
  private readonly pixels: Pixels;
  /** For each column, where its block ends in a row of the source. */
  private readonly ends: Int32Array;
  /** For each column, the alpha, red, green and blue of the rows that are not yet averaged. */
  private readonly sums: Int32Array;
  private summedRows = 0;
  private targetRow = 0;

  constructor(private readonly source: Size, private readonly factor: number) {
    const { width, height } = this.size = reducedSize(source, factor);
    this.pixels = new Uint32Array(width * height);
    this.ends = new Int32Array(factor === 1 ? 0 : width)
      .map((_, x) => Math.round((x + 1) * source.width / width));
    this.sums = new Int32Array(this.ends.length * 4);
  }

  /** `row` holds premultiplied pixels. */
  add(y: number, row: Int32Array | Uint32Array): void {
    const { size, ends, sums } = this;
    if (this.factor === 1) return this.pixels.set(row, y * size.width);
    const targetRow = Math.floor((y + 0.5) * size.height / this.source.height);
    if (targetRow !== this.targetRow) this.average();
    this.targetRow = targetRow;
    this.summedRows++;
    for (let column = 0, x = 0; column < ends.length; column++) {
      // Two channels share each sum, which holds those of up to 128 pixels.
      let alphaGreen = 0, redBlue = 0;
      for (const end = ends[column]; x < end; x++) {
        alphaGreen += row[x] >> 8 & 0xff00ff;
        redBlue += row[x] & 0xff00ff;
      }
      sums[column * 4] += alphaGreen >> 16;
      sums[column * 4 + 1] += redBlue >> 16;
      sums[column * 4 + 2] += alphaGreen & 0xffff;
      sums[column * 4 + 3] += redBlue & 0xffff;
    }
  }

  finish(): Picture {
    this.average();
    return { ...this.size, pixels: this.pixels };
  }

  private average(): void {
    const { pixels, ends, sums, summedRows } = this;
    if (summedRows === 0) return;
    const start = this.targetRow * ends.length;
    for (let column = 0, left = 0, at = 0; column < ends.length; left = ends[column++], at += 4) {
      const share = 1 / ((ends[column] - left) * summedRows);
      pixels[start + column] = sums[at] * share + 0.5 << 24 | sums[at + 1] * share + 0.5 << 16 |
        sums[at + 2] * share + 0.5 << 8 | sums[at + 3] * share + 0.5;
    }
    sums.fill(0);
    this.summedRows = 0;
  }
}

/** The pixels are always a copy. */
export function reduce(source: Picture, factor: number): Picture {
  const { width, height, pixels } = source;
  const reducer = new Reducer(source, factor);
  for (let y = 0; y < height; y++) reducer.add(y, pixels.subarray(y * width, (y + 1) * width));
  return reducer.finish();
}
