import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parsePathData } from "../../src/dw/graphics/path_data.ts";
import {
  distanceToPath,
  forEachPiece,
  pathContains,
  pathLength,
  tightBounds,
} from "../../src/dw/graphics/path_geometry.ts";
import { CairoCanvas } from "../../src/fltk_like/cairo/canvas.ts";
import { LIMITS } from "../../src/lout/limits.ts";
import { fuzzing } from "../support/fuzzing.ts";

const pathOf = (text) => parsePathData(text).path;
const spelled = (text) => pathOf(text).map((step) => step.join(" ")).join("; ");
const rounded = (rect) => Object.values(rect).map((value) => Math.round(value * 10) / 10 + 0);

Deno.test("path data may be relative, repeat its command, and leave out separators", () => {
  assert.equal(
    spelled("m1 1 2-1h.5.5V1e1z l1,1"),
    "move 1 1; line 3 0; line 3.5 0; line 4 0; line 4 10; close; line 2 2",
  );
  assert.equal(spelled("M0 0C0 1 2 3 4 4s1 1 2 2").split("; ")[2], "curve 6 5 5 5 6 6");
  assert.equal(spelled("M0 0Q3 3 6 0t6 0"), "move 0 0; curve 2 2 4 2 6 0; curve 8 -2 10 -2 12 0");
});

Deno.test("a faulty path keeps what came before the fault", () => {
  for (const text of ["M0 0L1 1L2", "M0 0L1 1X", "M0 0L1 1L1e99 0", "M0 0z1 1"]) {
    assert.deepEqual([pathOf(text).length, parsePathData(text).fault], [2, "syntax"], text);
  }
  assert.deepEqual(pathOf("L1 1"), []);
});

Deno.test("an arc takes the side and size that its flags choose, and grows to reach its end", () => {
  const bounds = (text) => rounded(tightBounds(pathOf(text)));
  assert.deepEqual(bounds("M0 0a10 10 0 0110 10"), [0, 0, 10, 10]);
  assert.deepEqual(bounds("M0 0a10 10 0 1 1 10 10"), [0, -10, 20, 20]);
  assert.deepEqual(bounds("M0 0a10 10 0 1 0 10 10"), [-10, 0, 20, 20]);
  assert.deepEqual(bounds("M0 0A1 2 0 0 1 20 0"), [0, -20, 20, 20]);
  assert.deepEqual(bounds("M0 0A2 1 90 0 1 20 0"), [0, -20, 20, 20]);
  assert.equal(spelled("M0 0A0 5 0 0 1 3 4"), "move 0 0; line 3 4");
});

Deno.test("length, containment and distance", () => {
  const twice = pathOf("M0 0H10V10H0Z M2 2H8V8H2Z");
  const middle = { x: 5, y: 5 };
  assert.deepEqual([pathLength(twice), distanceToPath(twice, middle)], [64, 3]);
  assert.deepEqual([false, true].map((rule) => pathContains(twice, rule, middle)), [true, false]);
});

Deno.test("a random curve's bounds hold it, and touch it", async () => {
  const coordinates = fc.array(fc.nat(80), { minLength: 8, maxLength: 8 });
  await fc.assert(
    fc.property(coordinates, (numbers) => {
      const path = pathOf(`M${numbers.slice(0, 2)}C${numbers.slice(2)}`);
      const points = [path[0]];
      forEachPiece(path, false, (_x, _y, x, y) => points.push(["line", x, y]));
      const [exact, sampled] = [tightBounds(path), tightBounds(points)];
      for (const side of ["width", "height"]) {
        const excess = exact[side] - sampled[side];
        assert.ok(excess > -1e-9 && excess < 1, `${numbers}`);
      }
    }),
    fuzzing(),
  );
});

Deno.test("a path ends at the limit [limit: pathSegments]", () => {
  const { path, fault } = parsePathData("M0 0" + "h1".repeat(LIMITS.pathSegments.value));
  assert.deepEqual([path.length, fault], [LIMITS.pathSegments.value, "limit"]);
});

Deno.test("a canvas refuses a path that would take too long, and draws countless dashes solid", () => {
  const pixels = new Uint32Array(1000 * 1000);
  const canvas = new CairoCanvas(pixels, 1000, 1000, 4000);
  canvas.strokePath(pathOf("M0 5H2e6"), 0xff, { width: 10, dashes: [1, 1] });
  assert.deepEqual([pixels[0], pixels[1], canvas.isOverworked], [0xff000000, 0xff000000, false]);
  canvas.fillPath(pathOf("M0 0" + "L999 999L0 1".repeat(50_000)), 0xff);
  assert.equal(canvas.isOverworked, true);
  canvas.dispose();
});
