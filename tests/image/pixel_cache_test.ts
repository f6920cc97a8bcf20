import assert from "node:assert/strict";
import { PixelCache, Slot } from "../../src/image/pixel_cache.ts";

Deno.test("filling the cache weighs each picture once, and a frame's end weighs all again", async () => {
  let [weighings, size] = [0, 4];
  const buffer = {
    get byteLength() {
      weighings++;
      return size;
    },
    unref() {},
  };
  const cache = new PixelCache(2000);
  const slots = Array.from({ length: 1000 }, () => new Slot());
  for (const slot of slots) cache.fill(slot, buffer);
  assert.deepEqual([weighings, cache.byteLength], [1000, 4000]);

  size = 1000;
  cache.use(slots[0]);
  await Promise.resolve();
  assert.equal(cache.byteLength, 2000);
  assert.deepEqual(slots.flatMap((slot, index) => slot.buffer ? [index] : []), [0, 999]);
});
