import assert from "node:assert/strict";
import { plainPage } from "../../support/page.ts";

/** How many layouts and measurements the page needs at a new width. */
async function reflowSteps(body) {
  const page = await plainPage(body);
  const before = page.layout.pass.steps;
  await page.resize(700);
  return page.layout.pass.steps - before;
}

for (
  const [what, piece] of Object.entries({
    paragraphs: "<p>aa bb cc</p>",
    floats: "<div style='float:left;width:90px;height:30px'>a</div><p>bb cc</p>",
    "positioned boxes": "<p style='position:relative'>a<b style='position:absolute'>b</b></p>",
  })
) {
  Deno.test(`ten times the ${what} take ten times the layouts`, async () => {
    const [few, many] = [await reflowSteps(piece.repeat(30)), await reflowSteps(piece.repeat(300))];
    assert.ok(few >= 30 && many <= 11 * few, `${few} and ${many}`);
  });
}

for (
  const [what, piece] of Object.entries({
    floats: "<div style='float:left;padding:1px'>a ",
    "inline blocks": "<div style='display:inline-block;padding:1px'>a ",
    "blocks beside floats":
      "<div style='float:left;width:2px;height:900px'></div><div style='overflow:hidden'>a",
    "blocks with margins beside floats":
      "<div style='float:left;height:900px'></div>a<div><a></a><p style='margin:5px'>b</p>",
  })
) {
  Deno.test(`60 nested ${what} take few layouts`, async () => {
    const steps = await reflowSteps(piece.repeat(60));
    assert.ok(steps > 0 && steps < 60 * 60, `${steps}`);
  });
}

Deno.test("a change in one paragraph lays out only the path to it", async () => {
  const page = await plainPage("<p>a</p>".repeat(200) + "<p id=changed>b</p>");
  const before = page.layout.pass.steps;
  page.element("changed").box.queueResize();
  page.layout.update();
  assert.equal(page.layout.pass.steps - before, 4);
});

Deno.test("blocks beside floats stay cached after a resize has moved the floats", async () => {
  const row = "<div style='float:right;width:10%;height:15px'></div><p style='margin:0'>a</p>";
  const page = await plainPage(row.repeat(50) + "<p id=changed>b</p>");
  await page.resize(700);
  const before = page.layout.pass.steps;
  page.element("changed").box.queueResize();
  page.layout.update();
  assert.equal(page.layout.pass.steps - before, 4);
});
