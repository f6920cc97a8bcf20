// Work is counted in layouts and measurements that missed their cache.
import assert from "node:assert/strict";
import { type Limit, LIMITS } from "../../../src/lout/limits.ts";
import { TestPage, workOfUpdate } from "../../support/page.ts";
import { boxPage, word } from "./support.ts";

/** The work of laying out a whole page again for a new width. */
async function workOf(body: string) {
  const { layout, notices } = await boxPage(body);
  const forget = (widget) => {
    widget.queueResize();
    widget.children.forEach(forget);
  };
  forget(layout.widget);
  const before = layout.pass.steps;
  layout.update();
  assert.deepEqual(notices, []);
  return layout.pass.steps - before;
}

/** Each level has a sibling that is taller than the level below, so that everything stretches. */
const nest = (styles: string[], depth: number): string =>
  depth === 0
    ? `<canvas style="height:100%"></canvas>`
    : `<div style="padding:1px;${styles[depth % styles.length]}">
        ${nest(styles, depth - 1)}${word(5, 200 + depth * 7)}</div>`;

const nestTables = (cell: string, depth: number): string =>
  depth === 0
    ? word(10)
    : `<table style="${cell}"><td style="${cell}">${nestTables(cell, depth - 1)}<td>${
      word(5, depth * 7)
    }</table>`;

const ROW = "display:flex";
const COLUMN = "display:flex;flex-direction:column;flex:1";
const GRID = "display:grid;grid-auto-flow:column";
const turning = (style: string) =>
  ["horizontal-tb", "vertical-rl"].map((mode) => `${style};writing-mode:${mode}`);
const NESTINGS: Record<string, (depth: number) => string> = {
  "rows": (depth) => nest([ROW], depth),
  "columns": (depth) => nest([COLUMN], depth),
  "wrapping columns": (depth) => nest([`${COLUMN};flex-wrap:wrap;max-height:9000px`], depth),
  "grids": (depth) => nest([GRID], depth),
  "rows, columns and grids": (depth) => nest([ROW, COLUMN, GRID], depth),
  "baseline-aligned boxes": (depth) =>
    nest([ROW, GRID].map((each) => `${each};align-items:baseline`), depth),
  "full-height boxes": (depth) => nest([ROW, GRID, ""].map((each) => `${each};height:100%`), depth),
  "subgrids": (depth) => nest([`${GRID};grid-template:subgrid/subgrid`], depth),
  "baseline-aligned subgrids": (depth) =>
    nest([`${GRID};grid-template-columns:subgrid;align-items:baseline`], depth),
  "subgrids that share baselines": (depth) =>
    nest([`${GRID};grid-template:subgrid/subgrid;place-items:baseline`], depth),
  "orthogonal rows": (depth) => nest(turning(ROW), depth),
  "orthogonal columns": (depth) => nest(turning(COLUMN), depth),
  "orthogonal grids": (depth) => nest(turning(GRID), depth),
  "orthogonal subgrids": (depth) => nest(turning(`${GRID};grid-template:subgrid/subgrid`), depth),
  "orthogonal column subgrids": (depth) =>
    nest(turning(`${GRID};grid-template-columns:subgrid`), depth),
  "column subgrids": (depth) => nest([`${GRID};grid-template-columns:subgrid`], depth),
  "row subgrids": (depth) => nest([`${GRID};grid-template-rows:subgrid`], depth),
  "grids with baselines in columns": (depth) => nest([`${GRID};justify-items:baseline`], depth),
  "tables": (depth) => nestTables("", depth),
  "full-height tables": (depth) => nestTables("height:100%", depth),
};

for (const [name, build] of Object.entries(NESTINGS)) {
  Deno.test(`60 levels of nested ${name} stay cheap`, async () => {
    const work = await workOf(build(60));
    assert.ok(work > 60 && work < 60 * 60 * 3, `${work} steps`);
  });
}

for (
  const name of [
    "rows",
    "columns",
    "grids",
    "rows, columns and grids",
    "orthogonal subgrids",
    "grids with baselines in columns",
    "tables",
  ]
) {
  Deno.test(`the work for nested ${name} is in step with their depth`, async () => {
    const [shallow, deep] = [await workOf(NESTINGS[name](15)), await workOf(NESTINGS[name](60))];
    assert.ok(deep < shallow * 5, `${shallow} steps, then ${deep}`);
  });
}

Deno.test("nested grids with a ratio stay cheap", async () => {
  const work = await workOf(`<div style="display:grid;aspect-ratio:1">`.repeat(30) + word(9));
  assert.ok(work > 30 && work < 30 * 30, `${work} steps`);
});

Deno.test("nesting that defeats the caches stops at the limit [limit: boxTrials]", async () => {
  const level = `<div style="display:grid;aspect-ratio:1;height:100%;padding:1px">`;
  const { layout, notices } = await boxPage(level.repeat(14) + word(9));
  assert.ok(layout.pass.steps < 14 * 2 * LIMITS.boxTrials.value, `${layout.pass.steps} steps`);
  assert.match(notices.join(), /sizes tried for one box/);
});

Deno.test("a cell is measured once and laid out once, even when it is stretched", async () => {
  const table = (rows: number) => `<table>${"<tr><td height=9><td>".repeat(rows)}</table>`;
  assert.equal(await workOf(table(101)) - await workOf(table(1)), 200 * 2);
});

Deno.test("an item's content is not measured where its minimum cannot matter", async () => {
  const content = "<p></p>".repeat(100);
  const flex = `<div style="display:flex"><div style="width:100%">${content}`;
  const grid = `<div style="display:grid;grid-template-columns:minmax(0,1fr)"><div>${content}`;
  for (const body of [flex, grid]) assert.ok(await workOf(body) < await workOf(content) + 10);
});

Deno.test("an interrupted layout keeps the subgrids that it has finished", async () => {
  const rows = `<div style="display:grid;grid-template-columns:subgrid"><p></p></div>`.repeat(300);
  const { layout } = await boxPage(`<div style="display:grid">${rows}</div>`);
  layout.setViewportSize(700, 600);
  const { steps } = workOfUpdate(layout, 0);
  assert.ok(steps < 300 * 6, `${steps} steps`);
});

const PAST_LIMITS: [Limit, string][] = [
  [LIMITS.columnSpan, `<table style="table-layout:fixed;width:9px"><td colspan=99999>`],
  [LIMITS.rowSpan, `<table><td rowspan=99999>`],
  [LIMITS.tableColumns, `<table>${"<td colspan=1000>".repeat(20)}`],
  [
    LIMITS.collapsedSlots,
    `<table style="border-collapse:collapse">${"<col span=1000>".repeat(9)}${"<tr>".repeat(300)}`,
  ],
  [
    LIMITS.gridLines,
    `<div style="display:grid"><p style="grid-area:-99999999/99999999/span 99999999">`,
  ],
  [LIMITS.gridLines, `<div style="display:grid;grid-template-rows:repeat(99999999,1px)">`],
  [
    LIMITS.gridTracks,
    `<div style="display:grid;grid-auto-rows:1px">${`<p style="grid-row:span 9999">`.repeat(11)}`,
  ],
];

Deno.test("huge tables and grids are laid out [limit: columnSpan, rowSpan, tableColumns, collapsedSlots, gridLines, gridTracks]", async () => {
  for (const [limit, body] of PAST_LIMITS) {
    const page = new TestPage(body);
    const reached = new Set<Limit>();
    page.layout.limitReached.connect((each) => void reached.add(each));
    await page.settle();
    assert.deepEqual([...reached], [limit]);
    assert.ok(Number.isFinite(page.layout.canvasArea.height));
  }
});
