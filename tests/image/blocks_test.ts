import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Blocks } from "../../src/image/blocks.ts";

Deno.test("blocks give back what they were given, however it was cut up", async () => {
  const source = new Uint8Array(8 << 20).map((_, at) => at % 251);
  const length = fc.oneof(fc.nat(5), fc.nat(1 << 20));
  await fc.assert(
    fc.asyncProperty(fc.array(length, { maxLength: 8 }), length, async (lengths, count) => {
      const blocks = new Blocks();
      let end = 0;
      for (const length of lengths) blocks.append(source.subarray(end, end += length));
      const start = blocks.start(count);
      assert.ok(start.length >= Math.min(count, end));
      assert.deepEqual(start, source.subarray(0, start.length));
      const copy = blocks.copy();
      blocks.append(Uint8Array.of(1));
      blocks.trim();
      assert.deepEqual(await copy, source.subarray(0, end));
    }),
    { seed: 3, numRuns: 40 },
  );
});
