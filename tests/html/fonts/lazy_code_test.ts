import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";

const SOURCE = new URL("../../../src", import.meta.url).pathname;
const isFontCode = (file) =>
  /^(css\/fonts|html\/fonts|fltk_like\/web_fonts)\//.test(file) &&
  file !== "html/fonts/document_fonts.ts";

Deno.test("the code of web fonts is reached only by two dynamic imports", () => {
  const others = readdirSync(SOURCE, { recursive: true })
    .filter((file) => file.endsWith(".ts") && !isFontCode(file));
  const importers = (pattern) =>
    others.filter((file) =>
      Deno.readTextFileSync(join(SOURCE, file)).matchAll(pattern)
        .some(([, target]) => isFontCode(join(dirname(file), target)))
    ).sort();
  assert.deepEqual(importers(/^(?:import|export) (?!type)[^;]*?from "(.*?)"/gm), []);
  assert.deepEqual(importers(/import\("(.*?)"\)/g), [
    "fltk_like/platform.ts",
    "html/fonts/document_fonts.ts",
  ]);
});
