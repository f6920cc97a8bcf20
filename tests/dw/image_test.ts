import assert from "node:assert/strict";
import { boundingRect } from "../../src/dw/paint/mod.ts";
import { imageUrl, paint, pictureTests } from "./paint/support.ts";

const image = (css) => `<img src="${imageUrl("rb")}" style="display:block;image-rendering:pixelated;${css}">`;

pictureTests({
  "an image has its natural size": [image(""), "rb. ..."],
  "it fills its content box": [image("width:4px;height:1px;padding-left:1px"), ".rrbb."],
  "object-fit: contain": [image("width:4px;height:1px;object-fit:contain"), ".rb.."],
  "object-fit: cover is clipped": [image("width:2px;height:2px;object-fit:cover;object-position:left"), "rr. rr."],
  "object-fit: none": [image("width:4px;height:2px;object-fit:none;object-position:right bottom"), "..... ..rb."],
  "object-fit: scale-down never enlarges": [image("width:4px;height:3px;object-fit:scale-down"), ".... .rb. ...."],
});

Deno.test("a broken image keeps its size, and shows a frame and its text", async () => {
  const html = `<img id=a src="data:,junk" alt="X" width=40 height=30 style="display:block;font-size:10px;color:red">`;
  const { layout, boxOf, pixels } = await paint(html, 40, 30);
  assert.deepEqual(boundingRect(layout, boxOf("a")), { x: 0, y: 0, width: 40, height: 30 });
  assert.deepEqual([pixels[0], pixels[5 * 40 + 20], pixels[5 * 40 + 30]], [0xffc0c0c0, 0xffff0000, 0xffffffff]);
});
