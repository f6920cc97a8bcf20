// Pages with only flow-relative properties have one geometry, whichever way they are turned.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { boxPage } from "./support.ts";

const SIDE = 400;
const sometimes = (...values: string[]) => fc.oneof(fc.constant(""), fc.constantFrom(...values));
const all = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((each) => each.join(";"));
const sizes = (name: string) =>
  sometimes(...["30px", "70px", "50%", "min-content"].map((size) => `${name}:${size}`));
const alignments = (name: string, more: string[]) =>
  sometimes(...["start", "end", "center", "self-end", ...more].map((each) => `${name}:${each}`));

const words = fc.array(fc.constantFrom(10, 20, 40), { minLength: 1, maxLength: 3 }).map((each) =>
  each.map((size) => `<i style="inline-size:${size}px;block-size:10px"></i>`).join("")
);

/** `ALONG` stands for the page's writing mode, and `ACROSS` for another. */
const pages = (baselines: string[]) =>
  fc.letrec((tie) => ({
    box: fc.tuple(
      all(
        fc.constantFrom(
          "display:flex",
          "display:flex;flex-flow:column",
          "display:flex;flex-flow:row-reverse wrap",
          "display:flex;flex-flow:column wrap-reverse",
          "display:grid;grid-template-columns:auto 1fr",
          "display:grid;grid-template:subgrid/subgrid;grid-area:span 2/span 2",
        ),
        sometimes("writing-mode:ACROSS", "writing-mode:ALONG"),
        sometimes("direction:rtl", "direction:ltr"),
        sometimes("flex:1", "padding-block:2px 4px", "margin-inline:6px 8px", "aspect-ratio:1"),
        sizes("inline-size"),
        sizes("block-size"),
        alignments("align-self", baselines),
        alignments("justify-self", baselines),
      ),
      fc.array(fc.oneof({ maxDepth: 2 }, words, tie("box")), { minLength: 1, maxLength: 3 }),
    ).map(([style, children]) => `<div style="${style}">${children.join("")}</div>`),
  })).box;

async function boxesOf(html: string, along: string, across: string): Promise<number[][]> {
  const content = html.replaceAll("ALONG", along).replaceAll("ACROSS", across);
  const style = `writing-mode:${along};width:${SIDE}px;height:${SIDE}px;contain:strict`;
  const page = await boxPage(`<main style="${style}">${content}</main>`, {
    width: SIDE,
    height: SIDE,
  });
  return page.document.elementBoxes().filter(({ tag }) => tag === "div").map(({ box }) => box);
}

/** Halving a length may round either way in a mirror. */
function assertClose(actual: number[][], expected: number[][]) {
  assert.ok(expected.length > 0);
  const flat = actual.flat();
  const isClose = expected.flat().every((value, index) => Math.abs(value - flat[index]) < 0.1);
  if (!isClose) assert.deepEqual(actual, expected);
}

// Horizontal and vertical lines have different baselines, so those are left out here.
Deno.test("swapping the axes of nested flex and grid containers transposes them", async () => {
  await fc.assert(
    fc.asyncProperty(pages([]), async (html) => {
      const plain = await boxesOf(html, "horizontal-tb", "vertical-lr");
      const turned = await boxesOf(html, "vertical-lr", "horizontal-tb");
      assertClose(turned, plain.map(([x, y, width, height]) => [y, x, height, width]));
    }),
    { seed: 7, numRuns: 60 },
  );
});

Deno.test("reversing the block flow of vertical containers mirrors them", async () => {
  await fc.assert(
    fc.asyncProperty(pages(["baseline", "last baseline"]), async (html) => {
      const rightward = await boxesOf(html, "vertical-lr", "vertical-rl");
      const leftward = await boxesOf(html, "vertical-rl", "vertical-lr");
      assertClose(leftward, rightward.map(([x, y, w, h]) => [SIDE - x - w, y, w, h]));
    }),
    { seed: 7, numRuns: 60 },
  );
});
