import assert from "node:assert/strict";
import * as fc from "fast-check";
import { fuzzing } from "../support/fuzzing.ts";
import { BLACK, BLUE, CLEAR, createStore, decoded, LIME, RED, WHITE } from "./support.ts";
import { gifFile } from "./writers.ts";

const store = createStore();
const palette = [RED, LIME, BLUE, WHITE];
const plain = { width: 2, height: 2, palette, indexes: [0, 1, 2, 3] };

Deno.test("the screen grows to hold the first frame", async () => {
  for (const screen of [[0, 0], [1, 1], [2, 0]]) {
    assert.deepEqual(await decoded(store, gifFile({ ...plain, screen })), palette);
  }
  assert.deepEqual(await decoded(store, gifFile({ ...plain, left: 1 })), [
    CLEAR,
    RED,
    LIME,
    CLEAR,
    BLUE,
    WHITE,
  ]);
});

Deno.test("any extension may stand between a frame and its control block", async () => {
  for (const extension of ["!\x99\x01a\x01b\0", "!\xff\0", "!\xfe\0!\xfe\0", "!\x01\x01a\0"]) {
    const before = `!\xf9\x04\x01\0\0\x01\0${extension}`;
    assert.deepEqual(await decoded(store, gifFile({ ...plain, before })), [
      RED,
      CLEAR,
      BLUE,
      WHITE,
    ]);
  }
});

Deno.test("pixels that are lacking are clear, those to spare dropped, and unknown colours black", async () => {
  for (
    const [change, expected] of [
      [{ indexes: [0, 1, 2] }, [RED, LIME, BLUE, CLEAR]],
      [{ indexes: [0, 1, 2, 3, 3, 3, 3] }, palette],
      [{ palette: [RED, LIME] }, [RED, LIME, BLACK, BLACK]],
      [{ indexes: [0, 1], isInterlaced: true }, [RED, LIME, RED, LIME]],
    ]
  ) assert.deepEqual(await decoded(store, gifFile({ ...plain, ...change })), expected);
});

Deno.test("any picture comes back from LZW, even once the table of codes is full", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1, max: 2e9 }),
      fc.integer({ min: 1, max: 4 }),
      async (seed, colors) => {
        const indexes = Array.from(
          { length: 200 * 200 },
          () => (seed = seed * 48271 % 2147483647) % colors,
        );
        const file = gifFile({ width: 200, height: 200, palette, indexes });
        assert.deepEqual(await decoded(store, file), indexes.map((index) => palette[index]));
      },
    ),
    fuzzing(10),
  );
});
