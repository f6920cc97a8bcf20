// Pages without text, for tables, flex and grid: words are inline blocks, a <p> is a 10 px square.
import assert from "node:assert/strict";
import { openPage, type PageOptions } from "../../support/page.ts";

const SHEET = `<style>
  body, table { margin: 0; font-size: 0; line-height: 0; border-spacing: 0 }
  td { padding: 0 }
  i { display: inline-block }
  p { margin: 0; width: 10px; height: 10px }
</style>`;

export const word = (width: number, height = 10, id = "") =>
  `<i id="${id}" style="width:${width}px;height:${height}px"></i>`;

export const boxPage = (body: string, options: PageOptions = {}) =>
  openPage(`<!DOCTYPE html>${SHEET}${body}`, options);

export function testBoxes(name: string, body: string, expected: Record<string, number[]>) {
  Deno.test(name, async () => assert.deepEqual((await boxPage(body)).boxes(), expected));
}
