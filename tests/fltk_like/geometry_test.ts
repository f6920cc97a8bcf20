import assert from "node:assert/strict";
import * as fc from "fast-check";
import { popupBounds } from "../../src/fltk_like/controls/overlay.ts";
import { shareOut } from "../../src/fltk_like/controls/stack.ts";
import { DamageRegion, movePixels } from "../../src/fltk_like/damage.ts";
import { contains, intersection } from "../../src/lout/geometry.ts";

const SEED = { seed: 1 };
const between = (min: number, max: number) => fc.integer({ min, max });
const rects = (reach: number) =>
  fc.record({
    x: between(0, reach),
    y: between(0, reach),
    width: between(1, reach),
    height: between(1, reach),
  });

Deno.test("damage stays a few rectangles, and loses nothing", async () => {
  const small = rects(900).map((rect) => ({ ...rect, width: rect.width % 50 + 1, height: 9 }));
  const property = fc.property(fc.array(small, { minLength: 20 }), (added) => {
    const damage = new DamageRegion();
    for (const rect of added) damage.add(rect);
    assert.ok(damage.rects.length <= 8);
    for (const rect of added) {
      const shared = damage.rects.map((each) => intersection(each, rect));
      assert.ok(shared.some(({ width, height }) => width === rect.width && height === rect.height));
    }
  });
  await fc.assert(property, SEED);
});

Deno.test("moved pixels are right wherever they are not reported as uncovered", async () => {
  const property = fc.property(rects(8), between(-9, 9), between(-9, 9), (area, dx, dy) => {
    const pixels = Uint32Array.from({ length: 20 * 16 }, (_, index) => index);
    const uncovered = movePixels({ pixels, width: 16, height: 16, stride: 20 }, area, dx, dy);
    pixels.forEach((pixel, index) => {
      const [x, y] = [index % 20, Math.floor(index / 20)];
      if (!contains(area, x, y)) assert.equal(pixel, index);
      else if (contains(area, x - dx, y - dy)) assert.equal(pixel, index - dy * 20 - dx);
      else assert.ok(uncovered.some((strip) => contains(strip, x, y)));
    });
  });
  await fc.assert(property, SEED);
});

Deno.test("a popup stays inside its window", async () => {
  const property = fc.property(rects(900), rects(500), between(100, 700), (size, anchor, side) => {
    const { x, y, width, height } = popupBounds(size, anchor, { width: side, height: side });
    assert.ok(x >= 0 && y >= 0 && x + width <= side && y + height <= side && height > 0);
  });
  await fc.assert(property, SEED);
});

Deno.test("a row gives spare room to what grows, and takes from that first", () => {
  const share = (room: number) => shareOut(room, [80, 200, 30], [30, 100, 30], [0, 1, 0]);
  assert.deepEqual([400, 250, 180].map(share), [[80, 290, 30], [80, 140, 30], [50, 100, 30]]);
});
