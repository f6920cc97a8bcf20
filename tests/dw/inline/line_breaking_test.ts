import assert from "node:assert/strict";
import {
  type Attrs,
  block,
  extremes,
  inlineBlock,
  type Options,
  Page,
  page,
  rows,
  span,
  wbr,
} from "./build.ts";

/** The pieces that the text falls into when it has no room. */
async function pieces(text: string, attrs: Attrs = {}) {
  const { rows } = await page({ width: 0, lineHeight: 10, ...attrs }, text).settled();
  return rows.join("|");
}

async function hyphenated(width: number, text: string, attrs: Attrs, options: Options = {}) {
  return (await new Page({ width, ...attrs }, [text], options).settled()).rows;
}

Deno.test("a line takes the last break that fits, and a long word overflows", () => {
  assert.deepEqual(rows({ width: 50 }, "ab cd ef ghijklm n"), ["ab cd", "ef", "ghijklm", "n"]);
});

Deno.test("ASCII breaks where Chromium breaks it", async () => {
  assert.equal(await pieces("a-b a/b a?b a.b"), "a-|b|a/b|a?|b|a.b");
  assert.equal(await pieces("-5 1-2 f(x) ),(y"), "-5|1-|2|f(x)|),|(y");
});

Deno.test("dashes, no-break spaces and zero-width spaces", async () => {
  assert.equal(await pieces("a—b a–b a\u00a0b a\u200bb “a”"), "a|—|b|a–|b|a\u00a0b|a|b|“a”");
  assert.deepEqual(rows({ width: 0, textWrapMode: "nowrap" }, "a", wbr, "b"), ["a", "b"]);
});

Deno.test("Chinese and Japanese break between characters, but not before closing marks", async () => {
  assert.equal(await pieces("一「丁七」。万"), "一|「丁|七」。|万");
  assert.equal(await pieces("あっあ"), "あ|っ|あ");
  assert.equal(await pieces("あっあ", { lineBreak: "strict" }), "あっ|あ");
  assert.equal(await pieces("一丁、七", { wordBreak: "keep-all" }), "一丁、|七");
});

Deno.test("Thai breaks between words", async () => {
  assert.equal(await pieces("ภาษาไทย"), "ภาษา|ไทย");
});

Deno.test("break-all breaks within words, and anywhere even before punctuation", async () => {
  assert.equal(await pieces("ab.c-d", { wordBreak: "break-all" }), "a|b.|c-|d");
  assert.equal(await pieces("a$1%b(c)", { wordBreak: "break-all" }), "a|$1%|b|(c)");
  assert.equal(await pieces("ab.c", { lineBreak: "anywhere" }), "a|b|.|c");
});

Deno.test("overflow-wrap cuts a word only when no break fits", () => {
  const cutting = { width: 30, overflowWrap: "break-word" } as const;
  assert.deepEqual(rows(cutting, "a bcdef", span({}, "gh")), ["a", "bcd", "efg", "h"]);
  assert.equal(page({ ...cutting, width: 0 }, "e\u0301e\u0301").height, 20);
  assert.deepEqual(extremes({ overflowWrap: "break-word" }, "abc"), [30, 30]);
  assert.deepEqual(extremes({ overflowWrap: "anywhere" }, "abc"), [10, 30]);
});

Deno.test("lines break around atomic inlines, and a box's edges stay with its content", () => {
  assert.deepEqual(rows({ width: 0 }, "a", inlineBlock({}, "x"), "b"), ["a", "x", "b"]);
  const lineCount = (glue: string) =>
    page({ width: 0 }, "a" + glue, inlineBlock({}, "x"), glue + "b").height / 10;
  assert.equal(lineCount("\u00a0"), 3);
  assert.equal(lineCount("\u2011"), 1);
  const padded = span({ paddingLeft: 10, paddingRight: 10 }, "c");
  assert.deepEqual(rows({ width: 50 }, "ab ", padded), ["ab", " c"]);
});

Deno.test("a soft hyphen shows only where the line breaks", async () => {
  assert.deepEqual(await hyphenated(40, "abc\u00addef", {}), ["abc~", "def"]);
  assert.deepEqual(await hyphenated(60, "abc\u00addef", {}), ["abcdef"]);
  assert.deepEqual(await hyphenated(40, "abc\u00addef", { hyphens: "none" }), ["abcdef"]);
  assert.deepEqual(extremes({}, "abc\u00adde"), [40, 50]);
});

Deno.test("hyphens: auto follows the language, and the option turns it on everywhere", async () => {
  const english = ["hyphen~", "ation"];
  assert.deepEqual(
    await hyphenated(80, "hyphenation", { hyphens: "auto", lang: "en-US" }),
    english,
  );
  assert.deepEqual(await hyphenated(80, "hyphenation", { hyphens: "auto" }), ["hyphenation"]);
  assert.deepEqual(await hyphenated(80, "hyphenation", { hyphens: "auto", lang: "xx" }), [
    "hyphenation",
  ]);
  assert.deepEqual(await hyphenated(70, "armadillo", { hyphens: "auto", lang: "es" }), [
    "armadi~",
    "llo",
  ]);
  const everywhere = { breaking: { hyphenateEverywhere: true } };
  assert.deepEqual(await hyphenated(80, "hyphenation", {}, everywhere), english);
  assert.deepEqual(await hyphenated(80, "hyphenation", { hyphens: "none" }, everywhere), [
    "hyphenation",
  ]);
});

Deno.test("a hyphen is taken only when it saves more badness than its penalty", async () => {
  const text = "abc d\u00adefg";
  const withPenalty = (penaltyHyphen: number, stretchabilityFactor = 1) =>
    hyphenated(60, text, {}, { breaking: { penaltyHyphen, stretchabilityFactor } });
  // Breaking at the space leaves three line heights empty: a badness of 27.
  assert.deepEqual(await withPenalty(26), ["abc d~", "efg"]);
  assert.deepEqual(await withPenalty(28), ["abc", "defg"]);
  assert.deepEqual(await withPenalty(1, 4), ["abc", "defg"]);
});

Deno.test("a second hyphen in a row has its own penalty", async () => {
  const breaking = { penaltyHyphen2: 100 };
  assert.deepEqual(await hyphenated(60, "abc d\u00adefg h\u00adijk", {}, { breaking }), [
    "abc d~",
    "efg",
    "hijk",
  ]);
});

Deno.test("infinite penalties forbid and force breaks at hyphens and dashes", async () => {
  const forbid = { breaking: { penaltyHyphen: Infinity, penaltyEmDashLeft: Infinity } };
  assert.deepEqual(await hyphenated(0, "a-b—c", {}, forbid), ["a-b—", "c"]);
  assert.deepEqual(await hyphenated(90, "a-b", {}, { breaking: { penaltyHyphen: -Infinity } }), [
    "a-",
    "b",
  ]);
});

Deno.test("balancing evens the lines out without adding one", () => {
  assert.deepEqual(rows({ width: 110, textWrapStyle: "balance" }, "ab cd ef gh ij kl"), [
    "ab cd ef",
    "gh ij kl",
  ]);
});

Deno.test("balancing evens every line, not only the longest, and starts over at a forced break", () => {
  const style = { width: 100, textWrapStyle: "balance", whiteSpaceCollapse: "preserve-breaks" };
  assert.deepEqual(rows(style, "abcdefghij a b c d e f g h\nab cd ef gh"), [
    "abcdefghij",
    "a b c d",
    "e f g h",
    "ab cd",
    "ef gh",
  ]);
});

Deno.test("pretty text leaves no short word alone on the last line, and changes nothing else", () => {
  const pretty = (text) => rows({ width: 110, textWrapStyle: "pretty" }, text);
  assert.deepEqual(pretty("ab cd ef gh ij"), ["ab cd ef", "gh ij"]);
  assert.deepEqual(pretty("ab cd ef gh ijklm"), ["ab cd ef gh", "ijklm"]);
  assert.deepEqual(pretty("ab cd ef gh i j"), ["ab cd ef gh", "i j"]);
});

Deno.test("a huge word is cut into fragments that can be drawn alone", () => {
  const { root } = page({}, "x".repeat(50_000));
  const { children } = root.children[0].fragment!;
  assert.equal(children.length, 50);
  assert.equal(children[49].x, 490_000);
});

Deno.test("an empty box stays on the line before a break", () => {
  const laidOut = page({ width: 30 }, "ab ", span({ id: "s", paddingLeft: 5 }), "cd");
  assert.deepEqual(laidOut.rects("s"), [[20, 0, 5, 10]]);
});

Deno.test("balancing does not push lines below a float", () => {
  const float = block({ float: "left", width: 40, height: 50 });
  assert.deepEqual(rows({ width: 90, textWrapStyle: "balance" }, float, "abc d e"), [
    "    abc",
    "    d e",
  ]);
});

Deno.test("auto-phrase keeps Japanese phrases whole, while they fit", async () => {
  const phrased = { wordBreak: "auto-phrase", lang: "ja" } as const;
  const text = "七人の人が京都で会います。";
  assert.deepEqual(await hyphenated(60, text, phrased), ["七人の人が", "京都で", "会います。"]);
  assert.equal((await hyphenated(60, text, { ...phrased, lang: "jam" }))[0], "七人の人が京");
  assert.deepEqual(await hyphenated(30, "りんごを", phrased), ["りんご", "を"]);
  assert.deepEqual(extremes(phrased, text), [50, 130]);
  assert.equal(await pieces("ภาษาไทย", { ...phrased, width: "min-content" }), "ภาษา|ไทย");
  assert.deepEqual(extremes(phrased, "りん", wbr, "ご"), [20, 30]);
});

Deno.test("automatic hyphens lower the min-content width", async () => {
  const laidOut = await page({ width: "min-content", hyphens: "auto", lang: "en" }, "a hyphenation")
    .settled();
  assert.deepEqual(laidOut.rows, ["a hy~", "phen~", "ation"]);
  assert.equal(laidOut.root.getExtremes().min, 50);
});
