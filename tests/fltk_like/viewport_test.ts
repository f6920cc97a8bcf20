import assert from "node:assert/strict";
import { Screen, waitFor } from "../support/screen.ts";
import { END_COLOR, TOP_COLOR } from "./support/sample_page.ts";
import { Showcase } from "./support/showcase.ts";

Deno.test("a viewport", async (t) => {
  await using screen = await Screen.start(700, 480);
  await using app = await Showcase.start(screen);
  const { y: top, height } = await app.ask(({ viewport }) => viewport.pageBounds);
  const page = height - 50;
  const onText = { x: 600, y: 400 };
  const onBar = (y: number) => ({ x: 693, y });
  const expectScroll = (y: number) => app.expect(({ page }) => page.layout.scrollY, y);
  const scrollTo = (y: number) =>
    app.ask(({ page, drawn }, y) => (page.layout.setScrollPosition(0, y), drawn()), y);
  const range = await app.ask(({ page: { layout } }) =>
    layout.canvasArea.height - layout.viewport.height
  );

  await t.step("scrolls by keys", async () => {
    await screen.keys("Down", "Down", "Up", "Next", "space", "b");
    await expectScroll(100 + page);
    await screen.keys("End");
    await screen.waitForColor(END_COLOR);
    await screen.keys("Home");
    await screen.waitForColor(TOP_COLOR);
  });

  await t.step("scrolls by the wheel: a step, or a page with Shift or over the bar", async () => {
    await screen.wheel(onText, 3);
    await expectScroll(300);
    await screen.xdotool("keydown", "shift", "click", 5, "keyup", "shift");
    await expectScroll(300 + page);
    await screen.wheel(onBar(300), -1);
    await expectScroll(300);
  });

  await t.step("scrolls by the bar's arrows, trough and thumb", async () => {
    await scrollTo(0);
    await screen.click(onBar(top + height - 7));
    await expectScroll(100);
    await screen.click(onBar(400));
    await screen.click(onBar(410), "right");
    await expectScroll(100 + 2 * page);
    await screen.click(onBar(top + 16));
    await expectScroll(100 + page);
    await scrollTo(0);
    await screen.drag(onBar(top + 20), onBar(479));
    await expectScroll(range);
    await screen.click(onBar(top + height / 2), "middle");
    await waitFor(
      "the middle",
      async () => Math.abs(await app.ask(({ page }) => page.layout.scrollY) / range - 0.5) < 0.01,
    );
    await screen.press(onBar(top + 7));
    await expectScroll(0);
    await screen.release();
  });

  await t.step("has a page mode, which Shift turns over, and a bar on the left", async () => {
    await app.ask(({ viewport }) =>
      viewport.options = { scrollbarPageMode: true, scrollbarOnLeft: true }
    );
    await waitFor("the page to move over", () => screen.picture().find(TOP_COLOR)?.x === 14 + 8);
    await screen.click({ x: 7, y: top + 20 }, "left", 3);
    await screen.click({ x: 7, y: 420 }, "right");
    await expectScroll(2 * page);
    await screen.xdotool("mousemove", 7, top + 7, "keydown", "shift", "click", 1, "keyup", "shift");
    await expectScroll(2 * page - 100);
    await app.ask(({ viewport }) =>
      viewport.options = { scrollbarPageMode: false, scrollbarOnLeft: false }
    );
  });

  await t.step("is dragged by the middle button, unless that is switched off", async () => {
    await scrollTo(500);
    await screen.drag(onText, { x: 600, y: 333 }, "middle");
    await expectScroll(567);
    // The button's release must not meet the new option.
    await app.expect(({ viewport }) => viewport.input.pan, null);
    await app.ask(({ viewport }) => viewport.options = { middleClickDrags: false });
    await screen.click(onText, "middle");
    await app.expectLog("middle click");
  });

  await t.step("takes a finger's tap, long press and drag", async () => {
    await scrollTo(0);
    const link = await app.middle(({ page, boundsOf }) => boundsOf(page.link));
    await app.ask(({ touch }, at) => (touch("BUTTONDOWN", at), touch("BUTTONUP", at)), link);
    await app.expectLog("link elsewhere left");
    await app.ask(({ touch }, at) => touch("BUTTONDOWN", at), link);
    await app.expectLog("menu");
    await app.ask(({ touch }, at) => {
      touch("BUTTONUP", at);
      touch("BUTTONDOWN", at);
      touch("MOTION", { x: at.x, y: at.y - 40 });
    }, link);
    await expectScroll(40);
    await app.ask(({ viewport }) => viewport.pointerCancel());
    await app.ask(({ touch }, at) => touch("BUTTONUP", at), link);
    await app.expectLog();
  });

  await t.step("selects by dragging, and scrolls while the pointer is outside", async () => {
    await scrollTo(0);
    const words = await app.ask(({ page, boundsOf }) => boundsOf(page.words));
    await screen.press({ x: words.x + 1, y: words.y + 5 });
    await screen.move({ x: 400, y: 479 });
    await app.expect(({ page }) => page.layout.scrollY > 300, true);
    await screen.release();
    await waitFor(
      "the primary selection",
      async () =>
        /^alpha beta gamma\n+delta.*\n4\. The/s.test(await screen.readSelection("primary")),
    );
    await screen.keys("ctrl+c");
    await waitFor(
      "the clipboard",
      async () => (await screen.readSelection("clipboard")).startsWith("alpha"),
    );
  });

  await t.step("opens a page's option menu under its control, at any zoom", async () => {
    await scrollTo(0);
    await app.ask(({ viewport }) => viewport.zoom = 1.5);
    await screen.click(await app.middle(({ page, boundsOf }) => boundsOf(page.menu)));
    await app.expect(({ main, page, boundsOf }) => {
      const [control, menu] = [boundsOf(page.menu), main.overlays[0]?.bounds];
      return menu && Math.hypot(menu.x - control.x, menu.y - control.y - control.height) < 1;
    }, true);
    await screen.keys("c", "Return");
    await app.expect(({ page }) => page.menu.resource.isSelected(3), true);
  });

  await t.step("keeps the reader's place through a zoom", async () => {
    const offset = await app.ask(async ({ viewport, page, drawn }) => {
      const paragraph = page.paragraphs[40];
      page.layout.setScrollPosition(0, paragraph.y);
      viewport.zoom = 0.8;
      await drawn();
      viewport.zoom = 2;
      await drawn();
      return paragraph.y - page.layout.scrollY;
    });
    assert.ok(Math.abs(offset) < 20, `${offset} pixels off`);
  });

  await t.step("keeps the reader's place when something above it grows", async () => {
    const [moved, offset] = await app.ask(async ({ viewport, page, drawn }) => {
      const [above, read] = [page.paragraphs[10], page.paragraphs[40]];
      viewport.zoom = 1;
      await drawn();
      const { y } = read;
      page.layout.setScrollPosition(0, y);
      above.addText(" more words".repeat(100));
      above.flush();
      viewport.updateNow();
      await drawn();
      return [read.y - y, read.y - page.layout.scrollY];
    });
    assert.ok(moved > 50);
    assert.equal(offset, 0);
  });

  await t.step("shows only the scrollbars that a page needs", async () => {
    const roomForBars = (paragraphs: number, zoom: number) =>
      app.ask(async ({ viewport, application, buildSamplePage, drawn }, [paragraphs, zoom]) => {
        buildSamplePage(application.platform, paragraphs).layout.attachView(viewport);
        viewport.zoom = zoom;
        await drawn();
        const { bounds, pageBounds } = viewport;
        return [bounds.width - pageBounds.width, bounds.height - pageBounds.height];
      }, [paragraphs, zoom]);
    assert.deepEqual(await roomForBars(0, 1), [0, 0]);
    assert.deepEqual(await roomForBars(20, 1), [14, 0]);
    assert.deepEqual(await roomForBars(0, 5), [14, 14]);
  });

  await t.step("reports a page that throws, and goes on with the next", async () => {
    await app.ask(({ viewport, application, buildSamplePage }) => {
      const broken = buildSamplePage(application.platform, 0);
      broken.body.drawContent = () => JSON.parse("{");
      viewport.zoom = 1;
      broken.layout.attachView(viewport);
    });
    await app.expect(({ log }) => log.map((each) => `${each}`.slice(0, 18)), [
      "failed SyntaxError",
    ]);
    await screen.waitForNoColor(TOP_COLOR);
    await app.ask(({ viewport, page }) => {
      page.layout.attachView(viewport);
      page.layout.setScrollPosition(0, 0);
    });
    await screen.waitForColor(TOP_COLOR);
  });
});
