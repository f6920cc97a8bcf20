import assert from "node:assert/strict";
import { findOf } from "../../../src/dw/reading/find.ts";
import { highlightsIn } from "../../../src/dw/tree/highlights.ts";
import { block, page, span } from "../inline/build.ts";

Deno.test("matches are counted and highlighted, and the search goes round", () => {
  const { layout, root } = page({}, "ab A", span({}, "B ab"));
  const find = findOf(layout);
  assert.ok(find.search("ab"));
  assert.deepEqual([find.index, find.count, find.wrapped], [0, 3, false]);
  find.next();
  assert.deepEqual(highlightsIn(layout, root.children[0]), [
    { start: 0, end: 2, kind: "match" },
    { start: 3, end: 5, kind: "current-match" },
    { start: 6, end: 8, kind: "match" },
  ]);
  find.previous(2);
  assert.deepEqual([find.index, find.wrapped], [2, true]);
  find.search("ab", { caseSensitive: true });
  assert.equal(find.count, 2);
  find.clear();
  assert.deepEqual([find.count, find.index, highlightsIn(layout, root.children[0])], [0, -1, null]);
});

Deno.test("typing on keeps the current match while it still fits", () => {
  const find = findOf(page({}, "ax ab ac ab").layout);
  const startAfter = (query: string) => find.search(query) ? find.current!.start : null;
  assert.deepEqual(["a", "ac", "acz", "a", "ab"].map(startAfter), [0, 6, null, 6, 9]);
});

Deno.test("a search can start anywhere, and go backward", () => {
  const { layout, root } = page({}, "a a a");
  const from = { paragraph: root.children[0], offset: 2 };
  findOf(layout).search("a", { from, backward: true });
  assert.equal(findOf(layout).index, 0);
  findOf(layout).search("a", { from });
  assert.equal(findOf(layout).index, 1);
});

Deno.test("the query is plain text, and sees through typography", () => {
  const find = findOf(
    page({}, "a.*b it’s\u00a0hy\u00adphen ", span({ visibility: "hidden" }, "secret")).layout,
  );
  assert.deepEqual([".*", "[", "it's hyphen", "secret", ""].map((query) => find.search(query)), [
    true,
    false,
    true,
    false,
    false,
  ]);
});

Deno.test("a search starts in the viewport, scrolls to its match, and follows a growing page", () => {
  const laidOut = page(
    {},
    ...["a", "b", "a", "c", "d"].map((text) => block({ height: 100 }, text)),
  );
  const { layout, root } = laidOut;
  layout.setScrollPosition(0, 100);
  const find = findOf(layout);
  find.search("a");
  assert.deepEqual([find.index, layout.scrollY], [1, 180]);
  laidOut.add(root, root, [block({}, "a")]);
  layout.update();
  assert.deepEqual([find.index, find.count], [1, 3]);
});

Deno.test("a search starts in the viewport under a fixed or sticky header too", () => {
  for (const position of ["fixed", "sticky"] as const) {
    const { layout } = page(
      {},
      block({ position, top: 0, left: 0 }, "menu"),
      ...["a", "b", "a", "c", "d"].map((text) => block({ height: 100 }, text)),
    );
    layout.setScrollPosition(0, 100);
    findOf(layout).search("a");
    assert.equal(findOf(layout).index, 1, position);
  }
});

Deno.test("a pattern is searched for as one, and its empty matches do not count", () => {
  const find = findOf(page({}, "ab \u{1f600} Abbb c").layout);
  assert.ok(find.search(/ab+/u));
  assert.deepEqual([find.count, find.next(), find.current!.end - find.current!.start], [
    2,
    true,
    4,
  ]);
  find.search(/b*/u);
  assert.equal(find.count, 2);
  assert.ok(!find.search(/^Ab|x?/u, { caseSensitive: true }));
});

Deno.test("a match that no scrolling can show does not count", () => {
  const hidden = (text: string) => block({ position: "fixed", left: -300, top: 0 }, text);
  const find = findOf(page({}, hidden("a b"), block({}, "a"), hidden("a"), block({}, "a")).layout);
  const indexAfter = (move: () => boolean) => move() ? find.index : null;
  const moves = [
    () => find.search("a"),
    () => find.next(),
    () => find.next(),
    () => find.previous(),
  ];
  assert.deepEqual([...moves, () => find.search("b")].map(indexAfter), [0, 1, 0, 1, null]);
});
