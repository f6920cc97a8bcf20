import assert from "node:assert/strict";
import * as fc from "fast-check";
import { blur } from "../../../src/dw/vector/filter/neighbourhood.ts";
import { fuzzing } from "../../support/fuzzing.ts";

const SIDE = 240;
const [FROM, TO] = [100, 143];
const COLOR = [40, 120, 255, 255];

/** A square, with the raster's corner at (-shift, -shift) of the content. */
function blurredSquare(by, shift) {
  const side = SIDE + shift;
  const raster = { bytes: new Uint8ClampedArray(4 * side * side), width: side, height: side };
  for (let y = FROM; y < TO; y++) {
    for (let x = FROM; x < TO; x++) raster.bytes.set(COLOR, 4 * ((y + shift) * side + x + shift));
  }
  blur(raster, by, { x: shift, y: shift });
  return (x, y, channel) => raster.bytes[4 * ((y + shift) * side + x + shift) + channel];
}

/** The share of a true Gaussian around the pixel that falls on the square. */
function coverage(pixel, deviation) {
  if (deviation === 0) return pixel >= FROM && pixel < TO ? 1 : 0;
  let sum = 0;
  for (let at = FROM; at < TO; at++) sum += Math.exp(-(((at - pixel) / deviation) ** 2) / 2);
  return sum / (deviation * Math.sqrt(2 * Math.PI));
}

const deviation = fc.oneof(fc.constant(0), fc.integer({ min: 6, max: 28 }));

Deno.test("a blur of any width is near a Gaussian, and alike whatever area it is made for", async () => {
  await fc.assert(
    fc.property(deviation, deviation, fc.integer({ min: 1, max: 9 }), (x, y, shift) => {
      const [first, second] = [blurredSquare({ x, y }, 0), blurredSquare({ x, y }, shift)];
      for (let row = 20; row < SIDE - 20; row += 7) {
        for (let column = 20; column < SIDE - 20; column += 5) {
          const share = coverage(column, x) * coverage(row, y);
          COLOR.forEach((full, channel) => {
            const value = first(column, row, channel);
            assert.ok(Math.abs(value - full * share) < 6, `${value} for ${full * share}`);
            assert.ok(value <= first(column, row, 3));
            assert.equal(second(column, row, channel), value);
          });
        }
      }
    }),
    fuzzing(25),
  );
});
