import assert from "node:assert/strict";
import * as fc from "fast-check";
import { finish, StyleSheet } from "../../src/css/mod.ts";
import { Cost, SheetMemory } from "../../src/css/sheet/sheet_memory.ts";
import { Scanner } from "../../src/css/syntax/scanner.ts";
import { Token, Tokens } from "../../src/css/syntax/tokens.ts";
import { LIMITS } from "../../src/lout/limits.ts";
import { MemoryBudget } from "../../src/lout/memory_budget.ts";
import { fuzzing, soup } from "../support/fuzzing.ts";
import { BASE_URL, lines, SCREEN, sheetOf, styled } from "./document.ts";

Deno.test("the scanner finds the punctuation that the tokenizer does", async () => {
  const pieces = [
    ..."{}()[];,'\"\n\f #@-1l\0é",
    ...["\r\n", "/*", "*/", "<!--", "url(", "URL( ", "u\\72 l(", "\\41 ", "\\)", "\\'", "\\\n"],
  ];
  await fc.assert(
    fc.property(soup(pieces, 20), (text) => {
      let found = "";
      for (const scanner = new Scanner(text); !scanner.atEnd;) found += scanner.next();
      const tokens = new Tokens(text);
      // Against css-syntax-3 §4.3.14, the tokenizer skips what follows an escape in a bad URL.
      fc.pre(
        !tokens.types.some((type, at) => type === Token.BadUrl && tokens.text(at).includes("\\")),
      );
      const marks = tokens.types.map((type, at) =>
        type === Token.Function ? "(" : /^[{}()[\];,]$/.exec(tokens.text(at))?.[0] ?? ""
      );
      assert.equal(found, marks.join(""));
    }),
    fuzzing(2000),
  );
});

/** The most of a sheet that was paid for, and so parsed, in one step. */
function largestShare(css) {
  const page = styled("");
  function* steps() {
    const sheet = yield* StyleSheet.parse(css, { url: BASE_URL });
    page.engine.setSheets([{ sheet, origin: "author" }]);
    yield* page.engine.prepare();
  }
  const { charge } = SheetMemory.prototype;
  const charges = [0];
  SheetMemory.prototype.charge = function (bytes) {
    charges[charges.length - 1]++;
    return charge.call(this, bytes);
  };
  try {
    for (const _ of steps()) charges.push(0);
    const share = Math.max(...charges) / charges.reduce((a, b) => a + b);
    return { share, order: page.box().order };
  } finally {
    SheetMemory.prototype.charge = charge;
  }
}

const RULES = lines(10_000, (n) => `.rule-${n} { order: 2 }`) + "p { order: 1 }";

Deno.test("a long sheet is parsed a little at a time, whatever its shape", () => {
  for (
    const css of [
      RULES,
      ...["@media all", "@layer a", "@supports (order: 1)", "@scope (body)", "body"]
        .map((prelude) => `${prelude} { ${RULES} }`),
      `@layer { @media all { @media all { @media all { ${RULES}`,
      `${lines(30_000, (n) => `.selector-${n},`)} p { order: 1 }`,
      `@keyframes k { ${lines(10_000, () => "from, 50% { order: 2 }")} } p { order: 1 }`,
    ]
  ) {
    const { share, order } = largestShare(css);
    assert.equal(order, 1, css.slice(0, 30));
    assert.ok(share < 0.1, `${css.slice(0, 30)}: ${share}`);
  }
});

Deno.test("a list of selectors that is cut in pieces stands or falls whole", () => {
  const list = lines(3000, (n) => `.a${n}:is(b, c),`);
  assert.equal(styled(`p, ${list} b { order: 1 }`).box().order, 1);
  assert.equal(styled(`p, ${list} :wrong { order: 1 }`).box().order, 0);
  assert.equal(styled(`p, ${list} { order: 1 }`).box().order, 0);
});

Deno.test("a character that straddles two steps of decoding is kept", () => {
  const text = "中".repeat(800_000);
  const bytes = new TextEncoder().encode(`p::before{content:"${text}"}`);
  const sheet = finish(StyleSheet.decode({ url: BASE_URL, bytes, charset: null }, {}));
  assert.ok(styled([{ sheet, origin: "author" }]).pseudo("before").content[0].text === text);
});

Deno.test("the old rules hold while new ones are prepared, and the last media win", () => {
  const page = styled("p { order: 3 }");
  const [element, parent] = [page.element("x"), page.styleOf(page.root.children[1])];
  page.engine.setSheets([sheetOf(`@media (width > 600px) { ${RULES} }`)]);
  let steps = 0;
  for (const _ of page.engine.prepare()) {
    if (++steps > 40) continue;
    assert.equal(page.engine.styleOf(element, parent).box.order, 3);
    if (steps === 40) assert.ok(page.engine.setMedia({ ...SCREEN, width: 500 }));
  }
  assert.ok(steps > 40);
  assert.equal(page.box().order, 0);
});

Deno.test("a resize is felt among more queries than one step can check", () => {
  const queries = lines(2000, (n) => `@media (width > ${n / 100}px) {}`);
  const page = styled(`${queries} @media (width < 600px) { p { order: 1 } }`);
  assert.ok(page.engine.setMedia({ ...SCREEN, width: 500 }));
  assert.equal(page.box().order, 1);
});

Deno.test("what would take one long step to parse is refused, but not for a long URL [limit: ruleLength]", () => {
  const filler = "a ".repeat(LIMITS.ruleLength.value / 2);
  for (
    const css of [
      `p { order: 2; --a: ${filler} }`,
      `p, :is(${filler}) { order: 2 }`,
      `@media all, ${filler} { p { order: 2 } }`,
      `@keyframes k { to { --a: ${filler} } }`,
    ]
  ) {
    const page = styled(`p { order: 1 } ${css} p { flex-grow: 1 }`);
    assert.deepEqual([page.box().order, page.box().flexGrow], [1, 1]);
    assert.deepEqual(page.limits, [LIMITS.ruleLength]);
  }
  assert.equal(
    styled(`p { order: 2; --a: "${filler}" url(${"a".repeat(600_000)}) }`).box().order,
    2,
  );
});

Deno.test("a sheet that needs more memory than is usual for its length is charged for it", () => {
  const dense = `${"p,".repeat(50_000)} p { order: 1 }`;
  for (
    const css of [dense, `@media all { ${dense} }`, `p { order: 1; --a: ${"a ".repeat(50_000)}`]
  ) {
    const order = (budget) => styled([sheetOf(css, "author", { budget })]).box().order;
    const small = new MemoryBudget(3_000_000);
    assert.deepEqual([order(new MemoryBudget()), order(small)], [1, 0]);
    assert.ok(small.used <= css.length * Cost.usualCharacter, "more than the reserve was kept");
  }
});
