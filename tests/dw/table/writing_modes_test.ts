import assert from "node:assert/strict";
import * as fc from "fast-check";
import { fuzzing } from "../../support/fuzzing.ts";
import { inLogicalAxes, VERTICAL_MODES } from "../../support/logical_boxes.ts";
import { boxPage, testBoxes, word } from "../items/support.ts";

testBoxes(
  "an orthogonal cell gives its column its lines' thickness, and its row their length",
  `<table><td id=c style="writing-mode:vertical-rl;padding:1px 2px 3px 4px">${word(20, 30, "a")}<br>
    ${word(10, 40, "b")}<td id=d>${word(10)}</table>`,
  { c: [0, 0, 36, 44], a: [14, 1, 20, 30], b: [4, 1, 10, 40], d: [36, 0, 10, 44] },
);

testBoxes(
  "an orthogonal cell's lines wrap at its own inline size, and not at the table's height",
  `<table style="height:20px"><td id=c style="writing-mode:vertical-lr;height:50px">
    ${word(10, 30).repeat(2)}<td id=d style="writing-mode:vertical-lr">${word(10, 30).repeat(2)}`,
  { c: [0, 0, 20, 60], d: [20, 0, 10, 60] },
);

testBoxes(
  "vertical-align follows an orthogonal cell's own block axis",
  `<style>td { writing-mode: vertical-rl; width: 50px }</style><table><tr><td valign=top><p id=a></p>
    <tr><td valign=middle><p id=b></p><tr><td valign=bottom><p id=c></p>
    <tr><td valign=baseline><p id=d></p></table>`,
  { a: [40, 0, 10, 10], b: [20, 10, 10, 10], c: [0, 20, 10, 10], d: [40, 30, 10, 10] },
);

testBoxes(
  "a cell whose blocks flow against its table's has its top on the other side",
  `<table style="writing-mode:vertical-lr;width:50px"><td valign=top><p id=a></p>
    <td valign=top style="writing-mode:vertical-rl"><p id=b></p>
    <td valign=bottom style="writing-mode:vertical-rl"><p id=c></p></table>`,
  { a: [0, 0, 10, 10], b: [40, 10, 10, 10], c: [0, 20, 10, 10] },
);

testBoxes(
  "rows cannot change the table's writing mode or direction",
  `<table style="writing-mode:vertical-rl"><tr style="writing-mode:horizontal-tb;direction:rtl">
    <td id=a><p></p><td id=b><p></p><tr><td id=c><p></p></table>`,
  { a: [10, 0, 10, 10], b: [10, 10, 10, 10], c: [0, 0, 10, 10] },
);

testBoxes(
  "a vertical table is fixed when it has a height",
  `<table style="writing-mode:vertical-lr;table-layout:fixed;height:40px">
    <td id=a>${word(10, 90)}<td id=b></table>`,
  { a: [0, 0, 10, 20], b: [0, 20, 10, 20] },
);

testBoxes(
  "an orthogonal caption is as wide as its table",
  `<table><caption id=c style="writing-mode:vertical-rl"><p id=a></p></caption>
    <td>${word(70)}</table>`,
  { c: [0, 0, 70, 10], a: [60, 0, 10, 10] },
);

Deno.test("collapsed borders and column backgrounds lie on the right sides", async () => {
  const page = await boxPage(
    `<table style="writing-mode:vertical-rl;border-collapse:collapse">
      <col><col style="background:lime"><tr><td style="border-left:4px solid red">${word(20, 20)}
      <td>${word(20, 20)}<tr><td style="border-bottom:4px solid blue">${word(20, 20)}<td></table>`,
  );
  const colors = [[22, 10], [10, 22], [35, 35], [35, 10]].map(([x, y]) => page.colorAt(x, y));
  assert.deepEqual(await Promise.all(colors), ["#ff0000", "#0000ff", "#00ff00", "#ffffff"]);
});

const someOf = (...declarations: string[]) =>
  fc.subarray(declarations, { maxLength: 3 }).map((chosen) => chosen.join(";"));
const upTo = (maxLength: number, item: fc.Arbitrary<string>) =>
  fc.array(item, { minLength: 1, maxLength }).map((items) => items.join(""));
const side = fc.constantFrom(4, 10, 30, 60);
const content = upTo(
  3,
  fc.tuple(side, side).map(([a, b]) => `<i style="inline-size:${a}px;block-size:${b}px"></i>`),
);
const cell = fc.tuple(
  fc.constantFrom("", "", "colspan=2", "rowspan=2"),
  someOf(
    "vertical-align:top",
    "vertical-align:bottom",
    "inline-size:40px",
    "inline-size:25%",
    "max-inline-size:20px",
    "block-size:70px",
    "padding-inline:1px 3px",
    "padding-block:5px 7px",
    "border-inline-start:4px solid",
    "border-block-end:6px solid",
  ),
  content,
).map(([span, style, words]) => `<td ${span} style="${style}">${words}`);
const row = fc.tuple(
  someOf("block-size:50px", "visibility:collapse", "direction:rtl"),
  upTo(3, cell),
)
  .map(([style, cells]) => `<tr style="${style}">${cells}`);
const table = fc.tuple(
  someOf(
    "border-collapse:collapse",
    "border-spacing:2px 6px",
    "direction:rtl",
    "table-layout:fixed;inline-size:200px",
    "block-size:180px",
    "border-block-start:8px solid",
    "caption-side:bottom",
  ),
  fc.constantFrom("", "<caption><p></p></caption>", "<col style='inline-size:36px'>"),
  upTo(3, row),
).map(([style, head, rows]) => `<table style="${style}">${head}${rows}</table>`);

Deno.test("a table of logical properties has the same geometry in every writing mode", async () => {
  await fc.assert(
    fc.asyncProperty(table, fc.constantFrom(...VERTICAL_MODES), async (source, mode) => {
      // Words float, since a line aligns them by another baseline in each mode.
      const body = `<style>table { border-spacing: 0 } td { padding: 0 } i { float: inline-start }
        p { margin: 0; width: 10px; height: 10px }</style>${source}`;
      assert.deepEqual(await inLogicalAxes(body, mode), await inLogicalAxes(body, "horizontal-tb"));
    }),
    fuzzing(60),
  );
});
