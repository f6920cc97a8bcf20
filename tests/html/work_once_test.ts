// How often a page's work is done, and what its next page is spared.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { StyleEngine, StyleSheet } from "../../src/css/mod.ts";
import { Decoder } from "../../src/image/decoder.ts";
import { MemoryBudget } from "../../src/lout/memory_budget.ts";
import { flatJpeg } from "../image/writers.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { openPage, PLAIN, plainPage, TestPage } from "../support/page.ts";
import { fontOfWidth } from "../support/web_fonts.ts";
import { feed, svg, until } from "./support.ts";

/** Counts the calls of a method that `matters` accepts. */
function spy(owner, name, matters = (..._) => true) {
  const original = owner[name];
  const counter = { calls: 0, [Symbol.dispose]: () => owner[name] = original };
  owner[name] = function (...values) {
    if (matters(...values)) counter.calls++;
    return original.apply(this, values);
  };
  return counter;
}

const FACE = "@font-face { font-family: W; src: url(/font) }";
const paragraphs = (count) => "<p class=old>text".repeat(count);

Deno.test("a page whose font and pictures are at hand is styled and laid out once", async () => {
  using styled = spy(StyleEngine.prototype, "styleOf", ({ tag }) => tag === "p");
  const page = new TestPage(
    `${PLAIN}<style>${FACE} div { font-family: Missing, W }</style>
    <div><img src=a.svg width=9 height=9><b id=bold>x</b>${paragraphs(400)}</div>`,
    { headless: false, height: 100, files: { "/font": fontOfWidth(2), "/a.svg": svg(9, 9) } },
  );
  const { requests } = page.layout.pass;
  await page.settle();
  assert.equal(page.box("bold")[2], 20);
  // The first screen also looks at a few that it then puts off.
  assert.ok(styled.calls >= 400 && styled.calls < 440, `${styled.calls} styles`);
  const fresh = await plainPage(`<div><b>x</b>${paragraphs(400)}</div>`, { height: 100 });
  assert.ok(page.layout.pass.requests - requests < 2 * fresh.layout.pass.requests);
});

Deno.test("of a family's repeated rules, only the face that draws is fetched, before layout", async () => {
  using restyles = spy(StyleEngine.prototype, "fontsChanged");
  const rules = ["/unused", "/font", "/missing", "/missing"].map((url) =>
    FACE.replace("/font", url)
  );
  const page = new TestPage(
    `${PLAIN}<style>${rules.join("")}</style><b id=text style="font: 10px W">x</b>${
      paragraphs(400)
    }`,
    { headless: false, files: { "/font": fontOfWidth(2), "/unused": fontOfWidth(3) } },
  );
  assert.equal((await page.settle()).box("text")[2], 20);
  assert.deepEqual(page.requests.map(({ url }) => url.pathname), ["/missing", "/font"]);
  assert.equal(restyles.calls, 0);
});

Deno.test("a picture in view is decoded before the first paint, and once; one below is not", async () => {
  using decodes = spy(Decoder.prototype, "run");
  const photo = flatJpeg({ width: 640, height: 480 });
  const page = new TestPage(
    `${PLAIN}<img src=a style="width:80.4px;margin:0.4px;padding:3px">${
      paragraphs(400)
    }<img src=b>`,
    { headless: false, height: 100, files: { "/a": photo, "/b": photo } },
  );
  await page.settle();
  assert.equal(decodes.calls, 1);
  assert.notEqual(await page.colorAt(40, 30), "#ffffff");
  assert.equal(decodes.calls, 1);
});

Deno.test("icons are drawn without a decoder, wherever a page has them", async () => {
  using decodes = spy(Decoder.prototype, "run");
  const icon = (color) =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10"><path d="M0 0h10v10H0z" fill="${color}"/></svg>`;
  const page = await plainPage(
    `<style>body { display: flex } i { width: 10px }</style>${icon("red")}<img src=a.svg>
    <i style="background:url(a.svg)"></i><i style="background:blue;mask:url(a.svg)"></i>
    <img src="data:image/svg+xml,${encodeURIComponent(icon("black"))}">`,
    { files: { "/a.svg": icon("lime") } },
  );
  const colors = [];
  for (const x of [5, 15, 25, 35, 45]) colors.push(await page.colorAt(x, 5));
  assert.deepEqual(colors, ["#ff0000", "#00ff00", "#00ff00", "#0000ff", "#000000"]);
  assert.equal(decodes.calls, 0);
});

/** Shows `first`, and then sends `rest`. Answers how many old paragraphs that restyled. */
async function streamed(first, rest) {
  const source = feed();
  const page = new TestPage(source.body, { headless: false });
  source.write(`${PLAIN}${first}<hr id=shown><hr>`);
  await until(() => page.document.parts.tree.byId("shown")?.computed);
  using styled = spy(StyleEngine.prototype, "styleOf", (at) => at.attribute("class") === "old");
  source.write(rest);
  source.end();
  await page.document.parsed;
  await page.document.whole();
  return { page: await page.settle(), restyled: styled.calls };
}

Deno.test("a late <style> restyles what is shown only if its rules may match that", async () => {
  const late = (rules) => streamed(paragraphs(50), `<style>${rules}</style><p class=new id=n>x`);
  const own = await late(".new { width: 7px } @media (min-width: 1px) { p.new { height: 3px } }");
  assert.deepEqual([own.restyled, own.page.box("n").slice(2)], [0, [7, 3]]);
  assert.equal((await late(".new { width: 7px }".repeat(2000))).restyled, 0);
  assert.equal((await late(".new, .old { width: 7px }")).restyled, 50);
});

Deno.test("after a late <style> the page is as a fresh one", async () => {
  const selector = fc.constantFrom(
    ...[".old", ".new", "p", "#box .new", ".new .old", "#box:has(.new) p", ".old:not(.new)"],
    ...[".new, .old", ":is(.new, .old)", "#box > .old:last-child"],
  );
  const rule = fc.tuple(selector, fc.nat(99), fc.constantFrom("", "@media all", "@layer a")).map(
    ([selector, size, group]) =>
      group
        ? `${group} { ${selector} { padding: ${size}px } }`
        : `${selector} { margin: ${size}px }`,
  );
  await fc.assert(
    fc.asyncProperty(fc.array(rule, { minLength: 1, maxLength: 3 }), async (rules) => {
      const first = `<div id=box>${paragraphs(3)}`;
      const rest = `<style>${rules.join("")}</style><div class=new><p class=old>x</div>`;
      const { page } = await streamed(first, rest);
      const fresh = await plainPage(`${first}<hr id=shown><hr>${rest}`);
      assert.deepEqual(page.document.elementBoxes(), fresh.document.elementBoxes());
    }),
    fuzzing(25),
  );
});

Deno.test("a site's next page has the sheets and fonts of the last, if they are unchanged", async () => {
  using parsed = spy(StyleSheet, "parse", (text) => text.includes("#text"));
  using unpacked = spy((await plainPage("")).layout.platform, "decodeFont");
  const visit = (url, margin, width, budget = new MemoryBudget()) =>
    openPage(`${PLAIN}<link rel=stylesheet href=http://page.test/a.css><span id=text>x</span>`, {
      url,
      budget,
      files: {
        "/a.css":
          `@font-face { font-family: W; src: url(/own) } #text { font-family: W; margin-left: ${margin}px }`,
        "/own": fontOfWidth(width),
      },
    });
  const seen = (page) => [page.box("text")[0], page.box("text")[2], parsed.calls, unpacked.calls];
  const [firstBudget, secondBudget] = [new MemoryBudget(), new MemoryBudget()];
  const first = await visit("/1", 5, 2, firstBudget);
  const second = await visit("/2", 5, 2, secondBudget);
  assert.equal(secondBudget.room, firstBudget.room);
  first.document.dispose();
  assert.deepEqual(seen(await second.resize(500)), [5, 20, 1, 1]);
  assert.equal(await second.colorAt(10, 5), "#000000");
  assert.deepEqual(seen(await visit("http://other.test/", 5, 2)), [5, 20, 2, 2]);
  assert.deepEqual(seen(await visit("/3", 6, 3)), [6, 30, 3, 3]);
});
