import assert from "node:assert/strict";
import { evaluateLength, MAX_LENGTH, percent } from "../../src/dw/style/length.ts";
import { assertBoxes, assertInvalid, boxWith, styled } from "./document.ts";

const near = (actual, expected, message) =>
  assert.ok(Math.abs(actual - expected) < 1e-3, `${message} gave ${actual}`);

Deno.test("units and math functions, against a base of 200px", () => {
  for (
    const [written, expected] of Object.entries({
      "1in": 96,
      "2.54cm": 96,
      "101.6Q": 96,
      "72pt": 96,
      "1e1px": 10,
      "2em": 20,
      "2rem": 32,
      "1ex": 4,
      "1ch": 6,
      "1cap": 7.5,
      "1lh": 30,
      "1rlh": 20,
      "10vw": 80,
      "10dvh": 60,
      "10vmin": 60,
      "10cqmax": 80,
      "calc(1px + 2px * 3)": 7,
      "calc((50% - 10px) / 2)": 45,
      "min(50%, 30px + 1em)": 40,
      "max(10%, 1px)": 20,
      "clamp(5px, 1px, 3px)": 5,
      "clamp(none, 5px, 3px)": 3,
      "round(7px, 5px)": 5,
      "round(up, -7px, 5px)": -5,
      "round(33%, 10px)": 70,
      "mod(-7px, 5px)": 3,
      "rem(-7px, 5px)": -2,
      "abs(-10%)": 20,
      "calc(1px * sign(-1em))": -1,
      "calc(100px * sin(30deg))": 50,
      "calc(1px * cos(pi))": -1,
      "calc(1px * atan2(1, 1) / 1deg)": 45,
      "hypot(3px, 4px)": 5,
      "calc(1px * pow(2, sqrt(9)))": 8,
      "calc(10px * log(8, 2))": 30,
      "calc(10px * 10px / 2px)": 50,
      "calc(100px * progress(5, 0, 20))": 25,
      "calc(NaN * 1px)": 0,
      "calc(1px / 0)": MAX_LENGTH,
      "-1e99px": -MAX_LENGTH,
    })
  ) {
    near(
      evaluateLength(boxWith(`font: 10px/3 serif; left: ${written}`).left, 200),
      expected,
      written,
    );
  }
  assertInvalid(
    ...[
      "calc(1px+2px)",
      "calc(1px + 2)",
      "calc(0)",
      "calc(1px * 1px)",
      "min()",
      "round(1px)",
      "sin(1px)",
      "1deg",
      "calc(1px,)",
    ].map((value) => `left: ${value}`),
  );
});

Deno.test("a literal out of range is invalid, and a calculation is clamped", () => {
  assertInvalid(
    "width: -1px",
    "padding: -1%",
    "order: 1.0",
    "column-count: 0",
    "font-weight: 1001",
  );
  assertBoxes([["width: calc(-1px); order: calc(1.5); opacity: 150%; column-count: calc(-3)", {
    width: 0,
    order: 2,
    opacity: 1,
    columnCount: 1,
  }]]);
  const { paddingTop } = boxWith("padding: calc(50% - 20px)");
  assert.deepEqual([evaluateLength(paddingTop, 10), evaluateLength(paddingTop, 100)], [0, 30]);
});

Deno.test("calc-size()", () => {
  const box = boxWith(
    "width: calc-size(calc-size(auto, size * 2), size + 10%); height: calc-size(10px, size + 1em)",
  );
  assert.deepEqual(
    [box.width, box.sizeFormulas.width(5, 100), box.height, box.sizeFormulas.height],
    ["auto", 20, 26, undefined],
  );
});

Deno.test("font sizes follow Chromium, with its smaller monospace", () => {
  for (
    const [declarations, expected] of Object.entries({
      "font-size: x-large": 24,
      "font-size: smaller": 13.333,
      "font-size: 2px": 2,
      "font-size: 20%": 6,
      "font-size: 0": 0,
      "font-family: monospace": 13,
      "font-family: monospace, serif": 16,
      "font-family: 'monospace'": 16,
      "font: 2em monospace": 26,
      "font: 1rem monospace": 16,
      "font: small monospace": 12,
      "font: larger monospace": 15.6,
    })
  ) near(boxWith(declarations).fontSize, expected, declarations);
  assert.equal(
    styled("div { font: 1.5em monospace } p { font-family: serif }", "<div><p id=x>").box()
      .fontSize,
    24,
  );
  assert.equal(styled("html { font-size: 2rem } p { font-size: 2rem }").box().fontSize, 64);
  near(boxWith("font: 15px/133.33% serif").lineHeight, 19.9995, "a percentage line height");
});

Deno.test("the user's font sizes", () => {
  const page = styled(
    "div { font-size: 10px } p { font-size: 1.5em; top: 1em } b { font-size: 1px } i { font-size: 99px }",
    "<div><p id=x><b id=b></b><i id=i>",
    {
      fontSizes: { factor: 2, min: 8, max: 50 },
    },
  );
  assert.deepEqual([
    page.box().fontSize,
    page.box().top,
    page.box("b").fontSize,
    page.box("i").fontSize,
  ], [30, 30, 8, 50]);
  assert.equal(boxWith("font-size: initial", { fontSizes: { medium: 20 } }).fontSize, 20);
});

const imageOf = (value, options?) =>
  boxWith(`background-image: ${value}`, options).backgroundImage[0];

Deno.test("an image is loaded once, and only when asked for", () => {
  const page = styled("p { background: url(a.png) } #y { order: 1 }", "<p id=x><p id=y>");
  const images = ["x", "y"].map((id) => page.box(id).backgroundImage[0]);
  assert.deepEqual(page.loaded, []);
  for (const image of images) image.source();
  assert.deepEqual(page.loaded, ["http://site.test/folder/a.png"]);
  assert.equal(imageOf("url('')"), null);
});

Deno.test("image-set() picks by resolution and type", () => {
  const set = `image-set("c" 3x, "d" type("image/jxl"), url(a) 1x, "b" 192dpi)`;
  const picked = [1, 1.5, 9].map((resolution) => imageOf(set, { media: { resolution } }));
  assert.deepEqual(picked.map(({ url, density }) => url.at(-1) + density), ["a1", "b2", "c3"]);
});

Deno.test("gradients", () => {
  const directions = [
    "linear-gradient(",
    "linear-gradient(to left,",
    "linear-gradient(.25turn,",
    "linear-gradient(to top right,",
    "-webkit-linear-gradient(left,",
    "-webkit-linear-gradient(90deg,",
  ];
  assert.deepEqual(directions.map((start) => imageOf(`${start} red, blue)`).direction), [
    180,
    270,
    90,
    { x: 1, y: -1 },
    90,
    0,
  ]);
  assert.deepEqual(imageOf("repeating-radial-gradient(5px at left, red 1px 2px, 30%, blue)"), {
    kind: "radial",
    shape: "circle",
    size: { x: 5, y: 5 },
    center: { x: percent(0), y: percent(50) },
    repeating: true,
    stops: [{ color: 0xff0000ff, position: 1 }, { color: 0xff0000ff, position: 2 }, {
      color: null,
      position: percent(30),
    }, { color: 0xffff, position: null }],
  });
  const conic = imageOf("conic-gradient(from 10deg in hsl longer hue, red 90deg, blue)");
  assert.deepEqual([conic.fromDegrees, conic.stops[0].position, conic.stops[0].blend(0.5)], [
    10,
    percent(25),
    0x00ff00ff,
  ]);
  assertInvalid(
    ...[
      "linear-gradient(red, 1px)",
      "linear-gradient(1px, red, blue)",
      "linear-gradient(to left red, blue)",
      "radial-gradient(circle 1%, red, blue)",
      "radial-gradient(cover, red, blue)",
    ].map((value) => `background: ${value}`),
  );
});
