import assert from "node:assert/strict";
import { openPage, PLAIN, plainPage } from "../support/page.ts";
import { click, shownText } from "./support.ts";

const inColumn = (attributes) => `<div style="width: 200px"><img id=i ${attributes}></div>`;
const FLUID = "width=400 height=200 style='max-width: 100%; height: auto'";

Deno.test("a missing image has the size that Chromium gives it", async () => {
  const cases = [
    ["src=x", [16, 16]],
    ["src=x alt=''", [0, 0]],
    ["srcset='x 2x'", [0, 0]],
    ["src=x width=90", [16, 16]],
    ["src=x width=90 height=60", [90, 60]],
    ["src=x alt=gone width=90 height=60", [56, 16]],
    ["src=x alt=gone width=90 height=60 style='display: block'", [90, 60]],
    [`src=x ${FLUID}`, [200, 100]],
    [`src=x alt='' ${FLUID}`, [200, 100]],
    ["src=x style='width: 100%; height: 100%'", [200, 20]],
    ["src=x width=100 height=60 style='width: auto; max-height: 30px'", [50, 30]],
    ["src='' style='width: 100px; aspect-ratio: 2'", [100, 50]],
    ["width=90", [90, 0]],
  ];
  for (const [attributes, size] of cases) {
    assert.deepEqual((await plainPage(inColumn(attributes))).box("i").slice(2), size, attributes);
  }
});

Deno.test("in quirks mode a missing image keeps its size, and one size makes a square", async () => {
  const quirky = (attributes) =>
    openPage(PLAIN.replace(/<!DOCTYPE html>/, "") + inColumn(attributes));
  assert.deepEqual((await quirky("src=x alt=a width=90 height=60")).box("i").slice(2), [90, 60]);
  assert.deepEqual((await quirky("src=x alt=a width=90")).box("i").slice(2), [90, 90]);
});

Deno.test("the frame of a missing image is as high as its icon, unless a height is given", async () => {
  const edges = async (attributes, ...heights) => {
    const page = await plainPage(inColumn(attributes));
    const colors = [];
    for (const y of heights) colors.push(await page.colorAt(50, y));
    return colors.map((color) => color === "#c0c0c0");
  };
  assert.deepEqual(await edges(`src=x ${FLUID}`, 0, 19, 99), [true, true, false]);
  assert.deepEqual(await edges("src=x width=200 height=100", 0, 19, 99), [true, false, true]);
  assert.deepEqual(await edges("width=200 height=100", 0, 19, 99), [true, false, true]);
  assert.deepEqual(await edges("src=x width=200 height=17", 0, 16), [false, false]);
});

Deno.test("a missing image is still a link, a map, a button and an address for the menu", async () => {
  const page = await plainPage(
    `<a href=link><img id=a src=x width=40 height=40></a><img id=b src=x alt=text>
     <img id=c src=x width=40 height=40 usemap=#m><map name=m><area shape=default href=area></map>
     <form action=form><input id=d type=image src=x alt='' width=40 height=40></form>`,
  );
  for (const id of "acd") await click(page, id);
  assert.deepEqual(page.navigations.map(({ url }) => url.pathname), ["/link", "/area", "/form"]);
  for (const id of "ab") {
    assert.match(page.document.contextOf(page.element(id).box).image.url, /x$/);
  }
  assert.equal(shownText(page), "text");
});
