import assert from "node:assert/strict";
import { assertBoxes, assertInvalid, styled } from "./document.ts";

const NESTED = "<div><p id=x data-n=3 data-size=2em data-url=leak></p><p id=y data-n=4></p></div>";

Deno.test("var() is replaced by tokens, with fallbacks", () => {
  assertBoxes([
    ["--a: 1px; --b: var(--a) 2px; margin: var(--b); margin-top: 3px", {
      marginTop: 3,
      marginRight: 2,
      marginBottom: 1,
    }],
    ["--a: 2; width: calc(1px + var(--a)*1px)", { width: 3 }],
    ["--a: 2; width: 1px; width: var(--a)px", { width: "auto" }],
    ["--A: 1; order: var(--a, var(--b, 2))", { order: 2 }],
    ["--empty:; order: var(--empty, 1) 2 var(--none,)", { order: 2 }],
    ["--a: 1 !important; --a: 2; order: var(--a)", { order: 1 }],
    ["--a: initial; order: var(--a, 3)", { order: 3 }],
    ["top: env(safe-area-inset-top, 1px); left: env(unknown, 1px)", { top: 0, left: 1 }],
    [
      "--k: on; order: if(style(--k: off): 1; media(width < 9px): 2; supports(order: 1): 3; else: 4)",
      { order: 3 },
    ],
  ]);
  assertInvalid(
    "order: var(a)",
    "order: var(--a 1)",
    "order: var(--a) !",
    "--a: ]",
    "--: 1",
    "unknown: var(--a)",
  );
});

Deno.test("every variable in a cycle is invalid, whatever its fallback", () => {
  assertBoxes([
    ["--a: var(--a, 1); order: var(--a, 2)", { order: 2 }],
    [
      "--a: var(--b, 1); --b: var(--a, 1); --c: var(--a, 3); order: var(--c); flex-grow: var(--b, 4)",
      { order: 3, flexGrow: 4 },
    ],
  ]);
});

Deno.test("a variable is worked out where it is declared, and then inherited", () => {
  const box = styled(
    "div { --a: 1; --b: var(--a); color: red } p { --a: var(--b) 2; --c: 5; order: var(--b); color: var(--c) }",
    NESTED,
  ).box();
  assert.deepEqual([box.order, box.color], [1, 0xff0000ff]);
});

Deno.test("@property gives a type, an initial value and a choice about inheritance", () => {
  const box = styled(
    `@property --size { syntax: "<length> | none"; inherits: true; initial-value: 1px }
     @property --own { syntax: "<integer>"; inherits: false; initial-value: 7 }
     @property --bad { syntax: "<integer>"; inherits: true; initial-value: red }
     div { font-size: 10px; --size: 2em; --own: 1 }
     p { font-size: 50px; width: var(--size); order: var(--own); flex-grow: var(--bad, 9) }`,
    NESTED,
  ).box();
  assert.deepEqual([box.width, box.order, box.flexGrow], [20, 7, 9]);
});

Deno.test("attr() and sibling-index() give each element its own value", () => {
  const page = styled(
    `p { --n: attr(data-n px); top: var(--n); width: attr(data-size type(<length>), 1px); order: sibling-index() }
     p::before { content: attr(data-n) attr(missing) }`,
    NESTED,
  );
  assert.deepEqual(["x", "y"].map(page.box).map(({ top, width, order }) => [top, width, order]), [[
    3,
    32,
    1,
  ], [4, 1, 2]]);
  const plain = styled("p::before { content: attr(data-n) attr(missing) }", NESTED);
  assert.deepEqual(
    ["x", "y"].map((id) => plain.pseudo("before", id).content.map(({ text }) => text)),
    [["3", ""], ["4", ""]],
  );
});

Deno.test("an attribute's text cannot become a URL", () => {
  assert.deepEqual(
    styled("p { --u: attr(data-url); background: image-set(var(--u)) }", NESTED).box()
      .backgroundImage,
    [null],
  );
  assert.equal(
    styled("p { --u: 'a'; background: image-set(var(--u)) }", NESTED).box().backgroundImage[0].kind,
    "url",
  );
});
