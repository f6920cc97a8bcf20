import assert from "node:assert/strict";
import {
  boundingRect,
  clientRects,
  fromViewport,
  hitTest,
  pinnedAreas,
  revealRect,
  scrollbarOf,
  scrollParent,
  scrollRange,
  scrollWidgetTo,
  showScrollbars,
} from "../../../src/dw/paint/mod.ts";
import { centersOf, paint } from "./support.ts";

const rect = (x, y, width, height) => ({ x, y, width, height });
const block = (id, width, height, css = "", content = "") =>
  `<div id=${id} style="width:${width}px;height:${height}px;${css}">${content}</div>`;

Deno.test("rectangles follow transforms and line breaks", async () => {
  const { layout, boxOf } = await paint(
    block("a", 20, 10, "transform:rotate(90deg)") + block("b", 4, 9, "", "X <i id=c>XX X</i>"),
    50,
    50,
  );
  assert.deepEqual(boundingRect(layout, boxOf("a")), rect(5, -5, 10, 20));
  assert.deepEqual(clientRects(layout, boxOf("c")), [rect(2, 10, 2, 1), rect(0, 11, 1, 1)]);
  assert.deepEqual(boundingRect(layout, boxOf("c")), rect(0, 10, 4, 2));
  assert.deepEqual(fromViewport(layout, boxOf("a"), 15, -5), { x: 0, y: 0 });
});

Deno.test("clicks follow order, transforms, clips, corners and pointer-events", async () => {
  const { layout, boxOf } = await paint(
    block("turned", 40, 10, "position:relative;transform:rotate(90deg);transform-origin:5px 5px") +
      block("round", 40, 40, "border-radius:50%;overflow:hidden", block("inner", 90, 20)) +
      block("ghost", 99, 99, "position:absolute;top:0;pointer-events:none"),
    100,
    100,
  );
  const hit = hitTest(layout, 8, 30);
  assert.ok(hit.box === boxOf("turned"));
  assert.deepEqual([hit.x, hit.y], [30, 2]);
  const found = (x, y) =>
    ["turned", "round", "inner"].find((id) => boxOf(id) === hitTest(layout, x, y)?.box);
  assert.deepEqual([found(30, 5), found(20, 20), found(20, 40), found(39, 11), found(60, 20)], [
    undefined,
    "inner",
    "round",
    undefined,
    undefined,
  ]);
});

Deno.test("a hit on text gives the fragment and the place in it", async () => {
  const { layout, boxOf } = await paint(
    `<div style="font:10px/1 Square">XX<b id=b>XXX</b></div>`,
    100,
    20,
  );
  const { box, text, textX } = hitTest(layout, 41, 5);
  assert.ok(box === boxOf("b"));
  assert.equal(text.offsetAt(textX), 4);
});

Deno.test("what a scroll container can reach", async () => {
  for (
    const [css, content, expected] of [
      ["padding:5px", block("x", 30, 40, "margin-bottom:2px"), rect(0, 0, 10, 22)],
      ["direction:rtl", block("x", 30, 5), rect(-10, 0, 10, 0)],
      ["", block("x", 30, 5, "margin:-9px"), rect(0, 0, 1, 0)],
      ["", block("x", 5, 5, "transform:translateY(30px)"), rect(0, 0, 0, 15)],
      ["", block("x", 5, 5, "overflow:hidden", block("y", 99, 99)), rect(0, 0, 0, 0)],
      ["", block("x", 99, 99, "position:absolute"), rect(0, 0, 0, 0)],
      ["", block("x", 5, 5, "box-shadow:99px 99px"), rect(0, 0, 0, 0)],
      [
        "display:flex;flex-direction:column-reverse",
        block("x", 5, 30, "flex:none"),
        rect(0, -10, 0, 10),
      ],
    ]
  ) {
    const { boxOf } = await paint(block("s", 20, 20, `overflow:auto;${css}`, content), 50, 50);
    assert.deepEqual(scrollRange(boxOf("s")), expected, css + content);
  }
});

Deno.test("a fixed box adds nothing to the canvas", async () => {
  const plain = await paint(block("a", 70, 80), 50, 50);
  assert.deepEqual(plain.layout.canvasArea, rect(0, 0, 70, 80));
  const fixed = await paint(block("a", 70, 80, "position:fixed"), 50, 50);
  assert.deepEqual(fixed.layout.canvasArea, rect(0, 0, 50, 50));
});

Deno.test("only what is pinned and shows keeps scrolling from reusing pixels", async () => {
  const areasOf = async (css) =>
    pinnedAreas((await paint(`<div style="width:100%;${css}"></div>`, 50, 200)).layout);
  const bar = "top:0;height:10px;background:red";
  assert.deepEqual(await areasOf(bar), []);
  assert.deepEqual(await areasOf(`position:fixed;${bar}`), [rect(0, 0, 50, 34)]);
  assert.deepEqual(await areasOf(`position:sticky;${bar}`), [rect(0, 0, 50, 34)]);
  assert.deepEqual(await areasOf(`position:fixed;${bar};visibility:hidden`), []);
  assert.deepEqual(await areasOf(`position:fixed;${bar};opacity:0`), []);
  assert.deepEqual(await areasOf("position:fixed;inset:0"), []);
  assert.deepEqual(await areasOf(`${bar} fixed`), []);
});

Deno.test("scrolling a container moves its content, and reveals a box", async () => {
  const { layout, boxOf, repaint } = await paint(
    block(
      "s",
      1,
      2,
      "overflow:auto",
      block("a", 1, 50) + block("b", 1, 1, "background:red") + block("c", 1, 50),
    ),
    1,
    3,
  );
  assert.ok(scrollParent(boxOf("b")) === boxOf("s"));
  assert.deepEqual(revealRect(layout, boxOf("b"), rect(0, 0, 1, 1)), rect(0, 1, 1, 1));
  assert.equal(repaint().picture, ". r .");
  assert.deepEqual([scrollWidgetTo(boxOf("s"), 5, 999), scrollWidgetTo(boxOf("s"), 0, 99)], [
    true,
    false,
  ]);
});

Deno.test("scrollbars show and take clicks only once they are turned on", async () => {
  const { layout, boxOf, repaint, pixels } = await paint(
    block("s", 50, 100, "overflow:auto", block("a", 9, 200)),
    50,
    100,
  );
  const onThumb = 20 * 50 + 45;
  assert.deepEqual([hitTest(layout, 45, 20).scrollbar, pixels[onThumb]], [null, 0xffffffff]);
  showScrollbars(layout, true);
  assert.equal(hitTest(layout, 45, 20).scrollbar, "y");
  assert.notEqual(repaint().pixels[onThumb], 0xffffffff);
  scrollWidgetTo(boxOf("s"), 0, 100);
  assert.deepEqual(scrollbarOf(boxOf("s"), "y"), {
    track: rect(40, 0, 10, 100),
    thumb: rect(40, 50, 10, 50),
    offsetPerPixel: 2,
  });
  assert.equal(scrollbarOf(boxOf("s"), "x"), null);
});

Deno.test("a sticky box follows the viewport within its containing block", async () => {
  const { layout, boxOf } = await paint(
    block("gap", 1, 100) +
      block("holder", 9, 200, "", block("a", 9, 10, "position:sticky;top:5px;margin-bottom:10px")) +
      block("rest", 1, 500),
    50,
    50,
  );
  const topAt = (scroll) => {
    layout.setScrollPosition(0, scroll);
    return boundingRect(layout, boxOf("a")).y;
  };
  assert.deepEqual([0, 95, 150, 400].map(topAt), [100, 100, 155, 280]);
});

Deno.test("a sticky cell stays in sight all down its table", async () => {
  const { layout, repaint } = await paint(
    `<table cellspacing=0 cellpadding=0><thead><tr><td style="position:sticky;top:0;color:red">X</thead>` +
      "<tr><td style='color:blue'>X".repeat(200),
    1,
    2,
    5,
  );
  layout.setScrollPosition(0, 150);
  assert.equal(centersOf(repaint().picture, 5), "r b");
});
