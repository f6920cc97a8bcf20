import * as fc from "fast-check";
import assert from "node:assert/strict";
import { parseFragment } from "parse5";
import { findOf } from "../../src/dw/reading/find.ts";
import { selectionOf } from "../../src/dw/reading/selection.ts";
import { escapeMarkup } from "../../src/html/dom/serialize.ts";
import { selectionMarkup } from "../../src/html/reading/selection_markup.ts";
import { plainPage } from "../support/page.ts";

const files = { "/dir/a.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>' };

/** From the word `from` through the word `to`, or else everything. */
async function copied(body: string, from = "", to = from, url = "/dir/page") {
  const { layout } = await plainPage(body, { url, files });
  const rangeOf = (word: string) => (findOf(layout).search(word), findOf(layout).current);
  if (from) selectionOf(layout).select(rangeOf(from), rangeOf(to));
  else selectionOf(layout).selectAll();
  return selectionMarkup(selectionOf(layout).spans(), 10_000);
}

Deno.test("a selection keeps its structure, with absolute links and images", async () => {
  assert.equal(
    await copied(
      '<h1 class=x>Title</h1><p>a <a href="b?x&y"><b>bold</b> link</a><br><img src=a.svg alt="&quot;">' +
        "<ol start=3><li>one<li style='list-style-position:inside'>two</ol><pre>x\n  y</pre>" +
        "<iframe srcdoc='<a href=c>framed</a>'></iframe>",
    ),
    '<h1>Title</h1><p>a <a href="http://page.test/dir/b?x&amp;y"><b>bold</b> link</a><br>' +
      '<img src="http://page.test/dir/a.svg" alt="&quot;"></p><ol start="3"><li>one</li><li>two</li></ol>' +
      '<pre>x<br>  y</pre><div><div><a href="http://page.test/dir/c">framed</a></div></div>',
  );
});

Deno.test("a part of the page brings only the surroundings that it needs", async () => {
  const table = "<div><table><tr><td>a1<td>a2 <a href=/x>some link</a><tr><td><td>b2</table></div>";
  assert.equal(await copied(table, "a2"), "a2");
  assert.equal(await copied(table, "link"), '<a href="http://page.test/x">link</a>');
  assert.equal(
    await copied(table, "link", "b2"),
    '<table><tbody><tr><td><a href="http://page.test/x">link</a></td></tr>' +
      "<tr><td></td><td>b2</td></tr></tbody></table>",
  );
  assert.equal(await copied("<ul><li>a b<li>c d</ul>", "b", "c"), "<ul><li>b</li><li>c</li></ul>");
});

Deno.test("nothing hidden or active is copied, and no password", async () => {
  assert.equal(
    await copied(
      '<a href="javascript:run()" onclick="run()">a</a><a href="data:text/html,x">b</a>' +
        "<script>no</script><i hidden>no</i><i style='visibility:hidden'>no</i><!-- no -->" +
        "<i style='position:absolute;left:-999px'>no</i><i style='font-size:0'>no</i>" +
        "<i style='user-select:none'>no</i><input type=password value=no><a href=c>c</a>",
      "",
      "",
      "http://me:secret@page.test/",
    ),
    'ab<a href="http://page.test/c">c</a>',
  );
});

Deno.test("a page's text stays text, and too much of it is refused", async () => {
  const texts = fc.array(fc.constantFrom("<", ">", "&", '"', "amp;", "b", "/", "é"), {
    minLength: 1,
  });
  await fc.assert(
    fc.asyncProperty(texts, async (pieces) => {
      const { childNodes } = parseFragment((await copied(escapeMarkup(pieces.join(""))))!);
      assert.deepEqual(childNodes.map(({ value }) => value), [pieces.join("")]);
    }),
    { seed: 19, numRuns: 30 },
  );
  assert.equal(await copied("word ".repeat(2001)), null);
});
