import assert from "node:assert/strict";
import { MemoryBudget } from "../../src/lout/memory_budget.ts";
import { RESTYLE } from "../../src/html/dom/flags.ts";
import { subtree, TreeWalk } from "../../src/html/dom/traversal.ts";
import { Restyler } from "../../src/html/render/restyle.ts";
import { lines } from "../css/document.ts";
import { ORIGIN, PLAIN, plainPage, TestPage } from "../support/page.ts";

const FILLER = lines(20_000, (n) => `.rule-${n} { width: 1px }`);
const longSheet = (width) => `${FILLER} #x { width: ${width}px }`;
const BOX = "<div id=x></div>";

function pageWithin(bytes, body, options = {}) {
  return new TestPage(PLAIN + body, { ...options, budget: new MemoryBudget(bytes) });
}

Deno.test("a long sheet keeps its place in the cascade, wherever it comes from", async () => {
  const files = { "long.css": longSheet(10) };
  for (
    const sheet of [
      `<style>${longSheet(10)}</style>`,
      "<link rel=stylesheet href=long.css>",
      "<style>@import 'long.css';</style>",
    ]
  ) {
    const short = "<style>#x { width: 20px }</style>";
    assert.equal((await plainPage(short + sheet + BOX, { files })).box("x")[2], 10);
    assert.equal((await plainPage(sheet + short + BOX, { files })).box("x")[2], 20);
  }
  const userSheets = [{ url: new URL("user.css", ORIGIN), text: longSheet(30) }];
  const pages = [1, 2].map(() => plainPage(BOX, { settings: { userSheets } }));
  for (const page of await Promise.all(pages)) assert.equal(page.box("x")[2], 30);
});

Deno.test("a long sheet follows resizes that come while it is being indexed", async () => {
  const page = await plainPage(
    `<style>@media (width < 700px) { ${longSheet(10)} }
      @media (width < 500px) { ${longSheet(20)} }</style>${BOX}`,
  );
  page.resize(400);
  assert.equal((await page.resize(600)).box("x")[2], 10);
  assert.equal((await page.resize(800)).box("x")[2], 800);
});

Deno.test("a sheet that the budget refuses is not applied, and costs nothing", async () => {
  // Unlike any other test's, which may still be parsed and there to share.
  const files = { "long.css": longSheet(77) };
  for (const sheet of [`<style>${longSheet(77)}</style>`, "<link rel=stylesheet href=long.css>"]) {
    const page = pageWithin(5_000_000, `${sheet}<style>#x { height: 5px }</style>${BOX}`, {
      files,
    });
    let refusals = 0;
    page.budget.exhausted.connect(() => refusals++);
    assert.deepEqual((await page.settle()).box("x"), [0, 0, 800, 5]);
    assert.equal(refusals, 1);
    assert.ok(page.budget.used < 3_000_000);
  }
});

Deno.test("the sheets of a page and its frames are charged until it is disposed of", async () => {
  const files = { "frame.html": "<link rel=stylesheet href=long.css>", "long.css": longSheet(10) };
  const page = await plainPage("<iframe src=frame.html></iframe>".repeat(2), { files });
  assert.ok(page.budget.used > 2 * 10 * FILLER.length);
  page.document.dispose();
  assert.equal(page.budget.used, 0);
});

Deno.test("after a refusal, the page's other sheets are not read to their ends", async () => {
  let chunks = 0;
  async function* body() {
    for (let count = 0; count < 30; count++, chunks++) yield FILLER;
  }
  const names = Array.from({ length: 50 }, (_, n) => `${n}.css`);
  const page = pageWithin(
    20_000_000,
    names.map((name) => `<link rel=stylesheet href=${name}>`).join("") + BOX,
    { files: Object.fromEntries(names.map((name) => [name, { body: body() }])) },
  );
  assert.equal((await page.settle()).box("x")[2], 800);
  assert.ok(chunks < 100, `${chunks} chunks`);
  assert.ok(page.budget.used < 1_000_000);
});

Deno.test("a restyling that is out of time stops after one element", async () => {
  const page = (await plainPage("<p>".repeat(100))).document.parts;
  page.restyle(null);
  assert.equal(new TreeWalk(page.tree.root, new Restyler(page, null)).run(0), false);
  const waiting = subtree(page.tree.root).filter(({ flags }) => flags & RESTYLE);
  assert.deepEqual(waiting.map(({ tag }) => tag).toArray(), ["head", "body"]);
});
