import assert from "node:assert/strict";
import { BLACK, BLUE, CLEAR, createStore, decoded, LIME, pngFile, RED, WHITE } from "./support.ts";
import { bmpFile, iconFile } from "./writers.ts";

const store = createStore();
const palette = [RED, BLUE];
const [MASKS, ALPHA_MASKS] = [3, 6];

Deno.test("each version of BMP's header, at each depth", async () => {
  for (const length of [12, 16, 40, 52, 56, 64, 108, 124]) {
    for (
      const [depth, data] of [
        [1, [0b01000000]],
        [2, [0b00010000]],
        [4, [0x01]],
        [8, [0, 1]],
        [16, [0, 0x7c, 0x1f, 0]],
        [24, [0, 0, 255, 255, 0, 0]],
        [32, [0, 0, 255, 9, 255, 0, 0, 0]],
      ]
    ) {
      const file = bmpFile({ length, depth, data, palette: depth > 8 ? [] : palette });
      assert.deepEqual(await decoded(store, file), [RED, BLUE], `${length}, ${depth}`);
    }
  }
});

Deno.test("masks pick out channels of any width, and alpha counts unless it is all zero", async () => {
  const rgba = [0xff, 0xff00, 0xff0000, 0xff000000];
  for (
    const [bitmap, expected] of [
      [{ depth: 16, masks: [0xf800, 0x7e0, 0x1f], data: [0xe0, 7, 0x10, 0] }, [LIME, 0xff000084]],
      [{ masks: [0x3ff00000, 0xffc00, 0x3ff], data: [0, 0, 0xf0, 0x3f, 0, 2, 0, 0] }, [
        RED,
        0xff000080,
      ]],
      [{ length: 124, masks: rgba, data: [255, 0, 0, 128, 1, 2, 3, 0] }, [0x80800000, CLEAR]],
      [{ compression: ALPHA_MASKS, masks: rgba, data: [255, 0, 0, 255, 1, 2, 3, 0] }, [RED, CLEAR]],
      [{ length: 108, masks: rgba, data: [255, 0, 0, 0, 0, 0, 255, 0] }, [RED, BLUE]],
    ]
  ) {
    assert.deepEqual(
      await decoded(store, bmpFile({ depth: 32, compression: MASKS, ...bitmap })),
      expected,
    );
  }
});

Deno.test("rows run from the bottom unless the height is negative, and those lacking are clear", async () => {
  const column = (height, data) =>
    decoded(store, bmpFile({ width: 1, height, depth: 8, palette, data }));
  assert.deepEqual(await column(2, [0, 0, 0, 0, 1, 0, 0, 0]), [BLUE, RED]);
  assert.deepEqual(await column(-2, [0, 0, 0, 0, 1, 0, 0, 0]), [RED, BLUE]);
  assert.deepEqual(await column(2, [7, 0, 0, 0]), [CLEAR, BLACK]);
});

Deno.test("runs, literals and jumps in each run-length coding", async () => {
  const rest = [0, 0, 0, 2, 1, 0];
  for (
    const [depth, compression, data] of [
      [8, 1, [0, 3, 0, 1, 0, 0, ...rest, 9, 1, 0, 1]],
      [4, 2, [3, 0x01, ...rest, 9, 0x11, 0, 1]],
      [24, 4, [0, 3, 0, 0, 255, 255, 0, 0, 0, 0, 255, 0, ...rest, 9, 255, 0, 0, 0, 1]],
    ]
  ) {
    assert.deepEqual(
      await decoded(store, bmpFile({ width: 3, height: 2, depth, compression, palette, data })),
      [BLACK, BLUE, BLUE, RED, BLUE, RED],
    );
  }
});

const whiteDot = pngFile({ width: 1, height: 1, rows: [0, 255, 255, 255] });

Deno.test("a BMP may hold a PNG, and says what is wrong with it", async () => {
  assert.deepEqual(await decoded(store, bmpFile({ depth: 0, compression: 5, data: whiteDot })), [
    WHITE,
  ]);
  for (
    const [bitmap, cause] of [
      [{ depth: 7 }, /bit depth/],
      [{ compression: 9 }, /compression/],
      [{ length: 200 }, /unknown version/],
      [{ data: [] }, /no image data/],
      [{ width: 30_000, height: 30_000 }, /limit of 64,000,000 pixels/],
    ]
  ) {
    assert.match(
      await decoded(store, bmpFile({ depth: 24, data: Array(8).fill(0), ...bitmap })),
      cause,
    );
  }
});

Deno.test("an icon is masked, unless it has alpha of its own", async () => {
  const mask = [0b01000000, 0, 0, 0];
  for (
    const [bitmap, expected] of [
      [{ depth: 1, palette, data: [0b01000000, 0, 0, 0, ...mask] }, [RED, CLEAR]],
      [{ depth: 32, data: [0, 0, 255, 0, 255, 0, 0, 0, ...mask] }, [RED, CLEAR]],
      [{ depth: 32, data: [0, 0, 255, 0, 255, 0, 0, 255, ...mask] }, [CLEAR, BLUE]],
    ]
  ) assert.deepEqual(await decoded(store, iconFile([bitmap])), expected);
});

Deno.test("an icon shows its largest picture with the most colours, be it a PNG or a cursor's", async () => {
  const small = { width: 1, depth: 32, png: whiteDot };
  const poor = { depth: 1, palette, data: Array(8).fill(0) };
  const rich = { depth: 8, palette, data: [1, 1, 0, 0, 0, 0, 0, 0] };
  assert.deepEqual(await decoded(store, iconFile([small, poor, rich, poor])), [BLUE, BLUE]);
  assert.deepEqual(await decoded(store, iconFile([small])), [WHITE]);
  assert.deepEqual(await decoded(store, iconFile([small, poor], 2)), [RED, RED]);
});
