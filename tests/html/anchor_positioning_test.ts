import assert from "node:assert/strict";
import * as fc from "fast-check";
import { hitTest, scrollWidgetTo } from "../../src/dw/paint/mod.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { lowerLimit } from "../support/limits.ts";
import { plainPage } from "../support/page.ts";
import { click, hover } from "./support.ts";

const SHEET = `<style>
  .block { position: relative; width: 300px; height: 200px }
  .anchor { position: absolute; anchor-name: --a; left: 100px; top: 80px; width: 40px; height: 20px }
  .box { position: absolute; position-anchor: --a; width: 30px; height: 10px; background: red }
  @position-try --wide { position-area: none; top: anchor(bottom); left: 0; width: 200px; color: red }
</style>`;

const around = (style: string, block = "", anchor = "") =>
  `${SHEET}<div class=block style="${block}"><div class=anchor style="${anchor}"></div>` +
  `<div class=box id=box style="${style}"></div></div>`;

const place = async (...styles: [string, string?, string?]) =>
  (await plainPage(around(...styles))).box("box");

async function check(rows: [string, number[], string?, string?][]) {
  for (const [style, box, block, anchor] of rows) {
    assert.deepEqual(await place(style, block, anchor), box, style);
  }
}

Deno.test("anchor() and anchor-size() give the anchor's edges and sizes", () =>
  check([
    ["top: anchor(bottom); left: anchor(right)", [140, 100, 30, 10]],
    ["bottom: anchor(--a top); right: anchor(left --a)", [70, 70, 30, 10]],
    ["inset: anchor(outside) auto auto anchor(inside)", [100, 100, 30, 10]],
    ["top: anchor(center); left: anchor(25%)", [110, 90, 30, 10]],
    ["top: 0; left: anchor(start)", [140, 0, 30, 10], "direction: rtl"],
    ["top: 0; left: anchor(self-start); direction: ltr", [100, 0, 30, 10], "direction: rtl"],
    ["top: max(anchor(top), 50%); left: calc(anchor(left) / 2)", [50, 100, 30, 10]],
    ["width: anchor-size(); height: calc(2 * anchor-size(inline))", [0, 0, 40, 80]],
    ["margin-left: anchor-size(height); max-width: anchor-size(block)", [20, 0, 20, 10]],
    ["top: anchor(--none top, anchor(bottom)); left: anchor(top, 10%)", [30, 100, 30, 10]],
    ["top: 5px; top: anchor(--none top); left: 7px", [7, 0, 30, 10]],
    ["width: anchor(left); padding: anchor-size()", [0, 0, 30, 10]],
    ["position: static; width: anchor-size(width, 9px)", [0, 0, 9, 10]],
    ["top: anchor(bottom); left: anchor(right)", [160, 110, 30, 10], "", "scale: 2"],
  ]));

Deno.test("position-area and anchor-center place a box around its anchor", () =>
  check([
    ["position-area: top", [105, 70, 30, 10]],
    ["position-area: bottom right", [140, 100, 30, 10]],
    ["position-area: span-left bottom; margin: auto", [110, 100, 30, 10]],
    ["position-area: center; width: 100%; height: 50%", [100, 85, 40, 10]],
    ["position-area: start", [140, 70, 30, 10], "direction: rtl"],
    ["position-area: block-end", [70, 85, 30, 10], "writing-mode: vertical-rl"],
    ["position-area: right; justify-self: end", [270, 85, 30, 10]],
    ["position-area: top; width: 60px", [0, 70, 60, 10], "", "left: 0"],
    ["position-area: left right", [0, 0, 30, 10]],
    ["top: 0; justify-self: anchor-center", [105, 0, 30, 10]],
    ["position-anchor: none; inset: 0; place-self: anchor-center", [135, 95, 30, 10]],
  ]));

Deno.test("where insets cross, that of the end side gives way", () =>
  check([
    ["top: 150px; bottom: 100px; margin: auto 0", [0, 145, 30, 10]],
    ["top: 150px; bottom: 100px; align-self: end", [0, 140, 30, 10]],
  ]));

Deno.test("a box takes the first fallback that has room for it", () => {
  const low = "top: 175px";
  return check([
    ["position-area: bottom; position-try: flip-block", [105, 100, 30, 10]],
    ["position-area: bottom; position-try: flip-inline, flip-block", [105, 165, 30, 10], "", low],
    ["top: anchor(bottom); margin-top: 4px; position-try: flip-y", [0, 161, 30, 10], "", low],
    ["position-area: bottom; position-try: --unknown, left", [70, 180, 30, 10], "", low],
    ["position-area: bottom; position-try: flip-start", [140, 170, 10, 30], "", low],
    ["position-area: bottom; position-try: --wide flip-block", [0, 165, 200, 10], "", low],
    ["position-area: bottom; position-try: flip-inline", [105, 190, 30, 10], "", low],
    ["position-area: top; position-try: most-height bottom", [105, 100, 30, 10]],
    ["position-area: top; height: 90px; position-try: --wide", [0, 100, 200, 90]],
    ["position-area: top; height: 90px; width: 9px !important; position-try: --wide", [
      0,
      100,
      9,
      90,
    ]],
  ]);
});

Deno.test("a name means the last anchor in scope that is laid out first", async () => {
  const anchor = (height: number, style = "") =>
    `<div style="anchor-name: --a; height: ${height}px; ${style}"></div>`;
  const box = (id: string) => `<div class=box id=${id} style="top: anchor(bottom, 1px)"></div>`;
  const page = await plainPage(
    `${SHEET}${box("last")}${anchor(10)}${anchor(20)}${anchor(99, "position: absolute")}` +
      `<div style="anchor-scope: --a">${anchor(30)}${box("scoped")}</div>` +
      `<div style="anchor-scope: all">${box("none")}</div>` +
      `<div style="position: relative">${box("contained")}</div>` +
      `<p style="anchor-scope: all; margin: 0">a<br><span style="anchor-name: --a">b</span><b class=box id=inline style="top: anchor(bottom)"></b>`,
  );
  const tops = ["last", "scoped", "none", "contained", "inline"].map((id) => page.box(id)![1]);
  assert.deepEqual(tops, [30, 60, 1, 61, 80]);
});

Deno.test("each of many boxes takes the positioned anchor just before it", async () => {
  const tops = Array.from({ length: 300 }, (_, at) => at * 3);
  const page = await plainPage(
    SHEET +
      tops.map((top) =>
        `<div class=anchor style="top: ${top}px"></div><div class=box id=b${top} style="top: anchor(top)"></div>`
      ).join(""),
  );
  assert.deepEqual(Object.values(page.boxes()).map((box) => box![1]), tops);
});

Deno.test("names and fallbacks belong to their shadow tree", async () => {
  const component = (id: string) =>
    `<div><template shadowrootmode=open><style>@position-try --t { top: anchor(--a bottom) }
      i { position: absolute; top: 900px; position-try: --t; height: 5px; width: 5px; background: ${id} }
      </style><div style="anchor-name: --a; height: 20px"></div><i></i></template></div>`;
  const page = await plainPage(
    `${component("red")}${
      component("blue")
    }<i id=out style="position: absolute; top: anchor(--a top, 1px)"></i>`,
  );
  assert.deepEqual([await page.colorAt(2, 22), await page.colorAt(2, 42)], ["#ff0000", "#0000ff"]);
  assert.equal(page.box("out")![1], 1);
});

Deno.test("a pseudo-element's implicit anchor is its element", async () => {
  const page = await plainPage(
    `<style>p { margin: 50px; width: 20px } p::after { content: "X"; color: red; position: fixed; position-area: right }</style><p>X`,
  );
  assert.equal(await page.colorAt(75, 55), "#ff0000");
});

const SCROLLING = `${SHEET}<div id=pane style="overflow: auto; height: 100px; margin-top: 50px">
  <div style="height: 80px"></div><div style="anchor-name: --a; width: 40px; height: 20px"></div>
  <div style="height: 300px"></div></div><div style="height: 2000px"></div>`;

Deno.test("a box follows an anchor that scrolls, and hides when that is clipped away", async () => {
  const page = await plainPage(
    `${SCROLLING}<div class=box id=box style="position-area: bottom"></div>`,
  );
  assert.deepEqual(page.box("box"), [5, 150, 30, 10]);
  scrollWidgetTo(page.element("pane").box, 0, 90);
  assert.deepEqual(page.box("box"), [5, 60, 30, 10]);
  assert.equal(await page.colorAt(10, 65), "#ff0000");
  scrollWidgetTo(page.element("pane").box, 0, 105);
  assert.equal(await page.colorAt(10, 48), "#ffffff");
  assert.notEqual(hitTest(page.layout, 10, 48)?.box, page.element("box").box);
  scrollWidgetTo(page.element("pane").box, 0, 0);
  assert.equal(await page.colorAt(10, 155), "#ff0000");
});

Deno.test("a fixed box flips as the page scrolls its anchor to the edge", async () => {
  const page = await plainPage(
    `${SCROLLING}<div class=box id=box style="position: fixed; position-area: top; position-try: flip-block"></div>`,
  );
  assert.equal(await page.colorAt(10, 125), "#ff0000");
  page.layout.setScrollPosition(0, 125);
  assert.deepEqual([await page.colorAt(10, 2), await page.colorAt(10, 30)], ["#ffffff", "#ff0000"]);
});

Deno.test("position-visibility says when a box hides", async () => {
  const shows = async (style: string, anchor = "") => {
    const page = await plainPage(
      around(`left: 0; top: anchor(bottom, 100px); ${style}`, "", anchor),
    );
    return await page.colorAt(5, 105) === "#ff0000";
  };
  assert.deepEqual([
    await shows("", "visibility: hidden"),
    await shows("position-visibility: always", "visibility: hidden"),
    await shows("position-visibility: no-overflow"),
    await shows("position-visibility: no-overflow; height: 101px"),
    await shows("position-visibility: anchors-valid; right: anchor(--none left)"),
  ], [false, true, true, false, false]);
});

Deno.test("a page without anchors, and one at rest, do no anchoring work", async () => {
  assert.equal((await plainPage(`<p style="anchor-name: --a">a`)).layout.positioner, null);
  const page = await plainPage(
    around("position-area: top; position-try: bottom") + "<div style='height: 2000px'></div>",
  );
  const { steps } = page.layout.pass;
  page.layout.setScrollPosition(0, 50);
  assert.equal(page.layout.needsUpdate, false);
  assert.equal(page.layout.pass.steps, steps);
});

Deno.test("a restyled box stays with its anchor", async () => {
  const page = await plainPage(
    "<style>#box:hover { background: blue }</style>" + around("position-area: top"),
  );
  await hover(page, "box");
  assert.equal(await page.colorAt(110, 75), "#0000ff");
});

const chain = (count: number) =>
  `<div style="anchor-name: --0; height: 10px"></div>` +
  Array.from(
    { length: count },
    (_, at) =>
      `<div id=b${at} style="position: absolute; anchor-name: --${
        at + 1
      }; height: 10px; top: anchor(--${at} bottom)"></div>`,
  ).join("");

Deno.test("a chain of anchored boxes is followed so far [limit: anchorChain]", async () => {
  using _ = lowerLimit("anchorChain", 6);
  const within = await plainPage(chain(5));
  assert.deepEqual([within.box("b4")![1], within.notices], [50, []]);
  const page = await plainPage(chain(20));
  assert.match(page.notices.join(), /anchored to the last/);
  assert.equal(page.layout.needsUpdate, false);
});

Deno.test("only so many boxes are anchored [limit: anchoredBoxes]", async () => {
  using _ = lowerLimit("anchoredBoxes", 2);
  const page = await plainPage(chain(3));
  assert.deepEqual(["b1", "b2"].map((id) => page.box(id)![1]), [20, 10]);
  assert.match(page.notices.join(), /placed by anchors/);
});

Deno.test("only so many fallbacks are tried [limit: positionFallbacks]", async () => {
  using _ = lowerLimit("positionFallbacks", 1);
  const page = await plainPage(
    around("position-area: top; height: 90px; position-try: top, bottom"),
  );
  assert.equal(page.box("box")![1], 0);
  assert.match(page.notices.join(), /fallback positions/);
});

Deno.test("after any change, and in any slices, anchored boxes lie as on a fresh page", async () => {
  const some = (...styles: string[]) =>
    fc.subarray(styles, { maxLength: 4 }).map((each) => each.join(";"));
  const style = some(
    "position: absolute",
    "position: fixed",
    "position: relative",
    "display: none",
    "anchor-name: --a",
    "anchor-name: --b",
    "anchor-scope: --a",
    "height: 70px",
    "margin: 30px",
    "translate: 5px 9px",
    "position: absolute; position-area: bottom span-right; position-try: flip-block, flip-start",
    "position: absolute; top: anchor(--b bottom); width: anchor-size(--a); anchor-name: --a",
    "position: fixed; left: anchor(right); position-try: most-width flip-inline",
  );
  const boxes = fc.array(fc.tuple(style, style, fc.boolean()), { minLength: 4, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(boxes, async (boxes) => {
      const source = (checked: string) =>
        `<style>div { position-anchor: --a } input { position: fixed; right: 0; z-index: 9 }` +
        boxes.map(([one, other], at) =>
          `input:not(:checked) ~ main #d${at} { ${one} } :checked ~ main #d${at} { ${other} }`
        ).join("") +
        `</style><input id=toggle type=checkbox ${checked}><main><p style="anchor-name: --a">a</p>` +
        boxes.map(([, , closes], at) => `<div id=d${at}>ab cd${closes ? "</div>" : ""}`).join("");
      const page = await plainPage(source(""), { width: 300, height: 200 });
      await click(page, "toggle");
      page.layout.setViewportSize(260, 120);
      while (!page.layout.update(-Infinity));
      const fresh = await plainPage(source("checked"), { width: 260, height: 120 });
      assert.deepEqual(page.boxes(), fresh.boxes());
    }),
    fuzzing(60),
  );
});
