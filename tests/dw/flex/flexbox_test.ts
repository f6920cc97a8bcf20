// The expected boxes were measured in Chromium.
import { testBoxes, word } from "../items/support.ts";

testBoxes(
  "items grow by their factors",
  `<div style="display:flex;width:300px"><div id=a style="flex:1"></div>
    <div id=b style="flex:2"></div></div>`,
  { a: [0, 0, 100, 0], b: [100, 0, 200, 0] },
);

testBoxes(
  "factors below 1 leave room over",
  `<div style="display:flex;width:200px"><div id=a style="flex:0.25"></div></div>`,
  { a: [0, 0, 50, 0] },
);

testBoxes(
  "items shrink by their base size",
  `<div style="display:flex;width:150px"><div id=a style="width:100px"></div>
    <div id=b style="width:200px"></div></div>`,
  { a: [0, 0, 50, 0], b: [50, 0, 100, 0] },
);

testBoxes(
  "an item at its maximum leaves the rest to the others",
  `<div style="display:flex;width:300px"><div id=a style="flex:1;max-width:50px"></div>
    <div id=b style="flex:1"></div></div>`,
  { a: [0, 0, 50, 0], b: [50, 0, 250, 0] },
);

testBoxes(
  "content is a minimum, unless it scrolls",
  `<div style="display:flex;width:50px"><div id=a>${word(40)}</div>
    <div id=b style="overflow:hidden">${word(40)}</div></div>`,
  { a: [0, 0, 40, 10], b: [40, 0, 10, 10] },
);

testBoxes(
  "lines wrap, with gaps",
  `<div id=f style="display:flex;flex-wrap:wrap;width:25px;gap:3px 5px"><p></p><p id=a></p>
    <p id=b></p></div>`,
  { f: [0, 0, 25, 23], a: [15, 0, 10, 10], b: [0, 13, 10, 10] },
);

testBoxes(
  "wrap-reverse stacks lines upward",
  `<div style="display:flex;flex-wrap:wrap-reverse;width:10px"><p id=a></p><p id=b></p></div>`,
  { a: [0, 10, 10, 10], b: [0, 0, 10, 10] },
);

testBoxes(
  "order sorts the items",
  `<div style="display:flex"><p id=a style="order:1"></p><p id=b></p></div>`,
  { a: [10, 0, 10, 10], b: [0, 0, 10, 10] },
);

testBoxes(
  "right-to-left and row-reverse cancel out",
  `<div dir=rtl style="display:flex;flex-direction:row-reverse;width:100px"><p id=a></p>
    <p id=b></p></div>`,
  { a: [0, 0, 10, 10], b: [10, 0, 10, 10] },
);

testBoxes(
  "justify-content spaces the items",
  `<div style="display:flex;justify-content:space-evenly;width:50px"><p id=a></p>
    <p id=b></p></div>`,
  { a: [10, 0, 10, 10], b: [30, 0, 10, 10] },
);

testBoxes(
  "automatic margins take the free space first",
  `<div style="display:flex;justify-content:center;width:100px;height:50px"><p id=a></p>
    <p id=b style="margin:auto 0 auto auto"></p></div>`,
  { a: [0, 0, 10, 10], b: [90, 20, 10, 10] },
);

testBoxes(
  "safe alignment keeps overflow at the end",
  `<div style="display:flex;height:4px"><p id=a style="align-self:center"></p>
    <p id=b style="align-self:safe center"></p></div>`,
  { a: [0, -3, 10, 10], b: [10, 0, 10, 10] },
);

testBoxes(
  "a stretched item is a base for percentages",
  `<div style="display:flex">${word(10, 60)}<div id=a>
    <div id=b style="height:50%"></div></div></div>`,
  { a: [10, 0, 0, 60], b: [10, 0, 0, 30] },
);

testBoxes(
  "items share a baseline",
  `<div id=f style="display:flex;align-items:baseline">
    <div id=a style="padding-bottom:20px">${word(10, 10)}</div>
    <div id=b>${word(10, 30)}</div></div>`,
  { f: [0, 0, 800, 50], a: [0, 20, 10, 30], b: [10, 0, 10, 30] },
);

testBoxes(
  "align-content places the lines",
  `<div style="display:flex;flex-wrap:wrap;align-content:space-between;width:10px;height:100px">
    <p id=a></p><p id=b></p></div>`,
  { a: [0, 0, 10, 10], b: [0, 90, 10, 10] },
);

testBoxes(
  "a column flexes within its minimum height",
  `<div style="display:flex;flex-direction:column;min-height:100px">
    <div id=a style="flex:1"></div><p id=b></p></div>`,
  { a: [0, 0, 800, 90], b: [0, 90, 10, 10] },
);

testBoxes(
  "a wrapping column is as wide as its lines",
  `<div id=f style="display:inline-flex;flex-flow:column wrap;height:20px"><p></p><p></p>
    <p id=a></p></div>`,
  { f: [0, 0, 20, 20], a: [10, 0, 10, 10] },
);

testBoxes(
  "a ratio turns a stretched height into a width",
  `<div style="display:flex;height:40px"><div id=a style="aspect-ratio:2"></div></div>`,
  { a: [0, 0, 80, 40] },
);

testBoxes(
  "an inline flexbox stands on its first item's baseline",
  `${word(10, 50)}<div id=f style="display:inline-flex">
    <div style="padding-bottom:20px">${word(10)}</div></div>`,
  { f: [10, 40, 10, 30] },
);

testBoxes(
  "a positioned child sits where a sole item would",
  `<div style="display:flex;justify-content:center;align-items:end;width:100px;height:50px">
    <p id=a style="position:absolute"></p></div>`,
  { a: [45, 40, 10, 10] },
);

testBoxes(
  "a field with a percentage width shrinks away",
  `<div style="display:flex;width:100px"><p style="flex:none;width:80px"></p>
    <input id=a style="width:100%;height:10px"></div>`,
  { a: [80, 0, 20, 16] },
);

testBoxes(
  "a table's height leaves out its caption",
  `<div style="display:flex;flex-direction:column"><table id=t style="height:50px">
    <caption>${word(10)}</caption><td></table></div>`,
  { t: [0, 0, 800, 60] },
);

testBoxes(
  "a column's items fit their line",
  `<div style="display:flex;flex-flow:column wrap;width:50px">
    <div id=a style="align-self:start">${word(50)}${word(50)}</div>
    <p style="width:100px"></p></div>`,
  { a: [0, 0, 100, 20] },
);

testBoxes(
  "content outgrows the container's ratio",
  `<div id=f style="display:flex;width:100px;aspect-ratio:2"><p style="height:80px"></p></div>`,
  { f: [0, 0, 100, 80] },
);

testBoxes(
  "calc-size() changes the automatic minimum and the basis",
  `<div style="display:flex;width:0">
    <div id=a style="min-width:calc-size(auto,size + 40px)">${word(60)}</div>
    <div id=b style="flex:none;flex-basis:calc-size(content,size * 2)">${word(10)}</div></div>`,
  { a: [0, 0, 100, 10], b: [100, 0, 20, 10] },
);
