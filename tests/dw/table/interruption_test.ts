import assert from "node:assert/strict";
import { forgetSizes } from "../../support/page.ts";
import { boxPage, word } from "../items/support.ts";

const ROWS = 300;
const TABLE = `<table id=t width=500>${
  Array.from({ length: ROWS }, (_, row) =>
    row % 10 === 5
      ? `<tr><td id=c${row} colspan=2>${word(row)}`
      : `<tr><td id=c${row}>${word(row % 70, row % 13)}<td>${word(row % 31)}`).join("")
}</table>`;

/** Lays the table out afresh, and counts how often its first cell is asked, cached or not. */
async function layOutAgain(deadline: number) {
  const page = await boxPage(TABLE);
  forgetSizes(page.layout.widget);
  const cell = page.element("c0").box;
  const asked = { getExtremes: 0, sizeRequest: 0 };
  for (const name of Object.keys(asked)) {
    const method = cell[name];
    cell[name] = (...values) => (asked[name]++, method.apply(cell, values));
  }
  let slices = 1;
  while (!page.layout.update(deadline)) slices++;
  return { asked, slices, boxes: page.boxes() };
}

Deno.test("measuring a table goes on after an interruption, and repeats no finished row", async () => {
  const [whole, sliced] = [await layOutAgain(Infinity), await layOutAgain(0)];
  assert.ok(whole.slices === 1 && sliced.slices > 20, `${sliced.slices} slices`);
  assert.ok(whole.asked.getExtremes > 0 && whole.asked.sizeRequest > 0);
  assert.deepEqual(sliced.asked, whole.asked);
  assert.deepEqual(sliced.boxes, whole.boxes);
});
