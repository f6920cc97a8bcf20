import assert from "node:assert/strict";
import { pageText } from "../../src/dw/reading/plain_text.ts";
import { openPage } from "../support/page.ts";
import { bytes, click, shownText, svg } from "./support.ts";

const XHTML = { type: "application/xhtml+xml" };
const xhtml = (body: string, prolog = "") =>
  `${prolog}<html xmlns="http://www.w3.org/1999/xhtml"><body style="margin:0">${body}</body></html>`;

Deno.test("XHTML is parsed as XML, with HTML's entities and its own", async () => {
  const prolog = `<!DOCTYPE html [<!ENTITY me "M&#117;lita &copy;">]>`;
  const page = await openPage(
    xhtml(
      `<div id="a" style="height:5px"/><div id="b">&eacute; &me; <![CDATA[<i>]]></div>`,
      prolog,
    ),
    XHTML,
  );
  assert.equal(page.box("b")![1], 5);
  assert.equal(shownText(page), "é Mulita © <i>");
  assert.deepEqual(page.notices, []);
});

Deno.test("ill-formed XHTML names the line, and is shown as HTML", async () => {
  const page = await openPage(xhtml("\n<p>one\n<b>two</p>"), XHTML);
  assert.equal(shownText(page), "one two");
  assert.match(page.notices[0], /line 3/);
  assert.equal((await page.document.errors())[0].line, 3);
});

Deno.test("entities that multiply, or refer to themselves, are refused [limit: entityExpansion]", async () => {
  const doubling = Array.from({ length: 40 }, (_, i) => `<!ENTITY e${i + 1} "&e${i};&e${i};">`);
  const prolog = `<!DOCTYPE html [<!ENTITY e0 "x"><!ENTITY loop "&loop;">${doubling.join("")}]>`;
  assert.match((await openPage(xhtml("&e40;", prolog), XHTML)).notices[0], /limit of 1,000,000/);
  assert.match((await openPage(xhtml("&loop;", prolog), XHTML)).notices[0], /refers to itself/);
});

Deno.test("XML takes its encoding and its sheet from its prolog", async () => {
  const source = `<?xml version="1.0" encoding="koi8-r"?><?xml-stylesheet href="a.css"?>` +
    `<list><item id="a">\xe9</item></list>`;
  const files = { "a.css": "item { display: block; height: 7px }" };
  const page = await openPage(bytes(source), { type: "text/xml", files });
  assert.deepEqual([shownText(page), page.box("a")], ["И", [0, 0, 800, 7]]);
});

Deno.test("plain text stays text", async () => {
  const page = await openPage("<b>a</b>\r\n&amp;", { type: "text/plain" });
  assert.equal(shownText(page), "<b>a</b> &amp;");
  assert.equal(page.document.elementBoxes().at(-1)!.box![3], 30);
});

Deno.test("a lone image fits the window until it is clicked", async () => {
  const gif = bytes(
    "GIF89a\x90\x01\x64\0\0\0\0,\0\0\0\0\x01\0\x01\0\x80\0\0\0\xff\xff\xff\x02\x02D\x01\0;",
  );
  const page = await openPage(gif, { type: "image/gif", url: "/pic.gif", width: 200 });
  const size = () => page.document.elementBoxes().at(-1)!.box!.slice(2);
  assert.deepEqual([page.document.title, size()], ["pic.gif", [200, 50]]);
  await click(page, [10, 10]);
  assert.deepEqual(size(), [400, 100]);
});

Deno.test("an SVG file is drawn from the corner", async () => {
  const page = await openPage(svg(20, 20), { type: "image/svg+xml" });
  assert.deepEqual([await page.colorAt(0, 0), await page.colorAt(25, 0)], ["#008000", "#ffffff"]);
});

Deno.test("scripting is off, and a template takes no effect", async () => {
  const page = await openPage(
    "<title> a\n b </title><noscript>shown</noscript><script>hidden</script><canvas>too</canvas>" +
      "<template><style>* { display: none }</style><title>no</title><img src=x>no</template>",
  );
  assert.deepEqual([page.document.title, shownText(page), page.requests], ["a b", "showntoo", []]);
});

Deno.test("the dump lists every element, with null for those not rendered", async () => {
  const page = await openPage("<!DOCTYPE html><details id=d style='height:9px'><p>a</details>");
  assert.deepEqual(page.document.elementBoxes(), [
    { tag: "html", box: [0, 0, 800, 25] },
    { tag: "head", box: null },
    { tag: "body", box: [8, 8, 784, 9] },
    { tag: "details", id: "d", box: [8, 8, 784, 9] },
    { tag: "p", box: null },
  ]);
});

Deno.test("a long text keeps every line, blank ones too", async () => {
  const text = "line\n\n\n".repeat(10_000) + "end\n";
  const page = await openPage(text, { type: "text/plain" });
  assert.ok(pageText(page.layout) === text);
  assert.equal(page.document.elementBoxes().at(-1)!.box![3], 30_001 * 15);
});

Deno.test("XML that nothing gives a look is shown as its source", async () => {
  const source = "<rss><title>News</title></rss>";
  assert.equal(shownText(await openPage(source, { type: "application/rss+xml" })), source);
});

Deno.test("a title is cut at its limit [limit: titleLength]", async () => {
  const page = await openPage(`<title>${"a".repeat(100_000)}</title>`);
  assert.equal(page.document.title, "a".repeat(1000));
});
