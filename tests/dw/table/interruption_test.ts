import assert from "node:assert/strict";
import { forgetSizes, workOfUpdate } from "../../support/page.ts";
import { boxPage, word } from "../items/support.ts";

const ROWS = 300;
const TABLE = `<table id=t width=500>${
  Array.from({ length: ROWS }, (_, row) =>
    row % 10 === 5
      ? `<tr><td id=c${row} colspan=2>${word(row)}`
      : `<tr><td id=c${row}>${word(row % 70, row % 13)}<td>${word(row % 31)}`).join("")
}</table>`;

async function layOutAgain(deadline: number) {
  const page = await boxPage(TABLE);
  forgetSizes(page.layout.widget);
  return { ...workOfUpdate(page.layout, deadline), boxes: page.boxes() };
}

Deno.test("measuring a table goes on after an interruption, and repeats no finished row", async () => {
  const [whole, sliced] = [await layOutAgain(Infinity), await layOutAgain(0)];
  assert.ok(whole.slices === 1 && sliced.slices > 20, `${sliced.slices} slices`);
  assert.ok(whole.requests > ROWS);
  // Each slice finds its way down from the root again.
  assert.ok(
    sliced.requests < whole.requests + 10 * sliced.slices,
    `${whole.requests} requests grew to ${sliced.requests} in ${sliced.slices} slices`,
  );
  assert.deepEqual(sliced.boxes, whole.boxes);
});
