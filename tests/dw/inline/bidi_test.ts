import assert from "node:assert/strict";
import bidiFactory from "bidi-js/dist/bidi.mjs";
import * as fc from "fast-check";
import { resolveLevels } from "../../../src/dw/inline/bidi.ts";

Deno.test("long text, resolved in parts, has the levels that it has as a whole", async () => {
  const words = [
    "abc",
    "אבג",
    "12",
    " ",
    ", ",
    "\n",
    "\u2067abc אב 3\u2069",
    "\u202eabc def\u202c",
  ];
  const texts = fc.string({ unit: fc.constantFrom(...words), minLength: 600, maxLength: 900 });
  await fc.assert(
    fc.property(texts, fc.constantFrom("ltr", "rtl", "auto"), (text, direction) => {
      const whole = bidiFactory().getEmbeddingLevels(text, direction);
      assert.deepEqual(resolveLevels(text, direction).levels, whole.levels);
    }),
    { seed: 1, numRuns: 30, endOnFailure: true },
  );
});

Deno.test("characters beyond the basic plane have their own direction", () => {
  assert.deepEqual([...resolveLevels("a\u{1e900}b", "ltr").levels], [0, 1, 1, 0]);
  assert.deepEqual([...resolveLevels("א😀ב", "ltr").levels], [1, 1, 1, 1]);
});
