import assert from "node:assert/strict";
import { percent } from "../../src/dw/style/length.ts";
import { assertBoxes, sheetOf, styled } from "./document.ts";

const NESTED = "<div id=outer><p id=x></p></div>";

Deno.test("origins, importance, hints and the style attribute are ranked", () => {
  const levels = [
    ["default", "#x#x{order:N}"],
    ["user", "#x{order:N}"],
    ["hint"],
    ["author", "@layer a { #x{order:N} }"],
    ["author", "*{order:N}"],
    ["attribute", "order:N"],
    ["author", "#x{order:N!important}"],
    ["author", "@layer b { *{order:N!important} }"],
    ["author", "@layer a { *{order:N!important} }"],
    ["attribute", "order:N!important"],
    ["user", "*{order:N!important}"],
    ["default", "*{order:N!important}"],
  ].map(([origin, css = "N"], index) => ({ origin, css: css.replace("N", index + 1) }));
  for (let count = 1; count <= levels.length; count++) {
    const present = levels.slice(0, count).reverse();
    const attribute = present.filter(({ origin }) => origin === "attribute").map(({ css }) => css)
      .join(";");
    const sheets = present.filter(({ origin }) => origin !== "attribute" && origin !== "hint");
    const page = styled([
      sheetOf("@layer a, b;"),
      ...sheets.map(({ css, origin }) => sheetOf(css, origin)),
    ], `<p id=x style="${attribute}">`);
    if (count > 2) page.element("x").hints = [["order", "3"], ["order", "9; order: 9"]];
    assert.equal(page.box().order, count);
  }
});

Deno.test("layers are ordered by first mention, with a layer's own rules above its sublayers", () => {
  for (
    const css of [
      "@layer b, a; @layer a { p { order: 1 } } @layer b { #x { order: 2 } }",
      "@layer a { p { order: 1 } } @layer a.b { #x { order: 2 } }",
      "@layer { #x { order: 2 } } @layer { p { order: 1 } }",
      "@media print { @layer a; } @layer b { #x { order: 2 } } @layer a { p { order: 1 } }",
    ]
  ) assert.equal(styled(css).box().order, 1, css);
});

Deno.test("style attributes can be turned off", () => {
  assert.equal(
    styled("", "<p id=x style='order: 1'>", { readsStyleAttributes: false }).box().order,
    0,
  );
});

Deno.test("the CSS-wide keywords", () => {
  const base = sheetOf("p { order: 2; orphans: 6 }", "default");
  const outcomes = {
    initial: [0, 2],
    inherit: [1, 5],
    unset: [0, 5],
    revert: [2, 6],
    "revert-layer": [3, 7],
  };
  for (const [keyword, expected] of Object.entries(outcomes)) {
    for (
      const declarations of [
        `order: K; orphans: K`,
        "all: K",
        "order: var(--none, K); orphans: var(--none, K)",
      ]
    ) {
      const css =
        `div { order: 1; orphans: 5 } @layer { p { order: 3; orphans: 7 } } p { order: 4; orphans: 8 } #x { ${declarations} }`;
      const { order, orphans } = styled([base, sheetOf(css.replaceAll("K", keyword))], NESTED)
        .box();
      assert.deepEqual([order, orphans], expected, `${declarations} with ${keyword}`);
    }
  }
});

Deno.test("currentcolor is inherited as itself, and lengths as pixels", () => {
  const box = styled(
    `div { color: red; font-size: 10px; background: currentcolor; border: 1em solid; text-shadow: 1em 0 }
     p { color: blue; font-size: 20px; background: inherit; border: inherit }`,
    NESTED,
  ).box();
  assert.deepEqual([box.backgroundColor, box.borderTopColor, box.borderTopWidth], [
    0xffff,
    0xffff,
    10,
  ]);
  assert.deepEqual([box.textShadow[0].x, box.textShadow[0].color], [10, 0xffff]);
});

Deno.test("logical and physical properties share one cascade", () => {
  assertBoxes([
    ["margin-left: 1px; margin-inline-start: 2px", { marginLeft: 2 }],
    ["margin-inline-start: 2px; margin-left: 1px", { marginLeft: 1 }],
    ["padding-inline: 1px 2px; direction: rtl", { paddingRight: 1, paddingLeft: 2 }],
    ["--w: 2px; direction: rtl; border-inline-start: var(--w) solid", {
      borderRightWidth: 2,
      borderLeftWidth: 0,
    }],
    ["inset-block: 1px 2%; max-inline-size: 3px", { top: 1, bottom: percent(2), maxWidth: 3 }],
    ["direction: rtl; float: inline-start; border-start-end-radius: 1px", {
      float: "right",
      borderTopLeftRadius: { x: 1, y: 1 },
    }],
  ]);
});

Deno.test("computed values that depend on other properties", () => {
  assertBoxes([
    ["float: left; display: inline-flex", { display: "flex" }],
    ["float: left; position: absolute", { display: "block", float: "none", wasInlineLevel: true }],
    ["z-index: 1", { zIndex: "auto" }],
    ["z-index: 1; position: relative", { zIndex: 1 }],
    ["border-width: 5px; outline-width: 5px", { borderTopWidth: 0, outlineWidth: 0 }],
    ["overflow: clip scroll", { overflowX: "hidden" }],
    ["overflow-x: hidden", { overflowY: "auto" }],
    ["display: table; overflow: auto; text-align: -webkit-center", {
      overflowX: "visible",
      textAlign: "start",
    }],
    ["display: block; contain: strict", { containHeight: true, containPaint: true }],
    ["contain: strict", { containHeight: true, containPaint: false }],
    ["display: block; container-type: inline-size", {
      display: "flow-root",
      containWidth: true,
      containHeight: false,
    }],
    ["display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2", {
      display: "flow-root",
      lineClamp: 2,
    }],
    ["display: -webkit-box; -webkit-box-orient: vertical", {
      display: "flex",
      flexDirection: "column",
    }],
    ["will-change: opacity", { forcesStackingContext: true, forcesContainingBlock: false }],
    ["color: red; -webkit-text-fill-color: blue", { color: 0xffff, borderTopColor: 0xff0000ff }],
  ]);
});

Deno.test("roots and flex items are blockified, also through display: contents", () => {
  const page = styled(
    "html, div, img { display: contents } body { display: flex } p { z-index: 1 }",
    `${NESTED}<img id=i>`,
  );
  assert.equal(page.styleOf(page.root).box.display, "block");
  assert.deepEqual([page.box().display, page.box().zIndex, page.box("i").display], [
    "block",
    1,
    "none",
  ]);
});

Deno.test("text decorations reach descendants in the flow, in their own colour", () => {
  const css =
    "div { color: red; text-decoration: underline } p { color: blue; text-decoration: overline wavy }";
  const lines = (more) =>
    styled(css + more, NESTED).box().textDecorations.map((
      { underline, color },
    ) => [underline, color]);
  assert.deepEqual(lines(""), [[true, 0xff0000ff], [false, 0xffff]]);
  for (const escape of ["float: left", "display: inline-block", "position: absolute"]) {
    assert.deepEqual(lines(`p { ${escape} }`), [[false, 0xffff]]);
  }
});

Deno.test("quirky margins count in quirks mode only", () => {
  assertBoxes([["margin-block: 1__qem", { marginTop: 16, marginTopIsQuirky: true }]], {
    mode: "quirks",
  });
  assertBoxes([["margin-block: 1__qem", { marginTop: 16, marginTopIsQuirky: false }]]);
});

Deno.test("pseudo-elements take only the properties that apply to them", () => {
  const page = styled(
    `p { color: red } p::after { width: 1px } p:before { content: ""; display: list-item }
    p::first-line { margin: 1px; font-size: 2em } p::first-letter { margin: 1px; font-size: 2em; position: absolute }
    p::marker { color: blue; width: 1px } p::before::marker { color: lime }`,
  );
  assert.deepEqual([page.pseudo("after"), page.pseudo("selection")], [null, null]);
  assert.equal(page.pseudo("before").box.color, 0xff0000ff);
  const line = page.pseudo("first-line");
  const letter =
    page.engine.pseudoStyle(page.element("x"), page.computed(), "first-letter", line).box;
  assert.deepEqual([line.box.marginTop, letter.marginTop, letter.fontSize, letter.position], [
    0,
    1,
    64,
    "static",
  ]);
  const marker = page.pseudo("marker").box;
  assert.deepEqual([marker.color, marker.width, marker.unicodeBidi], [0xffff, "auto", "isolate"]);
  assert.equal(
    page.engine.pseudoStyle(page.element("x"), page.pseudo("before"), "marker").box.color,
    0x00ff00ff,
  );
});

Deno.test("elements that are styled alike share one style", () => {
  const page = styled(
    "td { padding: 1px } tr:nth-child(2n) { color: red }",
    `<table>${"<tr><td style='top:0'><td>".repeat(500)}</table>`,
  );
  assert.equal(new Set(page.styleAll().values()).size, 10);
});

Deno.test("keyframes leave alone what is not animatable", () => {
  const box = styled(
    `@keyframes a { to { direction: rtl; writing-mode: tb; contain: size; margin-inline-end: 1px } }
     #x { animation: a 1s forwards }`,
  ).box();
  assert.deepEqual(
    [box.direction, box.writingMode, box.containWidth, box.marginRight],
    ["ltr", "horizontal-tb", false, 1],
  );
});

Deno.test("animations rest on a keyframe, and leave nothing hidden", () => {
  const frames =
    "@keyframes in { from { opacity: 0.25 } to { opacity: 0.75 } } @keyframes out { to { opacity: 0 } }";
  for (
    const [declarations, opacity] of [
      ["opacity: 0; animation: in 1s 2s ease forwards", 0.75],
      ["opacity: 0; animation: in 1s both reverse", 0.25],
      ["animation: in 1s 2 alternate forwards", 0.25],
      ["animation: in 1s", 1],
      ["animation: in 1s paused", 0.25],
      ["animation: out 1s paused", 1],
      ["animation: out 1s forwards", 0],
      ["animation: out 1s infinite", 1],
      ["opacity: 0; animation: in 9s infinite", 1],
      ["opacity: 0.5 !important; animation: in 1s forwards", 0.5],
    ]
  ) assert.equal(styled(`${frames} #x { ${declarations} }`).box().opacity, opacity, declarations);
});
