import assert from "node:assert/strict";
import * as fc from "fast-check";
import { scrollWidgetTo } from "../../src/dw/paint/mod.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { plainPage } from "../support/page.ts";
import { shownText, svg } from "./support.ts";

const files = { "a.svg": svg(40, 20), "b.svg": svg(120, 60), inner: "framed" };
const inWindow = (body, options = {}) =>
  plainPage(body, { files, headless: false, settings: { loadLazily: true }, ...options });
const asked = (page) => page.requests.map(({ url }) => url.pathname.slice(1));
const gap = (height) => `<div style="height: ${height}px"></div>`;
const FAR = `<img loading=lazy src=a.svg>${gap(9000)}<img id=b loading=LAZY src=b.svg alt=text>
  <iframe loading=lazy src=inner></iframe>${gap(9000)}`;

Deno.test("lazy images and frames wait until they come near the view", async () => {
  const page = await inWindow(`${FAR}<img src=eager><img loading=lazy src=hidden hidden>`);
  assert.deepEqual(asked(page), ["eager", "a.svg"]);
  assert.deepEqual([page.box("b").slice(2), page.document.isLoading], [[0, 0], false]);
  page.layout.setScrollPosition(0, 7600);
  await page.settle();
  assert.deepEqual(asked(page).slice(2).sort(), ["b.svg", "inner"]);
  assert.deepEqual(page.box("b").slice(2), [120, 60]);
  assert.match(shownText(page), /framed/);
});

Deno.test("nothing waits without a window, or once the option is off", async () => {
  const all = ["a.svg", "b.svg", "inner"];
  assert.deepEqual(asked(await inWindow(FAR, { headless: true })), all);
  const page = await inWindow(FAR);
  page.settings = { ...page.settings, loadLazily: false };
  page.document.settingsChanged();
  assert.deepEqual(asked(await page.settle()).sort(), all);
});

Deno.test("a waiting image keeps its room, and one that is at hand does not wait", async () => {
  const page = await inWindow(
    `<img src=a.svg>${gap(9000)}<img id=a loading=lazy src=a.svg>
     <img id=b loading=lazy src=b.svg width=1600 height=400 style="max-width: 100%; height: auto">
     <img id=c loading=lazy src='data:image/svg+xml,${encodeURIComponent(svg(7, 5))}'>
     <img loading=lazy sizes=auto srcset="b.svg 120w" width=50 height=50>`,
  );
  assert.deepEqual([..."abc"].map((id) => page.box(id).slice(2)), [[40, 20], [800, 200], [7, 5]]);
  assert.ok(!asked(page).includes("b.svg"));
});

Deno.test("scrolling a box brings what is in it near", async () => {
  const page = await inWindow(`<div id=s style="height: 300px; overflow: auto">${FAR}</div>`);
  assert.deepEqual(asked(page), ["a.svg"]);
  scrollWidgetTo(page.element("s").box, 0, 8000);
  assert.deepEqual(asked(await page.settle()).sort(), ["a.svg", "b.svg", "inner"]);
});

Deno.test("on the way back, all that lay above the old place is loaded", async () => {
  const first = await inWindow(`${FAR}<img loading=lazy src=last>`);
  first.layout.setScrollPosition(0, 14000);
  const state = first.document.saveState();
  const page = await inWindow(`${FAR}<img loading=lazy src=last>`, { state });
  assert.deepEqual(asked(page).sort(), ["a.svg", "b.svg", "inner"]);
});

Deno.test("however the page scrolls, what is in view is loaded and what was never near is not", async () => {
  const images = Array.from({ length: 40 }, (_, at) => `<img loading=lazy src=${at}>`);
  const style = "<style>img { display: block; height: 500px; width: 9px }</style>";
  await fc.assert(
    fc.asyncProperty(fc.array(fc.integer({ min: -900, max: 2500 })), async (moves) => {
      const page = await inWindow(style + images.join(""));
      let furthest = 0;
      for (const move of moves) {
        page.layout.setScrollPosition(0, page.layout.scrollY + move);
        const { scrollY } = (await page.settle()).layout;
        const loaded = asked(page).map(Number);
        furthest = Math.max(furthest, scrollY);
        for (const y of [scrollY, scrollY + 300, scrollY + 599]) {
          assert.ok(loaded.includes(Math.floor(y / 500)));
        }
        assert.ok(Math.max(...loaded) * 500 <= furthest + 600 + 1251);
      }
    }),
    fuzzing(15),
  );
});

Deno.test("an image that is painted is loaded, wherever its layout has it", async () => {
  const page = await inWindow(
    "<img id=i loading=lazy src=a.svg width=9 height=9 style='position: fixed; translate: 5000px'>",
  );
  assert.deepEqual(asked(page), []);
  const { box } = page.element("i");
  box.drawContent(null, box.fragment, 0, 0);
  assert.deepEqual(asked(await page.settle()), ["a.svg"]);
});
