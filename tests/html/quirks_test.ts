// Each expected number was read from Chromium, at 800 by 600 with the Liberation fonts.
import assert from "node:assert/strict";
import { openPage } from "../support/page.ts";
import { hover, svg } from "./support.ts";

const LIMITED = `<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "x">`;
const [TOP, WIDTH, HEIGHT] = [1, 2, 3];
const files = { "a.svg": svg(20, 10) };

/** Compares one number of the box of `#t` on each page. */
async function assertEach(part: number, expected: Record<string, number>) {
  const actual = {};
  for (const source of Object.keys(expected)) {
    actual[source] = Math.round((await openPage(source, { files })).box("t")![part]);
  }
  assert.deepEqual(actual, expected);
}

const inCell = (content: string) => `<table id=t><tr><td>${content}</table>`;

Deno.test("default margins vanish atop a cell, and those of paragraphs at its foot", () =>
  assertEach(HEIGHT, {
    [inCell("<p>x</p>")]: 24,
    [inCell("<h3>x</h3>")]: 47,
    [inCell("<ul><li>x</ul>")]: 40,
    [inCell("<form>x</form>")]: 40,
    [inCell("<div><p>x</p></div>")]: 24,
    [inCell("x<p>")]: 24,
    [inCell("x<h3></h3>")]: 24,
    [inCell("<h1>x</h1><p></p>")]: 64,
    [inCell("<div style='margin: 5px'><p>x</p></div>")]: 34,
    [inCell("<p style='margin: 1em'>x</p>")]: 56,
    [LIMITED + inCell("<p>x</p>")]: 56,
  }));

Deno.test("default margins vanish atop the body, from any depth", () =>
  assertEach(TOP, {
    "<center><h3 id=t>x</h3></center>": 8,
    "<ul><li><p id=t>x</ul>": 8,
    "<div style='border: 1px solid'><p id=t>x</div>": 25,
  }));

Deno.test("the body fills what its collapsed margins leave of the viewport", async () => {
  await assertEach(HEIGHT, {
    "<body id=t>x": 584,
    "<body id=t><p>x": 576,
    "<body id=t style='height: calc-size(auto, size)'>x": 18,
    "<body id=t><p style='margin: 30px'>x": 540,
    "<html id=t><p style='margin: 30px'>x": 600,
    "<html id=t><div style='margin: -5px'>x": 600,
    "<html style='min-height: 900px'><body id=t><p>x": 876,
    "<html style='float: left'><body id=t><p>x": 18,
    "<body style='display: grid'><p id=t>x": 552,
  });
});

Deno.test("a percentage height looks past boxes of automatic height", () => {
  const half = "<div id=t style='height: 50%'>x</div>";
  const cell = "<table height=300><tr><td>";
  return assertEach(HEIGHT, {
    [`<div>${half}`]: 292,
    [`<div style='display: inline-block'>${half}`]: 292,
    [`<button>${half}`]: 292,
    [`<body style='display: flex'>${half}`]: 292,
    [`<body style='max-height: 100px'>${half}`]: 50,
    [`<div style='position: absolute'>${half}`]: 18,
    [cell + half]: 147,
    [`${cell}<center>${half}`]: 18,
    [`${cell}<div style='float: left'>${half}`]: 147,
    [`${cell}<div style='display: inline-block'>${half}`]: 147,
    [`${LIMITED}<div>${half}`]: 18,
    "<div><div id=t style='height: stretch'>x": 18,
  });
});

Deno.test("that height gives an image's width, but no relative offset", async () => {
  await assertEach(WIDTH, { "<div id=t style='float: left'><img src=a.svg height=50%>": 584 });
  await assertEach(TOP, {
    "<div><div id=t style='position: relative; top: 10%'>x": 8,
    "<div><span id=t style='position: relative; top: 10%'>x": 8,
    "<div id=t style='position: relative; top: 10%'>x": 66,
  });
});

Deno.test("only whole pictures stick together in a narrow cell", () => {
  const narrow = (content: string) => `<table id=t width=10><tr><td>${content}</table>`;
  return assertEach(WIDTH, {
    [narrow("<img src=a.svg><img src=a.svg>")]: 46,
    [narrow("<input size=2><img src=a.svg>")]: 39,
    [narrow("aa-<img src=a.svg>-bb")]: 31,
    [narrow("<img src=a.svg><wbr><img src=a.svg>")]: 26,
    [narrow("<img src=none width=20 height=20>".repeat(2))]: 26,
    [narrow("<svg width=20 height=20></svg>".repeat(2))]: 26,
    [LIMITED + narrow("<img src=a.svg><img src=a.svg>")]: 26,
  });
});

Deno.test("a list item's lines have the height of the box that they start in", () =>
  assertEach(HEIGHT, {
    "<ol><li id=t><font size=1>x<br>y": 29,
    [`${LIMITED}<ol><li id=t><font size=1>x<br>y`]: 29,
    "<ul><li id=t><img src=a.svg><br><img src=a.svg>": 36,
    "<ul><li id=t><img src=a.svg><div>a</div>": 32,
  }));

Deno.test("a broken image with one size is square, in quirks mode only", async () => {
  const sizes = {
    "<img id=t src=none alt=Shop width=100>": [100, 100],
    "<img id=t src=none alt=Shop height=40>": [40, 40],
    "<img id=t src='' width=30>": [30, 30],
    "<input id=t type=image src=none width=100>": [100, 100],
    "<img id=t width=100>": [100, 0],
    "<!DOCTYPE html><img id=t src=none alt=Shop width=100>": [49, 18],
    "<!DOCTYPE html><img id=t src=none style='display: block'>": [784, 16],
    "<!DOCTYPE html><img id=t src=none alt='' width=100>": [0, 0],
  };
  for (const [source, size] of Object.entries(sizes)) {
    assert.deepEqual((await openPage(source)).box("t")!.slice(2), size, source);
  }
});

Deno.test(":hover on its own matches only links", async () => {
  const heightUnderPointer = async (prefix: string, selector: string, content: string) => {
    const page = await openPage(
      `${prefix}<style>#t { display: block } ${selector} > b { font-size: 40px }</style>${content}`,
    );
    return (await hover(page, "t")).box("t")![HEIGHT] > 30;
  };
  const [plain, link] = ["<i id=t><b>x</b></i>", "<a id=t href=x><b>x</b></a>"];
  for (const selector of [":hover", "*:hover", "body > :hover"]) {
    assert.equal(await heightUnderPointer("", selector, plain), false, selector);
    assert.equal(await heightUnderPointer("", selector, link), true, selector);
    assert.equal(await heightUnderPointer(LIMITED, selector, plain), true, selector);
  }
  for (const selector of ["i:hover", "[id]:hover", ":is(:hover)", ":hover:first-child"]) {
    assert.equal(await heightUnderPointer("", selector, plain), true, selector);
  }
});

Deno.test("@supports knows of unitless lengths", () => {
  const page = "<style>@supports (width: 5) { #t { height: 50px } }</style><div id=t></div>";
  return assertEach(HEIGHT, { [page]: 50, [LIMITED + page]: 0 });
});
