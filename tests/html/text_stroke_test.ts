import assert from "node:assert/strict";
import { plainPage } from "../support/page.ts";
import { fontOfWidth } from "../support/web_fonts.ts";

const LETTERS = { "#ffffff": ".", "#ff0000": "r", "#0000ff": "b", "#008000": "g" };

/** The pixels across the left side of a 40 px square that starts at x = 20. */
async function leftSide(style, text = "x", x = 20) {
  const page = await plainPage(
    `<style>@font-face { font-family: W; src: url(/font) }</style>
    <div style="margin: 20px; font-size: 40px; color: red; ${style}">${text}</div>`,
    { files: { "/font": fontOfWidth(1) } },
  );
  let row = "";
  for (let at = x - 4; at < x + 4; at++) row += LETTERS[await page.colorAt(at, 40)] ?? "?";
  return row;
}

Deno.test("a text stroke straddles the outline, over the fill or under it", async () => {
  const stroke = "-webkit-text-stroke: blue 4px";
  assert.equal(await leftSide(""), "....rrrr");
  for (
    const more of ["", "font-family: W", "writing-mode: vertical-lr; text-orientation: upright"]
  ) {
    assert.equal(await leftSide(`${stroke}; ${more}`), "..bbbbrr", more);
  }
  assert.equal(await leftSide(`${stroke}; paint-order: stroke`), "..bbrrrr");
  assert.equal(await leftSide(`${stroke}; paint-order: markers`), "..bbbbrr");
  assert.equal(await leftSide(`${stroke}; -webkit-text-fill-color: transparent`), "..bbbb..");
});

Deno.test("a text stroke is inherited, and follows each element's colour", async () => {
  const inner = '<span style="color: green; -webkit-text-fill-color: blue">x</span>';
  assert.equal(await leftSide("-webkit-text-stroke-width: 0.1em", inner), "..ggggbb");
});

Deno.test("shadows and backgrounds that are clipped to text take the stroke in", async () => {
  const stroke = "-webkit-text-stroke: 4px transparent; color: transparent";
  assert.equal(await leftSide(`${stroke}; text-shadow: 60px 0 green`, "x", 80), "..gggggg");
  assert.equal(
    await leftSide(`${stroke}; padding-left: 10px; background: blue text`, "x", 30),
    "..bbbbbb",
  );
});
