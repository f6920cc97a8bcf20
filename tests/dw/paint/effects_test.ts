import { box, pictureTests } from "./support.ts";

const SQUARE = "height:4px;width:4px";

pictureTests({
  "overflow clips at the padding box": [
    box(1, "none", "overflow:hidden;padding-right:1px", box(9, "red")),
    "rr.",
  ],
  "overflow can clip one axis": [
    box(1, "none", "overflow-x:clip", box(9, "red", "height:2px")),
    "r. r. ..",
  ],
  "overflow-clip-margin": [
    box(1, "none", "overflow:clip;overflow-clip-margin:1px", box(9, "red")),
    "rr.",
  ],
  "an absolute box escapes a clip that is not its containing block's": [
    box(1, "none", "overflow:hidden", box(2, "red", "position:absolute")),
    "rr.",
  ],
  "it escapes through opacity too": [
    box(
      1,
      "none",
      "overflow:hidden",
      box(1, "none", "opacity:.999", box(2, "red", "position:absolute")),
    ),
    "rr.",
  ],
  "but not its containing block's clip": [
    box(1, "none", "overflow:hidden;position:relative", box(2, "red", "position:absolute")),
    "r..",
  ],
  "a fixed box escapes overflow, but not the clip property": [
    box(
      1,
      "none",
      "position:absolute;overflow:hidden;clip:rect(0,2px,auto,auto)",
      box(3, "red", "position:fixed"),
    ),
    "rr..",
  ],
  "a transform contains fixed boxes": [
    box(1, "none", "transform:translateX(1px)", box(1, "red", "position:fixed;left:0")),
    ".r.",
  ],
  "a transform turns about its origin": [
    `<div style="width:2px;height:2px;transform:rotate(90deg)">${box(2, "red")}</div>`,
    ".r. .r.",
  ],
  "a transform brings a distant box into sight": [
    box(1, "red", "margin-top:900px;transform:translateY(-900px) scaleX(2);transform-origin:0 0"),
    "rr.",
  ],
  "a flattening transform hides the box": [
    box(2, "red", "transform:scale(0)") + box(1, "blue"),
    ".. b.",
  ],
  "clip-path: inset()": [box(4, "red", "clip-path:inset(0 25%)"), ".rr."],
  "clip-path: polygon()": [
    `<div style="background:red;width:2px;height:2px;clip-path:polygon(0 0,100% 0,100% 50%,50% 50%,50% 100%,0 100%)"></div>`,
    "rr r.",
  ],
  "clip-path: circle()": [
    `<div style="background:red;${SQUARE};clip-path:circle(3px at 0 0)"></div>`,
    "rr?. rr?. ???. ....",
  ],
  "a mask": [box(4, "red", "mask:linear-gradient(90deg,#000 50%,#0000 0) 0 0/2px"), "r.r."],
  "a mask without its image hides the box": [box(1, "red", "mask-image:url(data:,junk)"), "."],
  "a drop shadow has the shape of what is drawn": [
    box(3, "none", "filter:drop-shadow(1px 0 blue)", box(1, "red")),
    "rb..",
  ],
  "a filter": [box(1, "yellow", "filter:invert(1)"), "b."],
  "the root's filter covers the canvas": [
    `<style>html{filter:invert(1);background:white}</style>`,
    "kk kk",
  ],
});
