import assert from "node:assert/strict";
import { PreciseColor } from "../../src/css/color/precise_color.ts";
import { SPACES } from "../../src/css/color/spaces.ts";
import { parseColorText } from "../../src/css/mod.ts";
import { assertInvalid, boxWith, sheetOf, styled } from "./document.ts";

const hex = (color) => color.toString(16).padStart(8, "0");

Deno.test("colours compute to what Chromium gives", () => {
  for (
    const [written, expected] of Object.entries({
      "RebeccaPurple": "663399ff",
      "#1234": "11223344",
      "transparent": "00000000",
      "LinkText": "0000eeff",
      "rgb(50% 127.5 none)": "808000ff",
      "rgba(10%,20%,30%,.3)": "1a334d4d",
      "rgb(300, -5, 0)": "ff0000ff",
      "hsl(120 30 50)": "59a659ff",
      "hsl(-30deg 130% 40%)": "eb0066ff",
      "hwb(40 70% 60%)": "898989ff",
      "lab(50 40 -20)": "ab5a9aff",
      "lch(60 150 30)": "ff0020ff",
      "oklch(70% 0.4 150)": "00d600ff",
      "oklab(.5 -20% 30%)": "536f00ff",
      "color(display-p3 .2 .7 .4)": "00b65dff",
      "color(a98-rgb .2 .7 .4)": "00b461ff",
      "color(prophoto-rgb .4 .5 .4)": "629775ff",
      "color(rec2020 .3 .5 .2)": "259034ff",
      "color(xyz-d50 .2 .3 .1)": "56a653ff",
      "color(srgb-linear .2 .3 .1)": "7c9559ff",
      "color-mix(in srgb, red 30%, blue)": "4d00b3ff",
      "color-mix(in hsl longer hue, red, blue)": "00ff00ff",
      "color-mix(in hsl, gray, blue)": "4040bfff",
      "color-mix(red, blue)": "8c53a2ff",
      "color-mix(in srgb, red 20%, transparent)": "ff000033",
      "color-mix(in lab, red 20%, blue 30%)": "b0009f80",
      "rgb(from #369 b g r / 50%)": "99663380",
      "hsl(from #369 calc(h + 90) s calc(l * 1.2))": "b83db8ff",
      "oklch(from #369 calc(l + .2) c h)": "6ea3daff",
      "alpha(from red / .5)": "ff000080",
      "contrast-color(#757575)": "ffffffff",
    })
  ) assert.equal(hex(boxWith(`color: ${written}`).color), expected, written);
});

Deno.test("invalid colours", () => {
  const values = [
    "#12345",
    "rgb(1, 2%, 3)",
    "rgb(1, 2 3)",
    "rgb(none, 2, 3)",
    "rgb(1 2 3 4)",
    "hsl(1, 2, 3)",
    "hwb(1, 2%, 3%)",
    "color(unknown 1 1 1)",
    "color-mix(in srgb, red 101%, blue)",
    "color-mix(in srgb longer hue, red, blue)",
    "rgb(r g b)",
  ];
  assertInvalid(...values.map((value) => `color: ${value}`));
});

Deno.test("a colour survives a trip through every space", () => {
  for (const [name, space] of Object.entries(SPACES)) {
    for (const packed of [0x000000ff, 0xffffffff, 0x808080ff, 0xff0000ff, 0x0102fe80, 0x33996601]) {
      const color = PreciseColor.unpack(packed);
      assert.equal(
        hex(new PreciseColor(space, color.channelsIn(space), color.alpha).packed),
        hex(packed),
        name,
      );
    }
  }
});

Deno.test("colours outside a sheet", () => {
  assert.deepEqual(["Red", "#0f08", "canvas", "#1"].map(parseColorText), [
    0xff0000ff,
    0x00ff0088,
    null,
    null,
  ]);
});

const DARK = { media: { colorScheme: "dark" } };

Deno.test("color-scheme picks between light and dark colours", () => {
  for (
    const [scheme, options, isDark] of [["light dark", DARK, true], ["light dark", {}, false], [
      "dark",
      {},
      true,
    ], ["only light", DARK, false]]
  ) {
    const page = styled(
      `html { color-scheme: ${scheme} } p { background: light-dark(red, blue) }`,
      undefined,
      options,
    );
    const found = [
      page.box().color,
      page.box().backgroundColor,
      page.engine.canvasColor(page.styleOf(page.root)),
    ];
    assert.deepEqual(
      found.map(hex),
      isDark ? ["ffffffff", "0000ffff", "121212ff"] : ["000000ff", "ff0000ff", "ffffffff"],
      scheme,
    );
  }
});

Deno.test("in dark mode, a page that names no scheme turns dark and stays legible", () => {
  const page = styled(
    [
      sheetOf("a { color: LinkText } mark { background: Mark; color: MarkText }", "default"),
      sheetOf("b { color: #333 } div { background: #eee }"),
    ],
    "<p id=x><a id=a></a><b id=b></b><mark id=m></mark></p><div><b id=boxed></b></div>",
    DARK,
  );
  const canvas = page.engine.canvasColor(page.styleOf(page.root));
  assert.equal(hex(canvas), "121212ff");
  const luminance = (color) => PreciseColor.unpack(color).luminance + 0.05;
  for (const id of ["x", "a", "b", "m"]) {
    const { color, backgroundColor } = page.box(id);
    assert.ok(luminance(color) / luminance(backgroundColor || canvas) > 7, id);
  }
  assert.deepEqual([hex(page.box("boxed").color), page.box("boxed").colorScheme], [
    "333333ff",
    "light",
  ]);
});
