import assert from "node:assert/strict";
import { caretOf } from "../../../src/dw/caret/caret.ts";
import { findOf } from "../../../src/dw/reading/find.ts";
import { positionAt } from "../../../src/dw/reading/geometry.ts";
import { pageText } from "../../../src/dw/reading/plain_text.ts";
import { selectionOf } from "../../../src/dw/reading/selection.ts";
import { marksOf } from "../../../src/dw/tree/highlights.ts";
import { plainPage } from "../../support/page.ts";

const textOfPage = async (body: string) => pageText((await plainPage(body)).layout);

Deno.test("a page's text has its list markers, table cells and frames", async () => {
  assert.equal(
    await textOfPage("<ul><li>a<li>b</ul><ol start=3><li><p>c</ol>"),
    "• a\n• b\n\n3. c\n",
  );
  assert.equal(await textOfPage("<table><tr><td><p>a<td>b<tr><td><td>c</table>"), "a\tb\n\tc\n");
  assert.equal(await textOfPage("<div>a</div><iframe srcdoc=b></iframe>"), "a\nb\n");
});

Deno.test("preformatted text comes out whole, however long", async () => {
  const text = " a\tb\n\nc\n".repeat(4000);
  assert.equal(await textOfPage(`<pre>${text}</pre>`), text);
});

Deno.test("a drag that starts on a list marker selects from the item's text", async () => {
  const { layout } = await plainPage("<ol style='margin: 0'><li>ab<li>cd</ol>");
  const selection = selectionOf(layout);
  selection.start(positionAt(layout, 15, 5)!);
  selection.extend(positionAt(layout, 50, 15)!);
  assert.equal(selection.text(), "ab\nc");
});

Deno.test("the caret reaches controls and linked images, in a line or as blocks", async () => {
  const page = await plainPage(
    "x <input id=a> <input id=b style='display: block'><button id=c>go</button>" +
      "<a href=/><img id=d width=5 height=5 style='display: block'></a>",
  );
  const caret = caretOf(page.layout);
  for (const id of "abcd") {
    assert.ok(caret.nextLink());
    assert.ok(marksOf(page.layout).caret!.atom === page.element(id).box, id);
  }
  assert.ok(!caret.nextLink());
});

Deno.test("a match inside a scrolling box is scrolled into view", async () => {
  const page = await plainPage(
    "<div style='height: 20px; overflow: auto'>a<br>b<br>c<br><span id=s>d</span></div>",
  );
  assert.ok(findOf(page.layout).search("d"));
  assert.equal(page.box("s")![1], 10);
  assert.equal(positionAt(page.layout, 0, 15)!.offset, 6);
});

Deno.test("positions follow their lines into columns", async () => {
  const { layout } = await plainPage(
    "<div style='columns: 2; gap: 0; width: 100px'>a<br>b<br>c<br>d</div>",
  );
  assert.equal(positionAt(layout, 90, 5)!.offset, 5);
});

Deno.test("text past the limit on a paragraph's length is parted, and still comes out whole [limit: paragraphLength]", async () => {
  for (const text of ["some words ".repeat(20_000) + "end", "x".repeat(220_000)]) {
    const page = await plainPage(`<div id=long>${text}</div>`);
    assert.equal(page.element("long").box.children.length, 3);
    assert.ok(pageText(page.layout) === text + "\n");
  }
});

Deno.test("a fieldset's legend is read, found and selected, before the rest", async () => {
  const { layout } = await plainPage("<fieldset>cd<legend>ab</legend></fieldset>");
  assert.equal(pageText(layout), "ab\ncd\n");
  assert.ok(findOf(layout).search("ab"));
  selectionOf(layout).selectAll();
  assert.equal(selectionOf(layout).text(), "ab\ncd");
});
