import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createStyle, Image, Signal } from "../../src/dw/mod.ts";
import { pngFile } from "../image/support.ts";
import { openPage } from "../support/page.ts";
import { imageUrl, paint, pictureTests } from "./paint/support.ts";

const image = (css) =>
  `<img src="${imageUrl("rb")}" style="display:block;image-rendering:pixelated;${css}">`;

const eXIf = Buffer.from("4d4d002a000000080001011200030000000100060000", "hex");
const turnedFile = pngFile({
  width: 2,
  height: 1,
  rows: [0, 255, 0, 0, 0, 0, 255],
  extra: { eXIf },
});
const TURNED = `<img style="display:block" src="data:image/png;base64,${
  turnedFile.toString("base64")
}">`;

pictureTests({
  "an image has its natural size": [image(""), "rb. ..."],
  "it fills its content box": [image("width:4px;height:1px;padding-left:1px"), ".rrbb."],
  "object-fit: contain": [image("width:4px;height:1px;object-fit:contain"), ".rb.."],
  "object-fit: cover is clipped": [
    image("width:2px;height:2px;object-fit:cover;object-position:left"),
    "rr. rr.",
  ],
  "overflow: visible lets it out, even from out of sight": [
    image(
      "width:1px;height:1px;margin-top:90px;object-fit:none;object-position:0 -90px;overflow:visible",
    ),
    "rb.",
  ],
  "an inline drawing spills as far as its clip margin": [
    `<svg width=2 height=1 style="display:block;overflow-clip-margin:1px"><rect width="9" height="1" fill="red"/></svg>`,
    "rrr.",
  ],
  "image-orientation: none": [
    TURNED + TURNED.replace("block", "block;image-orientation:none"),
    "r. b. rb",
  ],
  "object-view-box": [
    image("object-view-box:inset(0 0 0 50%)") +
    image("object-view-box:xywh(0 0 1px 1px);width:2px"),
    "b.. rr. rr. ...",
  ],
  "object-fit: none": [
    image("width:4px;height:2px;object-fit:none;object-position:right bottom"),
    "..... ..rb.",
  ],
  "object-fit: scale-down never enlarges": [
    image("width:4px;height:3px;object-fit:scale-down"),
    ".... .rb. ....",
  ],
});

Deno.test("in quirks mode a broken image keeps its size, and shows a frame and its text", async () => {
  const html =
    `<body style="margin:0"><img id=a src="data:,junk" alt="X" width=40 height=30 style="font:10px Square;color:red">`;
  const page = await openPage(html);
  assert.deepEqual(page.box("a"), [0, 0, 40, 30]);
  const colors = [await page.colorAt(0, 0), await page.colorAt(20, 5), await page.colorAt(30, 5)];
  assert.deepEqual(colors, ["#c0c0c0", "#ff0000", "#ffffff"]);
});

Deno.test("an Image that spills is drawn past its edges", async () => {
  const { layout, repaint } = await paint("", 6, 1);
  const spilling = new class extends Image {
    override readonly spills = true;
  }(createStyle({ display: "block" }));
  spilling.setSource({
    state: "ready",
    size: { width: 2, height: 1, ratio: 2 },
    changed: new Signal(),
    draw: (canvas, { x, y, width, height }) => canvas.fillRect(x, y, width, height, 0xff0000ff),
  });
  layout.setWidget(spilling);
  layout.update();
  assert.equal(repaint().picture, "rrrr..");
});
