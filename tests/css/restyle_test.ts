import assert from "node:assert/strict";
import * as fc from "fast-check";
import { compileSelectors, State, styleChange } from "../../src/css/mod.ts";
import { LANGUAGE, LONGHANDS } from "../../src/css/properties/registry.ts";
import { INITIAL_STYLE } from "../../src/dw/style/style.ts";
import { styled } from "./document.ts";

const RUNS = { seed: 4, numRuns: 250 };

const tag = fc.constantFrom("i", "b");
const combinator = fc.constantFrom(" ", " > ", " + ", " ~ ");
const { selector } = fc.letrec((tie) => ({
  simple: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(
      "",
      ".k",
      ":hover",
      ":hover",
      ":last-child",
      ":empty",
      ":nth-child(2n)",
      ":nth-last-of-type(2)",
      "[class]",
    ),
    fc.tuple(
      fc.constantFrom(
        ":is(",
        ":not(",
        ":has(",
        ":has(+ ",
        ":has(~ ",
        ":has(> ",
        ":nth-child(odd of ",
      ),
      tie("selector"),
    )
      .map(([start, argument]) => `${start}${argument})`),
  ),
  compound: fc.tuple(fc.constantFrom("i", "b", "*", "*"), tie("simple")).map((parts) =>
    parts.join("")
  ),
  selector: fc.tuple(
    tie("compound"),
    fc.array(fc.tuple(combinator, tie("compound")), { maxLength: 2 }),
  )
    .map((parts) => parts.flat(2).join("")),
}));

/** Some lists of siblings are long enough for the matcher to remember its walks. */
function markup(depth) {
  const element = fc.tuple(tag, fc.boolean(), depth > 0 ? markup(depth - 1) : fc.constant(""))
    .map(([name, hasClass, children]) =>
      `<${name}${hasClass ? " class=k" : ""}>${children}</${name}>`
    );
  return fc.array(element, { maxLength: depth === 2 ? 24 : 2, size: "max" }).map((parts) =>
    parts.join("")
  );
}

const pageFor = (text, html) => styled(`${text} { order: 1 }`, `<body>${html}`);
const matched = (page) => [...page.styleAll().values()].map(({ box }) => box.order === 1);

/** A new matcher for each element has no index, no ancestor filter and nothing remembered. */
const matchedAfresh = (page, text) =>
  page.elements.map((element) => compileSelectors(text, "html")?.(element) ?? false);

Deno.test("the index, the filter and the memos change no answer", async () => {
  await fc.assert(
    fc.property(selector, markup(2), (text, html) => {
      const page = pageFor(text, html);
      assert.deepEqual(matched(page), matchedAfresh(page, text));
    }),
    RUNS,
  );
});

Deno.test("a change of state names every element that it restyles", async () => {
  await fc.assert(
    fc.property(
      selector,
      markup(2),
      fc.array(fc.nat(), { minLength: 4, maxLength: 4 }),
      (text, html, picks) => {
        const page = pageFor(text, html);
        const results = matched(page);
        for (const pick of picks) {
          const element = page.elements[pick % page.elements.length];
          element.state ^= State.hover;
          for (const affected of page.engine.affectedByState(element, State.hover)) {
            results[page.elements.indexOf(affected)] = page.styleOf(affected).box.order === 1;
          }
          assert.deepEqual(results, matchedAfresh(page, text));
        }
      },
    ),
    RUNS,
  );
});

Deno.test("styling while parsing, then restyling the provisional elements, equals styling afterwards", async () => {
  await fc.assert(
    fc.property(selector, markup(2), (text, html) => {
      const page = pageFor(text, html);
      const styles = new Map();
      const children = new Map(
        page.elements.map((element) => [element, element.children.splice(0)]),
      );
      (function parse(element) {
        element.parentElement?.append(element);
        element.state |= State.unfinished;
        styles.set(
          element,
          page.engine.styleOf(element, styles.get(element.parentElement) ?? null),
        );
        children.get(element).forEach(parse);
        element.state &= ~State.unfinished;
      })(page.root);
      for (const element of page.engine.takeProvisional()) {
        styles.set(element, page.styleOf(element));
      }
      assert.deepEqual(
        [...styles.values()].map(({ box }) => box.order === 1),
        matchedAfresh(page, text),
      );
    }),
    RUNS,
  );
});

Deno.test("a hover touches only what its rules can reach", () => {
  const page = styled(
    "li:hover > ul { display: block } :checked ~ .tab b { top: 0 } li:has(> a:focus) { top: 0 } [open] > b { top: 0 }",
    "<li id=x><a id=a></a><ul id=menu><li><ul></ul></ul></li><li><ul></ul></li><p class=tab id=p><b id=b></b><i></i>",
  );
  const ids = (elements) => [...elements].map(({ id }) => id);
  const affected = (id, state) => ids(page.engine.affectedByState(page.element(id), state));
  assert.deepEqual([
    affected("x", State.hover),
    affected("a", State.hover),
    affected("x", State.target),
  ], [["menu"], [], []]);
  assert.deepEqual([affected("x", State.checked), affected("a", State.focus)], [["b"], ["x"]]);
  assert.deepEqual(ids(page.engine.affectedByAttribute(page.element("p"), "open")), ["b"]);
});

Deno.test("a change of style calls for no more work than it must", () => {
  for (
    const [declarations, change] of Object.entries({
      "margin: 1% 1%": "none",
      "color: red; background: url(a); text-decoration: underline": "paint",
      "border-width: 9px; z-index: 1; animation-delay: 1s; scroll-snap-stop: always": "none",
      "box-shadow: 1px 1px; outline: solid; color: red": "overflow",
      "opacity: 0.5": "overflow",
      "rotate: 1deg": "overflow",
      "contain: size; outline: solid": "layout",
      "fill: red": "paint",
      "font-weight: bold": "layout",
      "display: block": "box",
      "counter-increment: a": "box",
    })
  ) {
    const page = styled(`p { margin: 1% } #y { ${declarations} }`, "<p id=x><p id=y>");
    assert.equal(styleChange(page.computed("x"), page.computed("y")), change, declarations);
  }
});

Deno.test("every field of a Dw style has a property that says what a change costs", () => {
  const fields = new Set([...LONGHANDS, LANGUAGE].flatMap(({ boxFields }) => boxFields));
  assert.deepEqual([...fields].sort(), Object.keys(INITIAL_STYLE).sort());
});
