import assert from "node:assert/strict";
import * as fc from "fast-check";
import { findOf } from "../../src/dw/reading/find.ts";
import { positionAt, positionRect } from "../../src/dw/reading/geometry.ts";
import { pageText } from "../../src/dw/reading/plain_text.ts";
import { selectionOf } from "../../src/dw/reading/selection.ts";
import { boxesOf, plainPage } from "../support/page.ts";

const inSection = (body, style = "") =>
  `<style>b { font-weight: 400 }</style>
   <section style="display: flow-root; width: 400px; font-size: 20px; ${style}">${body}</section>`;

/** The boxes are Chromium's, in a font with the same metrics. */
const CASES = [
  [
    "a wide annotation overhangs the text beside it",
    `x<ruby><b id=base>a</b><rt id=note>bbbbbb</rt></ruby><b id=next>x</b>`,
    { base: [15, 10, 60, 20], note: [15, 0, 60, 10], next: [70, 10, 20, 20] },
  ],
  [
    "nothing is overhung at the start of a line, or in a larger font",
    `<ruby><b id=base>a</b><rt id=note>bbbbbb</rt></ruby><b id=next style="font-size: 30px">x</b>`,
    { base: [0, 10, 60, 20], note: [0, 0, 60, 10], next: [60, 2, 30, 30] },
  ],
  [
    "ruby-overhang: none",
    `x<ruby style="ruby-overhang: none"><b id=base>a</b><rt id=note>bbbbbb</rt></ruby><b id=next>x</b>`,
    { base: [20, 10, 60, 20], note: [20, 0, 60, 10], next: [80, 10, 20, 20] },
  ],
  [
    "ruby-align: space-around",
    `<ruby style="ruby-align: space-around">aaaaa<rt>b<b id=first>b</b> <b id=last>b</b>b</rt></ruby>`,
    { first: [20, 0, 10, 10], last: [70, 0, 10, 10] },
  ],
  [
    "ruby-align: space-between",
    `<ruby style="ruby-align: space-between">aaaaa<rt>b<b id=first>b</b> <b id=last>b</b>b</rt></ruby>`,
    { first: [10, 0, 10, 10], last: [80, 0, 10, 10] },
  ],
  [
    "ruby-align: start",
    `<ruby style="ruby-align: start">aaaaa<rt>b<b id=first>b</b> <b id=last>b</b>b</rt></ruby>`,
    { first: [10, 0, 10, 10], last: [30, 0, 10, 10] },
  ],
  [
    "ruby-align: center",
    `<ruby style="ruby-align: center">aaaaa<rt>b<b id=first>b</b> <b id=last>b</b>b</rt></ruby>`,
    { first: [35, 0, 10, 10], last: [55, 0, 10, 10] },
  ],
  [
    "ruby-position: under",
    `<ruby style="ruby-position: under"><b id=base>aa</b><rt id=note>b</rt></ruby><br><b id=next>x</b>`,
    { base: [0, 0, 40, 20], note: [0, 20, 40, 10], next: [0, 30, 20, 20] },
  ],
  [
    "annotations use the leading",
    `<div id=block style="line-height: 30px">x<br><ruby><b id=base>a</b><rt id=note>b</rt></ruby></div>`,
    { block: [0, 0, 400, 60], base: [0, 35, 20, 20], note: [0, 25, 20, 10] },
  ],
  [
    "annotations use the padding",
    `<div id=block style="padding: 6px"><ruby><b id=base>a</b><rt id=note>b</rt></ruby></div>`,
    { block: [0, 0, 400, 36], base: [6, 10, 20, 20], note: [6, 0, 20, 10] },
  ],
  [
    "annotations use the margin, but not across a border",
    `<div id=open style="margin: 8px"><ruby>a<rt>b</ruby></div><div id=closed style="margin: 8px; border-top: 1px solid"><ruby>a<rt>b</ruby></div>`,
    { open: [8, 8, 384, 22], closed: [8, 38, 384, 31] },
  ],
  [
    "annotations use the leading of the block before",
    `<div style="line-height: 32px">x</div><div id=block><ruby><b id=base>a</b><rt id=note>b</rt></ruby></div>`,
    { block: [0, 32, 400, 24], base: [0, 36, 20, 20], note: [0, 26, 20, 10] },
  ],
  [
    "nested ruby stacks its levels",
    `<ruby><ruby>a<rt id=inner>b</rt>a<rt>b</rt></ruby><rt id=outer>c</rt></ruby>`,
    { inner: [0, 10, 20, 10], outer: [0, 0, 40, 10] },
  ],
  [
    "the edges of an annotation count",
    `<ruby><b id=base>a</b><rt id=note style="margin: 2px; padding: 3px">b</rt></ruby>`,
    { base: [0, 20, 20, 20], note: [2, 2, 16, 16] },
  ],
  [
    "lines break between columns",
    `<div style="width: 70px; word-break: break-all"><ruby>aa<rt>b</rt>a<rt id=note>bbbb</rt>a<rt id=next>b</rt></ruby></div>`,
    { note: [0, 30, 40, 10], next: [40, 30, 20, 10] },
  ],
  [
    "a long base breaks with its annotation",
    `<div style="width: 110px"><ruby>aa aa <b id=base>aa</b> aa<rt>bbb bbb <b id=note>bbb</b> bbb</rt></ruby></div>`,
    { base: [0, 40, 40, 20], note: [0, 30, 37.5, 10] },
  ],
  ["a forced break is a space", `<ruby><b id=base>a<br>a</b><rt id=note>b<br>b</rt></ruby>`, {
    base: [0, 10, 60, 20],
    note: [0, 0, 60, 10],
  }],
  [
    "blocks and floats in ruby are inline",
    `<ruby><div id=block>a</div><b id=float style="float: right">a</b><rt id=note>b</rt></ruby>`,
    { block: [0, 10, 20, 20], float: [20, 10, 20, 20], note: [0, 0, 40, 10] },
  ],
  [
    "any element can be ruby, and a block",
    `x<b id=block style="display: block ruby">aa<b id=note style="display: ruby-text">b</b></b>`,
    { block: [0, 20, 400, 40], note: [0, 20, 40, 20] },
  ],
  [
    "an annotation outside ruby has an empty base",
    `x<b id=note style="display: ruby-text">b</b><b id=next>x</b>`,
    { note: [20, 0, 20, 20], next: [40, 20, 20, 20] },
  ],
  [
    "annotations count in intrinsic sizes",
    `<div id=wide style="float: left"><ruby>a<rt>bbbb</rt></ruby> x</div><div id=narrow style="width: min-content; clear: both"><ruby>a<rt>bbbb</rt></ruby> x</div>`,
    { wide: [0, 0, 75, 30], narrow: [0, 30, 40, 50] },
  ],
  [
    "a justified base takes its annotation along",
    `<div style="width: 200px; text-align-last: justify"><ruby><b id=base>a a</b><rt id=note>b</rt></ruby> <b id=next>x</b></div>`,
    { base: [0, 10, 110, 20], note: [0, 0, 110, 10], next: [180, 10, 20, 20] },
  ],
  [
    "columns run from the right in right-to-left text",
    `<div dir=rtl style="width: 200px"><ruby>a<rt id=first>bbbb</rt>a<rt id=last>b</rt></ruby></div>`,
    { first: [160, 0, 40, 10], last: [140, 0, 20, 10] },
  ],
  [
    "::first-line moves the annotations of its line",
    `<style>.a::first-line { ruby-position: under }</style><div class=a><ruby>a<rt id=first>b</rt></ruby><br><ruby>a<rt id=last>b</rt></ruby></div>`,
    { first: [0, 20, 20, 10], last: [0, 30, 20, 10] },
  ],
  [
    "over is on the right in vertical-rl",
    `<div id=block style="writing-mode: vertical-rl; height: 100px">x<ruby><b id=base>a</b><rt id=note>bbbb</rt></ruby></div>`,
    { block: [0, 0, 30, 100], base: [0, 15, 20, 40], note: [20, 15, 10, 40] },
  ],
  [
    "over is on the right in vertical-lr",
    `<div id=block style="writing-mode: vertical-lr; height: 100px">x<ruby><b id=base>a</b><rt id=note>bbbb</rt></ruby></div>`,
    { block: [0, 0, 30, 100], base: [0, 15, 20, 40], note: [20, 15, 10, 40] },
  ],
  [
    "over is on the left in sideways-lr",
    `<div id=block style="writing-mode: sideways-lr; height: 100px">x<ruby><b id=base>a</b><rt id=note>bbbb</rt></ruby></div>`,
    { block: [0, 0, 30, 100], base: [10, 45, 20, 40], note: [0, 45, 10, 40] },
  ],
];

for (const [title, body, expected] of CASES) {
  Deno.test(`ruby: ${title}`, async () => {
    assert.deepEqual(await boxesOf(inSection(body)), expected);
  });
}

const WORD = "to<ruby>ky<rt>KEY</rt>o<rp>(</rp><rt>OH</rt><rp>)</rp></ruby> bay";

Deno.test("find matches across bases, and within annotations", async () => {
  const find = findOf((await plainPage(WORD)).layout);
  const countOf = (query) => (find.search(query), find.count);
  assert.deepEqual(["tokyo bay", "KEY", "OH", "kyKEY", "KEYOH"].map(countOf), [1, 1, 1, 0, 0]);
});

Deno.test("a match in an annotation is shown at its base", async () => {
  const { layout } = await plainPage(`${"x<br>".repeat(200)}${WORD}${"<br>x".repeat(200)}`);
  findOf(layout).search("KEY");
  assert.ok(layout.scrollY < 2000 && layout.scrollY + layout.viewport.height > 2020);
});

Deno.test("copying and the pointer keep to the bases, and plain text has both", async () => {
  const { layout } = await plainPage(inSection(WORD));
  selectionOf(layout).selectAll();
  assert.equal(selectionOf(layout).text(), "tokyo bay");
  assert.equal(pageText(layout), "toky(KEY)o(OH) bay\n");
  const position = positionAt(layout, 61, 5);
  assert.deepEqual([position.offset, positionRect(layout, position).y], [3, 10]);
});

const text = fc.string({ unit: fc.constantFrom(..."ab  "), maxLength: 14 });
const rubyStyle = fc.constantFrom(
  "",
  "ruby-position: under",
  "ruby-align: start",
  "ruby-align: space-between",
  "padding-inline: 3px",
  "direction: rtl",
  "white-space: pre-wrap",
  "overflow-wrap: anywhere",
);
const { content } = fc.letrec((tie) => ({
  content: fc.array(fc.oneof({ maxDepth: 2 }, text, fc.constant("<br>"), tie("ruby")), {
    maxLength: 3,
  }).map((parts) => parts.join("")),
  ruby: fc.tuple(rubyStyle, tie("content"), tie("content"), tie("content")).map((
    [style, base, note, rest],
  ) => `<ruby style="${style}">${base}<rt>${note}</rt>${rest}</ruby>`),
}));

/** Each letter gets a box of its own. */
function withLetterIds(body) {
  let count = 0;
  return body.replace(/<[^>]*>|[ab]/g, (it) => it[0] === "<" ? it : `<b id=n${count++}>${it}</b>`);
}

Deno.test("every letter of random ruby is placed, and vertical lines turn it", async () => {
  const align = fc.constantFrom("start", "justify");
  await fc.assert(
    fc.asyncProperty(content, fc.nat(200), align, async (body, size, align) => {
      const marked = withLetterIds(body);
      const boxesIn = (mode) =>
        boxesOf(inSection(
          marked,
          `writing-mode: ${mode}; inline-size: ${size}px; block-size: 2000px; text-align: ${align}`,
        ));
      const [flat, turned] = [await boxesIn("horizontal-tb"), await boxesIn("sideways-rl")];
      assert.equal(
        Object.values(flat).filter((box) => box?.[2] > 0).length,
        marked.split("<b ").length - 1,
      );
      for (const [id, [x, y, width, height]] of Object.entries(flat)) {
        assert.deepEqual(turned[id], [2000 - y - height, x, height, width]);
      }
    }),
    { seed: 1, numRuns: 150 },
  );
});
