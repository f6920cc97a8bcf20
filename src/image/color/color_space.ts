// Colour spaces, as plain data that says how to reach sRGB.
import type { Curve } from "./icc_curves.ts";
import { inverse, type Matrix3, product, transform } from "./matrix3.ts";

/** From linear sRGB to XYZ under D50. */
export const SRGB_TO_XYZ: Matrix3 = [
  ...[0.436065, 0.385147, 0.143066],
  ...[0.222488, 0.716873, 0.060608],
  ...[0.013916, 0.097076, 0.714096],
];
const XYZ_TO_SRGB = inverse(SRGB_TO_XYZ);
/** Nodes along each axis of a table. */
const TABLE_SIZE = 33;

export interface MatrixSpace {
  /** For each channel, the linear light of each value. A page's white is 1. */
  readonly curves: readonly Float32Array[];
  /** To linear sRGB. */
  readonly matrix: Matrix3;
  /** The brightest light, where that is far beyond white. */
  readonly peak?: number;
}

/** A grid of sRGB colours, on a scale of 255 but not confined to it. */
export interface TableSpace {
  readonly sizes: readonly number[];
  readonly nodes: Float32Array;
}

export type ColorSpace = MatrixSpace | TableSpace;

export const SRGB_CURVE: Curve = (value) =>
  value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;

/** Negative light is mirrored, so that interpolating toward it is smooth. */
export function encodeSrgb(light: number): number {
  if (light < 0) return -encodeSrgb(-light);
  return 255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
}

/** One curve stands for all three. Null if the numbers are absurd. */
export function colorSpaceOf(curves: readonly Curve[], toXyz: Matrix3): MatrixSpace | null {
  const tables = curves.map((curve) => new Float32Array(256).map((_, at) => curve(at / 255)));
  const matrix = product(XYZ_TO_SRGB, toXyz);
  if (![matrix, ...tables].every((numbers) => numbers.every(Number.isFinite))) return null;
  return { curves: [0, 1, 2].map((channel) => tables[channel] ?? tables[0]), matrix };
}

/** Samples `toXyz`, which is too slow to ask for each pixel. Null if the numbers are absurd. */
export function tableSpaceOf(toXyz: (device: number[]) => number[]): TableSpace | null {
  const strides = [TABLE_SIZE ** 2, TABLE_SIZE, 1];
  const nodes = new Float32Array(3 * TABLE_SIZE ** 3);
  for (let node = 0; node * 3 < nodes.length; node++) {
    const device = strides.map((stride) =>
      Math.floor(node / stride) % TABLE_SIZE / (TABLE_SIZE - 1)
    );
    nodes.set(transform(XYZ_TO_SRGB, toXyz(device)).map(encodeSrgb), node * 3);
  }
  return nodes.every(Number.isFinite) ? { sizes: strides.map(() => TABLE_SIZE), nodes } : null;
}
