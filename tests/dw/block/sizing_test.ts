import assert from "node:assert/strict";
import { openPage } from "../../support/page.ts";
import { testBoxes } from "./cases.ts";

const box = (style, content = "") => `<div id=a style="${style}">${content}</div>`;
const SVG = "<svg xmlns='http://www.w3.org/2000/svg' width='40' height='20'/>";
const image = (style) =>
  `<img id=a src="data:image/svg+xml,${SVG}" style="display:block;${style}">`;

testBoxes([
  [
    "calc-size() works on what its keyword gives",
    box("width:calc-size(max-content, size * 2);height:calc-size(auto, size + 5px)", "aa"),
    { a: [0, 0, 40, 15] },
  ],
  [
    "a percentage in a minimum counts as zero without a base",
    `<div>${box("min-height:calc(25px + 50%)")}</div>`,
    { a: [0, 0, 200, 25] },
  ],
  [
    "max-height limits an intrinsic width through the ratio",
    box("width:max-content;aspect-ratio:2;max-height:10px", "aaaaa"),
    { a: [0, 0, 20, 10] },
  ],
  [
    "stretch leaves no room for a margin that collapses away",
    `<div style="height:60px;padding-top:1px">${box("height:stretch;margin:5px 0")}</div>`,
    { a: [0, 6, 200, 55] },
  ],
  ["min-width beats max-width", box("min-width:50px;max-width:20px;height:5px"), {
    a: [0, 0, 50, 5],
  }],
  [
    "border-box sizes include padding, but never cut it",
    box("box-sizing:border-box;width:50px;height:5px;padding:10px"),
    { a: [0, 0, 50, 20] },
  ],
  ["min-content is the longest word", box("width:min-content", "aa bbbb"), { a: [0, 0, 40, 20] }],
  ["fit-content stops at the longest line", box("width:fit-content", "aa bbbb"), {
    a: [0, 0, 70, 10],
  }],
  ["a percentage height needs a definite parent", `<div>${box("height:50%", "a")}</div>`, {
    a: [0, 0, 200, 10],
  }],
  [
    "a percentage height resolves against a set one",
    `<div style="height:60px">${box("height:50%")}</div>`,
    { a: [0, 0, 200, 30] },
  ],
  ["aspect-ratio gives a height", box("width:60px;aspect-ratio:3"), { a: [0, 0, 60, 20] }],
  ["aspect-ratio gives a width", box("height:10px;aspect-ratio:3"), { a: [0, 0, 30, 10] }],
  [
    "aspect-ratio does not grow for its content under a percentage",
    `<div>${box("width:10px;height:100%;aspect-ratio:1", "a b c")}</div>`,
    { a: [0, 0, 10, 10] },
  ],
  ["aspect-ratio grows for its content", box("width:10px;aspect-ratio:1", "a b c"), {
    a: [0, 0, 10, 30],
  }],
  ["a replaced box keeps its ratio under max-width", image("max-width:20px"), {
    a: [0, 0, 20, 10],
  }],
  ["a replaced box keeps its ratio under min-height", image("min-height:40px"), {
    a: [0, 0, 80, 40],
  }],
  ["limits on both axes beat the ratio", image("min-height:40px;max-width:50px"), {
    a: [0, 0, 50, 40],
  }],
  [
    "a percentage width lets a replaced box shrink",
    `<div id=b style="width:min-content">${image("max-width:100%")}a</div>`,
    { a: [0, 0, 10, 5] },
  ],
  ["columns are balanced", box("columns:2;gap:20px", "<div>a</div><div>b</div><div id=b>c</div>"), {
    a: [0, 0, 200, 20],
    b: [110, 0, 90, 10],
  }],
  [
    "text is cut between lines",
    box("columns:90px;gap:20px", "a<br>b<br><span id=b>c</span><br>d"),
    { a: [0, 0, 200, 20], b: [110, 0, 10, 10] },
  ],
  [
    "a spanning block interrupts the columns",
    box(
      "columns:2;gap:0",
      "<div>a</div><div>b</div><div id=b style='column-span:all'>c</div><div id=c>d</div>",
    ),
    { b: [0, 10, 200, 10], c: [0, 20, 100, 10] },
  ],
  [
    "a legend sits in the border",
    "<fieldset id=a style='margin:0;padding:0 5px;border:2px solid'><legend id=b style='padding:0'>aa</legend><div id=c>b</div></fieldset>",
    { a: [0, 0, 200, 22], b: [7, 0, 20, 10], c: [7, 10, 186, 10] },
  ],
  ["an empty list item is as high as its marker", "<li id=a></li>", { a: [0, 0, 200, 10] }],
  [
    "a long listing keeps one line for each of its lines",
    `<pre id=a style="font:inherit;margin:0">${"aaaaaaaaa\n".repeat(3000)}</pre>`,
    { a: [0, 0, 200, 30000] },
  ],
]);

Deno.test("in quirks mode the body fills the viewport, and percentages reach through blocks", async () => {
  const page = await openPage("<body id=body><p id=p>a</p><div><div id=a style='height:50%'>", {
    height: 216,
  });
  assert.deepEqual([page.box("body")[3], page.box("p")[1], page.box("a")[3]], [200, 8, 100]);
});
