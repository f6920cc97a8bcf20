import assert from "node:assert/strict";
import { styleChange } from "../../src/css/mod.ts";
import { assertBoxes, assertInvalid, boxWith, styled } from "./document.ts";

Deno.test("writing modes have their standard and legacy values", () => {
  assertBoxes([
    ["writing-mode: sideways-lr", { writingMode: "sideways-lr" }],
    ["writing-mode: tb-rl", { writingMode: "vertical-rl" }],
    ["writing-mode: tb; writing-mode: rl-tb", { writingMode: "horizontal-tb" }],
    ["-epub-writing-mode: vertical-lr", { writingMode: "vertical-lr" }],
    ["text-orientation: sideways-right", { textOrientation: "sideways" }],
    ["-epub-text-orientation: upright", { textOrientation: "upright" }],
    ["text-orientation: upright; -webkit-text-orientation: vertical-right", {
      textOrientation: "mixed",
    }],
    ["-webkit-text-combine: horizontal", { textCombineUpright: "all" }],
  ]);
  assertInvalid(
    "writing-mode: tb-lr",
    "text-orientation: vertical-right",
    "text-combine-upright: horizontal",
    "-webkit-text-combine: all",
    "margin-inline-start: red",
  );
});

// The block-start, block-end, inline-start and inline-end sides.
const FLOWS = [
  ["horizontal-tb", "ltr", "top bottom left right"],
  ["horizontal-tb", "rtl", "top bottom right left"],
  ["vertical-rl", "ltr", "right left top bottom"],
  ["vertical-rl", "rtl", "right left bottom top"],
  ["vertical-lr", "ltr", "left right top bottom"],
  ["vertical-lr", "rtl", "left right bottom top"],
  ["sideways-rl", "ltr", "right left top bottom"],
  ["sideways-rl", "rtl", "right left bottom top"],
  ["sideways-lr", "ltr", "left right bottom top"],
  ["sideways-lr", "rtl", "left right top bottom"],
];

Deno.test("logical properties equal their physical ones in every flow", () => {
  for (const [mode, direction, sides] of FLOWS) {
    const [before, after, start, end] = sides.split(" ");
    const isHorizontal = mode === "horizontal-tb";
    const [inline, block] = isHorizontal ? ["width", "height"] : ["height", "width"];
    const corner = isHorizontal ? `${before}-${end}` : `${end}-${before}`;
    const pairs = [
      ...["margin-", "padding-", "scroll-margin-", ""].map((prefix) => [
        `${prefix || "inset-"}block: 1px 2px; ${prefix || "inset-"}inline: 3px var(--a, 4px)`,
        [before, after, start, end].map((side, at) => `${prefix}${side}: ${at + 1}px`).join(";"),
      ]),
      ["border-block: solid", `border-${before}: solid; border-${after}: solid`],
      ["-webkit-border-start: solid red", `border-${start}: solid red`],
      ["-webkit-margin-after: 1px", `margin-${after}: 1px`],
      ["border-start-end-radius: 1px", `border-${corner}-radius: 1px`],
      [
        "inline-size: 10vi; max-block-size: 10vb",
        `${inline}: 10v${inline[0]}; max-${block}: 10v${block[0]}`,
      ],
      ["overflow-inline: clip", `overflow-${isHorizontal ? "x" : "y"}: clip`],
      ["contain-intrinsic-block-size: 1px", `contain-intrinsic-${block}: 1px`],
    ];
    const flow = `writing-mode: ${mode}; direction: ${direction}`;
    for (const [logical, physical] of pairs) {
      const box = boxWith(`${logical}; ${flow}`);
      assert.deepEqual(box, boxWith(`${physical}; ${flow}`), `${logical}; ${flow}`);
      assert.notDeepEqual(box, boxWith(flow), logical);
    }
  }
});

Deno.test("what depends on a vertical writing mode", () => {
  assertBoxes([
    ["height: 1px; inline-size: 2px", { height: 2 }],
    ["inline-size: 2px; height: 1px", { height: 1 }],
    ["contain: inline-size", { containWidth: false, containHeight: true }],
    ["container-type: inline-size", { containWidth: false, containHeight: true }],
    ["width: 10ch", { width: 96 }],
    ["width: 10ch; text-orientation: upright", { width: 160 }],
    ["float: inline-end", { float: "right" }],
    ["display: inline", { display: "inline-block" }],
    ["display: table-row", { writingMode: "horizontal-tb" }],
    ["display: table-cell", { writingMode: "vertical-rl" }],
    ["display: table-row; float: left", { writingMode: "vertical-rl" }],
  ].map(([declarations, fields]) => [`writing-mode: vertical-rl; ${declarations}`, fields]));
});

Deno.test("an inline box is compared with its parent box, not its parent element", () => {
  const page = styled(
    "b { display: contents; writing-mode: vertical-lr } #y { writing-mode: horizontal-tb }",
    "<b><i id=x></i><i id=y></i></b>",
  );
  assert.deepEqual([page.box("x").display, page.box("y").display], ["inline-block", "inline"]);
});

Deno.test("upright text runs from left to right, but hands its own direction down", () => {
  const page = styled(
    `#x { writing-mode: vertical-rl; direction: rtl; text-orientation: upright; margin-inline-start: 1px }
     #y { text-orientation: mixed } #z { writing-mode: sideways-rl }`,
    "<div id=x><p id=y><p id=z>",
  );
  assert.deepEqual(["x", "y", "z"].map((id) => page.box(id).direction), ["ltr", "rtl", "rtl"]);
  assert.equal(page.box().marginTop, 1);
});

Deno.test("a vertical container answers for its own inline axis", () => {
  const page = styled(
    `#c { writing-mode: vertical-rl; container-type: inline-size }
     p { writing-mode: horizontal-tb; width: 10cqi; height: 10cqw }
     @container (inline-size: 200px) and (height: 200px) { p { order: 1 } }
     @container (width) { p { order: 2 } } @container (block-size) { p { order: 3 } }`,
    "<div id=c><p id=x>",
  );
  page.containerSizes.set("c", { width: 50, height: 200 });
  assert.deepEqual([page.box().order, page.box().width, page.box().height], [1, 20, 80]);
  page.containerSizes.set("c", { width: 60, height: 200 });
  assert.deepEqual(page.engine.takeResizedContainers(), []);
  page.containerSizes.set("c", { width: 60, height: 210 });
  assert.equal(page.engine.takeResizedContainers().length, 1);
});

Deno.test("a change of writing mode makes new boxes", () => {
  const changes = ["writing-mode: tb", "text-orientation: upright", "text-combine-upright: all"];
  for (const change of changes) {
    const page = styled(`p { display: block } #y { ${change} }`, "<p id=x><p id=y>");
    assert.equal(styleChange(page.computed("x"), page.computed("y")), "box", change);
  }
});
