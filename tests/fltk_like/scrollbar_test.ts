import assert from "node:assert/strict";
import { DEFAULT_VIEWPORT_OPTIONS } from "../../src/fltk_like/viewport/options.ts";
import { ViewportScrollbar } from "../../src/fltk_like/viewport/scrollbar.ts";
import { plainPage } from "../support/page.ts";

Deno.test("a bar that is not shown has no thumb, even while the page is too wide", async () => {
  const { layout } = await plainPage("<div style='width: 900px; height: 9px'>", { width: 300 });
  const bar = new ViewportScrollbar({ layout, options: DEFAULT_VIEWPORT_OPTIONS }, "x");
  bar.place({ x: 0, y: 600, width: 300, height: 14 });
  assert.ok(bar.thumb);
  bar.place({ x: 0, y: 600, width: 300, height: 0 });
  assert.equal(bar.thumb, null);
});
