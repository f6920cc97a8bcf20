// Each limit has a test that goes past it, and says so at the end of its title: "[limit: frames]".
// `deno test --filter "[limit:"` runs them.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "../../src/lout/limits.ts";

const TESTS = join(import.meta.dirname, "..");
const TEST_CALLS = ["Deno.test", "test", "t.step"];

/** The limits that the tests in `source` declare. Comments and other strings declare nothing. */
function limitsTestedIn(source: string): string[] {
  const names = [];
  const create = ({ sourceCode }) => ({
    CallExpression({ callee, arguments: [title, body] }) {
      if (!body || !TEST_CALLS.includes(sourceCode.getText(callee))) return;
      names.push(
        .../\[limit: ([\w, ]+)\]["`]$/.exec(sourceCode.getText(title))?.[1].split(", ") ?? [],
      );
    },
  });
  Deno.lint.runPlugin({ name: "limits", rules: { titles: { create } } }, "test.ts", source);
  return names;
}

Deno.test("every limit has a test that goes past it", () => {
  const tested = readdirSync(TESTS, { recursive: true })
    .filter((name) => name.endsWith("_test.ts"))
    .map((name) => readFileSync(join(TESTS, name), "utf8"))
    .filter((source) => source.includes("[limit: "))
    .flatMap(limitsTestedIn);
  assert.deepEqual([...new Set(tested)].sort(), Object.keys(LIMITS).sort());
});

Deno.test("only the title of a test that runs declares a limit", () => {
  const source = `
    Deno.test("past two [limit: a, b]", () => assert.ok(LIMITS.c, "[limit: d]"));
    // Deno.test("commented out [limit: e]", () => {});
    Deno.test.ignore("ignored [limit: f]", () => {});
    Deno.test("the limit on g", () => {});`;
  assert.deepEqual(limitsTestedIn(source), ["a", "b"]);
});
