import assert from "node:assert/strict";
import * as fc from "fast-check";
import { rectPath, roundedRectPath, withRadius } from "../../../src/dw/paint/rounded_rect.ts";
import { CairoCanvas } from "../../../src/fltk_like/cairo/canvas.ts";
import { BLACK, BLUE, drawn, imageOf, rect, RED } from "./support.ts";

Deno.test("rectangles snap by their edges, so neighbours neither part nor overlap", () => {
  for (const scale of [1, 1.25, 1.5, 2]) {
    const { pixels } = drawn(10 * scale | 0, 1, (canvas) => {
      for (let share = 0; share < 7; share++) {
        canvas.fillRect(share * 10 / 7, 0, 10 / 7, 1, 0x00000080);
      }
    }, scale);
    assert.deepEqual([...new Set(pixels)], [0x80000000]);
  }
});

Deno.test("a thin rectangle keeps a pixel", () => {
  assert.deepEqual(drawn(3, 1, (canvas) => canvas.fillRect(1, 0, 0.2, 1, RED)).rows, [".r."]);
});

Deno.test("restore undoes clips and transforms", () => {
  const { rows } = drawn(6, 1, (canvas) => {
    canvas.save();
    canvas.transform([2, 0, 0, 1, 1, 0]);
    canvas.clipRect(0, 0, 2, 1);
    canvas.clipPath(rectPath(rect(1, 0, 9, 1)));
    canvas.fillRect(-9, 0, 99, 1, RED);
    canvas.restore();
    canvas.fillPath(rectPath(rect(0, 0, 1, 1)), BLUE);
  });
  assert.deepEqual(rows, ["b..rr."]);
});

Deno.test("it draws into memory with a stride, and nowhere else", () => {
  const memory = new Uint32Array(new ArrayBuffer(48));
  const canvas = new CairoCanvas(memory, 2, 2, 16);
  canvas.fillRect(-5, -5, 50, 50, BLACK);
  canvas.fillPath(rectPath(rect(1, -5, 50, 50)), BLUE);
  canvas.dispose();
  assert.deepEqual([...memory], [
    0xff000000,
    0xff0000ff,
    0,
    0,
    0xff000000,
    0xff0000ff,
    0,
    0,
    0,
    0,
    0,
    0,
  ]);
});

Deno.test("a group is composed as one", () => {
  const { pixels } = drawn(3, 1, (canvas) => {
    canvas.pushGroup();
    canvas.fillRect(0, 0, 2, 1, RED);
    canvas.fillRect(1, 0, 2, 1, BLUE);
    canvas.popGroup(0.5);
  });
  assert.deepEqual([...pixels], [0x80800000, 0x80000080, 0x80000080]);
});

Deno.test("masks, by alpha and by luminance", () => {
  const masked = (mode) =>
    drawn(3, 1, (canvas) => {
      canvas.pushGroup();
      canvas.fillRect(0, 0, 3, 1, RED);
      canvas.pushGroup();
      canvas.fillRect(0, 0, 1, 1, BLACK);
      canvas.fillRect(1, 0, 1, 1, 0xffffffff);
      canvas.popGroupAsMask(mode);
      canvas.popGroup(1);
    }).rows;
  assert.deepEqual([masked("alpha"), masked("luminance")], [["rr."], [".r."]]);
});

Deno.test("colour filters", () => {
  for (
    const [kind, amount, expected] of [
      ["invert", 1, 0xff00ffff],
      ["grayscale", 1, 0xff363636],
      ["brightness", 0.5, 0xff800000],
      ["contrast", 0, 0xff808080],
      ["sepia", 1, 0xff645945],
      ["saturate", 0, 0xff363636],
      ["hue-rotate", 180, 0xff006c6c],
      ["opacity", 0.5, 0x80800000],
    ]
  ) {
    const { pixels } = drawn(1, 1, (canvas) => {
      canvas.pushGroup(null, [{ kind, amount }]);
      canvas.fillRect(0, 0, 1, 1, RED);
      canvas.popGroup(1);
    });
    assert.equal(pixels[0].toString(16), expected.toString(16), kind);
  }
});

Deno.test("a blurred shape matches the blur filter, which looks past the clip", () => {
  const shape = withRadius(rect(-6, 10, 30, 20), 8);
  const direct = drawn(40, 40, (canvas) => canvas.fillBlurred(shape, 3, BLACK));
  const filtered = drawn(40, 40, (canvas) => {
    canvas.pushGroup(null, [{ kind: "blur", amount: 3 }]);
    canvas.fillPath(roundedRectPath(shape), BLACK);
    canvas.popGroup(1);
  });
  const worst = Math.max(
    ...Array.from(
      direct.pixels,
      (pixel, at) => Math.abs((pixel >>> 24) - (filtered.pixels[at] >>> 24)),
    ),
  );
  assert.ok(worst <= 12, `they differ by ${worst}`);
  // Half a pixel outside a straight side: the normal distribution at -1/6.
  assert.ok(Math.abs(direct.alphaAt(8, 9) - 255 * 0.434) <= 2);
});

Deno.test("images stretch, tile, show a part, and turn", () => {
  const image = imageOf("rb");
  const rowsOf = (target, options) =>
    drawn(8, 1, (canvas) => canvas.drawImage(image, target, options)).rows;
  assert.deepEqual(rowsOf(rect(1, 0, 2, 1)), [".rb....."]);
  assert.deepEqual(rowsOf(rect(0, 0, 8, 1)), ["rr????bb"]);
  assert.deepEqual(rowsOf(rect(0, 0, 8, 1), { pixelated: true }), ["rrrrbbbb"]);
  assert.deepEqual(rowsOf(rect(0, 0, 3, 1), { part: rect(0.5, 0, 0.5, 1) }), ["bbb....."]);
  assert.deepEqual(
    rowsOf(rect(5, 0, 2, 1), { tiling: { area: rect(0, 0, 7, 1), stepX: 3, stepY: 1 } }),
    ["b.rb.rb."],
  );
  assert.deepEqual(rowsOf(rect(-3e7, 0, 3e7 + 4, 3e7)), ["bbbb...."]);
  const turned = drawn(2, 2, (canvas) => {
    canvas.transform([0, 1, -1, 0, 1, 0]);
    canvas.drawImage(image, rect(0, 0, 2, 1));
  });
  assert.deepEqual(turned.rows, ["r.", "b."]);
});

Deno.test("whatever numbers it is given, it goes on drawing", async () => {
  const number = fc.oneof(
    fc.integer({ min: -4, max: 12 }),
    fc.constantFrom(NaN, Infinity, -Infinity, 1e-9, 2 ** 23, -1e9, 1e300, 0.5),
  );
  const image = imageOf("rb", "br");
  const ramp = { offsets: [0, 1], repeats: true, colorAt: () => RED };
  const calls = [
    (canvas, numbers) => canvas.transform(numbers),
    (canvas, [a, b, c, d]) => canvas.clipRect(a, b, c, d),
    (canvas, numbers) => canvas.clipPath(rectPath(rect(...numbers))),
    (canvas, [a, b, c, d]) => canvas.fillRect(a, b, c, d, 0xff000080),
    (canvas, numbers) => canvas.fillPath([["move", 0, 0], ["curve", ...numbers]], RED),
    (canvas, [a, b, c, d, width]) => canvas.strokePath(rectPath(rect(a, b, c, d)), RED, { width }),
    (canvas, [a, b]) =>
      canvas.strokePath(rectPath(rect(0, 0, 5, 5)), RED, { width: 1, dashes: [a, b] }),
    (canvas, numbers) => canvas.drawImage(image, rect(...numbers)),
    (canvas, [a, b, c, d, stepX, stepY]) =>
      canvas.drawImage(image, rect(a, b, c, d), {
        tiling: { area: rect(0, 0, 8, 8), stepX, stepY },
      }),
    (canvas, [a, b, c, d, perX, perY]) =>
      canvas.drawShading(
        { kind: "linear", width: c, height: d, ramp, perX, perY, base: 0 },
        rect(a, b, c, d),
      ),
    (canvas, [a, b, c, d, radius, blur]) =>
      canvas.fillBlurred(withRadius(rect(a, b, c, d), radius), blur, RED),
    (canvas, [a, b, c, d, opacity]) => {
      canvas.pushGroup(rect(a, b, c, d), [{ kind: "blur", amount: a }]);
      canvas.fillRect(0, 0, 8, 8, RED);
      canvas.popGroup(opacity);
    },
  ];
  const steps = fc.array(
    fc.tuple(fc.nat(calls.length - 1), fc.array(number, { minLength: 6, maxLength: 6 })),
    { maxLength: 4 },
  );
  await fc.assert(
    fc.property(steps, (steps) => {
      const { rows } = drawn(8, 8, (canvas) => {
        canvas.save();
        for (const [call, numbers] of steps) calls[call](canvas, numbers);
        canvas.restore();
        canvas.fillPath(rectPath(rect(0, 0, 8, 8)), BLUE);
      });
      assert.equal(rows.join(""), "b".repeat(64));
    }),
    { seed: 11, numRuns: 1500 },
  );
});
