// Damaged pages go through parsing, layout and painting, and are then used as a reader would.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { findOf } from "../../src/dw/reading/find.ts";
import { selectionOf } from "../../src/dw/reading/selection.ts";
import { fuzzing, mutated } from "../support/fuzzing.ts";
import { openPage } from "../support/page.ts";
import { LAYOUT_VALUES } from "../support/random_page.ts";
import { click, hover, press, svg } from "./support.ts";

const SAMPLES = ["fixtures/everything.html", "fixtures/article.html"]
  .map((path) => Deno.readTextFileSync(new URL(path, import.meta.url)));
const DECLARATIONS = Object.entries(LAYOUT_VALUES)
  .flatMap(([name, values]) => values.map((value) => `${name}:${value}`));
const PIECES = [
  ...`< > </ " = & ; { } ( ) , - 0 99999 1e30 % * \u202e \u0301 \0 \t \n`.split(" "),
  ..."table tr td select button svg math li a frameset legend ruby details".split(" ")
    .flatMap((tag) => [`<${tag}>`, `</${tag}>`]),
  ...DECLARATIONS.flatMap((each) => [`;${each};`, `<span style="${each}">`, `}*{${each}}`]),
];
const [WIDTH, HEIGHT] = [240, 400];
const files = { "dot.svg": svg(4, 4), "extra.css": "h2 { margin: 0 }" };

const point = fc.noBias(fc.tuple(fc.nat(WIDTH), fc.nat(HEIGHT)));
const step = fc.oneof(
  fc.tuple(fc.constantFrom("hover", "click", "scroll", "resize"), point),
  fc.tuple(fc.constant("press"), fc.constantFrom("Tab", "Tab", "Space", "Return", "Down", "End")),
  fc.tuple(fc.constant("find"), fc.constantFrom("e", "a ", "ל")),
  fc.tuple(fc.constant("copy")),
);
const STEPS = {
  hover,
  click,
  press,
  scroll: (page, [x, y]) => page.layout.setScrollPosition(x, y),
  resize: (page, [width, height]) => page.resize(width + 1, height + 1),
  find: (page, text) => findOf(page.layout).search(text),
  copy: (page) => (selectionOf(page.layout).selectAll(), selectionOf(page.layout).text()),
};

Deno.test("a damaged page has finite boxes and a picture, whatever the reader does", async () => {
  const steps = fc.array(step, { maxLength: 8 });
  const property = fc.asyncProperty(mutated(SAMPLES, PIECES), steps, async (source, steps) => {
    const page = await openPage(source, { width: WIDTH, height: HEIGHT, files });
    for (const [name, argument] of steps) {
      await STEPS[name](page, argument);
      await page.settle();
    }
    await page.pixels();
    assert.equal(page.document.failure, null);
    const numbers = page.document.elementBoxes().flatMap(({ box }) => box ?? []);
    assert.deepEqual(numbers.filter((number) => !Number.isFinite(number)), []);
    page.document.dispose();
  });
  await fc.assert(property, fuzzing(60));
});
