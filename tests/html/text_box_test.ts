import { testBoxes } from "../dw/block/cases.ts";

// The test font has an ascent of 8px and a descent of 2px.
const trimmed = (style, content) =>
  `<div id=a style="line-height:30px;text-box:${style}">${content}</div>`;

testBoxes([
  [
    "text-box trims the first line's top and the last's bottom",
    trimmed("text", "a<br><i id=b>b</i>"),
    {
      a: [0, 0, 200, 40],
      b: [0, 30, 10, 10],
    },
  ],
  ["text-box trims to the baseline", trimmed("trim-end text alphabetic", "a"), {
    a: [0, 0, 200, 18],
  }],
  [
    "text-box reaches into blocks, but not through padding",
    trimmed("trim-both", "<div id=b>a</div><div id=c style='padding-bottom:1px'>b</div>"),
    { b: [0, 0, 200, 20], c: [0, 20, 200, 31] },
  ],
  ["text-box needs both edges unless they are `text`", trimmed("cap", "a"), { a: [0, 0, 200, 30] }],
]);
