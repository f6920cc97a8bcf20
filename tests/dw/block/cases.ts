import assert from "node:assert/strict";
import { boxesOf } from "../../support/page.ts";

/** One test for each row of: name, body, and `[x, y, width, height]` for some of its ids. */
export function testBoxes(cases) {
  for (const [name, body, expected] of cases) {
    Deno.test(name, async () => {
      const boxes = await boxesOf(body, { width: 200, height: 100 });
      assert.deepEqual(
        Object.fromEntries(Object.keys(expected).map((id) => [id, boxes[id]])),
        expected,
      );
    });
  }
}
