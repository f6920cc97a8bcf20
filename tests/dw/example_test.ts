import assert from "node:assert/strict";
import { Screen } from "../support/screen.ts";

Deno.test("the example in devdoc shows its text, and its link scrolls to the anchor", async () => {
  const [LINK, LAST_PARAGRAPH] = [0xc8e1ff, 0xffe696];
  await using screen = await Screen.start(400, 400);
  screen.spawn(Deno.execPath(), ["run", "--allow-all", "devdoc/examples/textblock.ts"]);
  const link = await screen.waitForColor(LINK);
  assert.equal(screen.picture().count(LAST_PARAGRAPH), 0);
  await screen.click(link.center);
  await screen.waitForColor(LAST_PARAGRAPH);
  await screen.waitForNoColor(LINK);
});
