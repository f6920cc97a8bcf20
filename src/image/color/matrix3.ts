/** Three rows of three. */
export type Matrix3 = readonly number[];

export const transform = (matrix: Matrix3, [x, y, z]: readonly number[]): number[] =>
  [0, 3, 6].map((row) => matrix[row] * x + matrix[row + 1] * y + matrix[row + 2] * z);

export const diagonal = ([x, y, z]: readonly number[]): Matrix3 => [x, 0, 0, 0, y, 0, 0, 0, z];

/** The last is applied first. */
export const product = (...matrices: Matrix3[]): Matrix3 =>
  matrices.reduce((left, right) =>
    left.map((_, at) => {
      const [row, column] = [at - at % 3, at % 3];
      return left[row] * right[column] + left[row + 1] * right[column + 3] +
        left[row + 2] * right[column + 6];
    })
  );

/** Not finite if there is none. */
export function inverse([a, b, c, d, e, f, g, h, i]: Matrix3): Matrix3 {
  const adjugate = [
    ...[e * i - f * h, c * h - b * i, b * f - c * e],
    ...[f * g - d * i, a * i - c * g, c * d - a * f],
    ...[d * h - e * g, b * g - a * h, a * e - b * d],
  ];
  const determinant = a * adjugate[0] + b * adjugate[3] + c * adjugate[6];
  return adjugate.map((value) => value / determinant);
}
