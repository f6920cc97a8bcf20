import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "../../src/lout/limits.ts";

Deno.test("every limit in the table is applied somewhere", () => {
  const root = join(import.meta.dirname, "../../src");
  const source = readdirSync(root, { recursive: true }).filter((name) =>
    name.endsWith(".ts") && name !== "lout/limits.ts"
  )
    .map((name) => readFileSync(join(root, name), "utf8")).filter((code) => code.includes("LIMITS"))
    .join("\n");
  assert.deepEqual(
    Object.keys(LIMITS).filter((name) => !new RegExp(`\\b${name}\\b`).test(source)),
    [],
  );
});
