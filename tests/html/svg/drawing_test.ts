import assert from "node:assert/strict";
import { cellsOf, file, inline, rowsIn, smallPage } from "./support.ts";

const box = (attributes = "") => `<rect width="40" height="40" ${attributes} />`;
const cell = (attributes = "") => `<rect width="10" height="10" ${attributes} />`;
const stops = '<stop offset=".5" stop-color="red"/><stop offset="50%" stop-color="blue"/>';
const filtered = (primitives) =>
  `<filter id="f" filterUnits="userSpaceOnUse" x="0" y="0" width="40" height="40">${primitives}</filter>` +
  cell('fill="red" filter="url(#f)"');
const text = (attributes, content) =>
  `<text font-family="Square" font-size="10" y="8" ${attributes}>${content}</text>`;
const html = (content) => `<div xmlns="http://www.w3.org/1999/xhtml" ${content}</div>`;
const dot = `data:image/svg+xml,${encodeURIComponent(file(box('fill="blue"')))}`;

const CASES = {
  "variables in attributes": [`<style>svg { --c: lime }</style>${box('fill="var(--c)"')}`, "GGGG"],
  "modern colours": [
    cell('fill="light-dark(lime, red)"') + cell('x="10" fill="color(srgb 0 0 1)"') +
    cell('x="20" style="fill: rgb(255 0 0 / 100%)"'),
    "GBR.",
  ],
  "selectors and media queries": [
    `<style>@media (prefers-color-scheme: light) { rect:not(.x) { fill: lime } }</style>` +
    cell('fill="red"') + cell('x="10" class="x"'),
    "G#..",
  ],
  "geometry from a sheet": [
    `<style>circle { r: 4px; cx: 25px } path { d: path("M0 0H10V10H0") }</style>
     <circle cy="5" r="99"/><path d="M0 0H40V40H0" fill="red"/>`,
    "R.#.",
  ],
  "a CSS transform replaces the attribute": [
    cell('transform="scale(9)" style="transform: translateX(30px)"') +
    cell('fill="red" transform="translate(10)" style="transform: none"'),
    "R..#",
  ],
  "transform-box": [
    cell('x="10" style="scale: 3 1; transform-box: fill-box; transform-origin: center"'),
    "###.",
  ],
  "an invalid transform is ignored whole": [cell('transform="translate(10) bad(1)"'), "#..."],
  "fill rules": ['<path d="M0 0H30V10H0z M10 0H20V10H10z" fill-rule="evenodd"/>', "#.#."],
  "dashes, by pathLength": [
    '<path d="M0 5H40" pathLength="4" stroke="red" stroke-width="9" stroke-dasharray="1" stroke-dashoffset="-1"/>',
    ".R.R",
  ],
  "a pen stretches with its shape, unless told not to": [
    `<g transform="scale(10 1)" stroke="red" stroke-width="2"><path d="M2 0V10"/>
     <path d="M2 10V20" vector-effect="non-scaling-stroke"/></g>`,
    ".RR. ....",
  ],
  "paint order": [
    cell('x="10" fill="blue" stroke="red" stroke-width="18" paint-order="stroke"'),
    "RBR.",
  ],
  "markers turn with the path, and take its paint": [
    `<marker id="m" orient="auto" markerUnits="userSpaceOnUse" overflow="visible">
     <rect x="5" y="-5" width="10" height="10" fill="context-stroke"/></marker>
     <path d="M35 5H25" stroke="blue" stroke-width="0" marker-end="url(#m)"/>`,
    ".B..",
  ],
  "gradients inherit, and repeat": [
    `<linearGradient id="a" spreadMethod="repeat">${stops}</linearGradient>
     <linearGradient id="b" href="#a" x2=".5"/>${box('fill="url(#b)"')}`,
    "RBRB",
  ],
  "a radial gradient": [
    `<radialGradient id="a">${stops}</radialGradient>${box('fill="url(#a)"')}`,
    "BBBB BRRB",
  ],
  "a paint's fallback": [cell('fill="url(#no) red"') + cell('x="10" fill="url(#no)"'), "R..."],
  "a pattern of many tiles": [
    `<pattern id="p" width="20" height="10" patternUnits="userSpaceOnUse">${
      cell('fill="red"')
    }</pattern>${box('fill="url(#p)"')}`,
    "R.R. R.R.",
  ],
  "a pattern of one tile": [
    `<pattern id="p" width="1" height="1" patternContentUnits="objectBoundingBox">
     <rect width=".5" height="1"/></pattern>${box('fill="url(#p)"')}`,
    "##..",
  ],
  "a clip is the union of its shapes": [
    `<clipPath id="c">${cell('fill="none"')}${cell('x="20"')}</clipPath>${
      box('clip-path="url(#c)"')
    }`,
    "#.#.",
  ],
  "a basic shape as a clip": [box('style="clip-path: inset(0 25%)"'), ".##."],
  "a mask goes by luminance": [
    `<mask id="m">${box('fill="white"')}${cell()}</mask>${box('mask="url(#m)"')}`,
    ".###",
  ],
  "blending": [box('fill="red"') + cell('fill="lime" style="mix-blend-mode: screen"'), "YRRR"],
  "a symbol inherits from its use, and is clipped": [
    `<symbol id="s" viewBox="0 0 1 1"><rect width="9" height="1"/></symbol>
     <use href="#s" width="10" height="10" fill="red"/><use href="#s" x="20" width="10" height="10"/>`,
    "R.#.",
  ],
  "selectors see nothing around what is used": [
    `<style>defs rect, svg rect { fill: red } g rect { fill: blue }</style>
     <defs><g id="g">${cell('id="r"')}</g></defs><use href="#r"/><use href="#g" x="10"/>`,
    "#B..",
  ],
  "a sheet does not size an inner svg": [
    `<style>svg svg { width: 40px }</style><svg x="10" width="10">${box()}</svg>`,
    ".#..",
  ],
  "references to oneself end": [
    `<g id="g"><use href="#g" x="10"/><use id="u" href="#u"/>${cell()}</g>`,
    "#...",
  ],
  "switch": [
    `<switch>${box('systemLanguage="tlh"')}${cell('fill="red"')}${box()}</switch>`,
    "R...",
  ],
  "an image keeps its ratio": [
    `<image href="${dot}" width="30" height="10" preserveAspectRatio="xMaxYMid"/>`,
    "..B.",
  ],
  "an image stretches when told to, whatever its own view box says": [
    `<image href="data:image/svg+xml,${encodeURIComponent(file(box(), 'viewBox="0 0 40 40"'))}"
     width="30" height="10" preserveAspectRatio="none"/>`,
    "###.",
  ],
  "a radial gradient between equal circles has its last colour": [
    `<radialGradient id="a" r="9" fr="9">${stops}</radialGradient>${box('fill="url(#a)"')}`,
    "BBBB",
  ],
  "anchored text with spans": [
    text('x="40" text-anchor="end"', ' X<tspan fill="red">X</tspan>\n X '),
    "#R.#",
  ],
  "right-to-left text ends at its position": [text('x="20" direction="rtl"', "XX"), "##.."],
  "a position for each letter": [text('x="0 30" dy="0 10"', "XX"), "#... ...#"],
  "textLength": [text('textLength="40"', "XX"), "#..#"],
  "tiny text, scaled up": [
    '<text font-family="Square" font-size="1" y=".8" transform="scale(10)">X X</text>',
    "#.#.",
  ],
  "text with a gradient": [
    `<linearGradient id="a">${stops}</linearGradient>${text('fill="url(#a)"', "XXXX")}`,
    "RRBB",
  ],
  "text on a path": [
    `<path id="p" d="M12 0V40" fill="none"/>${text("", '<textPath href="#p">X X</textPath>')}`,
    ".#.. .... .#..",
  ],
  "foreignObject, under a transform and a later shape": [
    `<foreignObject width="15" height="5" transform="scale(2)">${
      html('style="width: 99px; height: 99px; background: blue">')
    }</foreignObject>${cell()}`,
    "#BB. ....",
  ],
  "offset and merge": [
    filtered(
      '<feOffset in="SourceAlpha" dx="20"/><feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge>',
    ),
    "R.#.",
  ],
  "a drop shadow": [
    filtered('<feDropShadow dx="10" dy="0" stdDeviation="0" flood-color="blue"/>'),
    "RB..",
  ],
  "a blur along one axis": [filtered('<feGaussianBlur stdDeviation="5 0"/>'), "??.. ...."],
  "a colour matrix": [
    filtered('<feColorMatrix values="0 0 0 0 0 1 0 0 0 0 0 0 0 0 0 0 0 0 1 0"/>'),
    "G...",
  ],
  "a transfer that lights what was transparent": [
    filtered('<feComponentTransfer><feFuncA type="linear" intercept="1"/></feComponentTransfer>'),
    "R###",
  ],
  "flood within a subregion, composed": [
    filtered(
      '<feFlood width="30" flood-color="blue"/><feComposite in2="SourceGraphic" operator="out"/>',
    ),
    ".BB.",
  ],
  "dilation": [filtered('<feMorphology operator="dilate" radius="20 1"/>'), "RRR. ...."],
  "tiles": [filtered('<feOffset width="20" height="10"/><feTile/>'), "R.R. R.R."],
  "displacement": [
    filtered(
      '<feFlood flood-color="lime"/><feDisplacementMap in="SourceGraphic" scale="20" xChannelSelector="R" yChannelSelector="B"/>',
    ),
    ".... .R..",
  ],
  "light from straight above": [
    filtered(
      '<feDiffuseLighting lighting-color="blue"><feDistantLight elevation="90"/></feDiffuseLighting>',
    ),
    "BBBB",
  ],
};

for (const [name, [content, expected]] of Object.entries(CASES)) {
  Deno.test(`inline, in an image and as a document: ${name}`, async () => {
    const files = { "a.svg": file(content) };
    const bodies = [
      inline(content),
      "<img src=a.svg style='display: block'>",
      "<iframe src=a.svg style='display: block; border: 0'></iframe>",
    ];
    for (const body of bodies) {
      const page = await smallPage(body, { files });
      assert.equal(await cellsOf(page, 4, rowsIn(expected)), expected, body);
      assert.deepEqual(page.notices, []);
    }
  });
}

Deno.test("a filter works in linear light, unless told otherwise", async () => {
  const halved = (space) =>
    smallPage(inline(
      `<filter id=f color-interpolation-filters=${space}><feComposite operator=arithmetic k2=.5 k4=0 in2=SourceAlpha result=r />
       <feMerge><feMergeNode in=SourceAlpha /><feMergeNode in=r /></feMerge></filter>${
        box("fill=white filter=url(#f)")
      }`,
    )).then((page) => page.colorAt(5, 5));
  assert.deepEqual([await halved("linearRGB"), await halved("sRGB")], ["#bcbcbc", "#808080"]);
});

const DEFINITIONS = `<svg width=0 height=0 style="position: absolute">
  <clipPath id=c clipPathUnits=objectBoundingBox><rect x=.25 width=.5 height=1 /></clipPath>
  <mask id=m>${
  cell("x=30 fill=white")
}</mask><filter id=f x=0 width=2><feOffset dx=10 /></filter></svg>`;

for (
  const [style, expected] of Object.entries({
    "clip-path: path('M10 0H20V10H10z')": "..R...",
    [`clip-path: path('M10 0${"h.25".repeat(80)}V10H10z')`]: "..RR..",
    "clip-path: url(#c)": "..RR..",
    "mask: url(#m)": "....R.",
    "mask: url(#nothing)": "......",
    "filter: url(#f) brightness(0)": "..####",
    "filter: url(#nothing); clip-path: url(#nothing)": ".RRRR.",
  })
) {
  Deno.test(`on a CSS box: ${style.slice(0, 50)}`, async () => {
    const page = await smallPage(
      `<div style="margin-left: 10px; width: 40px; height: 10px; background: red; ${style}"></div>${DEFINITIONS}`,
    );
    assert.equal(await cellsOf(page, 6), expected);
  });
}

Deno.test("a drawing shows past its box when overflow lets it", async () => {
  const page = await smallPage(
    `<svg width=1 height=1 overflow=visible style="display: block">${cell("x=80")}</svg>`,
  );
  await page.pixels();
  assert.equal(await cellsOf(page, 10), "........#.");
});

Deno.test("an image's fragment chooses a view, or a target", async () => {
  const content = `<style>:target { fill: red }</style><view id="v" viewBox="0 0 20 20"/>`;
  const files = { "a.svg": file(content + cell('id="t"'), 'viewBox="0 0 40 40"') };
  const shown = [];
  for (const fragment of ["v", "t", "svgView(viewBox(-10,0,40,40))"]) {
    const page = await smallPage(`<img src="a.svg#${fragment}" width=40 style="display: block">`, {
      files,
    });
    shown.push(await cellsOf(page));
  }
  assert.deepEqual(shown, ["##..", "R...", ".#.."]);
});

Deno.test("in dark mode an image hears of it, and keeps its own colours", async () => {
  const content = "<style>@media (prefers-color-scheme: dark) { .a { fill: red } }</style>" +
    cell('class="a"') + cell('x="10" fill="currentColor"');
  const page = await smallPage("<img src=a.svg style='display: block'>", {
    files: { "a.svg": file(content) },
    settings: { colorScheme: "dark" },
  });
  assert.equal(await cellsOf(page, 2), "R#");
});
