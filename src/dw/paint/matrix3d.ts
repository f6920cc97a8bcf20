// The matrices of css-transforms-2, and what they come to on a plane.
import type { Matrix, Matrix3d, Projection } from "../../lout/geometry.ts";

export const translation3d = (
  x: number,
  y: number,
  z: number,
): Matrix3d => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];

export const IDENTITY_3D: Matrix3d = translation3d(0, 0, 0);

export const scaling3d = (
  x: number,
  y: number,
  z: number,
): Matrix3d => [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1];

export const widenTo3d = (
  [a, b, c, d, e, f]: Matrix,
): Matrix3d => [a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1];

/** A distance under a pixel counts as one (§8). */
export const perspective3d = (
  distance: number,
): Matrix3d => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -1 / Math.max(1, distance), 0, 0, 0, 1];

/** Exact at right angles, so that such a box stays on the pixel grid. */
function sine(degrees: number): number {
  const value = Math.sin(degrees * Math.PI / 180);
  return degrees % 90 === 0 ? Math.round(value) + 0 : value;
}

/** Rodrigues' formula. */
export function rotation3d(axis: readonly number[], degrees: number): Matrix3d {
  const norm = Math.hypot(...axis);
  if (norm === 0) return IDENTITY_3D;
  const [x, y, z] = axis.map((value) => value / norm);
  const sin = sine(degrees);
  const cos = sine(degrees + 90);
  const rest = 1 - cos;
  return [
    ...[cos + x * x * rest, x * y * rest + z * sin, x * z * rest - y * sin, 0],
    ...[x * y * rest - z * sin, cos + y * y * rest, y * z * rest + x * sin, 0],
    ...[x * z * rest + y * sin, y * z * rest - x * sin, cos + z * z * rest, 0],
    ...[0, 0, 0, 1],
  ];
}

/** The map that applies `inner` first. */
export function multiply3d(outer: Matrix3d, inner: Matrix3d): Matrix3d {
  const product: number[] = [];
  for (let column = 0; column < 16; column += 4) {
    for (let row = 0; row < 4; row++) {
      const sum = outer[row] * inner[column] + outer[row + 4] * inner[column + 1] +
        outer[row + 8] * inner[column + 2] + outer[row + 12] * inner[column + 3];
      product.push(Math.abs(sum) < 1e-12 ? 0 : sum);
    }
  }
  return product;
}

/** The determinant of what is left without one row and one column. */
function minor(matrix: Matrix3d, row: number, column: number): number {
  const [a, b, c, d, e, f, g, h, i] = matrix.filter((_, at) =>
    at % 4 !== row && at >> 2 !== column
  );
  return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
}

export const determinant3d = (matrix: Matrix3d): number =>
  matrix[0] * minor(matrix, 0, 0) - matrix[1] * minor(matrix, 1, 0) +
  matrix[2] * minor(matrix, 2, 0) - matrix[3] * minor(matrix, 3, 0);

/** Whether the plane z = 0 is turned away from the viewer (§10). */
export const showsBack = (matrix: Matrix3d): boolean =>
  minor(matrix, 2, 2) * determinant3d(matrix) < 0;

/** What the matrix does to the plane z = 0, as the viewer sees it. */
export function flatten(m: Matrix3d): Projection {
  const w = m[15];
  if (m[3] !== 0 || m[7] !== 0 || !(w > 0)) {
    return [m[0], m[1], m[4], m[5], m[12], m[13], m[3], m[7], w];
  }
  return [m[0] / w, m[1] / w, m[4] / w, m[5] / w, m[12] / w, m[13] / w];
}
