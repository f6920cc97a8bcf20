import assert from "node:assert/strict";
import * as fc from "fast-check";
import { LIMITS } from "../../src/lout/limits.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { forgetSizes, PLAIN, plainPage, TestPage, workOfUpdate } from "../support/page.ts";
import { LAYOUT_VALUES, randomBody, randomStyle } from "../support/random_page.ts";
import { until } from "../support/waiting.ts";

const IMAGE = `<svg xmlns="http://www.w3.org/2000/svg" width="44" height="22"/>`;
const files = { "late.svg": IMAGE };
const RUNS = fuzzing(60);
const width = fc.integer({ min: 20, max: 400 });
const boxesIn = (
  page,
) => (page.layout.update(), page.document.elementBoxes().map(({ box }) => box));

Deno.test("layout after a resize equals a fresh layout", async () => {
  const property = fc.asyncProperty(randomBody(), width, width, async (body, before, after) => {
    const resized = await plainPage(body, { width: before, height: before, files });
    await resized.resize(after, 200);
    const fresh = await plainPage(body, { width: after, height: 200, files });
    assert.deepEqual(boxesIn(resized), boxesIn(fresh));
  });
  await fc.assert(property, RUNS);
});

Deno.test("layout after a change to one box's style equals a fresh layout", async () => {
  const relative = ["100%", "30%", "stretch"];
  const values = { ...LAYOUT_VALUES, width: relative, height: relative, "max-height": relative };
  const selector = fc.constantFrom("body", "body > div", "div:first-child", "div > div > div");
  const rule = fc.tuple(selector, randomStyle(LAYOUT_VALUES)).map(([selector, style]) =>
    `${selector} { ${style.replaceAll(";", "!important;")} !important }`
  );
  const property = fc.asyncProperty(randomBody(values), rule, async (content, rule) => {
    // The page's own size stays, so that only the change empties any cache.
    const body = `<style>html { width: 300px; height: 200px }
      @media (max-width: 350px) { ${rule} }</style>${content}`;
    const changed = await plainPage(body, { width: 400, height: 200, files });
    await changed.resize(320, 200);
    const fresh = await plainPage(body, { width: 320, height: 200, files });
    assert.deepEqual(boxesIn(changed), boxesIn(fresh));
  });
  await fc.assert(property, RUNS);
});

Deno.test("layout after a late image equals a fresh layout", async () => {
  const property = fc.asyncProperty(randomBody(), async (body) => {
    const image = Promise.withResolvers();
    const late = new TestPage(PLAIN + body + "<p id=end>", {
      files: { "late.svg": { body: image.promise } },
    });
    await until(() => late.document.parts.tree.byId("end")?.box);
    late.layout.update();
    image.resolve(IMAGE);
    await late.settle();
    assert.deepEqual(boxesIn(late), boxesIn(await plainPage(body + "<p id=end>", { files })));
  });
  await fc.assert(property, RUNS);
});

Deno.test("layout in interrupted slices, with or without journals, equals one in one go", async () => {
  const least = fc.constantFrom(0, 3, Infinity);
  const property = fc.asyncProperty(randomBody(), width, least, async (body, after, least) => {
    const sliced = await plainPage(body.repeat(4), { height: 200, files });
    forgetSizes(sliced.layout.widget);
    sliced.layout.pass.leastJournaled = least;
    sliced.layout.setViewportSize(after, 200);
    workOfUpdate(sliced.layout, 0);
    const fresh = await plainPage(body.repeat(4), { width: after, height: 200, files });
    assert.deepEqual(boxesIn(sliced), boxesIn(fresh));
  });
  await fc.assert(property, RUNS);
});

for (
  const style of [
    "block",
    "flex",
    "flex;flex-wrap:wrap",
    "flex;flex-direction:column",
    "grid;grid-template-columns:1fr auto",
    "table-row-group",
  ]
) {
  Deno.test(`interruptions do not send a long ${style} back to its first child`, async () => {
    const row = style === "table-row-group" ? "display:table-row" : "";
    const children = `<div style="${row}">a b</div>`.repeat(3000);
    const page = await plainPage(`<div style="display:${style}">${children}</div>`);
    const [whole, sliced] = [Infinity, 0].map((deadline) => {
      forgetSizes(page.layout.widget);
      return workOfUpdate(page.layout, deadline);
    });
    assert.ok(sliced.slices > 50 && whole.requests > 3000);
    // Each slice finds its way down from the root again.
    assert.ok(
      sliced.requests < whole.requests + 10 * sliced.slices,
      `${whole.requests} requests grew to ${sliced.requests} in ${sliced.slices} slices`,
    );
  });
}

Deno.test("a window that is dragged through many widths in one pass meets no limit", async () => {
  const body = "<p>aa bbb cccc dd ee</p>".repeat(2000);
  const dragged = await plainPage(body, { height: 200 });
  for (let width = 400; width >= 100; width--) {
    dragged.layout.setViewportSize(width, 200);
    assert.equal(dragged.layout.update(0), false);
  }
  assert.deepEqual(boxesIn(dragged), boxesIn(await plainPage(body, { width: 100, height: 200 })));
  assert.deepEqual(dragged.notices, []);
});

Deno.test("no styles, repeated 40 levels deep, take exponential work", async () => {
  const values = {
    ...LAYOUT_VALUES,
    height: ["100%", "50%", "min-content"],
    "grid-template": ["subgrid / subgrid", "subgrid / auto", "1fr / subgrid"],
  };
  const levels = fc.array(randomStyle(values), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(levels, async (styles) => {
    const level = (_, at) => `<div style="padding:1px;${styles[at % styles.length]}">a b `;
    const page = new TestPage(PLAIN + Array.from({ length: 40 }, level).join(""));
    await page.document.fetched();
    const { steps } = workOfUpdate(page.layout, 0, 40 * 10 * LIMITS.boxTrials.value);
    assert.ok(steps > 0);
  });
  await fc.assert(property, RUNS);
});

Deno.test("absurd values give finite boxes and a picture", async () => {
  const absurd = ["1e9px", "-1e9px", "1e-9px", "1e30%", "calc(1px / 0)", "calc(NaN * 1px)", "0"];
  const values = { ...LAYOUT_VALUES };
  const lengths = "width height margin padding top left font-size line-height letter-spacing " +
    "text-indent gap border-radius border-spacing border-width outline-width flex-basis background-size";
  for (const name of lengths.split(" ")) values[name] = absurd;
  Object.assign(values, {
    transform: ["scale(1e20)", "scale(0)", "rotate(33deg) skew(90deg)"],
    "box-shadow": ["0 0 1e9px red", "1e9px 0 3px 1e9px red inset"],
    background: [
      "repeating-linear-gradient(red, blue 1e-9px)",
      "url(late.svg)",
      "conic-gradient(red, blue)",
    ],
    filter: ["blur(1e9px)"],
    opacity: ["0.5"],
    "aspect-ratio": ["1e30", "1e-30", "0"],
    "grid-area": ["span 99999", "-99999 / 99999"],
    columns: ["99999", "1e-9px"],
  });
  const property = fc.asyncProperty(randomBody(values), async (body) => {
    const page = await plainPage(body, { width: 120, height: 80, files });
    assert.deepEqual(
      boxesIn(page).flatMap((box) => box ?? []).filter((n) => !Number.isFinite(n)),
      [],
    );
    assert.equal((await page.pixels()).length, 120 * 80);
  });
  await fc.assert(property, RUNS);
});
