import { box, pictureTests } from "./support.ts";

const ABSOLUTE = "position:absolute;left:0;top:0";

pictureTests({
  "block backgrounds lie under floats, and floats under text": [
    `<div style="height:0;color:blue">X</div>${box(2, "lime", "float:left")}${box(3, "red")}`,
    "bgr.",
  ],
  "a positioned box covers later content": [
    `${box(1, "blue", "position:relative")}<div style="margin-top:-1px;color:red">XX</div>`,
    "br.",
  ],
  "z-index sorts layers, and ties keep their order": [
    box(1, "blue", `${ABSOLUTE};z-index:2`) + box(3, "red", `${ABSOLUTE};z-index:1`) +
    box(2, "lime", `${ABSOLUTE};z-index:1`),
    "bgr.",
  ],
  "a negative layer lies under blocks, but over its stacking context's background": [
    box(
      3,
      "red",
      "position:relative;z-index:0",
      box(1, "blue") + box(2, "lime", `${ABSOLUTE};z-index:-1`),
    ),
    "bgr.",
  ],
  "a negative layer escapes a positioned parent with no z-index": [
    box(1, "blue", "position:relative", box(2, "red", `${ABSOLUTE};z-index:-1`)),
    "br.",
  ],
  "opacity makes a stacking context": [
    box(2, "none", "opacity:.999", box(2, "red", `${ABSOLUTE};z-index:9`)) +
    box(1, "blue", `${ABSOLUTE};z-index:1`),
    "br.",
  ],
  "z-index applies to flex items": [
    `<div style="display:flex">${box(1, "blue", "z-index:1")}${
      box(2, "red", "margin-left:-1px")
    }</div>`,
    "br.",
  ],
  "an inline block is painted in one piece": [
    `<span style="color:red">XX</span>${
      box(1, "blue", "display:inline-block;vertical-align:top;margin-left:-2px")
    }`,
    "br.",
  ],
  "an absolute box takes its turn from its place in the tree": [
    `<div><div>${box(2, "red", ABSOLUTE)}</div></div>${box(1, "blue", "position:relative")}`,
    "br.",
  ],
  "a block inside a positioned inline box is in that box's layer": [
    `<span style="position:relative;z-index:2">${box(1, "blue")}</span>${
      box(2, "red", `${ABSOLUTE};z-index:1`)
    }`,
    "br.",
  ],
  "a box shows though its anchor is far out of sight": [
    `${"<div style='height:9px'></div>".repeat(99)}<p>x<b>${box(1, "blue", ABSOLUTE)}</b></p>`,
    "b.",
  ],
  "a fixed box shows though its absolute parent is out of sight": [
    `<div style="position:absolute;top:900px">${box(1, "blue", "position:fixed;top:0")}</div>`,
    "b.",
  ],
  "a visible child of a hidden box shows": [
    box(2, "red", "visibility:hidden", box(1, "blue", "visibility:visible")),
    "b..",
  ],
  "outlines cover later blocks": [
    box(1, "none", "outline:1px solid blue") + box(3, "red", "margin-top:-1px"),
    "rbr.",
  ],
});
