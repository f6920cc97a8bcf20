import assert from "node:assert/strict";
import { NO_MODIFIERS } from "../../src/dw/tree/events.ts";
import { DEFAULT_VIEWPORT_OPTIONS } from "../../src/fltk_like/viewport/options.ts";
import { ViewportScrollbar } from "../../src/fltk_like/viewport/scrollbar.ts";
import { ScrollbarNeeds } from "../../src/fltk_like/viewport/scrollbar_needs.ts";
import { Viewport } from "../../src/fltk_like/viewport/viewport.ts";
import { ViewportInput } from "../../src/fltk_like/viewport/viewport_input.ts";
import { plainPage } from "../support/page.ts";
import { until } from "../support/waiting.ts";

Deno.test("a bar that is not shown has no thumb, even while the page is too wide", async () => {
  const { layout } = await plainPage("<div style='width: 900px; height: 9px'>", { width: 300 });
  const bar = new ViewportScrollbar({ layout, options: DEFAULT_VIEWPORT_OPTIONS }, "x");
  bar.place({ x: 0, y: 600, width: 300, height: 14 });
  assert.ok(bar.thumb);
  bar.place({ x: 0, y: 600, width: 300, height: 0 });
  assert.equal(bar.thumb, null);
});

Deno.test("scrollbar-gutter keeps the bar's room on a short or a locked page", async () => {
  const needsOf = async (style: string) => {
    const { layout } = await plainPage(`<style>html { ${style} }</style>`);
    const needs = new ScrollbarNeeds();
    needs.decide(layout);
    return [needs.vertical, needs.horizontal, needs.mirrors];
  };
  assert.deepEqual(await needsOf(""), [false, false, null]);
  assert.deepEqual(await needsOf("scrollbar-gutter: stable; overflow: hidden"), [
    true,
    false,
    null,
  ]);
  assert.deepEqual(
    await needsOf("scrollbar-gutter: both-edges stable; writing-mode: vertical-lr"),
    [false, true, "horizontal"],
  );
});

Deno.test("a touchpad scrolls freely, and snaps once it rests", async () => {
  const { layout } = await plainPage(
    "<style>html { scroll-snap-type: y mandatory } div { height: 500px; scroll-snap-align: start }</style>" +
      "<div></div>".repeat(4),
  );
  const input = new ViewportInput(new Viewport(), layout);
  const turn = (deltaY: number) => input.wheel({ ...NO_MODIFIERS, x: 5, y: 5, deltaX: 0, deltaY });
  for (const deltaY of [0.5, 1, 1.5]) turn(deltaY);
  assert.equal(layout.scrollY, 300);
  await until(() => layout.scrollY === 500);
  turn(1);
  assert.equal(layout.scrollY, 1000);
});
