import { testBoxes } from "./cases.ts";

const block = (id, style, content = "") => `<div id=${id} style="${style}">${content}</div>`;
const float = (id, side, width, height) =>
  block(id, `float:${side};width:${width}px;height:${height}px`);

testBoxes([
  [
    "floats stand side by side, and drop when there is no room",
    float("a", "left", 80, 20) + float("b", "right", 80, 10) + float("c", "left", 80, 10),
    { a: [0, 0, 80, 20], b: [120, 0, 80, 10], c: [80, 10, 80, 10] },
  ],
  [
    "text in a later block avoids a float",
    block("a", "", float("b", "left", 50, 15)) + "<p style='margin:0'><span id=c>aa</span>",
    { a: [0, 0, 200, 0], c: [50, 0, 20, 10] },
  ],
  [
    "a margin from deep inside moves text past a float",
    "aa" + block("a", "", float("b", "left", 50, 15)) +
    "<div><div><a></a><p style='margin:20px 0'><span id=c>aa</span>",
    { c: [0, 30, 20, 10] },
  ],
  [
    "a float just before a block in an inline moves with that block's margin, among other blocks",
    "<div style='height:5px'></div>" + float("a", "left", 50, 15) +
    "<a><p style='margin:20px 0'>aa</p></a>" + float("b", "right", 50, 15) +
    "<a><p style='margin:30px 0'>aa</p></a>",
    { a: [0, 25, 50, 15], b: [150, 55, 50, 15] },
  ],
  [
    "a formatting context holds its floats",
    block("a", "display:flow-root", float("b", "left", 50, 30)),
    { a: [0, 0, 200, 30] },
  ],
  [
    "clearance replaces a smaller margin",
    float("a", "left", 50, 30) + block("b", "clear:left;margin-top:10px;height:5px"),
    { a: [0, 0, 50, 30], b: [0, 30, 200, 5] },
  ],
  [
    "a margin that is enough needs no clearance",
    block("top", "height:1px") + float("a", "left", 50, 30) +
    block("b", "clear:left;margin-top:40px;height:5px"),
    { b: [0, 41, 200, 5] },
  ],
  [
    "an empty cleared block stretches its parent",
    block("a", "", float("b", "right", 50, 30) + block("c", "clear:both")),
    { a: [0, 0, 200, 30] },
  ],
  [
    "a formatting context narrows beside a float",
    float("a", "left", 50, 30) + block("b", "overflow:hidden;height:10px;margin-left:20px"),
    { b: [50, 0, 150, 10] },
  ],
  [
    "a formatting context that does not fit goes below",
    float("a", "left", 50, 30) + block("b", "overflow:hidden;width:160px;height:10px"),
    { b: [0, 30, 160, 10] },
  ],
  [
    "a formatting context avoids a float that starts beside it",
    float("a", "left", 50, 10) + block("b", "float:left;clear:left;width:90px;height:10px") +
    block("c", "overflow:hidden;height:15px"),
    { c: [90, 0, 110, 15] },
  ],
  [
    "a float shrinks to its floats side by side",
    block("a", "float:left", float("b", "left", 30, 5) + float("c", "right", 40, 5)),
    { a: [0, 0, 70, 5] },
  ],
]);
