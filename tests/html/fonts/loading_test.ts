import assert from "node:assert/strict";
import { LIMITS } from "../../../src/lout/limits.ts";
import { MemoryBudget } from "../../../src/lout/memory_budget.ts";
import { PLAIN, plainPage, TestPage } from "../../support/page.ts";
import { until } from "../../support/waiting.ts";
import { fontOfWidth } from "../../support/web_fonts.ts";

const source = (rest = "", family = "W") =>
  `<style>@font-face { font-family: ${family}; src: url(/font); ${rest} }</style>
  <span id=text style="font-family: ${family}, Square">x</span>`;
const PRELOAD = "<link rel=preload as=font href=/font crossorigin>";
const widthOf = (page) => page.box("text")[2];
const withFont = (font, options = {}) => ({ files: { "/font": font }, ...options });

/** A page in a window, shown while its font is still on the way. */
async function waitingPage(rest, head = "") {
  const { promise: body, resolve: send } = Promise.withResolvers();
  const page = new TestPage(PLAIN + head + source(rest), withFont({ body }, { headless: false }));
  await page.document.parsed;
  await until(() => page.document.parts.isRendered && widthOf(page) > 0);
  assert.equal(page.requests.length, 1);
  return { page, send: () => send(fontOfWidth(2)) };
}

Deno.test("a font belongs to its document, though all share one platform", async () => {
  const frame = '<iframe src="/frame"></iframe>';
  const user = '<span id=text style="font-family: W, Square">x</span>';
  const first = await plainPage(source() + frame, {
    files: { "/font": fontOfWidth(2), "/frame": PLAIN + user },
  });
  const second = await plainPage(source(), withFont(fontOfWidth(3)));
  const third = await plainPage(user);
  assert.deepEqual([first, second, third].map(widthOf), [20, 30, 10]);
  assert.equal(first.document.frames[0].elementBoxes().find(({ id }) => id).box[2], 10);
  second.document.dispose();
  assert.equal(await (await first.resize(700)).colorAt(5, 150), "#000000");
});

Deno.test("a window shows the fallback at once, and the font when it has come", async () => {
  const { page, send } = await waitingPage("");
  assert.deepEqual([widthOf(page), await page.colorAt(5, 5)], [10, "#000000"]);
  send();
  assert.equal(widthOf(await page.settle()), 20);
});

Deno.test("font-display: block hides the text, but not for ever", async () => {
  const { page, send } = await waitingPage("font-display: block");
  assert.deepEqual([widthOf(page), await page.colorAt(5, 5)], [10, "#ffffff"]);
  await until(async () => await page.colorAt(5, 5) === "#000000");
  send();
  assert.equal(widthOf(await page.settle()), 20);
});

Deno.test("font-display: optional leaves out a late font, unless nobody is watching", async () => {
  const late = () => new Promise((resolve) => setTimeout(resolve, 150));
  const { page, send } = await waitingPage("font-display: optional", PRELOAD);
  await late();
  send();
  assert.equal(widthOf(await page.settle()), 10);
  const body = { [Symbol.asyncIterator]: () => slowly(late) };
  const announced = PRELOAD + source("font-display: optional");
  assert.equal(widthOf(await plainPage(announced, withFont({ body }))), 20);
});

Deno.test("an optional font that the page has not announced is not fetched", async () => {
  const page = await plainPage(source("font-display: optional"), withFont(fontOfWidth(2)));
  assert.deepEqual([widthOf(page), page.requests], [10, []]);
});

async function* slowly(pause) {
  await pause();
  yield fontOfWidth(2);
}

Deno.test("Stop ends the wait for a font, and shows the text that it hid", async () => {
  const { page } = await waitingPage("font-display: block");
  page.document.stop();
  assert.equal(await (await page.settle()).colorAt(5, 5), "#000000");
  assert.deepEqual(page.notices, []);
});

Deno.test("a font that cannot be used gives way to the next family, and says why", async () => {
  for (
    const [font, cause] of [
      ["<html>", "it is not a WOFF2, WOFF, TrueType or OpenType file"],
      [fontOfWidth(2).subarray(0, 500), "it is damaged or cut short"],
      [fontOfWidth(2, { cmap: [] }), "it has no cmap table"],
      [{ body: fontOfWidth(2), status: 404 }, "the server answered with status 404"],
    ]
  ) {
    const page = await plainPage(source(), withFont(font));
    assert.equal(widthOf(page), 10);
    assert.deepEqual(page.notices, [`The font http://page.test/font did not load: ${cause}`]);
  }
});

Deno.test("the setting takes effect on a page that is open", async () => {
  const page = await plainPage(
    source(),
    withFont(fontOfWidth(2), { settings: { webFonts: "none" } }),
  );
  assert.deepEqual([widthOf(page), page.requests.length], [10, 0]);
  for (const [webFonts, width] of [["all", 20], ["none", 10]]) {
    page.settings = { ...page.settings, webFonts };
    page.document.settingsChanged();
    assert.equal(widthOf(await page.settle()), width);
  }
});

Deno.test("controls, markers and generated text change with the font too", async () => {
  const body = `<style>@font-face { font-family: W; src: url(/font) }
    body, button, input { font: 10px/1 W, Square } b::after { content: "xx" }</style>
    <button id=button>xx</button><input id=field style="field-sizing: content" value=xx>
    <b id=after></b><li style="list-style: inside decimal"><i id=item>x</i>`;
  const { promise, resolve } = Promise.withResolvers();
  const page = new TestPage(PLAIN + body, withFont({ body: promise }, { headless: false }));
  await until(() => page.document.parts.isRendered && page.box("item"));
  const measure =
    () => [...["button", "field", "after"].map((id) => page.box(id)[2]), page.box("item")[0]];
  const before = measure();
  resolve(fontOfWidth(2));
  await page.settle();
  assert.deepEqual(measure().map((size, at) => size - before[at]), [20, 20, 20, 30]);
});

Deno.test("a font is charged to its page's memory until the page is gone", async () => {
  const budget = new MemoryBudget();
  const large = fontOfWidth(2, { junk: Array(2_000_000).fill(0) });
  const page = await plainPage(source(), withFont(large, { budget }));
  assert.ok(widthOf(page) === 20 && budget.used > large.length);
  page.document.dispose();
  assert.equal(budget.used, 0);
  const poor = await plainPage(source(), withFont(large, { budget: new MemoryBudget(1_000_000) }));
  assert.equal(widthOf(poor), 10);
});

Deno.test("a download without an end is given up [limit: fontBytes]", async () => {
  const body = (async function* () {
    for (const chunk = new Uint8Array(1 << 20);;) yield chunk;
  })();
  const page = await plainPage(source(), withFont({ body }));
  assert.equal(widthOf(page), 10);
  assert.match(page.notices[0], /passes the limit of 32,000,000 bytes in one web font/);
});

Deno.test("later font rules are left out [limit: fontFaces]", async () => {
  const rules = (count) => `<style>${"@font-face{}".repeat(count)}</style>${source()}`;
  const most = LIMITS.fontFaces.value;
  assert.equal(widthOf(await plainPage(rules(most - 1), withFont(fontOfWidth(2)))), 20);
  const page = await plainPage(rules(most), withFont(fontOfWidth(2)));
  assert.equal(widthOf(page), 10);
  assert.match(page.notices[0], /font rules/);
});

Deno.test("no more files are asked for [limit: fontFiles]", async () => {
  const urls = Array.from({ length: 2 * LIMITS.fontFiles.value }, (_, at) => `url(/${at})`);
  const page = await plainPage(source(`src: ${urls}`));
  assert.equal(page.requests.length, LIMITS.fontFiles.value);
  assert.match(page.notices.at(-1), /web fonts fetched for one page/);
});
