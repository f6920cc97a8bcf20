import { testBoxes } from "./cases.ts";

const inFrame = (style, content = "", before = "") =>
  `<div style="position:relative;margin-left:10px;width:100px;height:60px;border:5px solid">${before}` +
  `<div id=a style="position:absolute;${style}">${content}</div></div>`;

testBoxes([
  [
    "a block moves with the relative inline that it splits",
    "<span style='position:relative;left:7px;top:3px'><div id=a>a</div></span>",
    { a: [7, 3, 200, 10] },
  ],
  ["a content keyword limits a stretched height", inFrame("inset:0;max-height:fit-content", "aa"), {
    a: [15, 5, 100, 10],
  }],
  ["insets count from the padding box", inFrame("right:10px;bottom:10%;width:20px;height:20px"), {
    a: [85, 39, 20, 20],
  }],
  ["opposite insets stretch the box", inFrame("inset:10px"), { a: [25, 15, 80, 40] }],
  ["auto margins centre between insets", inFrame("inset:0;margin:auto;width:20px;height:20px"), {
    a: [55, 25, 20, 20],
  }],
  [
    "a limit on a stretched box leaves room for auto margins",
    inFrame("inset:0;margin:auto;max-width:40px;max-height:20px"),
    { a: [45, 25, 40, 20] },
  ],
  [
    "without insets a box stays at its static position",
    inFrame("", "aa", "<p style='margin:0 0 7px'>bb</p>"),
    { a: [15, 22, 20, 10] },
  ],
  ["an automatic width shrinks to the room that is left", inFrame("left:70px", "aa bb cc"), {
    a: [85, 5, 30, 30],
  }],
  [
    "self-alignment places a box between its insets",
    inFrame("inset:0;place-self:end center", "aa"),
    { a: [55, 55, 20, 10] },
  ],
  [
    "a fixed box ignores positioned ancestors",
    inFrame("position:fixed;right:0;bottom:0;width:10px;height:10px"),
    { a: [190, 90, 10, 10] },
  ],
  [
    "a transform holds fixed boxes",
    "<div style='transform:scale(1);margin:20px;height:30px'><div id=a style='position:fixed;inset:0'></div></div>",
    { a: [20, 20, 160, 30] },
  ],
  [
    "a fixed box inside an absolute one is placed",
    inFrame("", "<div id=b style='position:fixed;top:1px;left:2px'>aa</div>"),
    { b: [2, 1, 20, 10] },
  ],
  [
    "a positioned inline is a containing block",
    "aa<span style='position:relative'>bbb<b id=a style='position:absolute;inset:0'></b></span>",
    { a: [20, 0, 30, 10] },
  ],
  [
    "a relative offset moves nothing else",
    "<div id=a style='position:relative;top:5px;right:10%'>a</div><div id=b>b</div>",
    { a: [-20, 5, 200, 10], b: [0, 10, 200, 10] },
  ],
]);
