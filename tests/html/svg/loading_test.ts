import assert from "node:assert/strict";
import * as fc from "fast-check";
import { fuzzing } from "../../support/fuzzing.ts";
import { lowerLimit } from "../../support/limits.ts";
import { openPage, ORIGIN, PLAIN, TestPage } from "../../support/page.ts";
import { fontOfWidth } from "../../support/web_fonts.ts";
import { feed, until } from "../support.ts";
import { cellsOf, file, inline, smallPage } from "./support.ts";

const CELL = '<rect width="10" height="10"/>';
const SPRITES = file(
  `<style>.b { fill: blue }</style><g id="a">${CELL}</g><g id="b" class="b">${CELL}</g>`,
);
const paths = (page) => page.requests.map(({ url }) => url.href.replace(ORIGIN, ""));

async function noticesOf(content, options = {}) {
  const page = await smallPage(inline(content), options);
  return [await cellsOf(page), page.notices.join()];
}

Deno.test("a file of sprites is fetched once, and inherits from each use", async () => {
  const page = await smallPage(
    inline("<use href=s.svg#a fill=red /><use xlink:href=s.svg#b x=10 /><use href=s.svg#no />"),
    { files: { "s.svg": SPRITES } },
  );
  assert.deepEqual([await cellsOf(page), paths(page)], ["RB..", ["/s.svg"]]);
});

Deno.test("sprites come only from the page's origin, by no redirect out of it, under its policy", async () => {
  const foreign = "http://other.test/s.svg";
  const page = await smallPage(
    inline(
      `<use href=${foreign}#a /><use href="data:image/svg+xml,${encodeURIComponent(SPRITES)}#a" />
       <use href=s.svg#b x=10 />`,
    ),
    { files: { [foreign]: SPRITES, "s.svg": SPRITES } },
  );
  assert.deepEqual([await cellsOf(page), paths(page)], [".B..", ["/s.svg"]]);
  const { rules } = page.requests[0];
  assert.match(rules.refusal(new URL(foreign), true), /own origin/);
  assert.equal(rules.refusal(new URL("/t.svg", ORIGIN), true), null);
  const strict = await smallPage(inline("<use href=s.svg#a />"), {
    headers: { "content-security-policy": "img-src 'none'" },
  });
  assert.match(strict.requests[0].rules.refusal(strict.requests[0].url, false), /Security/);
});

Deno.test("an image loads nothing, with or without HTML in it", async () => {
  const loads =
    `<style>@import "x.css";</style><use href="s.svg#a"/><image href="s.svg" width="9" height="9"/>`;
  const html = `<foreignObject width="9" height="9"><p xmlns="http://www.w3.org/1999/xhtml"
    style="background: url(${ORIGIN}/b.png)"><img src="${ORIGIN}/i.png"/><iframe src="${ORIGIN}/f"/></p></foreignObject>`;
  const page = await smallPage("<img src=a.svg><img src=b.svg>", {
    files: { "a.svg": file(loads), "b.svg": file(loads + html), "s.svg": SPRITES },
  });
  await page.pixels();
  assert.deepEqual(paths(page), ["/a.svg", "/b.svg"]);
});

Deno.test("an ill-formed image is broken, and ill-formed sprites are told of", async () => {
  const page = await smallPage(`<img id=i src=a.svg alt=x>${inline("<use href=a.svg#a />")}`, {
    files: { "a.svg": file("\n<g></a>") },
  });
  await page.pixels();
  assert.equal(page.document.parts.images.forElement("a.svg").state, "broken");
  assert.match(page.notices.join(), /a\.svg cannot be used: line 2 is not well-formed/);
});

Deno.test("a symbol that the parser brings later is drawn then", async () => {
  const source = feed();
  const page = new TestPage(source.body, { headless: false, width: 100, height: 100 });
  source.write(`${PLAIN}${inline("<use href=#late />")}<p>`);
  await until(() => page.layout.widget);
  assert.equal(await cellsOf(page), "....");
  source.write(`<svg style="display: none"><symbol id=late>${CELL}</symbol></svg>`);
  source.end();
  assert.equal(await cellsOf(await page.settle()), "#...");
});

Deno.test("an SVG document fills the window, and has a title", async () => {
  const source = file(`<title>A map</title><rect width="100%" height="100%"/>`, "");
  const page = await openPage(source, { type: "image/svg+xml", width: 40, height: 10 });
  assert.deepEqual([await cellsOf(page), page.document.title], ["####", "A map"]);
});

Deno.test("the setting that turns SVG off holds for inline SVG", async () => {
  assert.deepEqual(await noticesOf(CELL, { settings: { showsSvg: false } }), ["....", ""]);
});

Deno.test("icons start no worker: inline, in an image, a background or a mask", async () => {
  const { Worker } = globalThis;
  let started = 0;
  globalThis.Worker = new Proxy(Worker, {
    construct: (target, details) => (started++, new target(...details)),
  });
  using _ = { [Symbol.dispose]: () => void (globalThis.Worker = Worker) };
  const page = await smallPage(
    `<style>body > * { float: left; width: 10px; height: 10px }</style><svg>${CELL}</svg>
     <img src=a.svg><i style="background: url(a.svg)"></i><i style="background: red; mask: url(a.svg)"></i>`,
    { files: { "a.svg": file(CELL, 'viewBox="0 0 10 10"') } },
  );
  assert.deepEqual([await cellsOf(page), started], ["###R", 0]);
  using _limit = lowerLimit("styledSvg", 1);
  await (await smallPage("<img src=a.svg>", { files: { "a.svg": file(CELL) } })).pixels();
  assert.equal(started, 1);
});

Deno.test("a drawing out of sight is not styled", async () => {
  const page = await smallPage(
    `<style>rect:nth-child(odd) { fill: red }</style><p style="height: 999px"></p>${
      inline(CELL.repeat(500))
    }`,
  );
  await page.pixels();
  assert.ok(page.document.parts.engine.matchTrials < 100);
});

Deno.test("a costly drawing, whose pixels are kept, looks as a cheap one does", async () => {
  const picture = "<image href=a.svg x=20 width=10 height=10 />";
  const files = { "a.svg": file('<rect width="40" height="40" fill="red"/>') };
  assert.deepEqual(await noticesOf(CELL.repeat(1000) + picture, { files }), ["#.R.", ""]);
});

Deno.test("SVG text is set in the page's web font, which only it asks for", async () => {
  const page = await smallPage(
    `<style>@font-face { font-family: W; src: url(/w) }</style>${
      inline("<text y=8 font-family=W,Square>xx</text>")
    }`,
    { files: { "/w": fontOfWidth(3) } },
  );
  assert.equal(await cellsOf(page), "#..#");
});

Deno.test("hundreds of shadowed shapes with one long gradient are within the limits", async () => {
  const definitions = `<filter id=f><feDropShadow dx=0 dy=0 stdDeviation=0 /></filter>
    <linearGradient id=g>${"<stop stop-color=red />".repeat(400)}</linearGradient>`;
  const shape = "<rect width=10 height=10 fill=url(#g) filter=url(#f) />";
  assert.deepEqual(await noticesOf(definitions + shape.repeat(400)), ["R...", ""]);
});

const doubling = (levels, attributes = ["", ""]) =>
  `<defs><g id="g0">${CELL}</g>` + Array.from(
    { length: levels },
    (_, at) =>
      `<g id="g${at + 1}">${attributes.map((it) => `<use href="#g${at}" ${it} />`).join("")}</g>`,
  ).join("") + `</defs><use href="#g${levels}"/>`;

Deno.test("a drawing that doubles at each level is refused [limit: svgSegments]", async () => {
  assert.deepEqual(await noticesOf(doubling(8)), ["#...", ""]);
  const [cells, notice] = await noticesOf(doubling(50));
  assert.equal(cells, "....");
  assert.match(notice, /path segments in one SVG drawing/);
  const page = await smallPage("<img src=a.svg>", { files: { "a.svg": file(doubling(50)) } });
  await page.pixels();
  assert.equal(page.document.parts.images.forElement("a.svg").state, "broken");
});

Deno.test("so is one that has a new style for each copy [limit: svgElements]", async () => {
  using _ = lowerLimit("svgElements", 2000);
  const [, notice] = await noticesOf(doubling(50, ["fill=red", "fill=blue"]));
  assert.match(notice, /elements in one SVG drawing/);
});

Deno.test("references nest only so deep [limit: svgDepth]", async () => {
  assert.match((await noticesOf(doubling(3000, [""])))[1], /levels of SVG elements/);
});

Deno.test("a long text is cut [limit: svgText]", async () => {
  using _ = lowerLimit("svgText", 2);
  const [cells, notice] = await noticesOf("<text y=8>XXXX</text>");
  assert.equal(cells, "##..");
  assert.match(notice, /characters in one SVG text/);
});

Deno.test("a long filter is not run [limit: filterPrimitives]", async () => {
  const [cells, notice] = await noticesOf(
    `<filter id=f>${
      "<feFlood flood-color=red />".repeat(101)
    }</filter><g filter=url(#f)>${CELL}</g>`,
  );
  assert.equal(cells, "#...");
  assert.match(notice, /steps in one SVG filter/);
});

Deno.test("only so many files of sprites are fetched [limit: spriteFiles]", async () => {
  using _ = lowerLimit("spriteFiles", 1);
  const [cells, notice] = await noticesOf("<use href=s.svg#a /><use href=t.svg#b x=10 />", {
    files: { "s.svg": SPRITES, "t.svg": SPRITES },
  });
  assert.equal(cells, "#...");
  assert.match(notice, /files that a page's inline SVG uses/);
});

Deno.test("a huge image is drawn by the worker, without variables [limit: styledSvg]", async () => {
  const files = { "a.svg": file(`<g style="--c: red; fill: var(--c)">${CELL}</g>`) };
  const shown = async () =>
    await cellsOf(await smallPage("<img src=a.svg style='display: block'>", { files }));
  assert.equal(await shown(), "R...");
  using _ = lowerLimit("styledSvg", 10);
  assert.equal(await shown(), "#...");
});

Deno.test("no mixture of elements and absurd values throws or hangs", async () => {
  const names = `g svg symbol use path rect circle ellipse line polygon text tspan textPath image a
    marker pattern mask clipPath linearGradient radialGradient stop foreignObject switch`.split(
    /\s+/,
  );
  const primitives = `feGaussianBlur feOffset feMorphology feTile feTurbulence feConvolveMatrix
    feDisplacementMap feImage feMerge feComposite feDropShadow feComponentTransfer`.split(/\s+/);
  const number = fc.constantFrom("0", "-1", "5", "20", "50%", "1e-30", "1e30", "1e999", "x", "3 0");
  const id = fc.constantFrom("a", "b", "c");
  const pair = (keys, value) =>
    fc.tuple(fc.constantFrom(...keys.split(/\s+/)), value).map(([key, it]) => `${key}="${it}"`);
  const attributes = fc.array(
    fc.oneof(
      pair(
        `x y width height r rx x2 dx scale radius stdDeviation stroke-width stroke-dasharray
        font-size textLength rotate markerWidth baseFrequency order offset pathLength`,
        number,
      ),
      pair("fill stroke clip-path mask filter marker-end", id.map((it) => `url(#${it})`)),
      pair("id", id),
      pair("href", id.map((it) => `#${it}`)),
      pair("transform patternTransform gradientTransform", number.map((it) => `scale(${it})`)),
      pair("viewBox points", number.map((it) => `0 0 ${it} 9`)),
      pair("d", number.map((it) => `M0 0L9 ${it}A${it} 3 0 1 1 20 20z`)),
    ),
    { maxLength: 6 },
  ).map((list) => `${list.join(" ")} width=30 height=30 r=9 stroke=red`);
  const element = (tags, inner) =>
    fc.tuple(fc.constantFrom(...tags), attributes, inner)
      .map(([tag, own, content]) => `<${tag} ${own}>${content}</${tag}>`);
  const several = (one) => fc.array(one, { maxLength: 4 }).map((list) => list.join(""));
  const leaf = element(names, fc.constant("ab"));
  const filter = element(["filter"], several(element(primitives, fc.constant(""))));
  const drawing = several(fc.oneof(leaf, filter, element(names, several(leaf))));
  await fc.assert(
    fc.asyncProperty(drawing, drawing, async (first, second) => {
      const page = await smallPage(inline(first + second) + inline(CELL));
      assert.equal((await cellsOf(page, 1, 5)).at(-1), "#");
      assert.equal(page.document.failure, null);
    }),
    fuzzing(100),
  );
});
