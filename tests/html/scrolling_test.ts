import assert from "node:assert/strict";
import * as fc from "fast-check";
import { PointerRouter } from "../../src/dw/input/pointer.ts";
import { endDrift, scrollAround } from "../../src/dw/input/scrolling.ts";
import { revealRange } from "../../src/dw/reading/geometry.ts";
import { NO_MODIFIERS } from "../../src/dw/tree/events.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { plainPage } from "../support/page.ts";
import { hover, press } from "./support.ts";

const gap = (height: number) => `<div style="height: ${height}px"></div>`;
const offsetOf = (page, id = "pane") => page.element(id).box.scrollOffset ?? { x: 0, y: 0 };

function scroll(page, x: number, y: number, manner = "step") {
  scrollAround(page.layout, page.element("pane").box, () => ({ x, y }), manner);
  return offsetOf(page);
}

Deno.test("a fragment lands within the scroll-padding, with its scroll-margin", async () => {
  const page = await plainPage(
    `<style>html { scroll-padding-top: 10% }</style>${gap(1000)}` +
      `<div id=pane style="overflow: auto; height: 100px; scroll-padding: 20px">${gap(300)}` +
      `<p id=to style="margin: 0; scroll-margin-top: 5px">a</p>${gap(300)}</div>${gap(1000)}`,
    { url: "/#to" },
  );
  assert.deepEqual([offsetOf(page).y, page.layout.scrollY], [275, 960]);
});

Deno.test("the focus, found text and paging keep clear of the scroll-padding", async () => {
  const page = await plainPage(
    `<style>html { scroll-padding: 100px 0 50px }</style>${gap(1000)}` +
      `<a id=pane href=x style="scroll-margin-bottom: 6px">a</a>${gap(2000)}`,
  );
  const { layout } = page;
  await press(page, "Tab");
  assert.equal(layout.scrollY, 1010 + 6 + 4 - 550);
  layout.setScrollPosition(0, 950);
  const [paragraph] = page.element("pane").box.paragraphs;
  revealRange(layout, { paragraph, start: 0, end: 1 }, "into-view");
  assert.equal(layout.scrollY, 900);
  scrollAround(layout, null, ({ height }) => ({ x: 0, y: height }), "page");
  assert.equal(layout.scrollY, 1350);
});

const carousel = (pane: string, item = "", sizes = [100, 100, 100, 100, 100, 100]) =>
  `<div id=pane style="display: flex; overflow: auto; width: 200px; ${pane}">` +
  sizes.map((size, at) =>
    `<a href=x id=i${at} style="flex: 0 0 ${size}px; height: 50px; scroll-snap-align: start; ${item}"></a>`
  ).join("") + "</div>";

Deno.test("a step goes on to a snap position, and a drag snaps when it ends", async () => {
  const page = await plainPage(carousel("scroll-snap-type: x mandatory"));
  assert.deepEqual([10, 10, -10, 260].map((by) => scroll(page, by, 0).x), [100, 200, 100, 400]);
  assert.equal(scroll(page, -180, 0, "page").x, 300);
  assert.equal(scroll(page, -70, 0, "drag").x, 230);
  await page.resize(700);
  assert.equal(offsetOf(page).x, 230);
  endDrift(page.layout);
  assert.equal(offsetOf(page).x, 200);
});

Deno.test("snapping obeys alignment, padding, margins, direction and stops", async () => {
  const after = async (pane: string, item: string, by: number, manner = "step") =>
    scroll(
      await plainPage(carousel(`scroll-snap-type: inline mandatory; ${pane}`, item)),
      by,
      0,
      manner,
    ).x;
  assert.equal(await after("", "scroll-snap-align: center", 10), 50);
  assert.equal(await after("scroll-padding-left: 15px", "scroll-margin-left: 5px", 10), 80);
  assert.equal(await after("direction: rtl; scroll-padding-right: 15px", "", -10), -85);
  assert.equal(await after("", "scroll-snap-stop: always", 300), 100);
  assert.equal(await after("", "scroll-snap-stop: always", 9000, "jump"), 400);
  assert.equal(await after("scroll-snap-type: y mandatory", "", 10), 10);
});

Deno.test("proximity snaps only nearby, and a large box can be scrolled through", async () => {
  const near = await plainPage(carousel("scroll-snap-type: x", "margin-right: 300px"));
  assert.deepEqual([100, 250].map((by) => scroll(near, by, 0).x), [100, 400]);
  const large = await plainPage(carousel("scroll-snap-type: x mandatory", "", [300, 300]));
  assert.deepEqual([60, 60, 60].map((by) => scroll(large, by, 0).x), [60, 100, 300]);
});

Deno.test("a container snaps at first, to a fragment, to the focus and after a resize", async () => {
  const pane = "scroll-snap-type: x mandatory";
  const padded = await plainPage(carousel(`${pane}; padding-left: 30px`));
  assert.equal(offsetOf(padded).x, 30);
  const named = await plainPage(carousel(pane, "scroll-snap-align: center"), { url: "/#i3" });
  assert.equal(offsetOf(named).x, 250);
  const page = await plainPage(carousel(`${pane}; width: 50%`, "flex-basis: 100%"));
  for (let count = 0; count < 3; count++) await press(page, "Tab");
  assert.equal(offsetOf(page).x, 800);
  await page.resize(300);
  assert.equal(offsetOf(page).x, 300);
});

Deno.test("a container that must snap on both axes finds a box that is out of sight", async () => {
  const page = await plainPage(
    `<div id=pane style="scroll-snap-type: both mandatory; overflow: auto; width: 50px; height: 50px">
    <div style="padding: 90px; width: 9px"><div style="height: 9px; scroll-snap-align: start">`,
  );
  assert.deepEqual(offsetOf(page), { x: 90, y: 90 });
});

Deno.test("the viewport snaps as the root says", async () => {
  const { layout } = await plainPage(
    "<style>html { scroll-snap-type: y mandatory } div { scroll-snap-align: start }</style>" +
      gap(500).repeat(4),
  );
  scrollAround(layout, null, () => ({ x: 0, y: 40 }), "step");
  assert.equal(layout.scrollY, 500);
});

Deno.test("steps through a mandatory container rest on snap positions, and reach its end", async () => {
  const sizes = fc.array(fc.integer({ min: 10, max: 200 }), { minLength: 3, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(sizes, fc.integer({ min: 1, max: 300 }), async (sizes, step) => {
      const page = await plainPage(carousel("scroll-snap-type: x mandatory", "", sizes));
      const starts = sizes.map((_, at) => sizes.slice(0, at).reduce((a, b) => a + b, 0));
      const end = Math.max(0, starts.at(-1)! + sizes.at(-1)! - 200);
      const offsets = sizes.map(() => scroll(page, step, 0).x);
      assert.deepEqual(offsets.filter((x) => x !== end && !starts.includes(x)), []);
      assert.equal(offsets.at(-1), end);
    }),
    fuzzing(40),
  );
});

Deno.test("the grip resizes a box along the axes that it allows, for good", async () => {
  const dragged = async (markup: string, onLeft = false) => {
    const page = await plainPage(
      "<style>#a { display: block; margin-left: 50px; width: 100px; height: 40px; padding: 2px; border: none; overflow: auto }" +
        `#a:hover { outline: 1px solid; min-height: 1px }</style>${markup}`,
    );
    const router = new PointerRouter(page.layout);
    const at = (x: number, y: number) => ({ ...NO_MODIFIERS, x, y, button: "left", clicks: 1 });
    const x = onLeft ? 55 : 150;
    router.press(at(x, 40));
    router.move(at(x + 30, 60));
    router.release(at(x + 30, 60));
    await hover(page, "a");
    return page.box("a")!.slice(2);
  };
  assert.deepEqual(await dragged("<textarea id=a></textarea>"), [134, 64]);
  assert.deepEqual(await dragged("<textarea id=a style='resize: none'></textarea>"), [104, 44]);
  assert.deepEqual(await dragged("<div id=a style='resize: block'></div>"), [104, 64]);
  const covered = "<div id=a style='resize: both'><div style='position: relative; height: 40px'>";
  assert.deepEqual(await dragged(covered), [134, 64]);
  assert.deepEqual(await dragged("<div id=a style='resize: inline' dir=rtl></div>", true), [
    74,
    44,
  ]);
  assert.deepEqual(await dragged("<div id=a style='resize: both; max-width: 110px'></div>"), [
    114,
    64,
  ]);
  assert.deepEqual(await dragged("<div id=a style='resize: both; overflow: visible'></div>"), [
    104,
    44,
  ]);
});
