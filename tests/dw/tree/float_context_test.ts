import assert from "node:assert/strict";
import * as fc from "fast-check";
import { FloatContext } from "../../../src/dw/tree/float_context.ts";

const WIDTH = 100;
const someFloats = fc.array(
  fc.record({
    side: fc.constantFrom("left", "right"),
    clear: fc.constantFrom("none", "none", "left", "right", "both"),
    width: fc.integer({ min: 1, max: 120 }),
    height: fc.integer({ min: 1, max: 60 }),
    top: fc.integer({ min: 0, max: 100 }),
  }),
  { maxLength: 25 },
);

function placeAll(floats) {
  let context = FloatContext.empty();
  const placed = floats.map((float) => {
    const { inlineOffset: x, blockOffset: y } = context.findPlace(
      float.side,
      float.clear,
      float.width,
      float.top,
      0,
      WIDTH,
    );
    context = context.with(float.side, x, y, float.width, float.height);
    return { ...float, x, y };
  });
  return { context, placed };
}

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

Deno.test("placed floats keep the rules of CSS 2.1 §9.5.1", async () => {
  await fc.assert(
    fc.property(someFloats, (floats) => {
      const { placed } = placeAll(floats);
      placed.forEach((float, index) => {
        assert.ok(float.y >= float.top);
        assert.ok(float.side === "left" ? float.x >= 0 : float.x + float.width <= WIDTH);
        if (float.width <= WIDTH) assert.ok(float.x >= 0 && float.x + float.width <= WIDTH);
        for (const earlier of placed.slice(0, index)) {
          assert.ok(!overlap(float, earlier));
          assert.ok(float.y >= earlier.y);
          if (float.clear === "both" || float.clear === earlier.side) {
            assert.ok(float.y >= earlier.y + earlier.height);
          }
        }
      });
    }),
    { seed: 1 },
  );
});

Deno.test("a band, from any origin, equals what a search of all floats gives", async () => {
  const place = fc.integer({ min: -20, max: 300 });
  await fc.assert(
    fc.property(
      someFloats,
      place,
      fc.integer({ min: 1, max: 50 }),
      place,
      (floats, top, height, origin) => {
        const { context, placed } = placeAll(floats);
        const beside = placed.filter((float) =>
          float.y < top + height && float.y + float.height > top
        );
        const on = (side) => beside.filter((float) => float.side === side);
        const band = context.seenFrom(origin, origin).band(
          top - origin,
          height,
          -origin,
          WIDTH - origin,
        );
        assert.equal(
          band.lineLeft + origin,
          Math.max(0, ...on("left").map(({ x, width }) => x + width)),
        );
        assert.equal(band.lineRight + origin, Math.min(WIDTH, ...on("right").map(({ x }) => x)));
      },
    ),
    { seed: 2 },
  );
});

Deno.test("adding a float leaves the earlier context as it was", () => {
  const one = FloatContext.empty().with("left", 0, 0, 10, 10);
  const wide = one.with("left", 10, 0, 50, 10);
  const narrow = one.with("left", 10, 0, 5, 10);
  assert.deepEqual([one, wide, narrow].map((context) => context.band(0, 1, 0, WIDTH).lineLeft), [
    10,
    60,
    15,
  ]);
  assert.ok(narrow.equals(one.with("left", 10, 0, 5, 10)));
  assert.ok(!wide.equals(narrow));
});

Deno.test("finding a band reads few of the floats that stand side by side", () => {
  let context = FloatContext.empty();
  for (let at = 0; at < 500; at++) {
    context = context.with("left", at, 0, 1, 10).with("right", 9000 - at, 0, 1, 10);
  }
  let reads = 0;
  context.store = new Proxy(context.store, { get: (store, key) => (reads++, store[key]) });
  assert.deepEqual(context.band(0, 1, 0, 9999), { lineLeft: 500, lineRight: 8501 });
  assert.ok(reads > 0 && reads < 30, `${reads} reads`);
});
