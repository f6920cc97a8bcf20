import assert from "node:assert/strict";
import { describeProgress } from "../../src/browser/panels/progress.ts";
import { encodePng } from "../../src/fltk_like/cairo/png_writer.ts";
import { openTab, settled, test } from "./tab_support.ts";

test("an image opened alone tells its dimensions and its size", async () => {
  const { tab } = openTab();
  const file = encodePng(new Uint32Array(30 * 20), 30, 20);
  tab.open({ url: new URL(`data:image/png;base64,${file.toBase64()}`) });
  await settled(tab);
  assert.equal(describeProgress(tab), `30 × 20, ${file.length} B`);
  tab.dispose();
});
