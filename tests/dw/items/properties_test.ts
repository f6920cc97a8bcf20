import assert from "node:assert/strict";
import * as fc from "fast-check";
import { boxPage, word } from "./support.ts";

const RUNS = { seed: 7, numRuns: 40 };
const between = (min: number, max: number) => fc.integer({ min, max });
const several = <T>(each: fc.Arbitrary<T>, maxLength = 7) =>
  fc.array(each, { minLength: 1, maxLength });
const size = fc.oneof(
  fc.constant("auto"),
  between(0, 90).map((px) => `${px}px`),
  between(1, 60).map((percent) => `${percent}%`),
);

/** The boxes that are numbered 0, 1, 2 and so on. */
const numbered = (boxes, count: number): number[][] =>
  Array.from({ length: count }, (_, index) => boxes[`n${index}`]);

function assertTiled(boxes: number[][], [left, , width]: number[], gap: number) {
  let x = left;
  for (const box of boxes) {
    assert.equal(box[0], x);
    x += box[2] + gap;
  }
  assert.equal(x - gap, left + width);
}

Deno.test("cells fill their row exactly", async () => {
  await fc.assert(
    fc.asyncProperty(
      several(fc.tuple(size, between(1, 50))),
      between(1, 700),
      fc.boolean(),
      async (cells, width, isFixed) => {
        const html = cells.map(([size, content], index) =>
          `<td id=n${index} style="width:${size}">${word(content)}`
        );
        const style = `width:${width}px;border-spacing:3px;table-layout:${
          isFixed ? "fixed" : "auto"
        }`;
        const boxes =
          (await boxPage(`<table id=t style="${style}"><tr id=r>${html.join("")}</table>`)).boxes();
        assertTiled(numbered(boxes, cells.length), boxes.r!, 3);
        assert.ok(boxes.t![2] >= width);
      },
    ),
    RUNS,
  );
});

Deno.test("flexible items fill their line exactly", async () => {
  await fc.assert(
    fc.asyncProperty(
      several(fc.tuple(between(1, 9), size)),
      between(50, 700),
      async (items, width) => {
        const html = items.map(([factor, basis], index) =>
          `<p id=n${index} style="flex:${factor} ${factor} ${basis}"></p>`
        );
        const boxes = (await boxPage(
          `<div id=f style="display:flex;gap:3px;width:${width}px">${html.join("")}</div>`,
        )).boxes();
        assertTiled(numbered(boxes, items.length), boxes.f!, 3);
      },
    ),
    RUNS,
  );
});

Deno.test("fractions fill their grid exactly", async () => {
  await fc.assert(
    fc.asyncProperty(several(between(1, 9)), between(50, 700), async (factors, width) => {
      const style = `display:grid;gap:3px;width:${width}px;grid-template-columns:${
        factors.join("fr ")
      }fr`;
      const html = factors.map((_, index) => `<div id=n${index}></div>`);
      const boxes = (await boxPage(`<div id=g style="${style}">${html.join("")}</div>`)).boxes();
      assertTiled(numbered(boxes, factors.length), boxes.g!, 3);
    }),
    RUNS,
  );
});

Deno.test("dense packing puts each item in the first place where it fits", async () => {
  await fc.assert(
    fc.asyncProperty(several(fc.tuple(between(1, 4), between(1, 3)), 25), async (spans) => {
      const html = spans.map(([columns, rows], index) =>
        `<div id=n${index} style="grid-area:span ${rows}/span ${columns}"></div>`
      );
      const page = await boxPage(
        `<div style="display:grid;grid:auto-flow dense 1px/repeat(5,1px)">${html.join("")}</div>`,
      );
      const placed: number[][] = [];
      for (const [width, height] of spans) {
        const isFree = (x: number, y: number) =>
          x + width <= 5 &&
          placed.every(([left, top, w, h]) =>
            x >= left + w || left >= x + width || y >= top + h || top >= y + height
          );
        let cell = 0;
        while (!isFree(cell % 5, Math.floor(cell / 5))) cell++;
        placed.push([cell % 5, Math.floor(cell / 5), width, height]);
      }
      assert.deepEqual(numbered(page.boxes(), spans.length), placed);
    }),
    RUNS,
  );
});

const DISPLAYS = [
  "flex",
  "flex;flex-flow:column",
  "flex;flex-wrap:wrap",
  "grid",
  "grid;grid-auto-flow:column",
  "table",
  "table-cell",
  "block",
];
const EXTRAS = [
  "",
  "flex:1",
  "padding:5%",
  "align-self:baseline",
  "aspect-ratio:2",
  "margin:auto",
  "position:absolute",
];
const { tree } = fc.letrec((tie) => ({
  tree: fc.tuple(
    fc.constantFrom(...DISPLAYS),
    fc.constantFrom(...EXTRAS),
    size,
    size,
    several(fc.oneof({ maxDepth: 3 }, between(1, 200).map((width) => word(width)), tie("tree")), 3),
  ).map(([display, extra, width, height, children]) =>
    `<div style="display:${display};${extra};width:${width};height:${height}">${
      children.join("")
    }</div>`
  ),
}));

Deno.test("laying out again after a resize equals laying out afresh", async () => {
  await fc.assert(
    fc.asyncProperty(tree, between(20, 700), async (html, width) => {
      const resized = await (await boxPage(html)).resize(width);
      const fresh = (await boxPage(html, { width })).document.elementBoxes();
      assert.deepEqual(resized.document.elementBoxes(), fresh);
      assert.ok(fresh.every(({ box }) => box?.every(Number.isFinite) ?? true));
    }),
    RUNS,
  );
});
