import assert from "node:assert/strict";
import { Screen, waitFor } from "../support/screen.ts";
import { testWithEachSdl } from "../support/sdl_kinds.ts";
import { END_COLOR, TOP_COLOR } from "./support/sample_page.ts";
import { Showcase } from "./support/showcase.ts";
import { startWeston } from "./support/wayland.ts";

/** Scrolls, which moves pixels, and then holds the screen against a repaint of all. */
async function assertScrollingIsExact(app: Showcase, zoom: number, distances: number[]) {
  const settle = async () => {
    await app.ask(({ drawn }) => drawn());
    await app.screen.xdotool("getmouselocation");
    return app.screen.picture();
  };
  await app.ask(({ viewport, drawn }, zoom) => (viewport.zoom = zoom, drawn()), zoom);
  const painted = await app.ask(async ({ page: { layout }, drawn }, distances) => {
    let area = 0;
    const { draw } = layout;
    layout.draw = (
      canvas,
      rect,
    ) => (area += rect.width * rect.height, draw.call(layout, canvas, rect));
    for (const distance of distances) {
      layout.setScrollPosition(layout.scrollX + distance / 3, layout.scrollY + distance);
      await drawn();
    }
    layout.draw = draw;
    return area / (layout.viewport.width * layout.viewport.height);
  }, distances);
  assert.ok(painted > 0 && painted < distances.length / 2, `painted ${painted} screens`);
  const scrolled = await settle();
  await app.ask(({ main }) => main.queueArrange());
  assert.equal((await settle()).differences(scrolled), 0);
}

Deno.test("at a fractional scale", async (t) => {
  await using screen = await Screen.start(750, 600);
  await using app = await Showcase.start(screen, { MULITA_SCALE: "1.25" }, 1.25);

  await t.step("page and panels are magnified, and the pointer follows", async () => {
    const stripe = await screen.waitForColor(TOP_COLOR);
    assert.deepEqual(
      [stripe.x, stripe.y, stripe.height],
      [8, 70, 10].map((at) => Math.round(at * 1.25)),
    );
    const link = await app.middle(({ page, boundsOf }) => boundsOf(page.link));
    await screen.click({ x: link.x * 1.25, y: link.y * 1.25 });
    await app.expectLog("link elsewhere left");
    await screen.move({ x: 400, y: 595 });
    await app.expect(({ main }) => main.pointer.y, 476);
  });

  await t.step("a scrolled frame equals a full repaint", async () => {
    await assertScrollingIsExact(app, 1, [7, 33.3, -12, 1, 50.5, -0.4, 21]);
    await assertScrollingIsExact(app, 1.1, [-7, 13.3, -31, 2, 40.5]);
    await assertScrollingIsExact(app, 3.3, [9, 13.3, -5, 11, -8.2]);
  });

  await t.step("and does so under a menu too", async () => {
    await app.ask(({ main }) =>
      main.showMenu([{ label: "Over" }], { x: 90, y: 200, width: 0, height: 0 })
    );
    await assertScrollingIsExact(app, 1, [20, -9, 30]);
  });
});

Deno.test("the desktop's Xft.dpi sets the scale", async () => {
  await using screen = await Screen.start(600, 400);
  const property = "-root -f RESOURCE_MANAGER 8s -set RESOURCE_MANAGER".split(" ");
  await screen.run("xprop", ...property, "Xft.dpi:\t192\n");
  await using _app = await Showcase.start(screen, {}, 2);
  assert.equal((await screen.waitForColor(TOP_COLOR)).height, 20);
});

testWithEachSdl("on Wayland, a window shows at the output's scale and takes input", async (env) => {
  await using screen = await Screen.start(800, 600);
  await using app = new Showcase(screen, { ...env, ...await startWeston(screen, 2) }, 2);
  await app.expect(({ main }) => [main.native.system, main.scale], ["wayland", 2]);
  await waitFor("the page at scale 2", () => screen.picture().find(TOP_COLOR)?.height === 20);
  const link = await app.middle(({ page, boundsOf }) => boundsOf(page.link));
  await screen.move({ x: 20, y: 400 });
  await app.expect(({ main }) => main.pointer.y, 200);
  await screen.click({ x: link.x * 2, y: link.y * 2 });
  await app.expectLog("link elsewhere left");
  await screen.xdotool("keydown", "Next");
  await screen.waitForColor(END_COLOR);
  await screen.xdotool("keyup", "Next");
  await app.ask(({ entry }) => entry.focus());
  await screen.keys("H", "i");
  await app.expect(({ entry }) => entry.text, "Hi");
  // The held key may have been repeated past the end of the page.
  await app.ask(({ log }) => log.length = 0);
  await screen.keys("ctrl+a", "ctrl+c", "BackSpace");
  await app.expect(({ entry }) => entry.text, "");
  // The clipboard is empty for a moment while Weston 10 takes it over from SDL 3.4.
  await waitFor("the paste", async () => {
    await screen.keys("ctrl+a", "ctrl+v");
    return await app.ask(({ entry }) => entry.text) === "Hi";
  });
  await screen.keys("Return");
  await app.expectLog("go Hi");
});

testWithEachSdl("on Wayland, each lone event wakes an idle window", async (env) => {
  await using screen = await Screen.start(400, 400);
  await using app = new Showcase(screen, { ...env, ...await startWeston(screen) });
  await screen.waitForColor(TOP_COLOR);
  // Until the compositor has given the new window the pointer, it passes no move on.
  let x = 20;
  await waitFor("the pointer", async () => {
    await screen.move({ x: ++x, y: 199 });
    return await app.ask(({ main }) => main.pointer.y);
  });
  for (let y = 200; y < 300; y++) {
    await screen.move({ x: 20, y });
    await app.expect(({ main }) => main.pointer.y, y);
  }
});
