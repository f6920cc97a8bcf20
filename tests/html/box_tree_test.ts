import assert from "node:assert/strict";
import { boxesOf, openPage, plainPage } from "../support/page.ts";
import { textOf } from "./support.ts";

Deno.test("stray table parts get a table, and white space between them vanishes", async () => {
  const boxes = await boxesOf(
    `<style>b { display: table-cell }</style><b id=a>xx</b> <b id=b>y</b> <i id=c>z</i>
     <div style="display: table"> t <b id=d>u</b> <div id=e>v</div></div>`,
  );
  assert.deepEqual([boxes.a, boxes.b, boxes.c], [[0, 0, 20, 10], [20, 0, 10, 10], [0, 10, 10, 10]]);
  assert.deepEqual([boxes.d, boxes.e], [[10, 20, 10, 10], [20, 20, 10, 10]]);
});

Deno.test("a table made inside an inline box is inline", async () => {
  const { a } = await boxesOf(`x<span><span id=a style="display: table-cell">y</span></span>`);
  assert.deepEqual(a, [10, 0, 10, 10]);
});

Deno.test("runs of text are flex items, through display: contents", async () => {
  const { a, b, c } = await boxesOf(
    `<div style="display: flex; gap: 5px"> one <span id=a style="display: contents">two
     <i id=b>x</i></span> <i id=c>y</i></div>`,
  );
  assert.deepEqual([a, b, c], [null, [75, 0, 10, 10], [90, 0, 10, 10]]);
});

Deno.test("text takes the style of a parent that has no box", async () => {
  const page = await plainPage(`<span style="display: contents; color: red">x</span>`);
  assert.equal(await page.colorAt(5, 5), "#ff0000");
});

Deno.test("counters nest, and their scope covers later siblings", async () => {
  const style =
    `<style>h1 { counter-reset: s } h2::before { counter-increment: s; content: counter(s, upper-roman) }
    ul { counter-reset: n } li { display: block } li::before { counter-increment: n; content: counters(n, ".") }</style>`;
  assert.equal(
    await textOf(`${style}<h1></h1><h2></h2><h2 hidden></h2><h2></h2><h1></h1><h2></h2>`),
    "I II I",
  );
  assert.equal(await textOf(`${style}<ul><li><ul><li><li></ul><li></ul>`), "1 1.1 1.2 2");
});

Deno.test("lists count by start, value, reversed and type", async () => {
  assert.equal(await textOf("<ol start=3><li>a<li value=9>b<li>c</ol>"), "3. a 9. b 10. c");
  assert.equal(await textOf("<ol reversed type=A><li>a<ol><li>b</ol><li>c</ol>"), "B. a 1. b A. c");
  assert.equal(await textOf("<ol><li>a</li><ol><li>b</ol><li>c</ol>"), "1. a 1. b 2. c");
});

Deno.test("a marker can be text or content, outside or inside", async () => {
  const { a, b } = await boxesOf(
    `<style>ul { margin: 0 } li::marker { content: "abc" }</style>
     <ul><li><i id=a>x</i><li style="list-style-position: inside"><i id=b>x</i></ul>`,
  );
  assert.deepEqual([a![0], b![0]], [40, 70]);
  assert.equal(await textOf(`<li style="list-style: '->' inside">x`), "->x");
  assert.equal(await textOf(`<li style="list-style: url(gone.png) lower-alpha">x`), "a. x");
});

Deno.test("quotes nest, and a stray closing quote shows nothing", async () => {
  assert.equal(await textOf("<q>a<q>b</q></q>"), "“a‘b’”");
  assert.equal(
    await textOf("<style>p::after { content: close-quote }</style><p>a</p><q>b</q>"),
    "a “b”",
  );
});

Deno.test("::first-letter takes punctuation, and reaches into the first block", async () => {
  const { a, b } = await boxesOf(
    `<style>div::first-letter { letter-spacing: 100px } p { margin: 0 }</style>
     <div> <p><span id=a>"Hi</span></p><p><span id=b>no</span></p></div>`,
  );
  assert.deepEqual([a![2], b![2]], [230, 20]);
});

Deno.test("::first-line styles one line, through inline boxes", async () => {
  const page = await plainPage(
    `<style>div::first-line { color: red } p { margin: 0 }</style><div><p><b>a<br>b</b></p>c</div>`,
  );
  const colors = [await page.colorAt(5, 5), await page.colorAt(5, 15), await page.colorAt(5, 25)];
  assert.deepEqual(colors, ["#ff0000", "#000000", "#000000"]);
});

Deno.test("the body's background and overflow go to the viewport, unless the root has its own", async () => {
  const body = "<style>body { background: red; overflow: hidden; height: 10px }</style>";
  const page = await plainPage(body);
  assert.deepEqual([await page.colorAt(0, 99), page.layout.viewportOverflowY], [
    "#ff0000",
    "hidden",
  ]);
  const own = await plainPage(`${body}<style>html { background: blue; overflow: scroll }</style>`);
  assert.deepEqual([await own.colorAt(0, 99), own.layout.viewportOverflowY], ["#0000ff", "scroll"]);
});

Deno.test("a fieldset's first legend lies on its border", async () => {
  const { legend, second } = await boxesOf(
    "<fieldset style='padding: 0; margin: 0'>x<legend id=legend>a</legend><legend id=second>b</legend></fieldset>",
  );
  assert.deepEqual([legend, second![1]], [[2, 0, 14, 10], 20]);
});

Deno.test("MathML stacks a fraction and hides annotations", async () => {
  const { top, bottom, source } = await boxesOf(
    "<math><semantics><mfrac><mn id=top>1</mn><mn id=bottom>2</mn></mfrac><annotation id=source>1/2</annotation></semantics></math>",
  );
  assert.deepEqual([top![0], top![1] + top![3], source], [bottom![0], bottom![1], null]);
});

Deno.test("presentational attributes style tables, text and rules", async () => {
  const page = await plainPage(
    `<table id=t width=100 border=3 cellspacing=4 cellpadding=5 align=center bgcolor=chucknorris>
     <td id=c align=right height=40><i id=i>x</i></table><hr id=h width=50% size=6 align=left>
     <font id=f size=+4 color=00f>x</font><p dir=rtl><bdi id=r>x</bdi>`,
  );
  const { t, c, i, h, f, r } = page.boxes();
  assert.deepEqual([t![0], t![2], c![0], c![2], i![0]], [350, 100, 357, 86, 427]);
  assert.deepEqual([h![0], h![2], h![3], f![2], r![0]], [0, 402, 6, 48, 790]);
  assert.equal(await page.colorAt(355, 5), "#c00000");
});

Deno.test("dir=auto follows the first strong letter", async () => {
  const { a, b } = await boxesOf(
    "<p dir=auto><i id=a>1</i><bdi>x</bdi>א<p dir=auto><i id=b>1</i>xא",
  );
  assert.deepEqual([a![0] > 700, b![0]], [true, 0]);
});

Deno.test("quirks mode drops the body's first margin, and tables inherit no font size", async () => {
  const source = "<body style='font: 10px/1 Square'><p id=p>x<table><td><i id=i>x</table>";
  const [quirks, standard] = [await openPage(source), await openPage(`<!DOCTYPE html>${source}`)];
  assert.deepEqual([quirks.box("p")![1], quirks.box("i")![2]], [8, 16]);
  assert.deepEqual([standard.box("p")![1], standard.box("i")![2]], [10, 10]);
});

Deno.test("the user's colours replace white, and set visited links apart", async () => {
  const settings = { whiteReplacement: 0xe0e0a3ff, contrastVisited: true };
  const page = await plainPage(
    "<style>a { color: red } p { background: white; margin: 0 }</style><p><a href=a>x</a><a href=b>x</a>",
    { settings },
  );
  page.visited.add("http://page.test/b");
  page.document.visitedChanged();
  const colors = [];
  for (const [x, y] of [[5, 2], [15, 2], [99, 2], [99, 99]]) colors.push(await page.colorAt(x, y));
  assert.deepEqual(colors, ["#ff0000", "#800080", "#e0e0a3", "#e0e0a3"]);
});

Deno.test("a closed details keeps its summary's margin inside", async () => {
  const { d } = await boxesOf(
    `<details id=d><summary style="margin-bottom: 7px">a</summary>b</details>`,
  );
  assert.equal(d![3], 17);
});

Deno.test("a control that is told to be a table part stays inline", async () => {
  const { c } = await boxesOf(`x<input id=c type=checkbox style="display: table-row; margin: 0">`);
  assert.equal(c![0], 10);
});
