import assert from "node:assert/strict";
import * as fc from "fast-check";
import { sniffImageType } from "../../src/image/mod.ts";
import { fuzzing } from "../support/fuzzing.ts";
import {
  animatedWebp,
  assertQuarters,
  BLACK,
  BLUE,
  CLEAR,
  createStore,
  draw,
  fixture,
  LIME,
  pngFile,
  RED,
  WHITE,
} from "./support.ts";
import { apngFile, bmpFile, iconFile } from "./writers.ts";

const store = createStore();

for (
  const [name, format, quarters, tolerance] of [
    ["baseline.jpg", "jpeg", [RED, LIME, BLUE, WHITE], 3],
    ["progressive.jpg", "jpeg", [RED, LIME, BLUE, WHITE], 3],
    ["cmyk.jpg", "jpeg", [RED, LIME, BLUE, WHITE], 3],
    ["gray.jpg", "jpeg", [BLACK, WHITE, WHITE, BLACK], 3],
    ["restarts.jpg", "jpeg", [RED, LIME, BLUE, WHITE], 3],
    ["uneven.jpg", "jpeg", [RED, LIME, BLUE, WHITE], 20],
    ["rgb.jpg", "jpeg", [RED, LIME, BLUE, WHITE], 3],
    ["arithmetic.jpg", "jpeg", [RED, LIME, BLUE, WHITE], 3],
    ["still.avif", "avif", [RED, LIME, BLUE, WHITE], 3],
    ["deep.avif", "avif", [RED, LIME, BLUE, WHITE], 3],
    ["transparent.avif", "avif", [RED, CLEAR, BLUE, WHITE], 3],
    ["sequence.avif", "avif", [RED, LIME, BLUE, WHITE], 3],
    ["still.gif", "gif", [RED, LIME, BLUE, WHITE], 0],
    ["interlaced.gif", "gif", [RED, LIME, BLUE, WHITE], 0],
    ["lossless.webp", "webp", [RED, LIME, BLUE, WHITE], 0],
    ["lossy.webp", "webp", [RED, LIME, BLUE, WHITE], 6],
    ["transparent.webp", "webp", [RED, CLEAR, BLUE, WHITE], 0],
  ]
) {
  Deno.test(`${name} is recognised, measured and decoded`, async () => {
    assert.equal(sniffImageType(fixture(name)), format);
    const image = store.fromBytes(fixture(name));
    assert.deepEqual(image.size, { width: 32, height: 16, ratio: 2 });
    assertQuarters(await draw(image), image.size, quarters, tolerance);
  });
}

Deno.test("a damaged file is drawn or broken with a reason, and nothing throws", async () => {
  const files = [
    "baseline.jpg",
    "progressive.jpg",
    "still.gif",
    "clearing.gif",
    "lossy.webp",
    "arithmetic.jpg",
    "transparent.avif",
  ]
    .map(fixture).concat(
      apngFile([{ color: RED, size: 8 }, { color: BLUE, size: 2 }]),
      bmpFile({ depth: 8, compression: 1, palette: [RED], data: [2, 0, 0, 0, 0, 2, 1, 0, 0, 1] }),
      iconFile([{ depth: 32, data: Array(12).fill(9) }]),
      animatedWebp(),
      pngFile({ width: 2, height: 1, rows: [0, 1, 2, 3, 4, 5, 6] }),
    );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...files), edits, fc.nat(30), async (file, edits, cut) => {
      const bytes = Uint8Array.from(file.subarray(0, file.length - cut));
      for (const [at, value] of edits) bytes[at % bytes.length] = value;
      const image = store.fromBytes(bytes);
      // Large pictures would only make the test slow.
      if (image.size?.width * image.size?.height > 100_000) return;
      await draw(image, 4, 4);
      assert.equal(image.state, image.error ? "broken" : "ready");
    }),
    fuzzing(600, 5),
  );
});
