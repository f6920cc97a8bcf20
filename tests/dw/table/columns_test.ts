// The expected boxes were measured in Chromium.
import { testBoxes, word } from "../items/support.ts";

testBoxes(
  "columns take their content's width, with spacing around them",
  `<table id=t style="border-spacing:4px"><td id=a>${word(30)}<td id=b>${word(50)}</table>`,
  { t: [0, 0, 92, 18], a: [4, 4, 30, 10], b: [38, 4, 50, 10] },
);

testBoxes(
  "extra width is shared by max-content width",
  `<table width=300><td id=a>${word(10)}<td id=b>${word(20)}</table>`,
  { a: [0, 0, 100, 10], b: [100, 0, 200, 10] },
);

testBoxes(
  "lacking width is shared between the extremes",
  `<table width=100><td id=a>${word(20)}${word(60)}<td id=b>${word(20)}${word(20)}</table>`,
  { a: [0, 0, 70, 20], b: [70, 0, 30, 20] },
);

testBoxes(
  "a table is never narrower than its content",
  `<table id=t style="width:10px;max-width:20px"><td>${word(70)}</table>`,
  { t: [0, 0, 70, 10] },
);

testBoxes(
  "a specified width stays while another column can grow",
  `<table width=300><td id=a width=50>${word(10)}<td id=b>${word(10)}</table>`,
  { a: [0, 0, 50, 10], b: [50, 0, 250, 10] },
);

testBoxes(
  "specified widths grow when no other column can",
  `<table width=300><td id=a width=50><td id=b width=100></table>`,
  { a: [0, 0, 100, 0], b: [100, 0, 200, 0] },
);

testBoxes(
  "a percentage widens an automatic table",
  `<table id=t><td id=a width=25%>${word(50)}<td>${word(10)}</table>`,
  { t: [0, 0, 200, 10], a: [0, 0, 50, 10] },
);

testBoxes(
  "percentages past 100 are cut from the later columns",
  `<table width=200><td id=a width=80%><td id=b width=80%></table>`,
  { a: [0, 0, 160, 0], b: [160, 0, 40, 0] },
);

testBoxes(
  "an inner table's percentages do not widen the outer one",
  `<table id=t><td><table><td width=1%>${word(20)}<td>${word(20)}</table></table>`,
  { t: [0, 0, 40, 10] },
);

testBoxes(
  "a spanning cell widens its columns by their content",
  `<table><tr><td colspan=2>${word(90)}<tr><td id=a>${word(10)}<td id=b>${word(20)}</table>`,
  { a: [0, 10, 30, 10], b: [30, 10, 60, 10] },
);

testBoxes(
  "a span alone makes no column",
  `<table id=t style="border-spacing:5px"><td colspan=99999>${word(10)}</table>`,
  { t: [0, 0, 20, 20] },
);

testBoxes(
  "column boxes set widths, and have boxes",
  `<table><colgroup id=g><col id=a span=2 width=30><col id=b width=50></colgroup><td><td>
    <td>${word(10)}</table>`,
  { g: [0, 0, 110, 10], a: [0, 0, 60, 10], b: [60, 0, 50, 10] },
);

testBoxes(
  "a fixed table asks only its first row",
  `<table width=200 style="table-layout:fixed"><tr><td id=a width=50><td id=b><td id=c><tr>
    <td>${word(180)}</table>`,
  { a: [0, 0, 50, 0], b: [50, 0, 75, 0], c: [125, 0, 75, 0] },
);

testBoxes(
  "a fixed table grows to hold its columns",
  `<table id=t width=50 style="table-layout:fixed"><td width=60><td width=60></table>`,
  { t: [0, 0, 120, 0] },
);

testBoxes(
  "a fixed table splits a span evenly",
  `<table width=200 style="table-layout:fixed"><tr><td colspan=2 width=80><td id=c><tr>
    <td id=a><td id=b></table>`,
  { c: [80, 0, 120, 0], a: [0, 0, 40, 0], b: [40, 0, 40, 0] },
);

testBoxes(
  "columns run from the right in a right-to-left table",
  `<table dir=rtl><td id=a>${word(10)}<td id=b>${word(20)}</table>`,
  { a: [20, 0, 10, 10], b: [0, 0, 20, 10] },
);

testBoxes(
  "a collapsed column gives up its width",
  `<table id=t><col><col style="visibility:collapse"><td>${word(10)}<td>${word(20)}
    <td id=c>${word(30)}</table>`,
  { t: [0, 0, 40, 10], c: [10, 0, 30, 10] },
);

testBoxes(
  "a caption is part of the table's box, and may widen it",
  `<table id=t><caption id=c style="margin-bottom:5px">${word(80)}</caption>
    <td id=a>${word(10)}</table>`,
  { t: [0, 0, 80, 25], c: [0, 0, 80, 10], a: [0, 15, 80, 10] },
);

testBoxes(
  "a bottom caption follows the rows",
  `<table><caption id=c style="caption-side:bottom">${word(10)}</caption>
    <td>${word(10, 30)}</table>`,
  { c: [0, 30, 10, 10] },
);

testBoxes(
  "a column takes its group's width",
  `<table><colgroup width=50><col></colgroup><td id=a>${word(30)}${word(30)}</table>`,
  { a: [0, 0, 50, 20] },
);

testBoxes(
  "a fixed table ignores a cell's min-width",
  `<table width=10 style="table-layout:fixed"><td id=a style="min-width:60px"></table>`,
  { a: [0, 0, 10, 0] },
);

testBoxes(
  "a table without columns has no spacing",
  `<table id=t style="border-spacing:5px"><tr></table>`,
  { t: [0, 0, 0, 0] },
);
