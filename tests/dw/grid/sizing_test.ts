// The expected boxes were measured in Chromium.
import { testBoxes, word } from "../items/support.ts";

testBoxes(
  "fractions share what is left",
  `<div style="display:grid;width:100px;grid-template-columns:10px 1fr 2fr"><div></div>
    <div id=a></div><div id=b></div></div>`,
  { a: [10, 0, 30, 0], b: [40, 0, 60, 0] },
);

testBoxes(
  "a fraction keeps its content's minimum",
  `<div style="display:grid;width:100px;grid-template-columns:1fr 1fr">
    <div id=a>${word(80)}</div><div id=b></div></div>`,
  { a: [0, 0, 80, 10], b: [80, 0, 20, 10] },
);

testBoxes(
  "minmax(0, 1fr) lets content overflow",
  `<div style="display:grid;width:100px;grid-template-columns:minmax(0,1fr) 1fr">
    <div id=a>${word(80)}</div></div>`,
  { a: [0, 0, 50, 10] },
);

testBoxes(
  "without a width, fractions fit their content",
  `<div id=g style="display:inline-grid;grid-template-columns:1fr 2fr"><div>${word(30)}</div>
    <div>${word(10)}</div></div>`,
  { g: [0, 0, 90, 10] },
);

testBoxes(
  "intrinsic keywords size tracks",
  `<div style="display:grid;grid-template-columns:min-content max-content fit-content(30px)">
    <div id=a>${word(20)}${word(20)}</div><div id=b>${word(20)}${word(20)}</div>
    <div id=c>${word(20)}${word(20)}</div></div>`,
  { a: [0, 0, 20, 20], b: [20, 0, 40, 20], c: [60, 0, 30, 20] },
);

testBoxes(
  "a spanning item grows its tracks evenly",
  `<div style="display:inline-grid"><div id=a>${word(10)}</div><div id=b>${word(30)}</div>
    <div style="grid-column:span 2">${word(100)}</div></div>`,
  { a: [0, 0, 40, 10], b: [40, 0, 60, 10] },
);

testBoxes(
  "automatic tracks stretch",
  `<div style="display:grid;width:100px;height:60px;grid-template-columns:auto 20px">
    <div id=a></div></div>`,
  { a: [0, 0, 80, 60] },
);

testBoxes(
  "percentage rows resolve against the height that they give",
  `<div id=g style="display:grid;grid-template-rows:50%"><div id=a>${word(10, 40)}</div></div>`,
  { g: [0, 0, 800, 40], a: [0, 0, 800, 20] },
);

testBoxes(
  "content alignment moves tracks and widens spans",
  `<div style="display:grid;width:100px;grid-template-columns:10px 10px 10px;justify-content:space-between">
    <div id=a style="grid-column:2/4"></div></div>`,
  { a: [45, 0, 55, 0] },
);

testBoxes(
  "items align in their areas",
  `<div style="display:grid;grid:50px/50px 50px;place-items:end center"><p id=a></p>
    <p id=b style="margin:auto"></p></div>`,
  { a: [20, 40, 10, 10], b: [70, 20, 10, 10] },
);

testBoxes(
  "items share their row's baseline",
  `<div id=g style="display:grid;grid-auto-flow:column;align-items:baseline">
    <div id=a style="padding-bottom:20px">${word(10, 10)}</div>
    <div id=b>${word(10, 30)}</div></div>`,
  { g: [0, 0, 800, 50], a: [0, 20, 400, 30], b: [400, 0, 400, 30] },
);

testBoxes(
  "a ratio takes the width from the area and gives the height",
  `<div id=g style="display:grid;grid-template-columns:60px">
    <div id=a style="aspect-ratio:2"></div></div>`,
  { g: [0, 0, 800, 30], a: [0, 0, 60, 30] },
);

testBoxes(
  "a row's height can widen a column through a ratio",
  `<div id=g style="display:inline-grid;height:40px">
    <div id=a style="height:100%;aspect-ratio:2"></div></div>`,
  { g: [0, 0, 80, 40], a: [0, 0, 80, 40] },
);

testBoxes(
  "a subgrid's items size the parent's columns",
  `<div style="display:inline-grid;grid-template-columns:auto auto;gap:4px">
    <div style="display:grid;grid-column:span 2;grid-template-columns:subgrid;padding-left:5px">
    <div id=a>${word(30)}</div><div id=b>${word(10)}</div></div><div id=c></div>
    <div id=d>${word(20)}</div></div>`,
  { a: [5, 0, 30, 10], b: [39, 0, 20, 10], c: [0, 14, 35, 10], d: [39, 14, 20, 10] },
);

testBoxes(
  "subgrids line up their rows",
  `<div style="display:grid;grid-template-columns:20px 20px">
    <div style="display:grid;grid-row:span 2;grid-template-rows:subgrid">${word(10, 30)}
    <p id=a></p></div><div style="display:grid;grid-row:span 2;grid-template-rows:subgrid">
    <p></p><p id=b></p></div></div>`,
  { a: [0, 30, 10, 10], b: [20, 30, 10, 10] },
);

testBoxes(
  "a ratio takes the area's height where nothing gives the width",
  `<div style="display:grid;grid:50px/60px">
    <div id=a style="aspect-ratio:2;justify-self:start"></div></div>`,
  { a: [0, 0, 100, 50] },
);

testBoxes(
  "a grid without first baselines stands on its last ones",
  `${word(5, 90)}<div id=g style="display:inline-grid;width:10px">
    <div style="align-self:last baseline">${word(10, 30)}${word(10, 30)}</div></div>`,
  { g: [5, 30, 10, 60] },
);

testBoxes(
  "a subgrid draws its items back into its tracks",
  `<div style="display:grid;width:40px">
    <div style="display:grid;grid-template-columns:subgrid"><p id=a></p>
    <p id=b style="grid-column:3"></p></div></div>`,
  { a: [0, 0, 10, 10], b: [0, 10, 10, 10] },
);

testBoxes(
  "a subgrid fills its rows whatever its alignment",
  `<div style="display:grid;grid-auto-flow:column;align-items:baseline">
    <div id=a style="display:grid;grid-template-rows:subgrid">${word(10, 20)}</div>
    <div style="grid-row:2">${word(10)}</div></div>`,
  { a: [0, 0, 800, 20] },
);

testBoxes(
  "an image with the style of a subgrid keeps its own size",
  `<div style="display:grid;grid-template-columns:50px">
    <svg id=a width=20 height=30 style="display:grid;grid-template-columns:subgrid"></svg>`,
  { a: [0, 0, 20, 30] },
);
