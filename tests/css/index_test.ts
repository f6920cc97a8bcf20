import assert from "node:assert/strict";
import * as fc from "fast-check";
import { State } from "../../src/css/mod.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { assertFindsMatches, lines, numberedRules, styled } from "./document.ts";

const joined = (part, maxLength, minLength = 0) =>
  fc.array(part, { minLength, maxLength, size: "max" }).map((parts) => parts.flat(2).join(""));

// HTML ignores the case of `type` by itself. The long part is longer than an index's pieces.
const attributeName = fc.constantFrom("title", "title", "title", "type");
const value = joined(fc.constantFrom(..."abcdAB- Éİ", "a-very-long-part"), 3);
const className = fc.constantFrom(..."abcdefgA");

const simple = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.tuple(
      attributeName,
      fc.constantFrom("=", "~=", "|=", "^=", "$=", "*="),
      value,
      fc.constantFrom("", "", "i", "s"),
    ).map(([name, operator, text, flag]) => `[${name}${operator}"${text}" ${flag}]`),
  },
  { weight: 3, arbitrary: className.map((name) => `.${name}`) },
  { weight: 1, arbitrary: fc.constantFrom(":hover", ":first-child", "[TITLE]") },
);
const combinator = fc.constantFrom(" ", " ", " > ", " + ", " ~ ");
const tag = fc.constantFrom("*", "*", "i");
const plainSelector = fc.tuple(joined(fc.tuple(simple, combinator), 1), fc.oneof(tag, simple))
  .map((parts) => parts.join(""));
const functional = fc.tuple(
  fc.constantFrom("is", "where", "not"),
  fc.array(plainSelector, { minLength: 1, maxLength: 2 }),
).map(([kind, list]) => `:${kind}(${list})`);
const compound = fc.tuple(tag, joined(fc.oneof(simple, simple, functional), 2));
const selector = fc.tuple(joined(fc.tuple(compound, combinator), 2), compound)
  .map((parts) => parts.flat().join(""));

const markup = (depth) =>
  joined(
    fc.tuple(
      fc.constantFrom("i", "b", "svg"),
      joined(fc.tuple(attributeName, value).map(([name, text]) => ` ${name}="${text}"`), 2),
      fc.array(className, { minLength: 1, maxLength: 3 }),
      depth > 0 ? markup(depth - 1) : fc.constant(""),
    ).map(([name, attributes, classes, children]) =>
      `<${name}${attributes} class="${classes.join(" ")}">${children}</${name}>`
    ),
    3,
    1,
  );

/** These fill the usual buckets, so that the rules after them must go elsewhere. */
const CROWDS = [["*", 520], ["i", 520], [":hover", 40], [".a", 40], ["[title]", 40]]
  .flatMap(([subject, count]) => Array(count).fill(`${subject}:not(*)`));

for (const mode of ["html", "quirks", "xml"]) {
  Deno.test(`the index finds the rules that plain matching does, in ${mode} mode`, async () => {
    await fc.assert(
      fc.property(
        fc.noBias(fc.array(selector, { minLength: 1, maxLength: 400, size: "max" })),
        fc.noBias(markup(2)),
        fc.boolean(),
        (random, html, isCrowded) => {
          const selectors = isCrowded ? [...CROWDS, ...random] : random;
          const page = numberedRules(selectors, `<body>${html}`, mode);
          const some = page.elements.filter((_, index) => index % 3 === 1);
          for (const element of some) element.state |= State.hover;
          assertFindsMatches(page, selectors, mode, [...page.elements, ...some.reverse()]);
        },
      ),
      { ...fuzzing(15), endOnFailure: true },
    );
  });
}

Deno.test("an element meets no more rules when there are more that cannot match it", () => {
  function trials(form, count) {
    const page = styled(
      lines(count, (n) => `${form.replaceAll("N", 10_000 + n)} { order: 1 }`),
      lines(20, (n) => `<p class="p x${n}" title=${n}><a class="a b${n}" href=/x${n}></a></p>`),
    );
    page.styleAll();
    return page.engine.matchTrials;
  }
  for (
    const form of [
      ...["=", "~=", "|=", "^=", "$=", "*="].map((operator) => `a[href${operator}"/xN" i]`),
      '[class*="icon-N-"]',
      '[href^="https://site.test/a/long/start/N/and/a/long/ending"]',
      ".a[href=xN]",
      ".bN.a",
      "a:is(.bN, [href=xN])",
      "[title=xN] *",
      ".p[title=xN] > a",
      ":where(.xN, .yN) :not(p)",
      ":is([title=xN] *):first-child",
    ]
  ) assert.ok(trials(form, 2400) <= 1.2 * trials(form, 600), form);
});

Deno.test("a search for what a state affects gives up before it takes long", () => {
  const page = styled(
    lines(2000, (n) => `body:hover .a${n} { order: 1 }`),
    lines(2000, () => "<p></p>"),
  );
  assert.equal(page.engine.affectedByState(page.root.children[1], State.hover), null);
  assert.ok(page.engine.searchSteps < 2000 * 2000 / 3);
});
