import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { deflateSync } from "node:zlib";
import * as fc from "fast-check";
import { PNG } from "pngjs";
import { fuzzing } from "../support/fuzzing.ts";
import {
  BLACK,
  BLUE,
  CLEAR,
  createStore,
  decoded,
  draw,
  LIME,
  pngFile,
  RED,
  WHITE,
} from "./support.ts";
import { apngFile } from "./writers.ts";

const store = createStore();

Deno.test("every PNG colour type and bit depth", async () => {
  const PLTE = [255, 0, 0, 0, 0, 255];
  for (
    const [colorType, depth, row, expected, extra] of [
      [0, 1, [0b01000000], [BLACK, WHITE]],
      [0, 2, [0b01110000], [0xff555555, WHITE]],
      [0, 4, [0x8f], [0xff888888, WHITE]],
      [0, 8, [7, 9], [0xff070707, CLEAR], { tRNS: [0, 9] }],
      [0, 16, [0x80, 0x80, 255, 255], [0xff808080, WHITE]],
      [2, 8, [255, 0, 0, 1, 2, 3], [RED, CLEAR], { tRNS: [0, 1, 0, 2, 0, 3] }],
      [2, 16, [255, 255, 0, 0, 0, 0, 0, 0, 0, 0, 255, 255], [RED, BLUE]],
      [3, 1, [0b01000000], [RED, BLUE], { PLTE }],
      [3, 2, [0b01110000], [BLUE, BLUE], { PLTE }],
      [3, 4, [0x10], [BLUE, RED], { PLTE }],
      [3, 8, [0, 1], [0x80800000, BLUE], { PLTE, tRNS: [128] }],
      [4, 8, [255, 128, 0, 255], [0x80808080, BLACK]],
      [4, 16, [255, 255, 0, 0, 255, 255, 255, 255], [CLEAR, WHITE]],
      [6, 8, [0, 255, 0, 64, 0, 255, 0, 255], [0x40004000, LIME]],
      [6, 16, [255, 255, 0, 0, 0, 0, 255, 255, 0, 0, 0, 0, 0, 0, 0, 0], [RED, CLEAR]],
    ]
  ) {
    const image = store.fromBytes(
      pngFile({ width: 2, height: 1, colorType, depth, rows: [0, ...row], extra }),
    );
    assert.deepEqual(
      [...(await draw(image)).pixels],
      expected,
      `type ${colorType}, depth ${depth}`,
    );
  }
});

Deno.test("an interlaced PNG", async () => {
  // Of Adam7's passes, a picture of 2 by 2 has the first, the sixth and the seventh.
  const rows = [0, 255, 0, 0, 0, 0, 255, 0, 0, 0, 0, 255, 255, 255, 255];
  const image = store.fromBytes(pngFile({ width: 2, height: 2, interlace: 1, rows }));
  assert.deepEqual([...(await draw(image)).pixels], [RED, LIME, BLUE, WHITE]);
});

Deno.test("a PNG shows the rows that it has, and bytes after its end do no harm", async () => {
  const short = store.fromBytes(pngFile({ width: 1, height: 2, rows: [0, 255, 0, 0] }));
  assert.deepEqual([...(await draw(short)).pixels], [RED, CLEAR]);
  const file = Buffer.concat([
    pngFile({ width: 1, height: 1, rows: [0, 0, 0, 255] }),
    Buffer.from("junk"),
  ]);
  assert.deepEqual([...(await draw(store.fromBytes(file))).pixels], [BLUE]);
});

Deno.test("each filter undoes what pngjs's encoder did", async () => {
  const side = fc.integer({ min: 1, max: 9 });
  const noise = fc.uint8Array({ minLength: 243, maxLength: 243 });
  await fc.assert(
    fc.asyncProperty(side, side, fc.nat(4), noise, async (width, height, filterType, noise) => {
      const data = Buffer.from(noise.subarray(0, 3 * width * height));
      const options = { filterType, colorType: 2, inputColorType: 2, inputHasAlpha: false };
      const expected = Array.from(
        { length: width * height },
        (_, at) => BLACK + data.readUIntBE(3 * at, 3),
      );
      assert.deepEqual(
        await decoded(store, PNG.sync.write({ width, height, data }, options)),
        expected,
      );
    }),
    fuzzing(60),
  );
});

Deno.test("flaws around the rows do no harm", async () => {
  const sound = deflateSync(Uint8Array.of(0, 255, 0, 0));
  for (
    const data of [
      sound.subarray(0, -4),
      Buffer.concat([sound.subarray(0, -4), Buffer.from("wrong sum, and more")]),
      deflateSync(Buffer.concat([Uint8Array.of(0, 255, 0, 0), Buffer.alloc(1 << 20)])),
    ]
  ) assert.deepEqual(await decoded(store, pngFile({ width: 1, height: 1, data })), [RED]);
  const rows = [0, 255, 0, 0, 7, 255, 0, 0];
  assert.deepEqual(await decoded(store, pngFile({ width: 1, height: 2, rows })), [RED, CLEAR]);
  assert.match(
    await decoded(store, pngFile({ width: 1, height: 1 })),
    /data is missing or damaged/,
  );
});

Deno.test("an interlaced PNG that is cut short shows in blocks", async () => {
  const file = pngFile({ width: 2, height: 2, interlace: 1, rows: [0, 255, 0, 0, 0, 0, 255, 0] });
  assert.deepEqual(await decoded(store, file), [RED, LIME, RED, LIME]);
});

Deno.test("a reduced picture is the average of its pixels, whatever its size", async () => {
  const [width, height] = [1001, 403];
  const stripes = (_, at) => at % 127 ? 0b01010101 : 0;
  const rows = new Uint8Array(127 * height).map(stripes);
  const frame = await draw(
    store.fromBytes(pngFile({ width, height, depth: 1, colorType: 0, rows })),
    126,
    50,
  );
  assert.ok(
    frame.pixels.every((pixel) => pixel >>> 24 === 255 && Math.abs((pixel & 255) - 128) < 20),
  );
});

Deno.test("an APNG whose first frame is not valid shows its default image", async () => {
  const file = apngFile([{ color: RED, size: 8, at: 1 }, { color: BLUE, size: 8 }], true);
  assert.deepEqual(new Set(await decoded(store, file)), new Set([WHITE]));
});
