// The expected boxes were measured in Chromium.
import { testBoxes } from "../items/support.ts";

testBoxes(
  "items fill the rows in turn",
  `<div style="display:grid;grid-template-columns:20px 30px;gap:5px"><p></p><p id=a></p>
    <p id=b></p></div>`,
  { a: [25, 0, 10, 10], b: [0, 15, 10, 10] },
);

testBoxes(
  "column flow fills the columns in turn",
  `<div style="display:grid;grid:10px 10px/auto-flow 20px"><p></p><p id=a></p>
    <p id=b></p></div>`,
  { a: [0, 10, 10, 10], b: [20, 0, 10, 10] },
);

testBoxes(
  "areas name their lines",
  `<div style="display:grid;grid-template:'h h' 10px 's m' 20px/30px 40px">
    <div id=a style="grid-area:m"></div><div id=b style="grid-area:h"></div></div>`,
  { a: [30, 10, 40, 20], b: [0, 0, 70, 10] },
);

testBoxes(
  "named lines count by name",
  `<div style="display:grid;grid-template-columns:repeat(4,[x] 10px 5px)">
    <div id=a style="grid-column:2 x/span 2 x"></div></div>`,
  { a: [15, 0, 30, 0] },
);

testBoxes(
  "negative lines count from the end, and add tracks in front",
  `<div style="display:grid;grid-template-columns:20px;grid-auto-columns:3px 7px">
    <div id=a style="grid-column:-4/-1"></div><div id=b style="grid-column:1"></div></div>`,
  { a: [0, 0, 30, 0], b: [10, 0, 20, 0] },
);

testBoxes(
  "sparse packing never goes back",
  `<div style="display:grid;grid-template-columns:10px 10px"><p></p>
    <p style="grid-column:span 2"></p><p id=a></p></div>`,
  { a: [0, 20, 10, 10] },
);

testBoxes(
  "dense packing fills holes",
  `<div style="display:grid;grid-template-columns:10px 10px;grid-auto-flow:dense"><p></p>
    <p style="grid-column:span 2"></p><p id=a></p></div>`,
  { a: [10, 0, 10, 10] },
);

testBoxes(
  "items locked to a row go before free ones",
  `<div style="display:grid;grid-template-columns:10px 10px"><p id=a></p>
    <p id=b style="grid-row:1"></p></div>`,
  { a: [10, 0, 10, 10], b: [0, 0, 10, 10] },
);

testBoxes(
  "order sorts the items",
  `<div style="display:grid"><p id=a style="order:1"></p><p id=b></p></div>`,
  { a: [0, 10, 10, 10], b: [0, 0, 10, 10] },
);

testBoxes(
  "auto-fill repeats as often as fits",
  `<div style="display:grid;width:100px;gap:5px;grid-template-columns:repeat(auto-fill,minmax(30px,1fr))">
    <div id=a></div></div>`,
  { a: [0, 0, 30, 0] },
);

testBoxes(
  "auto-fit collapses the empty tracks",
  `<div style="display:grid;width:100px;gap:10px;grid-template-columns:repeat(auto-fit,minmax(20px,1fr))">
    <div id=a></div><div id=b></div></div>`,
  { a: [0, 0, 45, 0], b: [55, 0, 45, 0] },
);

testBoxes(
  "columns run from the right in a right-to-left grid",
  `<div dir=rtl style="display:grid;width:100px;grid-template-columns:20px 30px"><p id=a></p>
    <p id=b></p></div>`,
  { a: [90, 0, 10, 10], b: [70, 0, 10, 10] },
);

testBoxes(
  "a positioned child's containing block is its area",
  `<div style="display:grid;position:relative;width:100px;padding:5px;grid:20px/20px 30px">
    <div id=a style="position:absolute;inset:0;grid-area:1/2/2/auto"></div></div>`,
  { a: [25, 5, 85, 20] },
);
