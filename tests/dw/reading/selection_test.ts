import assert from "node:assert/strict";
import * as fc from "fast-check";
import { DeepIterator, WidgetIterator } from "../../../src/dw/reading/iterators.ts";
import { positionAt, positionRect } from "../../../src/dw/reading/geometry.ts";
import { TextIndex } from "../../../src/dw/reading/text_index.ts";
import { pageText } from "../../../src/dw/reading/plain_text.ts";
import { selectionOf, type SelectionUnit } from "../../../src/dw/reading/selection.ts";
import { highlightsIn } from "../../../src/dw/tree/highlights.ts";
import { block, br, inlineBlock, type Node, type Page, page, span } from "../inline/build.ts";

function drag({ layout }: Page, from: number[], to: number[], unit?: SelectionUnit) {
  const selection = selectionOf(layout);
  selection.start(positionAt(layout, from[0], from[1])!, unit);
  selection.extend(positionAt(layout, to[0], to[1])!);
  return selection.text();
}

Deno.test("iterators go through a widget both ways, and deeply in document order", () => {
  const { root } = page({}, "ab", inlineBlock({}, "c"), "d");
  const iterator = new WidgetIterator(root.children[0]);
  const steps = [iterator.next(), iterator.next(), iterator.previous(), iterator.previous()];
  assert.deepEqual(steps.map((content) => content?.type), ["text", "widget", "text", undefined]);
  const types = [];
  for (let deep = new DeepIterator(root), content; (content = deep.next());) {
    types.push(content.type);
  }
  assert.equal(types.join(" "), "start text start start text end end text end");
});

Deno.test("a point finds the nearest position, also far from any text", () => {
  const { layout } = page({ width: 50, paddingLeft: 20 }, "abc def");
  const offsets = [[34, 5], [36, 5], [0, 15], [190, 5], [190, 45]].map(([x, y]) =>
    positionAt(layout, x, y)!.offset
  );
  assert.deepEqual(offsets, [1, 2, 4, 3, 7]);
  assert.deepEqual(positionRect(layout, positionAt(layout, 31, 15)!), {
    x: 30,
    y: 10,
    width: 0,
    height: 10,
  });
  assert.equal(positionAt(page({}).layout, 0, 0), null);
});

Deno.test("dragging selects across blocks, in either direction", () => {
  const laidOut = page(
    {},
    block({}, "abc"),
    block({}, "d", br(), "e"),
    block({ marginTop: 10 }, "fgh"),
  );
  assert.equal(drag(laidOut, [10, 5], [20, 45]), "bc\nd\ne\n\nfg");
  assert.equal(drag(laidOut, [20, 45], [10, 5]), "bc\nd\ne\n\nfg");
  const first = laidOut.root.children[0].children[0];
  assert.deepEqual(highlightsIn(laidOut.layout, first), [{ start: 1, end: 3, kind: "selection" }]);
  selectionOf(laidOut.layout).clear();
  assert.equal(highlightsIn(laidOut.layout, first), null);
});

Deno.test("words and paragraphs are selected whole", () => {
  const laidOut = page({}, "it's o", span({}, "ne, two"), br(), "three");
  assert.equal(drag(laidOut, [38, 5], [38, 5], "word"), "it's");
  assert.equal(drag(laidOut, [112, 5], [62, 5], "word"), "one, two");
  assert.equal(drag(laidOut, [5, 5], [5, 5], "paragraph"), "it's one, two");
  assert.equal(drag(laidOut, [5, 5], [5, 5]), "");
});

Deno.test("copied text leaves out what is hidden, unselectable, or only for layout", () => {
  const { layout } = page(
    { width: 40 },
    "a\u00adb\u00a0c ",
    span({ visibility: "hidden" }, "hidden"),
    span({ userSelect: "none" }, "fixed"),
    inlineBlock({}, block({}, "d")),
    " e",
  );
  selectionOf(layout).selectAll();
  assert.equal(selectionOf(layout).text(), "ab c d e");
  assert.equal(pageText(layout), "ab c fixedd e\n");
});

Deno.test("a selection survives a resize, and ends with its text", () => {
  const laidOut = page({}, "abc def ghi");
  const { layout, root } = laidOut;
  drag(laidOut, [40, 5], [70, 5]);
  layout.setViewportSize(30, 50);
  layout.update();
  assert.equal(selectionOf(layout).text(), "def");
  root.clear();
  root.flush();
  layout.update();
  assert.ok(selectionOf(layout).isEmpty);
});

Deno.test("a selection indexes only the paragraphs that it spans", () => {
  const { layout, root } = page({}, ...Array.from({ length: 300 }, (_, n) => block({}, `p${n}`)));
  const [from, to] = [152, 150].map((at) => root.children[at].children[0]);
  const { spans } = TextIndex.between(layout, from, to);
  assert.deepEqual(spans.map(({ text }) => text), ["p150", "p151", "p152"]);
});

Deno.test("a selection is the same with the whole page's index as without", async () => {
  const { node } = fc.letrec<{ node: Node }>((tie) => ({
    node: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("ab", "c d "),
      fc.tuple(
        fc.constantFrom(block, inlineBlock, span),
        fc.constantFrom({}, { marginTop: 5 }, { userSelect: "none" }, { visibility: "hidden" }),
        fc.array(tie("node"), { maxLength: 3 }),
      ).map(([make, attrs, children]) => make(attrs, ...children)),
      fc.array(tie("node"), { maxLength: 2 }).map((inner) => block({ float: "left" }, ...inner)),
    ),
  }));
  const point = fc.tuple(fc.nat(200), fc.nat(60));
  const property = fc.property(fc.array(node), point, point, (nodes, from, to) => {
    const shown = page({}, "start", ...nodes);
    const alone = drag(shown, from, to);
    TextIndex.of(shown.layout);
    assert.equal(alone, selectionOf(shown.layout).text());
  });
  await fc.assert(property, { seed: 11, numRuns: 300 });
});

Deno.test("among hundreds of blocks, a point in a gap finds the nearer one", async () => {
  const blocks = Array.from({ length: 300 }, () => block({ height: 40 }, "x"));
  const { layout, root } = page({}, ...blocks);
  await fc.assert(
    fc.property(fc.nat(298), fc.boolean(), (row, isNearNext) => {
      const position = positionAt(layout, -50, row * 40 + (isNearNext ? 39 : 15));
      assert.equal(position!.paragraph.parent, root.children[row + Number(isNearNext)]);
    }),
    { seed: 1 },
  );
});
