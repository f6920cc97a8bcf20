import assert from "node:assert/strict";
import * as fc from "fast-check";
import { subtree } from "../../src/html/dom/traversal.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { openPage, PLAIN, TestPage } from "../support/page.ts";

const SIZE = { width: 200, height: 100 };
const lines = (count, from = 0) =>
  Array.from({ length: count }, (_, n) => `<p>${n + from} <b>word</b> and more`).join("");

/** The pixels and the number of styled elements when the page first shows, and the page when done. */
async function watch(body, url = "/") {
  const page = new TestPage(PLAIN + body, { ...SIZE, url, headless: false });
  await new Promise((resolve) => page.document.becameVisible.connect(resolve));
  const styled =
    subtree(page.document.parts.tree.root).filter((at) => at.computed).toArray().length;
  const first = await page.pixels();
  return { first, styled, page: await page.settle() };
}

const differences = (a, b) => a.filter((pixel, at) => pixel !== b[at]).length;

const WRAPPERS = [
  (inner) => `<div>${inner}</div>`,
  (inner) => `<x-inline>${inner}</x-inline>`,
  (inner) => `<div style="display:contents">${inner}</div>`,
  (inner) => `<div style="display:flex;flex-direction:column;min-height:100vh">${inner}</div>`,
  (inner) =>
    `<div style="display:flex"><div style="flex:1;min-width:0">${inner}</div><nav>side</nav></div>`,
  (inner) => `<div style="display:flex;align-items:center"><nav>mid</nav><div>${inner}</div></div>`,
  (inner) =>
    `<div style="display:grid;grid-template-columns:30px minmax(0,1fr)"><div style="grid-area:2/2">${inner}</div>
      <nav style="grid-area:1/1">top</nav></div>`,
  (inner) => `<div style="float:left;width:80%">${inner}</div><nav>side</nav>`,
  (inner) => `<nav style="position:sticky;top:0;float:right">pin</nav><div>${inner}</div>`,
  (inner) => `<table><tr><td>${inner}<td>${"wide ".repeat(9)}</table>`,
  (inner) => `<div style="columns:2">${inner}</div>`,
  (inner) => `<div>${inner}</div><footer style="position:fixed;bottom:0">cookies</footer>`,
  (inner) => `<nav style="position:absolute;visibility:hidden">${lines(40)}</nav>${inner}`,
  (inner) =>
    `<div style="display:table;table-layout:fixed;width:100%;height:100%"><nav style="display:table-row">top</nav>
      <div style="display:table-row;height:100%">${inner}</div></div>`,
];

Deno.test("the first screen is the finished page's, and the finished page is a fresh one's", async () => {
  const wrappers = fc.array(fc.constantFrom(...WRAPPERS), { maxLength: 3 });
  const place = fc.constantFrom("/", "/#middle", "/#end");
  await fc.assert(
    fc.asyncProperty(wrappers, place, async (wrappers, url) => {
      const content = `<section>${lines(150)}</section><section>${
        lines(20, 150)
      }<h2 id=middle>m</h2>
        ${lines(150, 170)}</section><div id=end>end</div>`;
      const body = wrappers.reduce((inner, wrap) => wrap(inner), content);
      const { first, page } = await watch(body, url);
      assert.equal(differences(first, await page.pixels()), 0);
      const fresh = await openPage(PLAIN + body, { ...SIZE, url });
      assert.deepEqual(page.document.elementBoxes(), fresh.document.elementBoxes());
    }),
    fuzzing(40),
  );
});

Deno.test("the first screen's work does not grow with the page, at its top or at an anchor", async () => {
  for (const url of ["/", "/#end"]) {
    for (const wrap of [WRAPPERS[0], WRAPPERS[4], WRAPPERS[6]]) {
      const { styled } = await watch(wrap(`${lines(2000)}<div id=end>end</div>`), url);
      assert.ok(styled < 800, `${styled} at ${url}`);
    }
  }
});

Deno.test("a table that only wraps the page's blocks is not built whole", async () => {
  const { styled } = await watch(WRAPPERS[13](lines(2000)));
  assert.ok(styled < 800, `${styled}`);
});

Deno.test("the first screen's scrollbar tells of a long page, and of none on a short one", async () => {
  const heightAtFirst = async (body) => {
    const page = new TestPage(PLAIN + body, { ...SIZE, headless: false });
    await new Promise((resolve) => page.document.becameVisible.connect(resolve));
    const { height } = page.layout.canvasArea;
    return [height, (await page.settle()).layout.canvasArea.height];
  };
  const [guessed, real] = await heightAtFirst(lines(2000));
  assert.ok(guessed > real / 4 && guessed < real, `${guessed} for ${real}`);
  assert.deepEqual(await heightAtFirst(`text<nav hidden>${lines(2000)}</nav>`), [100, 100]);
});

Deno.test("an ordered list and a counter have their numbers at an anchor", async () => {
  const items = `${"<li>item".repeat(900)}<li id=end>last`;
  const counted =
    "<style>ul { counter-reset: n } li::before { counter-increment: n; content: counter(n) }</style>";
  for (const body of [`<ol>${items}</ol>`, `${counted}<ul>${items}</ul>`]) {
    const { first, page } = await watch(body, "/#end");
    assert.equal(differences(first, await page.pixels()), 0);
  }
});

Deno.test("what needs the whole page has it at once, and a link within the page lands", async () => {
  const page = new TestPage(`${PLAIN}${lines(2000)}<p id=end>`, { ...SIZE, headless: false });
  await new Promise((resolve) => page.document.becameVisible.connect(resolve));
  page.document.setUrl(new URL("#end", page.document.url));
  await page.document.whole();
  assert.equal(page.layout.scrollY, page.layout.canvasArea.height - SIZE.height);
  assert.ok(page.layout.scrollY > 19_000);
  assert.equal((await page.settle()).document.whole(), null);
});
