import assert from "node:assert/strict";
import { MatchGroups } from "../../src/css/matching/match_group.ts";
import { LIMITS } from "../../src/lout/limits.ts";
import { lines, sheetOf, styled } from "./document.ts";

function assertStopsAt(limit, css, html?) {
  const page = styled(`p { order: 1 } ${css}`, html);
  assert.equal(page.box().order, 1);
  assert.deepEqual(page.limits, [limit]);
}

Deno.test("variables that double, chain or nest without end are refused [limit: variableSize, variableDepth]", () => {
  const using = (declarations, last) => `p { --v0: a; ${declarations} order: var(--v${last}, 1) }`;
  assertStopsAt(
    LIMITS.variableSize,
    using(lines(40, (n) => `--v${n + 1}: var(--v${n}) var(--v${n});`), 40),
  );
  assertStopsAt(
    LIMITS.variableSize,
    using(lines(40, (n) => `--v${n + 1}: f(var(--v${n})) f(var(--v${n}));`), 40),
  );
  assertStopsAt(
    LIMITS.variableDepth,
    using(lines(15_000, (n) => `--v${n + 1}: var(--v${n});`), 15_000),
  );
});

Deno.test("nested rules that each write out a long selector are refused together [limit: pageSelectorSize]", () => {
  const rules = lines(400, (n) => `&.b${n}:hover { order: 2 }`);
  assertStopsAt(LIMITS.pageSelectorSize, `.a {${"&, & {".repeat(14)}${rules}`);
});

Deno.test("only so many animations apply to an element [limit: animations]", () => {
  const names = `${"none, ".repeat(LIMITS.animations.value)} late`;
  assertStopsAt(
    LIMITS.animations,
    `@keyframes late { to { order: 2 } } p { animation: 1s forwards; animation-name: ${names} }`,
  );
});

Deno.test("brackets nested without end are refused [limit: cssNesting]", () => {
  assertStopsAt(LIMITS.cssNesting, "a {".repeat(20_000));
  assertStopsAt(LIMITS.cssNesting, `${"@media all {".repeat(20_000)} p { order: 2 }`);
  assertStopsAt(LIMITS.cssNesting, `p${":not(".repeat(20_000)}a${")".repeat(20_000)} { order: 2 }`);
  assertStopsAt(LIMITS.cssNesting, `p { order: calc(${"(".repeat(20_000)}2`);
});

Deno.test("selectors that grow or backtrack without end are refused [limit: selectorSize, selectorLength, selectorSteps]", () => {
  assertStopsAt(LIMITS.selectorSize, `p {${"&& {".repeat(60)} order: 2`);
  assertStopsAt(LIMITS.selectorLength, `${"* ".repeat(20_000)} p { order: 2 }`);
  const nested = `${":is(".repeat(30)}:hover${" *)".repeat(30)} p { order: 2 }`;
  assertStopsAt(LIMITS.selectorSteps, nested, `${"<div>".repeat(100)}<p id=x>`);
});

Deno.test("calc-size() that doubles at every level is still quick to evaluate", () => {
  const { width } = styled(
    `p { width: ${"calc-size(".repeat(100)}min(50%, 9px)${", max(size, size))".repeat(100)} }`,
  ).box();
  assert.equal(width.evaluate(10), 5);
});

Deno.test("matching along a long list takes steps in proportion to it", () => {
  function siblingReads(selector, count) {
    const page = styled(`${selector} { order: 1 }`, `<ul>${"<li></li>".repeat(count)}</ul>`);
    let reads = 0;
    for (const element of page.elements) {
      for (const link of ["previousElement", "nextElement"]) {
        const sibling = element[link];
        Object.defineProperty(element, link, { get: () => (reads++, sibling) });
      }
    }
    page.styleAll();
    return reads;
  }
  for (
    const selector of [
      "li:nth-child(2n)",
      "li:nth-last-of-type(3)",
      "li:nth-child(2 of li)",
      "p ~ li",
      "li:has(~ p)",
      "ul:has(p) li",
    ]
  ) {
    assert.ok(siblingReads(selector, 2000) < 12 * siblingReads(selector, 200), selector);
  }
});

Deno.test("a value reverts through any number of layers", () => {
  for (const name of ["order", "--a"]) {
    const layers = lines(30_000, () => `@layer { p { ${name}: revert-layer } }`);
    assert.equal(styled(`@layer { p { --a: 1; order: var(--a) } } ${layers}`).box().order, 1);
  }
});

Deno.test("a class that an element repeats has its rules tried once", () => {
  const page = styled(".a { order: 1 }", `<p id=x class="${"a ".repeat(2000)}b">`);
  const element = page.element("x");
  const { classes } = element;
  let reads = 0;
  Object.defineProperty(element, "classes", { get: () => (reads++, classes) });
  assert.equal(page.box().order, 1);
  assert.ok(reads < 10, `${reads} reads`);
});

Deno.test("the names of selectors that nested rules share are noted once", () => {
  const [{ selectors }] = sheetOf(`.a {${"&, & {".repeat(14)} order: 1`).sheet.rules;
  let calls = 0;
  class Counting extends MatchGroups {
    override noteNames(selector) {
      calls++;
      super.noteNames(selector);
    }
  }
  new Counting(false).noteNames(selectors[0]);
  assert.equal(calls, 2 * 14);
});
