import assert from "node:assert/strict";
import { runSoon } from "../../../src/html/svg/pacing.ts";
import { smallPage } from "./support.ts";

/** Runs `test` with a clock that only `pass` moves. */
async function withClock(test) {
  const { now } = performance;
  let time = performance.now();
  performance.now = () => time;
  try {
    await test((milliseconds) => time += milliseconds);
  } finally {
    performance.now = now;
  }
}

Deno.test("long work leaves the frame after its share, which is small while the page scrolls", async () => {
  for (const [isScrolling, share] of [[false, 40], [true, 3]]) {
    await withClock(async (pass) => {
      let steps = 0;
      function* work() {
        for (; steps < 100; steps++) yield pass(1.001);
        return "done";
      }
      const result = runSoon(work(), isScrolling);
      assert.equal(steps + 1, share);
      assert.equal(await result, "done");
    });
  }
});

Deno.test("a page counts as scrolling from a step until a pause", async () => {
  const { layout } = await smallPage("<div style='height:500px'></div>");
  await withClock((pass) => {
    assert.equal(layout.isScrolling, false);
    layout.setScrollPosition(0, 20);
    pass(100);
    assert.equal(layout.isScrolling, true);
    pass(100);
    assert.equal(layout.isScrolling, false);
  });
});
