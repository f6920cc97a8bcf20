import assert from "node:assert/strict";
import plugin from "../../scripts/lint/no_parent_reads.ts";

const countIn = (file, code) => Deno.lint.runPlugin(plugin, file, code).length;

Deno.test("layout code may set a widget's parent, and may not read it", () => {
  const reads = ["widget.parent.style", "const { parent: up } = widget", "f(box?.outer)"];
  assert.deepEqual(reads.map((code) => countIn("src/dw/flex/a.ts", code)), [1, 1, 1]);
  assert.deepEqual(reads.map((code) => countIn("src/dw/paint/a.ts", code)), [0, 0, 0]);
  assert.equal(countIn("src/dw/flex/a.ts", "child.parent = this"), 0);
});
