// The limits that give no notice: what is past them is left out, or counts as the limit.
import assert from "node:assert/strict";
import { caretOf } from "../../src/dw/caret/caret.ts";
import { findOf } from "../../src/dw/reading/find.ts";
import { boxesOf, plainPage } from "../support/page.ts";
import { box, paint } from "./paint/support.ts";

const pictureOf = async (html) => (await paint(html, 1, 1)).picture;

Deno.test("a box has at most a thousand columns [limit: columnCount]", async () => {
  for (const columns of ["5000", "1px"]) {
    const { a } = await boxesOf(
      `<div style="width:10000px;gap:0;columns:${columns}"><div id=a style="height:1px">`,
    );
    assert.equal(a[2], 10, columns);
  }
});

Deno.test("text is at most 10,000 pixels large [limit: fontSize]", async () => {
  const { a } = await boxesOf(`<div id=a style="float:left;font-size:50000px">x`);
  assert.deepEqual(a, [0, 0, 10_000, 10_000]);
});

Deno.test("only the first 64 families are looked for [limit: fontFamilies]", async () => {
  const isSquareAfter = async (count) => {
    const style = `float:left;font-family:${"Unknown,".repeat(count)}Square`;
    return (await boxesOf(`<div id=a style="${style}">iii`)).a[2] === 30;
  };
  assert.deepEqual([await isSquareAfter(63), await isSquareAfter(64)], [true, false]);
});

Deno.test("only the start of a long text is searched for [limit: findLength]", async () => {
  const find = findOf((await plainPage("x".repeat(1000))).layout);
  assert.equal(find.search(`${"x".repeat(999)}y`), false);
  assert.equal(find.search(`${"x".repeat(1000)}y`), true);
});

Deno.test("the caret moves at most 2,000 lines at once [limit: caretLines]", async () => {
  const caret = caretOf((await plainPage("<div>x</div>".repeat(2100))).layout);
  assert.equal(caret.down(1e9), true);
  assert.equal(caret.rect.y, 2000 * 10);
});

Deno.test("groups nested too deep are drawn without effect [limit: paintGroupDepth]", async () => {
  const invertedWithin = (depth) =>
    pictureOf(`<div style="filter:invert(1)">`.repeat(depth) + box(1, "yellow"));
  assert.deepEqual(await Promise.all([31, 32, 33].map(invertedWithin)), ["b", "y", "y"]);
});

Deno.test("only the first 16 functions of a filter apply [limit: filterFunctions]", async () => {
  const inverted = (times) => pictureOf(box(1, "yellow", `filter:${"invert(1) ".repeat(times)}`));
  assert.deepEqual(await Promise.all([15, 16, 17].map(inverted)), ["b", "y", "y"]);
});

Deno.test("a blur is at most 100 pixels wide [limit: blurDeviation]", async () => {
  const blurred = async (deviation) =>
    (await paint(box(200, "black", `height:200px;filter:blur(${deviation}px)`), 300, 1)).pixels;
  assert.notDeepEqual(await blurred(90), await blurred(100));
  assert.deepEqual(await blurred(500), await blurred(100));
});

Deno.test("only the first 256 shadows and layers are drawn [limit: paintLayers]", async () => {
  const shadowAfter = (count) =>
    pictureOf(box(1, "none", `box-shadow:${"0 0 transparent,".repeat(count)}inset 1px 0 red`));
  const layerAfter = (count) =>
    pictureOf(box(1, `${"none,".repeat(count)}linear-gradient(red,red)`));
  for (const after of [shadowAfter, layerAfter]) {
    assert.deepEqual([await after(255), await after(256)], ["r", "."]);
  }
});
