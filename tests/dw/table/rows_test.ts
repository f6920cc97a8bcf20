// The expected boxes were measured in Chromium.
import { testBoxes, word } from "../items/support.ts";

testBoxes(
  "a scrolling child with a percentage height fits its cell",
  `<div id=c style="display:table-cell;width:9px;height:50px">
    <div id=a style="height:100%;overflow:auto">${word(5, 200)}</div></div>`,
  { c: [0, 0, 9, 50], a: [0, 0, 9, 50] },
);

testBoxes(
  "an image's percentage height is of its cell's specified one",
  `<table><td id=c height=40>
    <svg id=a viewBox="0 0 2 1" width=400 style="width:auto;height:50%"></svg></table>`,
  { c: [0, 0, 40, 40], a: [0, 10, 40, 20] },
);

testBoxes(
  "a percentage top is of the row's specified height",
  `<table><tr style="height:10px">
    <td id=a style="position:relative;top:100%">${word(10, 50)}</table>`,
  { a: [0, 10, 10, 50] },
);

testBoxes(
  "the header comes first and the footer last",
  `<table><tfoot id=f><td>${word(10)}<tbody id=b><td>${word(10)}<thead id=h>
    <td>${word(10)}</table>`,
  { f: [0, 20, 10, 10], b: [0, 10, 10, 10], h: [0, 0, 10, 10] },
);

testBoxes(
  "vertical-align moves a cell's content",
  `<table><tr style="height:50px"><td valign=top><p id=a></p><td valign=middle><p id=b></p>
    <td valign=bottom><p id=c></p></table>`,
  { a: [0, 0, 10, 10], b: [10, 20, 10, 10], c: [20, 40, 10, 10] },
);

testBoxes(
  "cells share a baseline",
  `<table><tr id=r valign=baseline><td style="padding-bottom:30px">${word(10, 10, "a")}
    <td>${word(10, 40, "b")}</table>`,
  { r: [0, 0, 20, 70], a: [0, 30, 10, 10], b: [10, 0, 10, 40] },
);

testBoxes(
  "a row span takes a slot in the next row",
  `<table><tr><td id=a rowspan=2>${word(10, 60)}<td>${word(10, 10)}<tr>
    <td id=b>${word(10, 20)}</table>`,
  { a: [0, 0, 10, 60], b: [10, 20, 10, 40] },
);

testBoxes(
  "a row span ends with its group",
  `<table><tbody><tr><td id=a rowspan=0>${word(10)}<tr><td>${word(10)}<tbody>
    <td id=b>${word(10)}</table>`,
  { a: [0, 0, 10, 10], b: [0, 10, 10, 10] },
);

testBoxes(
  "extra height goes to the body",
  `<table style="height:100px"><thead id=h><td>${word(10)}<tbody id=b><td>${word(10)}</table>`,
  { h: [0, 0, 10, 10], b: [0, 10, 10, 90] },
);

testBoxes(
  "extra height spares rows with a height",
  `<table style="height:100px"><tr id=a style="height:20px"><td><tr id=b>
    <td>${word(10)}</table>`,
  { a: [0, 0, 10, 20], b: [0, 20, 10, 80] },
);

testBoxes(
  "a percentage row takes its share",
  `<table style="height:100px"><tr id=a style="height:70%"><td><tr id=b><td>${word(10)}</table>`,
  { a: [0, 0, 10, 70], b: [0, 70, 10, 30] },
);

testBoxes(
  "percentages resolve in a cell with a height",
  `<table><td style="height:80px"><div id=a style="height:50%"></div></table>`,
  { a: [0, 20, 0, 40] },
);

testBoxes(
  "a collapsed row gives up its height",
  `<table id=t><tr style="visibility:collapse"><td>${word(10)}<tr id=r><td>${word(10)}</table>`,
  { t: [0, 0, 10, 10], r: [0, 0, 10, 10] },
);

testBoxes(
  "positioned boxes follow the cell, not its content",
  `<table><td style="position:relative;height:50px"><p></p>
    <p id=a style="position:absolute;top:0"></p><p id=b style="position:absolute"></p></table>`,
  { a: [0, 0, 10, 10], b: [0, 30, 10, 10] },
);

testBoxes(
  "an inline table stands on its first row's baseline",
  `${word(10, 50)}<table id=t style="display:inline-table"><tr valign=baseline>
    <td>${word(10, 20)}<tr><td>${word(10, 20)}</table>`,
  { t: [10, 30, 10, 40] },
);

testBoxes(
  "cells hold half of each collapsed border",
  `<table id=t style="border-collapse:collapse;border:10px solid;padding:9px">
    <td id=a style="border:4px solid">${word(20)}
    <td id=b style="border:2px solid">${word(20)}</table>`,
  { t: [0, 0, 64, 30], a: [5, 5, 27, 20], b: [32, 5, 27, 20] },
);

testBoxes(
  "a hidden border beats a wider one",
  `<table style="border-collapse:collapse;border:10px solid">
    <td id=a style="border-left:hidden">${word(20)}</table>`,
  { a: [0, 5, 25, 20] },
);
