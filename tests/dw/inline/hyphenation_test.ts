import assert from "node:assert/strict";
import createHyphenator from "hyphen/hyphen.js";
import english from "hyphen/patterns/en-us.js";
import spanish from "hyphen/patterns/es.js";
import { loadHyphenator } from "../../../src/dw/inline/hyphenation_patterns.ts";

const SAMPLES = [
  ["en", english, "Hyphenation constructor associate table understanding algorithm unbelievable"],
  ["es-cl", spanish, "armadillo murciélago desoxirribonucleico transatlántico inhumano"],
] as const;

Deno.test("words are hyphenated as the patterns' own package does it", async () => {
  for (const [lang, patterns, words] of SAMPLES) {
    const hyphenate = (await loadHyphenator(lang))!;
    const reference = createHyphenator(patterns, { html: false, hyphenChar: "-" });
    for (const word of words.split(" ")) {
      const parts = [0, ...hyphenate(word)].map((at, index, all) => word.slice(at, all[index + 1]));
      assert.equal(parts.join("-"), reference(word));
    }
  }
});

Deno.test("a language without patterns has no hyphenator", async () => {
  assert.equal(await loadHyphenator("constructor"), null);
});
