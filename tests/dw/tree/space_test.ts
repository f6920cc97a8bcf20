import assert from "node:assert/strict";
import { FloatContext } from "../../../src/dw/tree/float_context.ts";
import { containedSpace, isSameSpace, sharedSpace } from "../../../src/dw/tree/space.ts";
import { changeSurroundings, NO_SURROUNDINGS } from "../../../src/dw/tree/surroundings.ts";
import { plainPage } from "../../support/page.ts";

const OTHER_OBJECTS = {
  surroundings: changeSurroundings(NO_SURROUNDINGS, { isInTrack: true }),
  floats: FloatContext.empty(),
  parentTracks: { columns: null, rows: null },
};

function another(value) {
  if (typeof value === "boolean") return !value;
  return typeof value === "string" ? `not ${value}` : 7;
}

Deno.test("spaces that differ in any one field are told apart, and never shared", () => {
  const space = containedSpace(NO_SURROUNDINGS, 100, 50, true);
  assert.equal(sharedSpace({ ...sharedSpace(space) }), space);
  for (const [field, value] of Object.entries(space)) {
    const other = { ...space, [field]: OTHER_OBJECTS[field] ?? another(value) };
    assert.equal(isSameSpace(space, other), false, field);
    sharedSpace(space);
    assert.equal(sharedSpace(other), other, field);
  }
});

Deno.test("surroundings are one object exactly when all their fields are equal", () => {
  const base = changeSurroundings(NO_SURROUNDINGS, {});
  assert.equal(changeSurroundings({ ...base }, {}), base);
  for (const [field, value] of Object.entries(base)) {
    assert.notEqual(changeSurroundings(base, { [field]: another(value) }), base, field);
  }
});

async function boxAfterNarrowing(narrowRule, body) {
  const page = await plainPage(
    `<style>@media (max-width: 700px) { ${narrowRule} }</style>${body}`,
    {
      width: 800,
    },
  );
  const boxOf = () => page.document.elementBoxes().find(({ id }) => id === "a").box;
  const before = boxOf();
  await page.resize(600, 400);
  page.layout.update();
  return [before, boxOf()];
}

Deno.test("a table is measured again when a box far above it becomes a flex container", async () => {
  const [before, after] = await boxAfterNarrowing(
    "#outer { display: flex }",
    `<div id=outer><div style="width:max-content"><table id=a cellspacing=0 cellpadding=0>
     <td width=10%>aaaa<td>bb</table></div></div>`,
  );
  assert.deepEqual([before[2], after[2]], [400, 60]);
});

Deno.test("a stretched child loses its margins' room when its parent gains padding", async () => {
  const [before, after] = await boxAfterNarrowing(
    "#outer { padding: 1px 0 }",
    `<div id=outer style="width:100px;height:100px"><div id=a style="height:stretch;margin:10px 0">`,
  );
  assert.deepEqual([before[3], after[3]], [100, 80]);
});
