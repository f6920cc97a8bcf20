import assert from "node:assert/strict";
import { rememberPlace } from "../../src/fltk_like/viewport/reading_place.ts";
import { plainPage } from "../support/page.ts";

Deno.test("a reflow keeps the text at the top, whatever header lies over it", async () => {
  for (const position of ["static", "fixed", "sticky"]) {
    const header =
      `<div style="position: ${position}; top: 0; width: 100%; height: 20px">header</div>`;
    const text = "<div>aaaa bbbb cccc dddd</div>".repeat(100);
    const page = await plainPage(header + text, { width: 200, height: 100 });
    const start = position === "fixed" ? 0 : 20;
    page.layout.setScrollPosition(0, start + 300);
    const restore = rememberPlace(page.layout)!;
    await page.resize(100, 100);
    page.layout.update();
    restore();
    const line = (page.layout.scrollY - start) / 10;
    assert.equal(Math.floor(line / 2), 30, position);
  }
});
