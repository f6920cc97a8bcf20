import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { Buffer } from "node:buffer";
import { HeadlessView } from "../../src/fltk_like/headless.ts";
import { box, imageUrl, paint } from "../dw/paint/support.ts";

Deno.test("a screenshot is an RGB file of the viewport, with its images decoded", async () => {
  const { layout } = await paint(
    box(1, "#123456") + box(2, `url(${imageUrl("rb")})`, "position:absolute;top:1px"),
    1,
    1,
  );
  const view = new HeadlessView(2, 2);
  layout.attachView(view);
  const { width, height, colorType, data } = PNG.sync.read(Buffer.from(await view.screenshot()));
  assert.deepEqual([width, height, colorType], [2, 2, 2]);
  assert.equal(data.toString("hex"), "123456ff" + "ffffffff" + "ff0000ff" + "0000ffff");
});

Deno.test("a viewport too large to draw names the limit [limit: screenshotSide]", async () => {
  const { layout } = await paint("", 1, 1);
  const view = new HeadlessView(40_000, 1);
  layout.attachView(view);
  assert.throws(() => view.paint(), /limit of 32,767 pixels/);
});
