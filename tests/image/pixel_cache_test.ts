import assert from "node:assert/strict";
import { PixelCache, Slot } from "../../src/image/pixel_cache.ts";
import { Sight } from "../../src/image/sight.ts";
import { MemoryBudget } from "../../src/lout/memory_budget.ts";

Deno.test("filling the cache weighs each picture once, and a frame's end those that it drew", async () => {
  let [weighings, size] = [0, 4];
  const buffer = {
    get byteLength() {
      weighings++;
      return size;
    },
    unref() {},
  };
  const cache = new PixelCache(2000);
  const owner = { sight: new Sight(), budget: new MemoryBudget() };
  const slots = Array.from({ length: 1000 }, () => new Slot(owner, assert.ifError));
  for (const slot of slots) cache.use(slot);
  await Promise.resolve();
  for (const slot of slots) cache.fill(slot, buffer);
  assert.deepEqual([weighings, cache.byteLength], [1000, 4000]);

  size = 1996;
  owner.sight.survey();
  cache.use(slots[0]);
  await Promise.resolve();
  cache.settle();
  assert.deepEqual([weighings, cache.byteLength, owner.budget.used], [1001, 2000, 2000]);
  assert.deepEqual(slots.flatMap((slot, index) => slot.buffer ? [index] : []), [0, 999]);
});
