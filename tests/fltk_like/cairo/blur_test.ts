import assert from "node:assert/strict";
import * as fc from "fast-check";
import { ringPath, rounded, snapShape, withRadius } from "../../../src/dw/paint/rounded_rect.ts";
import { computeCoverage } from "../../../src/fltk_like/cairo/blurred_shape.ts";
import { keptResult, MAX_KEPT_BYTES } from "../../../src/fltk_like/cairo/spare_memory.ts";
import { BLACK, BLUE, drawn, rect, RED } from "./support.ts";

const SIDE = 96;
const alphas = ({ pixels }) => Array.from(pixels, (pixel) => pixel >>> 24);
const worstOf = (a, b) =>
  a.reduce((worst, value, at) => Math.max(worst, Math.abs(value - b[at])), 0);
const quarters = (min, max) => fc.integer({ min: 4 * min, max: 4 * max }).map((it) => it / 4);
const shape = fc.tuple(
  quarters(-40, 60),
  quarters(-40, 60),
  quarters(1, 150),
  quarters(1, 150),
  quarters(0, 30),
)
  .map(([x, y, width, height, radius]) =>
    radius < 4
      ? rounded(rect(x, y, width, height), null)
      : withRadius(rect(x, y, width, height), radius)
  );

Deno.test("a stretched shadow equals one that is computed whole", async () => {
  await fc.assert(
    fc.property(shape, quarters(0.5, 12), fc.boolean(), (shape, deviation, outside) => {
      const whole = new Uint8Array(SIDE * SIDE);
      const box = { left: 0, top: 0, right: SIDE, bottom: SIDE };
      computeCoverage({ shape, deviation, outside }, box, whole);
      const stretched = drawn(SIDE, SIDE, (it) => it.fillBlurred(shape, deviation, BLACK, outside));
      assert.ok(worstOf(alphas(stretched), whole) <= 1);
    }),
    { seed: 1, numRuns: 100 },
  );
});

Deno.test("leaving a shape out of a shadow equals clipping it out", async () => {
  const everything = rounded(rect(-500, -500, 1000, 1000), null);
  await fc.assert(
    fc.property(shape, shape, fc.constantFrom(1, -1), (shape, unsnapped, mirror) => {
      const draw = (clips) =>
        alphas(drawn(SIDE, SIDE, (canvas) => {
          canvas.transform([mirror, 0, 0, 1, mirror < 0 ? SIDE : 0, 0]);
          const hole = snapShape(canvas, unsnapped);
          if (clips) canvas.clipPath(ringPath(everything, hole), true);
          canvas.fillBlurred(shape, 5, BLACK, false, clips ? undefined : hole);
        }));
      assert.ok(worstOf(draw(false), draw(true)) <= 1);
    }),
    { seed: 2, numRuns: 60 },
  );
});

function filtered(width, filters, draw) {
  return drawn(width, 1, (canvas) => {
    canvas.pushGroup(null, filters);
    draw(canvas);
    canvas.popGroup(1);
  });
}

Deno.test("a blur of any width is close to the Gaussian", () => {
  for (const amount of [2, 4.9, 5, 7, 13, 30, 100]) {
    const half = rect(300, -900, 900, 1800);
    const exact = drawn(600, 1, (canvas) => canvas.fillBlurred(rounded(half, null), amount, BLACK));
    const blurred = filtered(
      600,
      [{ kind: "blur", amount }],
      (it) => it.fillRect(300, -900, 900, 1800, BLACK),
    );
    const worst = worstOf(alphas(exact), alphas(blurred));
    assert.ok(worst <= 8, `at ${amount} they differ by ${worst}`);
    assert.equal(blurred.alphaAt(599, 0), 255);
  }
});

Deno.test("a kept blur serves only the same pixels, and later filters leave it alone", () => {
  const blur = { kind: "blur", amount: 2 };
  const middleOf = (color, ...more) =>
    filtered(30, [blur, ...more], (it) => it.fillRect(0, -20, 30, 40, color)).pixels[15].toString(
      16,
    );
  assert.deepEqual(
    [middleOf(RED), middleOf(BLUE), middleOf(RED, { kind: "invert", amount: 1 }), middleOf(RED)],
    ["ffff0000", "ff0000ff", "ff00ffff", "ffff0000"],
  );
});

Deno.test("kept results are bounded, and the least recently used go first", () => {
  const made = [];
  const use = (key) => keptResult(key, () => (made.push(key), new ArrayBuffer(MAX_KEPT_BYTES / 4)));
  for (const key of "abcadab") use(key);
  assert.equal(made.join(""), "abcdb");
});
