import assert from "node:assert/strict";
import * as fc from "fast-check";
import { findOf } from "../../../src/dw/reading/find.ts";
import { selectionOf } from "../../../src/dw/reading/selection.ts";
import { caretOf } from "../../../src/dw/caret/caret.ts";
import { modifyStyle } from "../../../src/dw/style/style.ts";
import { blurredAreas, damageRect } from "../../../src/dw/paint/mod.ts";
import { CairoCanvas } from "../../../src/fltk_like/cairo/canvas.ts";
import { enclosingPixels, movePixels, scaled } from "../../../src/fltk_like/damage.ts";
import { PageDamage } from "../../../src/fltk_like/viewport/page_damage.ts";
import { snappedPixels } from "../../../src/lout/geometry.ts";
import { LIMITS } from "../../../src/lout/limits.ts";
import { imageUrl, paint } from "./support.ts";

const LOOKS = [
  "background:#08f8",
  "background:linear-gradient(33deg,red,#00f4)",
  "background:radial-gradient(red,blue) 3px 2px/13.3px 9px",
  `background:url(${imageUrl("rb", "gk")}) 1px 0/7.5px 5px space`,
  "border:3px dashed green",
  "border:4px groove teal",
  "border-radius:9px;border:2px solid",
  "box-shadow:30px 40px 6px 2px #000a",
  "outline:2px dotted red;outline-offset:30px",
  "opacity:.5",
  "filter:blur(2px)",
  "filter:drop-shadow(3px 33px 2px red)",
  "filter:blur(9px);background:red",
  "backdrop-filter:blur(3px) invert()",
  "mix-blend-mode:difference;background:#fa0",
  "overflow:hidden;height:11.3px",
  "position:relative;top:-37.4px",
  "position:absolute;top:41.7px",
  "float:right;width:33.3%",
  "transform:translateY(47px) scale(1.5)",
  "text-shadow:2px 45px 3px red",
  "text-decoration:underline wavy",
  "font-size:40px",
  "padding:3.3px;margin:2.6px",
];
const PINS = [
  "position:fixed;top:3px;background:red",
  "position:fixed;bottom:0;right:0;opacity:.5",
  "position:sticky;top:2.5px;background:#0f08",
  "position:sticky;bottom:0",
  "position:fixed;top:9px;backdrop-filter:blur(4px)",
  "background:linear-gradient(red,blue) fixed",
];

function pageOf(looks) {
  const { element } = fc.letrec((tie) => ({
    element: fc.tuple(
      fc.constantFrom("div", "span"),
      looks,
      fc.oneof(
        { maxDepth: 2 },
        fc.constant(["Ajq fig"]),
        fc.array(tie("element"), { maxLength: 3 }),
      ),
    ).map(([tag, looks, content]) =>
      `<${tag} style="${looks.join(";")}">${content.join(" ")}</${tag}>`
    ),
  }));
  return fc.array(element, { minLength: 3, maxLength: 8 })
    .map((parts) => `<body style="font:13.3px serif;height:900px">${parts.join("")}`);
}

const someLooks = fc.subarray(LOOKS, { maxLength: 3 });
const page = pageOf(someLooks);
const SIZE = 80;

/** Paints the viewport in strips that end at those rows of device pixels. */
function paintStrips(layout, scale, ends) {
  const side = SIZE * scale;
  const pixels = new Uint32Array(side * side);
  const canvas = new CairoCanvas(pixels, side, side, side * 4, scale);
  [0, ...ends].forEach((top, index) => {
    layout.draw(canvas, {
      x: 0,
      y: top / scale,
      width: SIZE,
      height: ((ends[index] ?? side) - top) / scale,
    });
  });
  canvas.dispose();
  return pixels;
}

const differences = (a, b) => a.filter((pixel, at) => pixel !== b[at]).length;

Deno.test("a frame made by scrolling and patching equals a full repaint, at any scale", async () => {
  await fc.assert(
    fc.asyncProperty(
      page,
      fc.constantFrom(1, 1.25, 1.5, 2),
      fc.integer({ min: 1, max: 600 }),
      async (html, scale, tenths) => {
        const { layout } = await paint(html, SIZE, SIZE, scale);
        const before = paintStrips(layout, scale, []);
        layout.setScrollPosition(0, tenths / 10);
        const moved = Math.round(layout.scrollY * scale);
        const after = paintStrips(layout, scale, []);
        assert.equal(differences(before.subarray(moved * SIZE * scale), after), 0);
        assert.equal(differences(paintStrips(layout, scale, [7, SIZE * scale - moved]), after), 0);
      },
    ),
    { seed: 3, numRuns: 100 },
  );
});

/** Asserts that the patched frame is right. Answers the top of each area whose pixels were moved. */
async function scrollByPatching(html, scale, tenths) {
  const [width, height] = [60, 360];
  const { layout, repaint } = await paint(html, width, height, scale);
  const stride = width * scale;
  const pixels = new Uint32Array(stride * height * scale);
  const draw = (area) => {
    const canvas = new CairoCanvas(pixels, stride, height * scale, stride * 4, scale);
    layout.draw(canvas, scaled(area, 1 / scale));
    canvas.dispose();
  };
  const tops = [];
  const frames = {
    invalidate: (area) => draw(enclosingPixels(area, scale)),
    scroll(area, dx, dy) {
      tops.push(area.y);
      movePixels({ pixels, stride }, snappedPixels(area, scale), dx, dy).forEach(draw);
    },
  };
  const damage = new PageDamage();
  for (const tenth of [0, ...tenths]) {
    layout.setScrollPosition(0, tenth / 10);
    damage.flush(frames, layout, { x: 0, y: 0, width, height }, 1, scale);
  }
  assert.equal(differences(repaint().pixels, pixels), 0);
  return tops;
}

Deno.test("with fixed and sticky boxes too, patching after a scroll equals a full repaint", async () => {
  const pin = fc.oneof({ arbitrary: fc.constant(""), weight: 4 }, fc.constantFrom(...PINS));
  const pinnedPage = pageOf(fc.tuple(someLooks, pin).map((looks) => looks.flat()));
  const scrolls = fc.array(fc.integer({ min: 0, max: 1500 }), { minLength: 2, maxLength: 2 });
  let moves = 0;
  await fc.assert(
    fc.asyncProperty(pinnedPage, fc.constantFrom(1, 1.5), scrolls, async (html, scale, tenths) => {
      moves += (await scrollByPatching(html, scale, tenths)).length;
    }),
    { seed: 5, numRuns: 60 },
  );
  assert.ok(moves > 60, `pixels were kept only ${moves} times`);
});

Deno.test("an opaque header keeps its pixels, unless something moves in or over it", async () => {
  const header = fc.tuple(
    fc.constantFrom("fixed", "sticky"),
    fc.constantFrom("z-index:1", "z-index:1", ""),
    fc.subarray(LOOKS, { maxLength: 1 }),
    someLooks,
  ).map(([position, layer, own, inner]) =>
    `<style>body { margin: 0 }</style><div style="height:20px"></div>
    <div style="position:${position};top:0;width:100%;height:50.4px;background:tan;${layer};${own}">
    <div style="${inner.join(";")}">Head</div></div>`
  );
  const scrolls = fc.array(fc.integer({ min: 0, max: 1500 }), { minLength: 4, maxLength: 4 });
  // Repainted in parts, a blurred backdrop may round a pixel otherwise.
  const under = pageOf(someLooks.map((looks) => looks.filter((look) => !/^backdrop/.test(look))));
  let kept = 0;
  await fc.assert(
    fc.asyncProperty(header, under, fc.constantFrom(1, 1.5), scrolls, async (top, rest, ...how) => {
      kept += (await scrollByPatching(top + rest, ...how)).filter((y) => y > 40).length;
    }),
    { seed: 7, numRuns: 50 },
  );
  assert.ok(kept > 25, `it was kept only ${kept} times`);
});

Deno.test("a hidden box that would blur the page spreads no change", async () => {
  for (const [look, count] of [["", 1], ["opacity:0", 0], ["visibility:hidden", 0]]) {
    const html = `<div style="position:fixed;inset:0;backdrop-filter:blur(2px);${look}"></div>`;
    assert.equal(blurredAreas((await paint(html, SIZE, SIZE)).layout).length, count);
  }
});

Deno.test("a frame costs the same, however long the page", async () => {
  const readsOfFragments = async (count) => {
    const { layout, repaint, boxOf } = await paint(
      `<div id=all>${"<p style='margin:0'>X X</p>".repeat(count)}</div>`,
      9,
      9,
    );
    layout.setScrollPosition(0, 128);
    let reads = 0;
    const { fragment } = boxOf("all");
    const value = new Proxy(fragment.children, {
      get: (items, key) => (reads += key !== "length", items[key]),
    });
    Object.defineProperty(fragment, "children", { value });
    repaint();
    return reads;
  };
  const few = await readsOfFragments(300);
  assert.ok(few > 0 && few < 150);
  assert.equal(await readsOfFragments(3000), few);
});

Deno.test("the damage of a box holds all that a new colour changes", async () => {
  const html =
    `<div style="height:60px"></div><div id=a style="height:5px;font:5px/1 Square;text-shadow:0 36px;transform:translateX(9px)">X</div>`;
  const { layout, boxOf, repaint, pixels } = await paint(html, 40, 200);
  const before = pixels.slice();
  boxOf("a").style = modifyStyle(boxOf("a").style, {
    backgroundColor: 0xff0000ff,
    visibility: "hidden",
  });
  const { y, height } = damageRect(layout, boxOf("a"));
  const rows = [...repaint().pixels.keys()].filter((at) => pixels[at] !== before[at]).map((at) =>
    Math.floor(at / 40)
  );
  assert.deepEqual([Math.min(...rows), Math.max(...rows)], [60, 100]);
  assert.ok(y <= 60 && y + height > 100 && y + height < 200);
});

Deno.test("matches, the selection and the caret show", async () => {
  const { layout, repaint } = await paint(
    `<div style="font:4px/1 Square;color:red">a b a b</div>`,
    28,
    4,
  );
  const groundAt = (...columns) => columns.map((x) => repaint().pixels[28 + x].toString(16));
  findOf(layout).search(" b");
  assert.deepEqual(groundAt(5, 13, 21, 25), ["ffff9632", "ffffffff", "ffffff00", "ff000000"]);
  selectionOf(layout).selectAll();
  assert.deepEqual(groundAt(1, 13), ["ffffffff", "ff3367d1"]);
  selectionOf(layout).clear();
  findOf(layout).clear();
  caretOf(layout).lineBegin();
  caretOf(layout).right(1);
  assert.deepEqual(groundAt(4, 5), ["ffff0000", "ffffffff"]);
});

Deno.test("a frame that asks for too much leaves out effects, keeps its text, and names the limit [limit: paintWork]", async () => {
  const layer = `<div style="position:fixed;inset:0;filter:${"opacity(1)".repeat(16)}"></div>`;
  const { layout, repaint } = await paint(
    layer.repeat(99) + `<div style="position:fixed;font:5px/1 Square;color:red">X</div>`,
    100,
    100,
  );
  const limits = [];
  layout.limitReached.connect((limit) => limits.push(limit));
  assert.equal(repaint().picture[0], "r");
  assert.deepEqual(limits, [LIMITS.paintWork]);
});
