import assert from "node:assert/strict";
import { imageUrl } from "../dw/paint/support.ts";
import { boxesOf } from "../support/page.ts";

Deno.test("zoom multiplies lengths, fonts and natural sizes, but not percentages", async () => {
  const boxes = await boxesOf(
    `<div style="width:200px;line-height:12px;letter-spacing:1px"><div style="zoom:2">
      <div id=fixed style="width:10px;height:1em;margin-left:1rem;border:thin solid"></div>
      <div id=share style="width:calc(50% + 1px);height:0"></div>
      <div id=text style="float:left">XX</div>
      <div id=nested style="zoom:150%;float:left;width:10px;height:1lh"></div>
      <img id=picture style="float:left" src="${imageUrl("rgb")}">`,
  );
  assert.deepEqual(boxes, {
    fixed: [32, 0, 24, 24],
    share: [0, 24, 102, 0],
    text: [0, 24, 44, 24],
    nested: [44, 24, 30, 36],
    picture: [74, 24, 6, 2],
  });
});

Deno.test("a registered length is zoomed once", async () => {
  const boxes = await boxesOf(
    `<style>@property --a { syntax: "<length>"; inherits: true; initial-value: 0px }</style>
    <div id=a style="zoom:2;--a:5px;width:var(--a)"></div>`,
  );
  assert.deepEqual(boxes.a, [0, 0, 10, 0]);
});
