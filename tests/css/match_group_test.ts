import * as fc from "fast-check";
import { State } from "../../src/css/mod.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { assertFindsMatches, numberedRules } from "./document.ts";

// Few names, so that groups repeat. Tags, ids and classes share them, and differ in case.
const name = fc.constantFrom("i", "K");
const names = fc.oneof(name.map((text) => `.${text}`), name.map((text) => `#${text}`));

const { selector } = fc.letrec((tie) => ({
  simple: fc.oneof(
    { maxDepth: 2 },
    { weight: 6, arbitrary: names },
    { weight: 1, arbitrary: fc.constantFrom(":hover", ":first-child", "[id]", "[class~=k]") },
    {
      weight: 1,
      arbitrary: fc.tuple(
        fc.constantFrom("is", "not", "has"),
        fc.array(tie("selector"), { minLength: 1, maxLength: 2 }),
      ).map(([kind, list]) => `:${kind}(${list})`),
    },
  ),
  compound: fc.tuple(
    fc.constantFrom("*", "*", "*", "i", "A", "a", "svg", "clipPath"),
    fc.array(tie("simple"), { maxLength: 2 }),
  ).map((parts) => parts.flat().join("")),
  selector: fc.tuple(
    tie("compound"),
    fc.array(fc.tuple(fc.constantFrom(" ", " ", " > ", " > ", " + ", " ~ "), tie("compound")), {
      maxLength: 2,
    }),
  ).map((parts) => parts.flat(2).join("")),
}));

/** No selector mentions "other", and "I" and "k" only where case is ignored. */
function markup(depth) {
  const word = fc.oneof(name, fc.constantFrom("I", "k", "other"));
  const element = fc.tuple(
    fc.constantFrom("i", "i", "a", "svg", "clipPath"),
    fc.oneof(fc.constant(""), word.map((id) => ` id=${id}`)),
    fc.array(word, { maxLength: 2 }).map((list) => list[0] ? ` class="${list.join(" ")}"` : ""),
    depth > 0 ? markup(depth - 1) : fc.constant(""),
  ).map(([tag, id, classes, children]) => `<${tag}${id}${classes}>${children}</${tag}>`);
  return fc.array(element, { maxLength: 4, size: "max" }).map((parts) => parts.join(""));
}

for (const mode of ["html", "quirks", "xml"]) {
  Deno.test(`rules shared by a group equal those matched directly, in ${mode} mode`, async () => {
    await fc.assert(
      fc.property(
        fc.array(selector, { minLength: 1, maxLength: 12, size: "max" }),
        markup(2),
        fc.array(fc.nat(), { maxLength: 8 }),
        (selectors, html, picks) => {
          const page = numberedRules(selectors, `<body>${html}${html}`, mode);
          const picked = picks.map((pick) => page.elements[pick % page.elements.length]);
          for (const element of picked) element.state |= State.hover;
          // The first to be styled stands for its group, so some go out of document order.
          assertFindsMatches(page, selectors, mode, [...picked, ...page.elements]);
        },
      ),
      fuzzing(100),
    );
  });
}
