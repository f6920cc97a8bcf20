import { diagonal, inverse, type Matrix3, product, transform } from "./matrix3.ts";

/** As XYZ. */
export const D50 = [0.96422, 1, 0.82521];
/** From XYZ to the cone responses in which a white point is adapted (ICC.1:2022 §E.3). */
const BRADFORD = [0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296];

/** From the x and y of white, red, green and blue, the matrix to XYZ under D50. */
export function matrixOfChromaticities(coordinates: readonly number[]): Matrix3 {
  const [whiteX, whiteY, redX, redY, greenX, greenY, blueX, blueY] = coordinates;
  const white = [whiteX / whiteY, 1, (1 - whiteX - whiteY) / whiteY];
  const primaries = [
    ...[redX, greenX, blueX],
    ...[redY, greenY, blueY],
    ...[1 - redX - redY, 1 - greenX - greenY, 1 - blueX - blueY],
  ];
  const [from, to] = [transform(BRADFORD, white), transform(BRADFORD, D50)];
  return product(
    inverse(BRADFORD),
    diagonal(to.map((response, cone) => response / from[cone])),
    BRADFORD,
    primaries,
    diagonal(transform(inverse(primaries), white)),
  );
}
