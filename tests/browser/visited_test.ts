import assert from "node:assert/strict";
import { Visited } from "../../src/browser/session/visited.ts";
import { LIMITS } from "../../src/lout/limits.ts";

Deno.test("each fragment is visited by itself, until it is the oldest past the limit [limit: visitedPages]", () => {
  const visited = new Visited();
  const known = () => ["", "#a", "#b", "#c"].filter((part) => visited.has("http://a.test/", part));
  for (const part of ["#a", "#b", "#a"]) visited.add(new URL(`http://a.test/${part}`));
  assert.deepEqual(known(), ["#a", "#b"]);
  for (let n = 1; n < LIMITS.visitedPages.value; n++) visited.add(new URL(`http://b.test/${n}`));
  assert.deepEqual(known(), ["#a"]);
  visited.add(new URL("http://a.test/"));
  assert.deepEqual(known(), [""]);
});
