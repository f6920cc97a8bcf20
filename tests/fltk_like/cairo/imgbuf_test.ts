import assert from "node:assert/strict";
import * as fc from "fast-check";
import { resample } from "../../../src/dw/graphics/resample.ts";
import { createImgbuf } from "../../../src/fltk_like/cairo/imgbuf.ts";
import { createBitmap } from "../../../src/fltk_like/cairo/pixels.ts";
import { LIMITS } from "../../../src/lout/limits.ts";
import { drawn, imageOf, rect } from "./support.ts";

const shown = (image) =>
  drawn(
    image.width,
    image.height,
    (canvas) => canvas.drawImage(image, rect(0, 0, image.width, image.height)),
  );

Deno.test("rows of each type become premultiplied pixels", () => {
  for (
    const [type, row, expected] of [
      ["rgb", [1, 2, 3], 0xff010203],
      ["rgba", [255, 0, 100, 128], 0x80800032],
      ["gray", [9], 0xff090909],
      ["indexed", [1], 0xffff0000],
      ["indexed-alpha", [1], 0x40400000],
    ]
  ) {
    const image = createImgbuf(type, 1, 1);
    image.setColorMap([0, 0x40ff0000]);
    image.copyRow(0, Uint8Array.from(row));
    assert.equal(shown(image).pixels[0], expected, type);
  }
});

Deno.test("scaled buffers are shared, and follow the rows of their root", () => {
  const root = imageOf("rr", "..");
  const scaled = root.getScaledBuf(1, 2);
  assert.equal(scaled.getScaledBuf(1, 2), scaled);
  assert.equal(scaled.getScaledBuf(2, 2), root);
  assert.deepEqual(shown(scaled).rows, ["r", "."]);
  root.copyRow(1, Uint8Array.of(2, 2));
  assert.deepEqual(shown(scaled).rows, ["r", "b"]);
});

Deno.test("shrinking averages all the pixels", () => {
  assert.equal(shown(imageOf("r...", "...r").getScaledBuf(1, 1)).pixels[0], 0x40400000);
});

Deno.test("a root outlives its scaled buffers, and the last reference frees both", () => {
  const root = imageOf("rr", "rr");
  const scaled = root.getScaledBuf(3, 1);
  drawn(9, 9, (canvas) => canvas.drawImage(root, rect(0, 0, 9, 9)));
  root.unref();
  assert.deepEqual(shown(scaled).rows, ["rrr"]);
  assert.equal(root.byteLength, (4 + 3) * 4);
  scaled.unref();
  assert.equal(root.byteLength, 0);
});

Deno.test("bad sizes and rows are refused by name", () => {
  assert.throws(() => createImgbuf("rgb", 0, 1), /cannot be 0 by 1/);
  assert.throws(() => createImgbuf("rgb", 60_000, 60_000), /limit of 64,000,000/);
  assert.throws(
    () => createImgbuf("rgb", 2, 1).copyRow(0, new Uint8Array(5)),
    /5 bytes does not fit/,
  );
});

Deno.test("a frame pays for scaling by the source's pixels, unless the result was kept", () => {
  const image = createImgbuf("rgba", 4000, 250);
  const overworks = (widthAt, options) => {
    let count = 0;
    drawn(8, 8, (canvas) => {
      // Leaves enough of the budget for a few scalings.
      canvas.budget.affords(LIMITS.paintWork.value * 490_000, 1, true);
      for (; count < 20 && !canvas.isOverworked; count++) {
        canvas.drawImage(image, rect(0, 0, widthAt(count), 1), options);
      }
    });
    return count < 20;
  };
  const tiling = { area: rect(0, 0, 8, 8), stepX: 8, stepY: 8 };
  const part = rect(0, 0, 0.9, 1);
  assert.equal(overworks(() => 7), false);
  assert.equal(overworks(() => 7, { part: rect(0, 0, 0.01, 0.01) }), false);
  for (const options of [{}, { part }, { tiling }, { tiling, part }]) {
    assert.equal(overworks((count) => 1 + count % 6, options), true, JSON.stringify(options));
  }
});

Deno.test("a picture that is scaled a few rows at a time is the same as one scaled at once", async () => {
  const side = fc.integer({ min: 1, max: 30 });
  const bands = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 5 });
  await fc.assert(
    fc.property(side, side, side, side, bands, (across, down, width, height, bands) => {
      const [whole, banded] = [0, 1].map(() => {
        const image = createImgbuf("rgba", across, down);
        image.adoptPixels(new Uint32Array(across * down).map((_, at) => 0xff000000 | at * 40_503));
        return image;
      });
      const expected = whole.bitmapAt(width, height).pixels;
      for (const ends of bands) {
        const [top, bottom] = ends.map((end) => end % (height + 1)).sort((a, b) => a - b);
        const rows = (pixels) => pixels.subarray(top * width, bottom * width);
        assert.deepEqual(rows(banded.bitmapAt(width, height, top, bottom).pixels), rows(expected));
        assert.equal(banded.lackingRows(width, height, top, bottom), 0);
      }
    }),
    { seed: 4 },
  );
});

Deno.test("only the rows that show are scaled", () => {
  const image = createImgbuf("rgba", 10, 10);
  drawn(100, 30, (canvas) => canvas.drawImage(image, rect(0, -20, 100, 100)));
  assert.deepEqual([image.lackingRows(100, 100, 20, 50), image.lackingRows(100, 100, 0, 100)], [
    0,
    70,
  ]);
});

Deno.test("a huge picture keeps its proportions when pixels are left out to scale it", () => {
  const [side, red, blue] = [4000, 0xffff0000, 0xff0000ff];
  const image = createImgbuf("rgba", side, side);
  const pixels = new Uint32Array(side * side).fill(red);
  for (let y = side / 2; y < side; y++) pixels.fill(blue, (y + 0.75) * side, (y + 1) * side);
  image.adoptPixels(pixels);
  const small = drawn(4, 2, (canvas) => canvas.drawImage(image, rect(0, 0, 4, 2)));
  assert.deepEqual([...small.pixels], [...Array(7).fill(red), blue]);
});

Deno.test("a picture too large to keep is drawn in squares that meet, and follow its rows", () => {
  const image = imageOf("rb", "br");
  const [size, at] = [{ width: 3000, height: 2000 }, { x: 1300, y: 900 }];
  const draw = () =>
    drawn(400, 300, (canvas) => canvas.drawImage(image, { x: -at.x, y: -at.y, ...size })).pixels;
  const expected = () => {
    const whole = createBitmap(400, 300);
    resample(image.bitmap, rect(0, 0, 2, 2), size, whole, at.x, at.y, false);
    return new Uint32Array(whole.pixels.buffer);
  };
  assert.deepEqual(draw(), expected());
  const { byteLength } = image;
  assert.ok(byteLength > 400 * 300 * 4 && byteLength < 2_000_000);
  assert.deepEqual([draw(), image.byteLength], [expected(), byteLength]);
  image.copyRow(1, Uint8Array.of(1, 1));
  assert.deepEqual(draw(), expected());
});
