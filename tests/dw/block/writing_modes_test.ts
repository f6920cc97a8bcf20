import assert from "node:assert/strict";
import * as fc from "fast-check";
import { fuzzing } from "../../support/fuzzing.ts";
import { plainPage } from "../../support/page.ts";
import { randomBody } from "../../support/random_page.ts";
import { testBoxes } from "./cases.ts";

const VERTICAL = "writing-mode:vertical-rl";

testBoxes([
  [
    "blocks stack from the right, and their lines run down",
    `<div id=a style="${VERTICAL};height:30px"><div id=b>aa bb</div><div id=c>c</div></div>`,
    { a: [0, 0, 30, 30], b: [10, 0, 20, 30], c: [0, 0, 10, 30] },
  ],
  [
    "an orthogonal flow without a length for its lines takes the viewport's",
    `<div id=a style="${VERTICAL}">aaaa bbbb cccc</div>`,
    { a: [0, 0, 20, 100] },
  ],
  [
    "or its parent's maximum, if that is less",
    `<div style="max-height:50px"><div id=a style="${VERTICAL}">aaaa bbbb cccc</div></div>`,
    { a: [0, 0, 30, 50] },
  ],
  [
    "a float is as wide as the lines of its orthogonal child",
    `<div id=a style="float:left"><div style="${VERTICAL};height:20px">aa bb cc</div></div>`,
    { a: [0, 0, 30, 20] },
  ],
  [
    "percentage padding is of the containing block's inline size, in columns too",
    `<div style="${VERTICAL};padding:5%;columns:2;height:50px"><div id=a>a</div></div>`,
    { a: [10, 10, 10, 20] },
  ],
  [
    "an inline box covers the block that splits it",
    `<div style="${VERTICAL};height:40px"><span id=a><div>b</div></span><div>c</div></div>`,
    { a: [10, 0, 10, 40] },
  ],
  [
    "a legend takes its room from a fieldset's least block size",
    `<fieldset id=a style="min-height:50px;margin:0;padding:0;border:2px solid"><legend>a</fieldset>`,
    { a: [0, 0, 200, 54] },
  ],
]);

const lengths = ["0", "7px", "33px", "50%"];
const sizes = [...lengths, "min-content", "max-content", "fit-content", "stretch"];
const LOGICAL_VALUES = {
  display: ["block", "inline", "inline-block", "flow-root"],
  float: ["left", "right"],
  clear: ["left", "both"],
  position: ["relative", "absolute"],
  "inset-block-start": lengths,
  "inset-inline": lengths,
  "inline-size": sizes,
  "block-size": sizes,
  "max-inline-size": lengths,
  "min-block-size": lengths,
  "margin-block": ["3px 8px", "-5px 10%"],
  "margin-inline": ["3px 8px", "auto"],
  "padding-block": ["2px 5px"],
  "padding-inline-start": lengths,
  "border-inline-end": ["4px solid"],
  direction: ["rtl"],
  "text-align": ["center", "justify"],
  "vertical-align": ["top", "middle", "4px"],
  columns: ["2"],
};
const SIDE = 200;
const TURNS = {
  "sideways-rl": ([x, y, width, height]) => [SIDE - y - height, x, height, width],
  "sideways-lr": ([x, y, width, height]) => [y, SIDE - x - width, height, width],
};

Deno.test("a sideways page is the horizontal one, turned", async () => {
  const boxesIn = async (mode, body) => {
    const page = await plainPage(`<style>html { writing-mode: ${mode} }</style>${body}`, {
      width: SIDE,
      height: SIDE,
    });
    return page.document.elementBoxes().flatMap(({ box }) => box ? [box] : []);
  };
  const bodies = randomBody(LOGICAL_VALUES, ["aa bbb cccc dd ", "e", " ", "<br>"]);
  const modes = fc.constantFrom(...Object.keys(TURNS));
  const property = fc.asyncProperty(bodies, modes, async (body, mode) => {
    const expected = (await boxesIn("horizontal-tb", body)).map(TURNS[mode]);
    const gaps = (await boxesIn(mode, body)).flat().map((value, at) => value - expected.flat()[at]);
    assert.ok(gaps.length > 0 && gaps.every((gap) => Math.abs(gap) < 0.02), `${gaps}`);
  });
  await fc.assert(property, fuzzing(60));
});
