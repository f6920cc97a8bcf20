import assert from "node:assert/strict";
import { br, extremes, inlineBlock, page, rows, span } from "./build.ts";

const PRE = { whiteSpaceCollapse: "preserve", textWrapMode: "nowrap" } as const;
const PRE_WRAP = { whiteSpaceCollapse: "preserve" } as const;
const BREAK_SPACES = { whiteSpaceCollapse: "break-spaces" } as const;

Deno.test("spaces collapse across boxes, and vanish at the ends of lines", () => {
  assert.deepEqual(rows({}, " a \n\t", span({}, " b "), " c ", br(), " d"), ["a b c", "d"]);
  assert.deepEqual(page({ width: 30 }, span({ id: "s" }, "ab cd ")).rects("s"), [
    [0, 0, 20, 10],
    [0, 10, 20, 10],
  ]);
});

Deno.test("a newline beside a zero-width space leaves nothing", () => {
  assert.deepEqual(rows({}, "a\u200b\n b"), ["ab"]);
});

Deno.test("pre-line keeps newlines only, and pre keeps everything", () => {
  assert.deepEqual(rows({ whiteSpaceCollapse: "preserve-breaks" }, "a  b \n\n c"), [
    "a b",
    "",
    "c",
  ]);
  assert.deepEqual(rows({ ...PRE, width: 10 }, " a  b\n c\n"), [" a  b", " c"]);
  assert.equal(page(PRE, "a\n").height, 10);
});

Deno.test("tabs go to the next stop that is at least half a space away", () => {
  assert.deepEqual(rows({ ...PRE, tabSize: { factor: 4 } }, "a\tb\t\tc"), ["a   b       c"]);
  assert.deepEqual(rows({ ...PRE, tabSize: 30, textIndent: 18 }, "a\tb"), ["  a   b"]);
  assert.deepEqual(rows({ ...PRE, tabSize: 0 }, "a\tb"), ["ab"]);
});

Deno.test("pre-wrap spaces hang at a wrap, and count before a forced break if they fit", () => {
  const right = { ...PRE_WRAP, width: 40, textAlign: "right" } as const;
  assert.deepEqual(rows(right, "ab     cd"), ["  ab", "  cd"]);
  assert.deepEqual(rows(right, "ab \ncd     "), [" ab", "cd"]);
  assert.deepEqual(extremes(PRE_WRAP, "ab  c  "), [20, 70]);
});

Deno.test("break-spaces wraps after any space, and never hangs one", () => {
  assert.deepEqual(rows({ ...BREAK_SPACES, width: 30 }, "ab    c"), ["ab", "", "c"]);
  assert.deepEqual(rows({ ...BREAK_SPACES, width: 40 }, "a bc d"), ["a", "bc d"]);
  assert.deepEqual(extremes(BREAK_SPACES, "ab  c"), [30, 50]);
});

Deno.test("an ideographic space hangs", () => {
  assert.deepEqual(rows({ width: 20 }, "ab\u3000\u3000cd"), ["ab\u3000\u3000", "cd"]);
  assert.deepEqual(extremes({}, "ab\u3000"), [20, 20]);
});

Deno.test("a space breaks by its own style, and anything else by the box around both sides", () => {
  const nowrap = (text: string) => span({ textWrapMode: "nowrap" }, text);
  assert.deepEqual(rows({ width: 10 }, nowrap("a b"), " ", nowrap("c "), "d"), ["a b", "c d"]);
  assert.deepEqual(rows({ width: 10 }, nowrap("a "), " b"), ["a", "b"]);
  assert.deepEqual(rows({ width: 10 }, nowrap("a-"), nowrap("b")), ["a-", "b"]);
  const atomic = inlineBlock({}, "x");
  assert.deepEqual(rows({ width: 10, textWrapMode: "nowrap" }, atomic, atomic), ["xx"]);
});

Deno.test("text is transformed by its language, and capitalised across boxes", () => {
  assert.deepEqual(rows({ textTransform: "uppercase" }, "maß"), ["MASS"]);
  assert.deepEqual(rows({ textTransform: "uppercase", lang: "tr" }, "i"), ["İ"]);
  assert.deepEqual(rows({ textTransform: "lowercase" }, "AB"), ["ab"]);
  assert.deepEqual(rows({ textTransform: "capitalize" }, "ﬁn ßa ᾼ"), ["Fin Ssa ᾼ"]);
  assert.deepEqual(rows({ textTransform: "capitalize" }, "it's (a", span({}, "b) c-d")), [
    "It's (Ab) C-D",
  ]);
});

Deno.test("letter and word spacing widen the text", () => {
  assert.deepEqual(rows({ letterSpacing: 10, wordSpacing: 20 }, "ab c"), ["a b     c"]);
  assert.deepEqual(extremes({ letterSpacing: 5 }, "a\u200db"), [30, 30]);
});
