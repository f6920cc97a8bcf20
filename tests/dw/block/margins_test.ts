import { testBoxes } from "./cases.ts";

const block = (id, style, content = "") => `<div id=${id} style="${style}">${content}</div>`;
const BAR = block("top", "height:10px;margin-bottom:20px");

testBoxes([
  ["siblings' margins collapse to the larger", BAR + block("a", "margin-top:30px;height:5px"), {
    a: [0, 40, 200, 5],
  }],
  [
    "a negative margin is taken from a positive one",
    BAR + block("a", "margin-top:-5px;height:5px"),
    { a: [0, 25, 200, 5] },
  ],
  [
    "a first child's margin moves its parent",
    BAR + block("a", "", block("b", "margin-top:30px;height:5px")),
    { a: [0, 40, 200, 5], b: [0, 40, 200, 5] },
  ],
  [
    "a border keeps a child's margin in",
    block("a", "border-top:1px solid", block("b", "margin:7px 0;height:5px")),
    { a: [0, 0, 200, 13], b: [0, 8, 200, 5] },
  ],
  [
    "a formatting context keeps margins in",
    block("a", "overflow:hidden", block("b", "margin:7px 0;height:5px")),
    { a: [0, 0, 200, 19] },
  ],
  [
    "margins collapse through an empty block",
    BAR + block("a", "margin:25px 0 35px") + block("b", "height:5px"),
    { a: [0, 35, 200, 0], b: [0, 45, 200, 5] },
  ],
  [
    "a set height keeps the last child's margin from the next block",
    block("a", "height:10px", block("b", "height:10px;margin-bottom:30px")) +
    block("c", "height:5px"),
    { c: [0, 10, 200, 5] },
  ],
  ["auto margins centre a block", block("a", "width:50px;height:5px;margin:auto"), {
    a: [75, 0, 50, 5],
  }],
  ["one auto margin takes all the room", block("a", "width:50px;height:5px;margin:0 10px 0 auto"), {
    a: [140, 0, 50, 5],
  }],
  [
    "a block that is too wide overflows at the end side",
    `<div dir=rtl>${block("a", "width:250px;height:5px;margin:auto")}</div>`,
    { a: [-50, 0, 250, 5] },
  ],
  ["<center> centres blocks too", `<center>${block("a", "width:50px;height:5px")}</center>`, {
    a: [75, 0, 50, 5],
  }],
  ["percentage margins and padding are of the width", block("a", "margin:10% 0 0;padding-top:5%"), {
    a: [0, 20, 200, 10],
  }],
  [
    "a block inside an inline splits it",
    `<span>aa${block("a", "height:5px")}<span id=b>bb</span></span>`,
    { a: [0, 10, 200, 5], b: [0, 15, 20, 10] },
  ],
  [
    "align-content moves a block's content",
    block("a", "height:50px;align-content:end", block("b", "height:10px")),
    { b: [0, 40, 200, 10] },
  ],
]);
