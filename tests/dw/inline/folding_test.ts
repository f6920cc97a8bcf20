import assert from "node:assert/strict";
import * as fc from "fast-check";
import { caretOf } from "../../../src/dw/caret/caret.ts";
import { findOf } from "../../../src/dw/reading/find.ts";
import { pageText } from "../../../src/dw/reading/plain_text.ts";
import { selectionOf } from "../../../src/dw/reading/selection.ts";
import { fuzzing } from "../../support/fuzzing.ts";
import { forgetSizes, TestPage, workOfUpdate } from "../../support/page.ts";

async function open(markup, allowance, options = {}) {
  const page = new TestPage(markup, { width: 160, height: 120, ...options });
  page.layout.lines.allowance = allowance;
  await page.settle();
  return page;
}

const line = fc.oneof(
  { weight: 30, arbitrary: fc.constantFrom("", "a", "two words", "  indented", "Wide WWW") },
  {
    weight: 1,
    arbitrary: fc.constantFrom(
      "a line that is too long to fit in",
      "a\tb",
      "end   ",
      "שלום a",
      "中",
      "so\u00adft",
    ),
  },
);
const lines = fc.array(line, { minLength: 17, maxLength: 60 }).map((list) => list.join("\n"));
const piece = fc.tuple(
  lines,
  fc.constantFrom(
    "",
    "font-size:24px",
    "padding:3px;border:1px solid",
    "white-space:normal",
    "letter-spacing:2px",
    "text-shadow:0 9px red",
    "text-transform:uppercase",
    "direction:rtl;unicode-bidi:embed",
  ),
).map(([text, style]) => style ? `<span style="${style}">${text}</span>` : text);
const listing = fc.tuple(
  fc.constantFrom("", "<!doctype html>", "<!doctype html><i style='float:left;height:99px'>f</i>"),
  fc.constantFrom(
    "",
    "white-space:pre-wrap",
    "white-space:break-spaces",
    "line-height:5px",
    "line-height:1.37",
    "text-align:right",
    "display:inline-block",
    "direction:rtl",
    "columns:2",
    "overflow:auto;height:70px",
    "text-indent:9px each-line",
  ),
  fc.array(piece, { minLength: 1, maxLength: 3 }),
).map(([start, style, pieces]) => `${start}<pre style="${style}">${pieces.join("")}</pre>end`);

Deno.test("folded paragraphs have the boxes, pixels, text and matches of whole ones", async () => {
  const look = async (markup, allowance) => {
    const page = await open(markup, allowance);
    const { layout, document } = page;
    const before = { area: layout.canvasArea, pixels: await page.pixels() };
    findOf(layout).search("words", { backward: true });
    selectionOf(layout).selectAll();
    const caret = caretOf(layout);
    const lines = [0, 9, 20, 999].map((
      line,
    ) => (caret.goTo(line), [caret.line, caret.position.offset]));
    return {
      lines: [caret.lineCount, lines],
      before,
      boxes: document.elementBoxes().map(({ box }) => box),
      texts: [pageText(layout), selectionOf(layout).text()],
      found: [findOf(layout).count, findOf(layout).index, layout.scrollX, layout.scrollY],
      pixels: await page.pixels(),
    };
  };
  const property = fc.asyncProperty(listing, async (markup) => {
    assert.deepEqual(await look(markup, 0), await look(markup, Infinity));
  });
  await fc.assert(property, fuzzing(60));
});

const NUMBERS = Array.from({ length: 200_000 }, (_, at) => `${at + 1}\n`).join("");

for (const [kind, text] of [["plain", NUMBERS], ["tabbed", NUMBERS.replaceAll("\n", "\t.\n")]]) {
  Deno.test(`a long ${kind} listing is charged far less than its lines, and can be searched`, async () => {
    const page = await open(`<pre style="margin:0;line-height:10px">${text}`, 1000);
    assert.ok(page.budget.used < 6 * text.length, `${page.budget.used} bytes`);
    assert.equal(page.layout.canvasArea.height, 2_000_016);
    const find = findOf(page.layout);
    assert.ok(find.search("19999"));
    assert.equal(find.count, NUMBERS.match(/19999/g).length);
    assert.ok(find.previous());
    assert.equal(find.index, find.count - 1);
    assert.ok(page.layout.scrollY > 1_999_800);
    const caret = caretOf(page.layout);
    caret.goTo(150_000);
    assert.deepEqual([caret.line, caret.lineCount], [150_000, 200_000]);
    assert.ok(caret.position.paragraph.text.startsWith("150001", caret.position.offset));
    selectionOf(page.layout).selectAll();
    assert.ok(selectionOf(page.layout).text() === text);
  });
}

Deno.test("one long line of text gives way after each of its paragraphs", async () => {
  const page = await open("some words ".repeat(100_000), 1000);
  forgetSizes(page.layout.widget);
  const { slices } = workOfUpdate(page.layout, 0);
  assert.ok(slices >= 11, `${slices} slices`);
});

Deno.test("a paragraph of small pieces is held to the limit on length too, and loses no space", async () => {
  for (const piece of ["<b>word </b>", "<b>word</b> "]) {
    const page = await open(`<p id=p>${piece.repeat(20_000)}`, 1000);
    assert.equal(page.element("p").box.children.length, 2);
    assert.ok(pageText(page.layout) === `${"word ".repeat(20_000).trim()}\n`);
  }
});
