import assert from "node:assert/strict";
import { type Caret, caretOf } from "../../../src/dw/caret/caret.ts";
import { textOf } from "../../../src/dw/reading/iterators.ts";
import { selectionOf } from "../../../src/dw/reading/selection.ts";
import { block, br, inlineBlock, page, span } from "../inline/build.ts";

const under = ({ position }: Caret) => textOf(position!.paragraph)[position!.offset];

/** The characters that a move reaches, until it goes no further. */
function walk(caret: Caret, move: () => boolean) {
  let seen = "";
  while (move()) seen += under(caret);
  return seen;
}

Deno.test("the caret appears at the top of the viewport when first used", () => {
  const { layout } = page({}, ..."abcd".split("").map((text) => block({ height: 40 }, text + "x")));
  const caret = caretOf(layout);
  assert.equal(caret.position, null);
  layout.setScrollPosition(0, 70);
  caret.show();
  assert.deepEqual([under(caret), caret.rect], ["c", { x: 0, y: 80, width: 0, height: 10 }]);
  caret.hide();
  assert.equal(caret.position, null);
});

Deno.test("nothing moves on a page without text", () => {
  const caret = caretOf(page({}).layout);
  const moves = [caret.right(), caret.down(), caret.nextLink(), caret.nthLink(1), caret.goTo(3)];
  assert.ok(moves.every((hasMoved) => !hasMoved));
});

Deno.test("left and right go by graphemes, over the ends of lines and blocks", () => {
  const caret = caretOf(page({ width: 20 }, "ae\u0301 c", block({}, "d", br(), br(), "f")).layout);
  assert.equal(walk(caret, () => caret.right()), "ecd\nf");
  assert.equal(walk(caret, () => caret.left()), "\ndcea");
  caret.right(3);
  assert.equal(under(caret), "d");
});

Deno.test("up and down keep their column over a short line", () => {
  const caret = caretOf(page({}, "abcd", br(), "e", block({}, "fghi")).layout);
  caret.right(2);
  assert.equal(walk(caret, () => caret.down()), "eh");
  assert.equal(walk(caret, () => caret.up()), "ec");
});

Deno.test("going down stays in its own column of the page", () => {
  const column = (...texts: string[]) =>
    block({ float: "left", width: 100 }, ...texts.map((text) => block({}, text)));
  const caret = caretOf(page({}, column("a", "b"), column("c", "d")).layout);
  caret.goTo(2);
  assert.equal(walk(caret, () => caret.down()), "d");
});

Deno.test("the ends of a line, and lines and columns by number", () => {
  const caret = caretOf(page({ whiteSpaceCollapse: "preserve" }, "ab\n  cde\nf").layout);
  caret.goTo(1, 3);
  assert.deepEqual([under(caret), caret.line, caret.column, caret.lineCount], ["d", 1, 3, 3]);
  const after = (move: "lineEnd" | "lineTextStart" | "lineBegin") => caret[move]() && caret.column;
  assert.deepEqual([after("lineEnd"), after("lineTextStart"), after("lineBegin")], [4, 2, 0]);
  caret.goTo(99, 99);
  assert.equal(under(caret), "f");
});

Deno.test("the three kinds of word", () => {
  const caret = caretOf(page({}, "ab cd.,ef", span({}, "g"), block({}, "hi")).layout);
  const forth = (move: () => boolean) => (caret.goTo(0), walk(caret, move));
  const back = (move: () => boolean) => (caret.goTo(1, 1), walk(caret, move));
  assert.equal(forth(() => caret.nextWord("word")), "ceh");
  assert.equal(forth(() => caret.nextWord("vi")), "c.eh");
  assert.equal(forth(() => caret.nextWord("big")), "ch");
  assert.equal(forth(() => caret.wordEnd("vi")), "bd,gi");
  assert.equal(back(() => caret.previousWord("word")), "gdb");
  assert.equal(back(() => caret.wordBegin("big")), "hca");
});

Deno.test("paragraphs are blocks, or stretches between blank lines", () => {
  const pre = block({ whiteSpaceCollapse: "preserve" }, "cd\nef\n\ngh");
  const caret = caretOf(page({}, "ab", pre).layout);
  assert.equal(walk(caret, () => caret.nextParagraph()), "cg");
  assert.equal(walk(caret, () => caret.previousParagraph()), "fb");
});

Deno.test("links are visited in order, once each", () => {
  const { layout } = page(
    {},
    span({ link: "1" }, "a", span({}, "x")),
    " ",
    inlineBlock({}, span({ link: "2" }, "b")),
    block({ link: "3" }, block({}, "c"), block({}, "y")),
  );
  const caret = caretOf(layout);
  assert.equal(walk(caret, () => caret.nextLink()), "abc");
  assert.equal(walk(caret, () => caret.previousLink()), "ba");
  caret.nthLink(2, true);
  assert.equal(caret.box!.link!.url, "2");
});

Deno.test("the caret goes to rows and columns of the screen, and scrolls into view", () => {
  const { layout } = page(
    {},
    ..."abcdefghij".split("").map((text) => block({}, text + "12345678901234567z")),
  );
  const caret = caretOf(layout);
  const row = (name: "top" | "middle" | "bottom") => (caret.toScreenRow(name), under(caret));
  assert.deepEqual([row("bottom"), row("middle"), row("top")], ["e", "c", "a"]);
  caret.down(7);
  assert.deepEqual([layout.scrollY, row("top")], [30, "d"]);
  caret.toScreenColumn("right");
  assert.equal(under(caret), "z");
  caret.toScreenColumn("middle");
  assert.equal(caret.column, 10);
});

Deno.test("while selecting, moves take in the characters at both ends", () => {
  const { layout } = page({}, "ab cd ef");
  const caret = caretOf(layout);
  caret.nextWord();
  caret.selecting = true;
  caret.wordEnd();
  assert.equal(selectionOf(layout).text(), "cd");
  caret.lineBegin();
  assert.equal(selectionOf(layout).text(), "ab c");
});
