import assert from "node:assert/strict";
import {
  type Attrs,
  block,
  br,
  extremes,
  inlineBlock,
  type Node,
  Page,
  page,
  rows,
  span,
} from "./build.ts";

const quirky = (...children: Node[]) => new Page({}, children, { quirks: true });

Deno.test("text-align, text-align-last and justification", () => {
  assert.deepEqual(rows({ width: 60, textAlign: "center" }, "ab"), ["  ab"]);
  assert.deepEqual(rows({ width: 20, textAlign: "right" }, "abc"), ["abc"]);
  const justified = { width: 70, textAlign: "justify" } as const;
  assert.deepEqual(rows(justified, "a b c def g", br(), "h i"), ["a  b  c", "def g", "h i"]);
  assert.deepEqual(rows({ ...justified, textAlignLast: "justify" }, "a b"), ["a     b"]);
  assert.deepEqual(rows({ ...justified, textAlignLast: "justify" }, "一丁七"), ["一  丁  七"]);
  assert.deepEqual(rows({ ...justified, textJustify: "none" }, "a b cdefg"), ["a b", "cdefg"]);
});

Deno.test("text-indent moves the block's first line only, unless told otherwise", () => {
  const indented = { width: 40, textIndent: 20 };
  assert.deepEqual(rows(indented, "ab cd", block({ textIndent: 0 }, "e"), "f"), [
    "  ab",
    "cd",
    "e",
    "f",
  ]);
  assert.deepEqual(rows({ ...indented, textIndentHanging: true }, "abc d"), ["abc", "  d"]);
  assert.deepEqual(rows({ ...indented, textIndentEachLine: true }, "a", br(), "b"), ["  a", "  b"]);
  assert.deepEqual(extremes({ textIndent: 20 }, "a bc"), [30, 60]);
});

Deno.test("leading is shared above and below, and the strut counts", () => {
  assert.deepEqual(page({ lineHeight: 25 }, span({ id: "s" }, "a")).rects("s"), [[0, 7, 10, 10]]);
  assert.equal(page({ fontSize: 30 }, span({ fontSize: 10 }, "a")).height, 30);
  assert.equal(page({}, "a", span({ fontSize: 30 })).height, 30);
  assert.equal(page({ lineHeight: { factor: 1.5 } }, "a", br(), br(), "b").height, 45);
});

Deno.test("a fallback font raises a line only when its height is normal", () => {
  const fontFamily = [{ name: "Square", generic: false }, { name: "monospace", generic: true }];
  assert.equal(page({ fontFamily, fontSize: 100 }, "aж").height, 113);
  assert.equal(page({ fontFamily, fontSize: 100, lineHeight: 100 }, "aж").height, 100);
});

Deno.test("every vertical-align", () => {
  const offset = (verticalAlign: Attrs["verticalAlign"]) => {
    const box = inlineBlock({ id: "b", width: 10, height: 10, verticalAlign });
    const laidOut = page({ fontSize: 30, lineHeight: 100 }, span({ id: "s" }, "a"), box);
    return laidOut.rects("b")[0][1] - laidOut.rects("s")[0][1];
  };
  assert.equal(offset("baseline"), 14);
  assert.equal(offset("sub"), 21);
  assert.equal(offset("super"), 3);
  assert.equal(offset("text-top"), 0);
  assert.equal(offset("text-bottom"), 20);
  assert.equal(offset("middle"), 7);
  assert.equal(offset("top"), -35);
  assert.equal(offset("bottom"), 55);
  assert.equal(offset(5), 9);
  assert.equal(offset({ px: 0, percent: 10 }), 4);
});

Deno.test("a tall box at the line's top or bottom pushes the other edge out", () => {
  const textTop = (verticalAlign: "top" | "bottom") =>
    page({}, span({ id: "s" }, "a"), inlineBlock({ height: 50, verticalAlign })).rects("s")[0][1];
  assert.deepEqual([textTop("top"), textTop("bottom")], [0, 40]);
});

Deno.test("an inline block stands on its last line, or on its bottom margin when it scrolls", () => {
  const textTop = (attrs: Attrs) =>
    page({}, span({ id: "s" }, "a"), inlineBlock({ marginBottom: 5, ...attrs }, "b", br(), "c"))
      .rects("s")[0][1];
  assert.deepEqual([textTop({}), textTop({ overflowX: "hidden", overflowY: "hidden" })], [10, 17]);
});

Deno.test("a box that wraps has its edges at its two ends, or on each line when cloned", () => {
  const edged = { id: "s", marginLeft: 10, paddingRight: 10, borderTopWidth: 2 };
  assert.deepEqual(page({ width: 40 }, span(edged, "ab cd")).rects("s"), [
    [10, -2, 20, 12],
    [0, 8, 30, 12],
  ]);
  assert.deepEqual(
    page({ width: 40 }, span({ ...edged, boxDecorationBreak: "clone" }, "ab cd")).rects("s"),
    [
      [10, -2, 30, 12],
      [10, 8, 30, 12],
    ],
  );
});

Deno.test("a block splits an inline box, whose edges stay at its ends", () => {
  const split = span({ paddingLeft: 10, paddingRight: 10 }, "a", block({}, "b"), "c");
  assert.deepEqual(rows({}, split, "d"), [" a", "b", "c d"]);
});

Deno.test("a line of empty boxes has no height, unless one has an edge", () => {
  assert.equal(page({}, span({}, " ")).height, 0);
  assert.equal(page({}, span({ paddingLeft: 1 })).height, 10);
});

Deno.test("in quirks mode only text and edges give a box height", () => {
  assert.equal(quirky(span({ fontSize: 30 }, inlineBlock({ height: 4 }))).height, 4);
  assert.equal(quirky(span({ fontSize: 5 }, "a"), br(), br()).height, 15);
  assert.equal(quirky(span({ fontSize: 5 }, "a")).height, 5);
  assert.equal(quirky(span({ fontSize: 30, paddingLeft: 1 })).height, 30);
});

Deno.test("a relative box moves its content and nothing else", () => {
  assert.deepEqual(rows({}, "a", span({ position: "relative", top: 10, left: 10 }, "b"), "c"), [
    "a c",
    "  b",
  ]);
});

Deno.test("a positioned box starts where it would have been", () => {
  const place = (wasInlineLevel: boolean) =>
    page({}, "ab", block({ id: "p", position: "absolute", wasInlineLevel }), "c").rects("p")[0];
  assert.deepEqual([place(true), place(false)], [[20, 0, 0, 0], [0, 10, 0, 0]]);
});

Deno.test("::first-line styles the first line, and so changes where it ends", () => {
  const laidOut = page({ width: 60, firstLine: { fontSize: 20 } }, "ab cd ef");
  assert.deepEqual(laidOut.rows, ["a b", "", "cd ef"]);
});

Deno.test("text-overflow and line-clamp end a line in an ellipsis", () => {
  const clipped = { width: 50, textWrapMode: "nowrap", textOverflow: "ellipsis" } as const;
  assert.deepEqual(rows({ ...clipped, overflowX: "hidden" }, "ab", span({}, "cdefg")), ["abcd~"]);
  assert.deepEqual(rows({ ...clipped, overflowX: "hidden", direction: "rtl" }, "abcdefg"), [
    "~defg",
  ]);
  assert.deepEqual(rows(clipped, "abcdefg"), ["abcdefg"]);
  const clamped = page({ width: 30, lineClamp: 2 }, "ab cd ef");
  assert.deepEqual([clamped.height, clamped.rows[1]], [20, "cd~"]);
});

Deno.test("a float goes beside its line if it fits, and below it if not", () => {
  const float = (width: number) => block({ id: "f", float: "left", width, height: 10 });
  assert.deepEqual(rows({ width: 50 }, "ab", float(20), " cd"), ["  ab", "cd"]);
  assert.deepEqual(rows({ width: 60 }, "ab ", float(50), "cd e"), ["ab cd", "     e"]);
});

Deno.test("a line moves below floats when its first word does not fit, or its height meets one", () => {
  const float = (width: number) => block({ float: "left", clear: "left", width, height: 10 });
  assert.deepEqual(rows({ width: 50 }, float(30), "abc"), ["", "abc"]);
  const tall = inlineBlock({ id: "t", width: 10, height: 20 });
  assert.deepEqual(page({ width: 50 }, float(10), float(30), tall).rects("t"), [[30, 0, 10, 20]]);
});

Deno.test("a break can clear floats", () => {
  const float = block({ float: "right", width: 10, height: 30 });
  assert.deepEqual(rows({}, "a", float, br({ clear: "right" }), "b"), ["a", "", "", "b"]);
});

Deno.test("floats add to the max-content width, and stand alone at min-content", () => {
  assert.deepEqual(extremes({}, "ab c", block({ float: "left", width: 30 })), [30, 70]);
});

Deno.test("right-to-left text is reordered line by line", () => {
  assert.deepEqual(rows({ width: 50 }, "a אב ג דה b"), ["a בא", "הד ג", "b"]);
  assert.deepEqual(rows({ width: 70, direction: "rtl" }, "אב 12!"), [" !12 בא"]);
});

Deno.test("unicode-bidi overrides, isolates, and takes each line's own direction", () => {
  assert.deepEqual(rows({}, "a", span({ direction: "rtl", unicodeBidi: "bidi-override" }, "bc")), [
    "acb",
  ]);
  assert.deepEqual(rows({}, span({}, "א"), " 1"), ["1 א"]);
  assert.deepEqual(rows({}, span({ unicodeBidi: "isolate" }, "א"), " 1"), ["א 1"]);
  const isolated = span({ unicodeBidi: "isolate" }, "a");
  assert.deepEqual(rows({ width: 20, direction: "rtl" }, isolated, "b"), ["ba"]);
  assert.deepEqual(rows({ width: 30, unicodeBidi: "plaintext" }, "a!", br(), "א!"), ["a!", " !א"]);
});

Deno.test("reordering can split a box, which keeps its edges at its outer ends", () => {
  const split = span({ id: "s", paddingLeft: 1, paddingRight: 2 }, "aא");
  assert.deepEqual(page({}, split, "ב").rects("s"), [[0, 0, 11, 10], [21, 0, 12, 10]]);
});

Deno.test("boxes nested past the limit keep their text, and their last part [limit: inlineDepth]", () => {
  let nested: Node = "a b c";
  for (let depth = 0; depth < 100; depth++) nested = span({ id: `s${depth}` }, nested);
  const laidOut = page({ width: 10 }, nested);
  assert.deepEqual(laidOut.rows, ["a", "b", "c"]);
  assert.deepEqual([laidOut.rects("s0").length, laidOut.rects("s99").length], [3, 2]);
});

Deno.test("an embedding control at the start of a box does not split it", () => {
  assert.equal(page({}, "a", span({ id: "s" }, "\u202ebc"), "\u202dd").rects("s").length, 1);
});
