import assert from "node:assert/strict";
import * as fc from "fast-check";
import { PROPERTIES } from "../../src/css/properties/registry.ts";
import { State } from "../../src/css/mod.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { styled } from "./document.ts";

const RUNS = fuzzing(400, 9);

const VALUES =
  `0 1 -1 1e38 .5 1px -1e38px 1e38% 50% 2em 1e38em 1lh 1rem 5cqw 1fr 90deg 1e38turn 1s 2x auto none normal inherit
  revert-layer center left top span solid red currentcolor #123 a "a" "" url(a) [a] , / calc(1px/0) calc(NaN) calc(infinity)
  calc(0%*infinity) min(1%,2px) var(--a) var(--b,1px) attr(id) rgb(1e38,0,0) oklch(1e38\t1e38\t1e38) lab(none\tnone\tnone)
  color-mix(in\thsl,red\t0%,blue) linear-gradient(red,1e38%,blue) scale(1e38) skew(90deg) rotate3d(0,0,0,1deg)
  repeat(2,1px) minmax(0,1fr) inset(1px) counter(a) calc-size(auto,size/0)`.split(/[ \n]+/);

const PIECES =
  `{ } { } ( ) [ ] ; ; : , > + ~ & * . | ! = \\ " ' /* */ \n \0 @media @supports @layer @scope @container @import
  @namespace @property @keyframes @counter-style p #x .a :is( :not( :has( :nth-child( ::before :hover of to not and -- --a:
  !important var( calc( url( if( style( order: content: width < 2n+1 system: symbols: syntax: from \ud800`
    .split(/ +/);

function assertFinite(value, path) {
  if (typeof value === "number") assert.ok(Number.isFinite(value), `${path} is ${value}`);
  else if (value?.evaluate) assertFinite(value.evaluate(100), path);
  else if (typeof value === "object") {
    for (const key in value) assertFinite(value[key], `${path}.${key}`);
  }
}

function assertStylesSoundly(css) {
  const page = styled(css, "<div class=a><p id=x><b></b></p></div>");
  for (const [element, style] of page.styleAll()) {
    assertFinite(style.box, "box");
    assertFinite(page.engine.pseudoStyle(element, style, "before")?.box, "before");
    page.engine.affectedByState(element, State.hover);
  }
}

Deno.test("any run of tokens parses, and gives finite values", async () => {
  const soup = fc.array(
    fc.tuple(fc.constantFrom(...PIECES, ...PIECES, ...VALUES), fc.constantFrom("", " ")),
    { maxLength: 60, size: "max" },
  );
  await fc.assert(
    fc.property(fc.constantFrom("", "p {", "p { --a:"), soup, (start, pieces) => {
      assertStylesSoundly(start + pieces.flat().join(""));
    }),
    RUNS,
  );
});

Deno.test("any property with any value gives finite values", async () => {
  const value = fc.array(fc.constantFrom(...VALUES), { minLength: 1, maxLength: 3 }).map((parts) =>
    parts.join(" ")
  );
  const declaration = fc.tuple(fc.constantFrom("--a", ...PROPERTIES.keys()), value).map((parts) =>
    parts.join(":")
  );
  await fc.assert(
    fc.property(fc.array(declaration, { maxLength: 80, size: "max" }), (declarations) => {
      assertStylesSoundly(`div, p, p::before { content: ""; ${declarations.join(";")} }`);
    }),
    RUNS,
  );
});

Deno.test("a rule after any balanced junk still applies", async () => {
  const word = fc.constantFrom(...VALUES, ";", "!", "@x", "'}'", "/* { */");
  const { junk } = fc.letrec((tie) => ({
    junk: fc.array(
      fc.oneof(
        { maxDepth: 3 },
        word,
        fc.tuple(fc.constantFrom("()", "[]", "{}"), tie("junk")).map(([ends, inner]) =>
          ends[0] + inner + ends[1]
        ),
      ),
      { maxLength: 5 },
    )
      .map((parts) => parts.join(" ")),
  }));
  await fc.assert(
    fc.property(junk, junk, (inRule, inAtRule) => {
      const box = styled(`p { ${inRule}; order: 1 } @unknown { ${inAtRule} } p { flex-grow: 1 }`)
        .box();
      assert.deepEqual([box.order, box.flexGrow], [1, 1]);
    }),
    RUNS,
  );
});
