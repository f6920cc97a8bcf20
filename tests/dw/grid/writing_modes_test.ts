// The expected boxes were measured in Chromium.
import { testBoxes, word } from "../items/support.ts";

/** Three words that are 20 px long on a vertical line. */
const wrapping = word(10, 20).repeat(3);

testBoxes(
  "an orthogonal item's lines are broken by its row",
  `<div id=g style="display:grid;float:left;grid-template-rows:40px">
    <div style="writing-mode:vertical-rl">${wrapping}</div></div>`,
  { g: [0, 0, 20, 40] },
);

testBoxes(
  "a row takes an orthogonal item's min-content or max-content size",
  `<div style="display:grid;grid-template:min-content max-content/max-content">
    <div id=a style="writing-mode:vertical-rl">${wrapping}</div>
    <div id=b style="writing-mode:vertical-rl">${wrapping}</div></div>`,
  { a: [0, 0, 30, 20], b: [0, 20, 30, 60] },
);

testBoxes(
  "columns are sized again once the rows are known",
  `<div id=g style="display:grid;float:left;height:40px">
    <div id=a style="writing-mode:vertical-lr">${wrapping}</div></div>`,
  { g: [0, 0, 20, 40], a: [0, 0, 20, 40] },
);

testBoxes(
  "an orthogonal item's percentages are of its area",
  `<div style="display:grid;grid-template:40px/80px">
    <div id=a style="writing-mode:vertical-rl;width:50%;height:50%;margin:10%"></div></div>`,
  { a: [8, 8, 40, 20] },
);

testBoxes(
  "justify-self aligns baselines, and widens the column",
  `<div id=g style="display:grid;float:left;justify-items:baseline">
    <div id=a style="writing-mode:vertical-lr;padding-left:20px">${word(10, 10)}</div>
    <div id=b style="writing-mode:vertical-lr;padding-right:20px">${word(10, 10)}</div></div>`,
  { g: [0, 0, 50, 20], a: [0, 0, 30, 10], b: [20, 10, 30, 10] },
);

testBoxes(
  "a vertical grid synthesises central baselines",
  `<div style="display:grid;writing-mode:vertical-rl;grid-auto-flow:column;align-items:baseline">
    <p id=a></p><p id=b style="width:30px"></p></div>`,
  { a: [10, 0, 10, 10], b: [0, 10, 30, 10] },
);

testBoxes(
  "an item that sizes itself by its row falls back from its baseline",
  `<div style="display:grid;grid-auto-flow:column;align-items:last baseline">
    <p id=a style="height:50%"></p><div style="padding-bottom:30px">${word(10, 10)}</div></div>`,
  { a: [0, 20, 10, 20] },
);

testBoxes(
  "an orthogonal subgrid's columns are its parent's rows",
  `<div style="display:grid;grid-template:10px 20px/30px 40px">
    <div style="display:grid;writing-mode:vertical-rl;grid-area:span 2/span 2;
    grid-template:subgrid/subgrid">
    <div id=a></div><div id=b></div><div id=c></div></div></div>`,
  { a: [30, 0, 40, 10], b: [30, 10, 40, 20], c: [0, 0, 30, 10] },
);

testBoxes(
  "a subgrid of the opposite flow sizes its parent's rows from their end",
  `<div style="display:grid;writing-mode:vertical-lr">
    <div style="display:grid;writing-mode:vertical-rl;grid-row:span 2;grid-template-rows:subgrid">
    <p id=a></p><p id=b style="width:30px"></p></div></div>`,
  { a: [30, 0, 10, 10], b: [0, 0, 30, 10] },
);

testBoxes(
  "a subgrid's items share baselines with the parent's",
  `<div id=g style="display:grid;grid-template-columns:20px 20px;align-items:baseline">
    <div id=a>${word(10, 30)}</div>
    <div style="display:grid;grid-template-rows:subgrid;padding-top:5px">
    <div id=b style="align-self:baseline;padding-bottom:9px">${word(10, 10)}</div></div></div>`,
  { g: [0, 0, 800, 39], a: [0, 0, 20, 30], b: [20, 20, 20, 19] },
);

testBoxes(
  "a subgrid's item moves the baseline of the parent's",
  `<div style="display:grid;grid-template-columns:20px 20px;align-items:baseline">
    <div id=a>${word(10, 10)}</div>
    <div style="display:grid;grid-template-rows:subgrid;padding-top:5px">
    <div id=b style="align-self:baseline">${word(10, 30)}</div></div></div>`,
  { a: [0, 25, 20, 10], b: [20, 5, 20, 30] },
);

testBoxes(
  "a subgrid without edges leaves an empty track free to grow",
  `<div style="display:grid;float:left"><p style="grid-column:span 2;width:50px"></p>
    <div style="display:grid;grid-column:span 2;grid-template-columns:subgrid">
    <div id=a>${word(10, 10)}</div></div></div>`,
  { a: [0, 10, 10, 10] },
);

testBoxes(
  "a positioned box's area follows the grid's flow",
  `<div style="display:grid;position:relative;writing-mode:vertical-rl;direction:rtl;
    grid-template:10px 20px/30px 40px">
    <div id=a style="position:absolute;inset:0;grid-area:2/2/3/3"></div></div>`,
  { a: [0, 0, 20, 40] },
);
