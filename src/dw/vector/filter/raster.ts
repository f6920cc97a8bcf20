// The pixels between filter primitives, and the primitives that change each by itself.
import type { Size } from "../../../lout/geometry.ts";

/** Premultiplied, in the byte order of 0xAARRGGBB on a little-endian machine. */
export interface Raster extends Size {
  readonly bytes: Uint8ClampedArray;
}

/** Where red, green, blue and alpha are within a pixel. */
export const CHANNELS = [2, 1, 0, 3] as const;

export const tableOf = (map: (value: number) => number): Uint8ClampedArray =>
  Uint8ClampedArray.from({ length: 256 }, (_, value) => 255 * map(value / 255));

const toLinear = tableOf((it) => it <= 0.04045 ? it / 12.92 : ((it + 0.055) / 1.055) ** 2.4);
const toSrgb = tableOf((it) => it <= 0.0031308 ? it * 12.92 : 1.055 * it ** (1 / 2.4) - 0.055);
export const UNCHANGED: Uint8ClampedArray = tableOf((value) => value);

/** The tables that lead into linear light, or out of it. */
export const conversionTo = (isLinear: boolean): Uint8ClampedArray[] =>
  isLinear ? [toLinear, toLinear, toLinear, UNCHANGED] : [toSrgb, toSrgb, toSrgb, UNCHANGED];

/** `change` works in place on red, green, blue and alpha that are not premultiplied. */
function recolor({ bytes: from }: Raster, to: Raster, change: (rgba: Uint8ClampedArray) => void) {
  const [source, target] = [new Int32Array(from.buffer), new Int32Array(to.bytes.buffer)];
  const rgba = new Uint8ClampedArray(4);
  for (let at = 0, last = ~source[0], result = 0; at < source.length; at++) {
    if (source[at] !== last) {
      last = source[at];
      const undo = 255 / (rgba[3] = last >>> 24) || 0;
      for (let channel = 0; channel < 3; channel++) {
        rgba[channel] = from[4 * at + 2 - channel] * undo;
      }
      change(rgba);
      const share = rgba[3] / 255;
      result = rgba[3] << 24 | rgba[0] * share + 0.5 << 16 | rgba[1] * share + 0.5 << 8 |
        rgba[2] * share + 0.5;
    }
    target[at] = result;
  }
}

export function transfer(from: Raster, to: Raster, tables: readonly Uint8ClampedArray[]): void {
  recolor(from, to, (rgba) => {
    for (let channel = 0; channel < 4; channel++) rgba[channel] = tables[channel][rgba[channel]];
  });
}

export function colorMatrix(from: Raster, to: Raster, weights: readonly number[]): void {
  recolor(from, to, (rgba) => {
    const red = rgba[0], green = rgba[1], blue = rgba[2], alpha = rgba[3];
    for (let channel = 0, at = 0; channel < 4; channel++, at += 5) {
      rgba[channel] = weights[at] * red + weights[at + 1] * green + weights[at + 2] * blue +
        weights[at + 3] * alpha + weights[at + 4] * 255;
    }
  });
}

export function arithmetic(
  { bytes: first }: Raster,
  { bytes: second }: Raster,
  { bytes }: Raster,
  [both, ofFirst, ofSecond, constant]: readonly number[],
): void {
  for (let at = bytes.length - 1, alpha = 0; at >= 0; at--) {
    const value = both * first[at] * second[at] / 255 + ofFirst * first[at] +
      ofSecond * second[at] + constant * 255;
    if ((at & 3) === 3) alpha = Math.min(value, 255);
    bytes[at] = Math.min(value, alpha);
  }
}
