// The matrices between two others, by taking them apart (css-transforms-2 §13).
import { IDENTITY_3D, multiply3d } from "../../dw/paint/matrix3d.ts";
import { clamp, type Matrix3d } from "../../lout/geometry.ts";
import { mixAll } from "./mixing.ts";

type Vector = readonly number[];

/** The matrix is the product of these, in this order. */
interface Parts {
  /** The last row of a matrix that is otherwise the identity. */
  readonly perspective: Vector;
  readonly translation: Vector;
  /** x, y, z and w. */
  readonly quaternion: Vector;
  /** Of y along x, z along x, and z along y. */
  readonly skew: Vector;
  readonly scale: Vector;
}

const dot = (a: Vector, b: Vector): number => a.reduce((sum, each, at) => sum + each * b[at], 0);
const times = (vector: Vector, factor: number): Vector => vector.map((each) => each * factor);
const plus = (a: Vector, b: Vector): Vector => a.map((each, at) => each + b[at]);
const cross = ([a, b, c]: Vector, [d, e, f]: Vector): Vector => [
  b * f - c * e,
  c * d - a * f,
  a * e - b * d,
];

export const isPlanar = (matrix: Matrix3d): boolean =>
  [2, 3, 6, 7, 8, 9, 10, 11, 14, 15].every((at) => matrix[at] === IDENTITY_3D[at]);

/** Each row is the quaternion times four times one of its parts. The largest is the most exact. */
function quaternionOf([x, y, z]: readonly Vector[]): Vector {
  const rows = [
    [1 + x[0] - y[1] - z[2], x[1] + y[0], x[2] + z[0], y[2] - z[1]],
    [x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1], z[0] - x[2]],
    [x[2] + z[0], y[2] + z[1], 1 - x[0] - y[1] + z[2], x[1] - y[0]],
    [y[2] - z[1], z[0] - x[2], x[1] - y[0], 1 + x[0] + y[1] + z[2]],
  ];
  const row = rows.reduce((best, each) => dot(each, each) >= dot(best, best) ? each : best);
  return times(row, 1 / Math.hypot(...row));
}

/** Which axes a mirror image is taken to have reversed. A plane must stay in the plane. */
function mirroring(matrix: Matrix3d, [x, y, z]: readonly Vector[]): Vector {
  if (dot(x, cross(y, z)) >= 0) return [1, 1, 1];
  return !isPlanar(matrix) ? [-1, -1, -1] : x[0] < y[1] ? [-1, 1, 1] : [1, -1, 1];
}

/** Null for a matrix that has no inverse. */
function takeApart(whole: Matrix3d): Parts | null {
  const matrix = times(whole, 1 / whole[15]);
  const columns = [0, 4, 8].map((at) => matrix.slice(at, at + 3));
  const signs = mirroring(matrix, columns);
  const axes: Vector[] = [];
  const scale: number[] = [];
  const skew: number[] = [];
  // The last row, in terms of the axes.
  const depths: number[] = [];
  for (const [at, column] of columns.entries()) {
    const shares = axes.map((axis) => dot(axis, column));
    const rest = axes.reduce((left, axis, each) => plus(left, times(axis, -shares[each])), column);
    const size = Math.hypot(...rest) * signs[at];
    if (!(Math.abs(size) > 1e-12) || !Number.isFinite(size)) return null;
    depths.push((matrix[4 * at + 3] - dot(shares, depths)) / size);
    axes.push(times(rest, 1 / size));
    scale.push(size);
    skew.push(...times(shares, 1 / size));
  }
  const translation = matrix.slice(12, 15);
  const slope = axes.map((axis, at) => times(axis, depths[at])).reduce(plus);
  const perspective = [...slope, 1 - dot(slope, translation)];
  return { perspective, translation, quaternion: quaternionOf(axes), skew, scale };
}

function putTogether({ perspective, translation, quaternion, skew, scale }: Parts): Matrix3d {
  const [x, y, z, w] = quaternion;
  const [px, py, pz, pw] = perspective;
  const placement = [
    ...[1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w), 0],
    ...[2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w), 0],
    ...[2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y), 0],
    ...[...translation, 1],
  ];
  const shape = [
    ...[scale[0], 0, 0, 0],
    ...times([skew[0], 1, 0, 0], scale[1]),
    ...times([skew[1], skew[2], 1, 0], scale[2]),
    ...[0, 0, 0, 1],
  ];
  return [[1, 0, 0, px, 0, 1, 0, py, 0, 0, 1, pz, 0, 0, 0, pw], placement, shape]
    .reduce((outer: Matrix3d, inner) => multiply3d(outer, inner), IDENTITY_3D);
}

/** At an even pace, the shorter way round. */
function turn(from: Vector, to: Vector, progress: number): Vector {
  const cosine = dot(from, to);
  const angle = Math.acos(clamp(Math.abs(cosine), 0, 1));
  if (angle < 1e-6) return from;
  const weight = (share: number): number => Math.sin(share * angle) / Math.sin(angle);
  const sign = cosine < -1e-9 ? -1 : 1;
  return plus(times(from, weight(1 - progress)), times(to, sign * weight(progress)));
}

/** Null if either has no inverse. */
export function mixMatrices(from: Matrix3d, to: Matrix3d, progress: number): Matrix3d | null {
  const [a, b] = [takeApart(from), takeApart(to)];
  return a && b && putTogether({
    perspective: mixAll(a.perspective, b.perspective, progress),
    translation: mixAll(a.translation, b.translation, progress),
    quaternion: turn(a.quaternion, b.quaternion, progress),
    skew: mixAll(a.skew, b.skew, progress),
    scale: mixAll(a.scale, b.scale, progress),
  });
}
