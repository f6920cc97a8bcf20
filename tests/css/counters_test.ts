import assert from "node:assert/strict";
import { quotesOf } from "../../src/css/mod.ts";
import { assertInvalid, styled } from "./document.ts";

function assertTexts(engine, rows) {
  for (const [style, values, expected] of rows) {
    assert.equal(
      values.map((value) => engine.counterText(value, style)).join(" "),
      expected,
      style,
    );
  }
}

Deno.test("predefined counter styles", () => {
  assertTexts(styled("").engine, [
    ["decimal-leading-zero", [5, -5, 100], "05 -5 100"],
    ["upper-roman", [1994, 0, 4000], "MCMXCIV 0 4000"],
    ["lower-alpha", [1, 26, 27, 703, 0], "a z aa aaa 0"],
    ["lower-greek", [18, 25], "σ αα"],
    ["armenian", [1988], "ՌՋՁԸ"],
    ["georgian", [10_011], "ჵია"],
    ["hebrew", [15, 17, 499], "טו יז תצט"],
    ["thai", [90], "๙๐"],
    ["simp-chinese-informal", [0, 11, 110, 1001, -20], "零 十一 一百一十 一千零一 负二十"],
    ["japanese-informal", [1111, 2005], "千百十一 二千五"],
    ["unknown", [7], "7"],
    ["none", [7], ""],
  ]);
});

Deno.test("@counter-style", () => {
  const { engine } = styled(`
    @counter-style loop { system: cyclic; symbols: a b }
    @counter-style few { system: fixed 2; symbols: x y; fallback: lower-roman }
    @counter-style stars { symbols: "*" "+" }
    @counter-style dice { system: additive; additive-symbols: 5 V, 2 T; range: 1 9 }
    @counter-style padded { system: extends decimal; pad: 4 "0"; negative: "(" ")"; prefix: "<"; suffix: ">" }
    @counter-style loop { system: numeric; symbols: only }
    @counter-style decimal { symbols: x }
    @counter-style self { system: extends self; range: 1 1; fallback: self }`);
  assertTexts(engine, [
    ["loop", [-1, 0, 1, 2, 3], "a b a b a"],
    ["few", [1, 2, 3, 4], "i x y iv"],
    ["stars", [1, 4, 2_000_000_000], "* ++ 2000000000"],
    ["dice", [9, 3, 10], "VTT 3 10"],
    ["decimal", [1], "1"],
    ["self", [1, 2], "1 2"],
  ]);
  assert.deepEqual([engine.markerText(-7, "padded"), engine.markerText(1, "disc")], [
    "<(07)>",
    "• ",
  ]);
});

Deno.test("content, counters and list styles", () => {
  const page = styled(`#x { counter-reset: a 2 B; counter-increment: a; list-style: none inside }
    #x::before { content: open-quote counters(a, ".", UPPER-ROMAN) / "alt"; list-style: none "-" }`);
  const { counterReset, counterIncrement, listStyleType } = page.computed();
  assert.deepEqual([counterReset, counterIncrement], [[{ name: "a", value: 2 }, {
    name: "B",
    value: 0,
  }], [{ name: "a", value: 1 }]]);
  assert.deepEqual([listStyleType, page.pseudo("before").listStyleType], ["none", { text: "-" }]);
  assert.deepEqual(page.pseudo("before").content, [{ kind: "open-quote" }, {
    kind: "counter",
    name: "a",
    style: "upper-roman",
    separator: ".",
  }]);
  assertInvalid(
    "content: counters(a)",
    "content: none 'a'",
    "counter-reset: none 1",
    "quotes: 'a'",
    "list-style: none none disc",
  );
});

Deno.test("quotation marks follow the language", () => {
  const marks = (lang, css = "") =>
    quotesOf(styled(css, `<p id=x lang="${lang}">`).computed()).flat().join("");
  assert.deepEqual([
    marks(""),
    marks("de-AT"),
    marks("fr-CH"),
    marks("de", "p { quotes: 'a' 'b' }"),
  ], ["“”‘’", "„“‚‘", "«»‹›", "ab"]);
});

Deno.test("a counter style with a huge symbol or list is dropped [limit: counterDescriptor]", () => {
  const weights = Array.from({ length: 201 }, (_, index) => `${201 - index} x`);
  const { engine } = styled(
    `@counter-style a { system: symbolic; symbols: "${"x".repeat(201)}" }
     @counter-style b { system: additive; additive-symbols: ${weights} }
     @counter-style c { system: additive; additive-symbols: ${weights.slice(1)} }`,
  );
  assertTexts(engine, [["a", [119], "119"], ["b", [7], "7"], ["c", [7], "x"]]);
});

Deno.test("a value of too many symbols is written in the fallback [limit: counterLength]", () => {
  const { engine } = styled(
    `@counter-style a { system: symbolic; symbols: x }
     @counter-style b { system: additive; additive-symbols: 1 x }`,
  );
  const expected = `${"x".repeat(120)} 121`;
  assertTexts(engine, [["a", [120, 121], expected], ["b", [120, 121], expected]]);
});
