import assert from "node:assert/strict";
import * as fc from "fast-check";
import { nextGrapheme, previousGrapheme } from "../../../src/dw/inline/characters.ts";

Deno.test("graphemes agree with Intl.Segmenter", async () => {
  const pieces = [
    "a",
    " ",
    "e\u0301",
    "😀",
    "👍🏽",
    "👩‍👩‍👧",
    "🇨🇱",
    "क्षि",
    "น้ำ",
    "\u1112\u1161\u11ab",
    "한",
    "一",
    "❤\ufe0f",
  ];
  const segmenter = new Intl.Segmenter();
  await fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...pieces) }), (text) => {
      for (const { index, segment } of segmenter.segment(text)) {
        assert.equal(nextGrapheme(text, index), index + segment.length);
        assert.equal(previousGrapheme(text, index + segment.length), index);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("stacked consonants are one grapheme, as in Unicode 17", () => {
  for (const stack of ["ខ្មែ", "က္က", "ᬓ᭄ᬓ", "ꦏ꧀ꦏ", "ᨠ᩠ᨠ"]) {
    assert.equal(nextGrapheme(stack + stack, 0), stack.length, stack);
  }
});
