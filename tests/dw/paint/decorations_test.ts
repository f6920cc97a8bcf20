import assert from "node:assert/strict";
import { box, imageUrl, paint, pictureTests } from "./support.ts";

const RED_BLUE = `url(${imageUrl("rb")})`;
const background = (width, value, more = "") =>
  box(width, value, `image-rendering:pixelated;${more}`);
const bordered = (width, height, css) =>
  `<div style="width:${width}px;height:${height}px;${css}"></div>`;
const NINE = `url(${imageUrl("rbgr", "kyyk", "rbgr")})`;

pictureTests({
  "a background repeats from its position": [background(5, `${RED_BLUE} 1px 0`), "brbrb."],
  "no-repeat, from the right": [
    background(5, `${RED_BLUE} right 1px top 0 no-repeat lime`),
    "ggrbg.",
  ],
  "space": [background(5, `${RED_BLUE} space`), "rb.rb."],
  "round": [background(4, `${RED_BLUE} 0 0/3px 1px round`), "rrbb."],
  "cover": [background(2, `${RED_BLUE} 100% 0/cover`, "height:2px"), "bb. bb."],
  "contain": [background(2, `${RED_BLUE} 0 100%/contain no-repeat`, "height:2px"), "... rb."],
  "the first layer is on top": [
    background(4, `${RED_BLUE} no-repeat, linear-gradient(lime,lime)`),
    "rbgg.",
  ],
  "origin and clip": [
    background(
      2,
      `${RED_BLUE} content-box padding-box`,
      "padding-left:1px;border-left:1px solid #0000",
    ),
    ".brb.",
  ],
  "a fixed background is placed in the viewport": [
    background(2, `${RED_BLUE} fixed`, "margin-left:1px"),
    ".br.",
  ],
  "background-clip: text": [box(4, "red", "background-clip:text;color:#0000", "X X"), "r.r.."],
  "the body's background covers the canvas, from the root's corner": [
    `<style>html{margin-left:1px}body{background:${RED_BLUE};margin-left:1px}</style>`,
    "brb brb",
  ],
  "gradient stops never go backwards": [box(4, "linear-gradient(to left,red 25%,blue 0)"), "bbbr."],
  "a repeating gradient": [
    box(5, "repeating-linear-gradient(90deg,red 0 1px,blue 0 2px)"),
    "rbrbr.",
  ],
  "a radial gradient": [
    bordered(3, 3, "background:radial-gradient(circle 1.2px,red 100%,blue 0)"),
    "brb rrr brb",
  ],
  "a conic gradient": [
    bordered(2, 2, "background:conic-gradient(from 90deg,red 25%,blue 0 50%,lime 0)"),
    "gg br",
  ],
  "sides meet on the diagonal": [
    bordered(1, 1, "border:2px solid red;border-left-color:blue"),
    "?rrrr b?rrr bb.rr b?rrr ?rrrr",
  ],
  "double": [bordered(1, 0, "border-top:3px double red"), "r. .. r."],
  "dashes start and end a side": [bordered(13, 0, "border-top:1px dashed red"), "rrr..rrr..rrr."],
  "dots": [bordered(5, 0, "border-top:1px dotted red"), "r.r.r."],
  "round corners cut the background and the content": [
    bordered(6, 6, "border-radius:100% 0 0;background:red;overflow:hidden"),
    "..???? .??rrr ??rrrr ?rrrrr ?rrrrr ?rrrrr",
  ],
  "a border image repeats its edges": [
    bordered(4, 1, `border:1px solid;border-image:${NINE} 1 round`),
    "rbgbgr k....k rbgbgr",
  ],
  "a border image fills, and lies outside": [
    bordered(2, 1, `margin:1px;border-image:${NINE} 1 fill/1px/1px`),
    "rbgr kyyk rbgr",
  ],
  "a broken border image leaves the border": [
    bordered(1, 0, "border-top:1px solid red;border-image:url(data:,x) 1"),
    "r.",
  ],
  "a shadow is cut out under its box": [
    box(2, "none", "box-shadow:1px 0 red, 2px 0 blue"),
    "..rb.",
  ],
  "the body's shadow is cut out though its background has gone to the canvas": [
    `<body style="width:1px;height:1px;background:white;box-shadow:0 0 0 1px red">`,
    ".r. rr.",
  ],
  "a table column has no outline": [
    `<table cellspacing=1><col style="outline:1px solid red"><td>`,
    "... ...",
  ],
  "an inset shadow": [box(3, "blue", "box-shadow:inset 1px 0 red"), "rbb."],
  "a shadow reaches in from out of sight": [
    box(1, "none", "margin-top:500px;box-shadow:0 -500px red"),
    "r.",
  ],
  "an outline stands off": [
    bordered(1, 1, "margin:2px;outline:1px solid red;outline-offset:1px"),
    "rrrrr r...r r...r r...r rrrrr",
  ],
  "a broken inline box shows slices of one background": [
    `<div style="width:2px;color:#0000"><span style="background:linear-gradient(90deg,red 75%,blue 0)">XX XX</span></div>`,
    "rr. rb.",
  ],
  "a text shadow lies under its text": [
    `<div style="text-shadow:1px 0 red;color:blue">XX</div>`,
    "bbr.",
  ],
});

const columnOf = async (html, height) => (await paint(html, 1, height)).picture.replaceAll(" ", "");

Deno.test("where the lines of text decoration go", async () => {
  const decorated = (value) =>
    `<div style="font:10px/1 Square;padding-top:2px;color:#0000;text-decoration:red ${value}">X</div>`;
  assert.equal(await columnOf(decorated("underline"), 15), "...........r...");
  assert.equal(await columnOf(decorated("underline double"), 15), "...........r.r.");
  assert.equal(await columnOf(decorated("overline"), 15), ".r.............");
  assert.equal(await columnOf(decorated("line-through"), 15), ".......r.......");
  assert.equal(
    await columnOf(decorated("underline 2px;text-underline-offset:2px"), 15),
    "............rr.",
  );
});

Deno.test("gradients mix premultiplied colours, and obey hints", async () => {
  const middleOf = async (stops) =>
    (await paint(box(1, `linear-gradient(${stops})`), 1, 1)).pixels[0];
  assert.equal(await middleOf("red, #0000"), 0xffff7f7f);
  assert.equal(await middleOf("black, 25%, white"), 0xffb4b4b4);
});

Deno.test("inset and outset shade opposite sides", async () => {
  const { pixels } = await paint(bordered(1, 0, "border:inset #eee;border-width:1px 0"), 1, 2);
  assert.deepEqual([...pixels], [0xff9a9a9a, 0xffeeeeee]);
});

Deno.test("the four sides of a border are equally thick at a fractional scale", async () => {
  const { picture } = await paint(
    bordered(1, 1, "margin-left:1px;border:1px solid red"),
    4,
    4,
    1.5,
  );
  assert.equal(picture, "..rrrr ..r..r ..r..r ..r..r ..rrrr ......");
});

Deno.test("an underline parts for a descender, but not for an underscore", async () => {
  const underlineOf = async (text) => {
    const html =
      `<div style="font:16px/20px monospace;color:#0000;text-decoration:red underline">${text}</div>`;
    return (await paint(html, 28, 20)).picture.split(" ").find((row) => row.includes("r"));
  };
  assert.match(await underlineOf("apa"), /^r+\.{3,6}r+$/);
  assert.match(await underlineOf("a_a"), /^r+$/);
});

Deno.test("a wave that is squeezed past telling apart is a plain line", async () => {
  const squeezed = (style) =>
    `<div style="font:10px/1 Square;letter-spacing:3e7px;color:#0000;text-decoration:red underline ${style};` +
    `transform:scaleX(1e-6);transform-origin:0 0">X</div>`;
  assert.equal(await columnOf(squeezed("wavy"), 15), "...........r...");
});
