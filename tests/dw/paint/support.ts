// Tiny pages whose pixels are written as letters. A glyph of the page's font is one pixel.
import assert from "node:assert/strict";
import { HeadlessView } from "../../../src/fltk_like/headless.ts";
import { pngFile } from "../../image/support.ts";
import { openPage } from "../../support/page.ts";

const PREAMBLE = "<!DOCTYPE html><style>body { margin: 0; font: 1px/1px Square }</style>";
const COLORS = { ".": 0xffffff, r: 0xff0000, g: 0x00ff00, b: 0x0000ff, y: 0xffff00, k: 0 };
const LETTERS = new Map(Object.entries(COLORS).map(([letter, color]) => [color, letter]));

/** A block, one pixel high unless `css` says otherwise. */
export const box = (width, background, css = "", content = "") =>
  `<div style="width:${width}px;height:1px;background:${background};${css}">${content}</div>`;

/** A PNG of these rows of letters. */
export function imageUrl(...letters) {
  const bytesOf = (letter) => [16, 8, 0].map((shift) => COLORS[letter] >> shift & 255);
  const rows = letters.flatMap((row) => [0, ...[...row].flatMap(bytesOf)]);
  const file = pngFile({ width: letters[0].length, height: letters.length, rows });
  return `data:image/png;base64,${file.toString("base64")}`;
}

/** `picture` has a word for each row, and "?" for a mixed colour. */
export async function paint(html, width, height, scale = 1) {
  const page = await openPage(PREAMBLE + html, { width, height });
  const view = new HeadlessView(width, height, scale);
  page.layout.attachView(view);
  const frameOf = (pixels) => {
    const letters = Array.from(pixels, (pixel) => LETTERS.get(pixel & 0xffffff) ?? "?").join("");
    return { pixels, picture: letters.match(new RegExp(`.{${view.pixelWidth}}`, "g")).join(" ") };
  };
  return {
    ...frameOf(await view.render()),
    layout: page.layout,
    boxOf: (id) => page.element(id).box,
    repaint: () => frameOf(view.paint()),
  };
}

/** The letters at the centres of squares of that side. */
export function centersOf(picture, side) {
  const centers = (list) => list.filter((_, index) => index % side === side >> 1);
  return centers(picture.split(" ")).map((row) => centers([...row]).join("")).join(" ");
}

/** One test for each name: a page, and the picture of its viewport. */
export function pictureTests(cases) {
  for (const [name, [html, expected]] of Object.entries(cases)) {
    Deno.test(name, async () => {
      const rows = expected.split(" ");
      // A glyph of one pixel has blurred edges, so text is drawn larger and sampled.
      const scale = />X/.test(html) ? 5 : 1;
      const { picture } = await paint(html, rows[0].length, rows.length, scale);
      assert.equal(centersOf(picture, scale), expected);
    });
  }
}
