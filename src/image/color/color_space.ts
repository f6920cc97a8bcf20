// Converts to sRGB from a colour space made of three curves and a matrix.
import { clamp } from "../../lout/geometry.ts";
import type { Pixels } from "../jobs.ts";
import { inverse, type Matrix3, product } from "./matrix3.ts";

/** From linear sRGB to XYZ under D50, and back. */
export const SRGB_TO_XYZ: Matrix3 = [
  ...[0.436065, 0.385147, 0.143066],
  ...[0.222488, 0.716873, 0.060608],
  ...[0.013916, 0.097076, 0.714096],
];
export const XYZ_TO_SRGB = inverse(SRGB_TO_XYZ);
const LINEAR_STEPS = 16383;

/** From a stored value to linear light, both from 0 to 1. */
export type Curve = (value: number) => number;

export interface ColorSpace {
  /** For each channel, the linear light of each value. */
  readonly curves: readonly Float32Array[];
  /** To linear sRGB. */
  readonly matrix: Matrix3;
}

export const SRGB_CURVE: Curve = (value) =>
  value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;

export const encodeSrgb = (light: number): number =>
  255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);

function isSrgb({ curves, matrix }: ColorSpace): boolean {
  return matrix.every((weight, index) => Math.abs(weight - (index % 4 ? 0 : 1)) < 0.01) &&
    curves.every((curve) => curve.every((light, value) => Math.abs(encodeSrgb(light) - value) < 1));
}

/** One curve stands for all three. Null if there is nothing to convert, or the numbers are absurd. */
export function colorSpaceOf(curves: readonly Curve[], toXyz: Matrix3): ColorSpace | null {
  const tables = curves.map((curve) => new Float32Array(256).map((_, at) => curve(at / 255)));
  const space = {
    curves: [0, 1, 2].map((channel) => tables[channel] ?? tables[0]),
    matrix: product(XYZ_TO_SRGB, toXyz),
  };
  const isSound = [space.matrix, ...tables].every((numbers) => numbers.every(Number.isFinite));
  return isSound && !isSrgb(space) ? space : null;
}

let encodedLight: Uint8Array | undefined;

/** Changes `pixels` in place. */
export function convertToSrgb(pixels: Pixels, { curves, matrix }: ColorSpace): void {
  const [reds, greens, blues] = curves;
  const encoded = encodedLight ??= new Uint8Array(LINEAR_STEPS + 1)
    .map((_, step) => encodeSrgb(step / LINEAR_STEPS) + 0.5);
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at] | 0;
    const alpha = pixel >>> 24;
    if (alpha === 0) continue;
    const gain = 255 / alpha, share = alpha / 255;
    const red = reds[(pixel >> 16 & 255) * gain + 0.5 | 0];
    const green = greens[(pixel >> 8 & 255) * gain + 0.5 | 0];
    const blue = blues[(pixel & 255) * gain + 0.5 | 0];
    let converted = alpha;
    for (let row = 0; row < 9; row += 3) {
      const light = matrix[row] * red + matrix[row + 1] * green + matrix[row + 2] * blue;
      converted = converted << 8 |
        encoded[clamp(light, 0, 1) * LINEAR_STEPS + 0.5 | 0] * share + 0.5;
    }
    pixels[at] = converted;
  }
}
