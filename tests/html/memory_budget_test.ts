import assert from "node:assert/strict";
import { pageText } from "../../src/dw/reading/plain_text.ts";
import { MemoryBudget } from "../../src/lout/memory_budget.ts";
import { TestPage } from "../support/page.ts";

async function open(markup, size, files = {}) {
  const budget = new MemoryBudget(size);
  let refusals = 0;
  budget.exhausted.connect(() => refusals++);
  const page = new TestPage(markup, { files, budget });
  await page.settle();
  return { page, budget, refusals };
}

const PARAGRAPHS = "<p>some words</p>\n".repeat(3000);

Deno.test("frames share their page's budget, keep what fits, and give it all back", async () => {
  const files = { "a.html": PARAGRAPHS };
  const one = await open("<iframe src=a.html></iframe>", 10e6, files);
  assert.equal(one.refusals, 0);
  const { page, budget, refusals } = await open(
    "<iframe src=a.html></iframe>".repeat(6),
    10e6,
    files,
  );
  const counts = page.document.frames.map((frame) => frame.parts.tree.elementCount);
  assert.ok(refusals > 0 && budget.used <= 10e6);
  assert.ok(
    counts.every((count) => count > 100) && counts.some((count) => count < 3000),
    `${counts}`,
  );
  page.document.dispose();
  assert.equal(budget.used, 0);
});

Deno.test("a listing whose elements spend the budget shows every line that was read", async () => {
  const { page, refusals } = await open(
    `<pre id=p style="margin:0;line-height:10px">${"<b>a</b>\n".repeat(20_000)}`,
    10e6,
  );
  const lines = page.document.parts.tree.elementCount - 4;
  assert.ok(refusals > 0 && lines > 5000 && lines < 20_000, `${lines}`);
  assert.ok(Math.abs(page.box("p")[3] - 10 * lines) <= 10);
});

Deno.test("lines that cannot fold are charged, once however often they are laid out", async () => {
  const markup = `<pre>${`${"a\n".repeat(3000)}<img width=1 height=1>`.repeat(10)}`;
  const { page, budget, refusals } = await open(markup, 50e6);
  const { used } = budget;
  assert.ok(refusals === 0 && used > 10e6);
  await page.resize(300, 300);
  assert.equal(budget.used, used);
  const cut = await open(markup, 5e6);
  assert.ok(cut.refusals > 0);
  assert.ok(cut.page.layout.canvasArea.height < page.layout.canvasArea.height);
});

Deno.test("pseudo-elements are charged too, and a later restyle does not bring the rest", async () => {
  const markup = `<style>p::before, p::after { content: "x" }</style>${PARAGRAPHS}`;
  const { page, refusals } = await open(markup, 6e6);
  const count = () => pageText(page.layout).match(/x/g).length;
  const shown = count();
  assert.ok(refusals > 0 && shown > 100 && shown < 6000, `${shown}`);
  page.document.settingsChanged();
  await page.settle();
  assert.equal(count(), shown);
});
