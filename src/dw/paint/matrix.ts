import type { Matrix, Point, Rect } from "../../lout/geometry.ts";

export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];

/** Sines and cosines of right angles are not quite 0. */
const tidy = (value: number): number => Math.abs(value) < 1e-12 ? 0 : value;

/** The map that applies `inner` first. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  const [a, b, c, d, e, f] = outer;
  return [
    tidy(a * inner[0] + c * inner[1]),
    tidy(b * inner[0] + d * inner[1]),
    tidy(a * inner[2] + c * inner[3]),
    tidy(b * inner[2] + d * inner[3]),
    a * inner[4] + c * inner[5] + e,
    b * inner[4] + d * inner[5] + f,
  ];
}

/** Null for a matrix that flattens the plane, or is not finite. */
export function invert([a, b, c, d, e, f]: Matrix): Matrix | null {
  const area = a * d - b * c;
  if (!(Math.abs(area) > 1e-18 && Number.isFinite(area + e + f))) return null;
  return [d / area, -b / area, -c / area, a / area, (c * f - d * e) / area, (b * e - a * f) / area];
}

/** Whether it only scales and moves, without mirroring. */
export const isUpright = (matrix: Matrix): boolean =>
  matrix[1] === 0 && matrix[2] === 0 && matrix[0] > 0 && matrix[3] > 0;

/** Whether rectangles stay parallel to the axes. */
export const isRectilinear = (matrix: Matrix): boolean =>
  (matrix[1] === 0 && matrix[2] === 0) || (matrix[0] === 0 && matrix[3] === 0);

export function mapPoint(matrix: Matrix, x: number, y: number): Point {
  return {
    x: matrix[0] * x + matrix[2] * y + matrix[4],
    y: matrix[1] * x + matrix[3] * y + matrix[5],
  };
}

/** The smallest rectangle around the mapped one. */
export function mapRect(matrix: Matrix, { x, y, width, height }: Rect): Rect {
  const a = matrix[0], b = matrix[1], c = matrix[2], d = matrix[3];
  return {
    x: a * x + c * y + matrix[4] + Math.min(0, a * width) + Math.min(0, c * height),
    y: b * x + d * y + matrix[5] + Math.min(0, b * width) + Math.min(0, d * height),
    width: Math.abs(a * width) + Math.abs(c * height),
    height: Math.abs(b * width) + Math.abs(d * height),
  };
}
