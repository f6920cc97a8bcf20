// The expected boxes were measured in Chromium.
import { testBoxes, word } from "../items/support.ts";

/** Three words that are 20 px long on a vertical line. */
const wrapping = word(10, 20).repeat(3);

testBoxes(
  "an orthogonal item's base size is that of its lines",
  `<div style="display:flex;height:40px">
    <div id=a style="writing-mode:vertical-rl">${wrapping}</div><p id=b></p></div>`,
  { a: [0, 0, 20, 40], b: [20, 0, 10, 10] },
);

testBoxes(
  "a row fits the lines of a stretched orthogonal item",
  `<div id=f style="display:flex;float:left;height:20px">
    <div style="writing-mode:vertical-lr">${wrapping}</div></div>`,
  { f: [0, 0, 30, 20] },
);

testBoxes(
  "an orthogonal item in a column shrinks to its longest word",
  `<div style="display:flex;flex-direction:column;height:5px;align-items:start">
    <div id=a style="writing-mode:vertical-rl">${wrapping}</div></div>`,
  { a: [0, 0, 30, 20] },
);

testBoxes(
  "an orthogonal item in a column is as long as its unbroken line",
  `<div id=f style="display:flex;flex-direction:column;width:50px">
    <div id=a style="writing-mode:vertical-rl">${wrapping}</div></div>`,
  { f: [0, 0, 50, 60], a: [0, 0, 50, 60] },
);

testBoxes(
  "an orthogonal item's flexed size is definite",
  `<div style="display:flex;width:80px;height:30px">
    <div style="writing-mode:vertical-rl;flex:1"><div id=a style="width:25%"></div></div></div>`,
  { a: [60, 0, 20, 30] },
);

testBoxes(
  "an orthogonal item's ratio follows its stretched size",
  `<div style="display:flex;height:30px">
    <div id=a style="writing-mode:vertical-lr;aspect-ratio:2"></div></div>`,
  { a: [0, 0, 60, 30] },
);

testBoxes(
  "a column aligns the baselines of vertical items",
  `<div style="display:flex;flex-direction:column;width:90px;align-items:baseline">
    <div id=a style="writing-mode:vertical-rl">${word(20, 10)}</div>
    <div id=b style="writing-mode:vertical-rl">${word(40, 10)}</div>
    <div id=c style="writing-mode:vertical-lr">${word(30, 10)}</div></div>`,
  { a: [60, 0, 20, 10], b: [50, 10, 40, 10], c: [0, 20, 30, 10] },
);

testBoxes(
  "first and last baselines of opposite flows share a group",
  `<div style="display:flex;writing-mode:vertical-lr;width:90px">
    <div id=a style="align-self:baseline">${word(40, 10)}</div>
    <div id=b style="writing-mode:vertical-rl;align-self:last baseline">${word(20, 10)}</div>
    <div id=c style="writing-mode:vertical-rl;align-self:baseline">${word(20, 10)}</div></div>`,
  { a: [0, 0, 40, 10], b: [10, 10, 20, 10], c: [70, 20, 20, 10] },
);

testBoxes(
  "a positioned child's static position follows its own start",
  `<div style="display:flex;flex-direction:column-reverse;width:50px;height:50px">
    <p id=a style="position:absolute;writing-mode:vertical-rl;align-self:self-start"></p></div>`,
  { a: [40, 40, 10, 10] },
);
