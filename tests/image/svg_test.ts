import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { LIMITS } from "../../src/lout/limits.ts";
import { BLUE, CLEAR, createStore, draw, fixture, LIME, RED } from "./support.ts";

const fromSvg = (store, markup) => store.fromBytes(Buffer.from(markup));
const store = createStore();
const svg = (attributes, content = "") =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`;
const HALVES =
  `<rect width="1" height="1" fill="red"/><rect x="1" width="1" height="1" fill="blue"/>`;
const pixelsOf = async (
  markup,
  ...size
) => [...(await draw(fromSvg(store, markup), ...size)).pixels];

Deno.test("natural sizes", () => {
  for (
    const [attributes, width, height, ratio] of [
      [`width="20" height="10px"`, 20, 10, 2],
      [`width="1in" height="36pt" viewBox="0 0 1 1"`, 96, 48, 2],
      [`width="2em" style="font-size: 10px"`, 20, null, null],
      [`height="1000ex"`, null, 7344, null],
      [`width="100%" viewBox="0,0 30,10"`, null, null, 3],
      [`width="-1" height="1e999" viewBox="0 0 0 5"`, null, null, null],
    ]
  ) assert.deepEqual(fromSvg(store, svg(attributes)).size, { width, height, ratio }, attributes);
});

Deno.test("the root is found after any prolog, and in UTF-16", async () => {
  const prolog =
    `<?xml version="1.0"?>\n<!-- <html> --><!DOCTYPE svg [<!ENTITY c "lime"><!ENTITY d "a>b">]>`;
  const markup = prolog + svg(`width="1" height="1"`, `<rect width="1" height="1" fill="&c;"/>`);
  assert.deepEqual(await pixelsOf(markup), [LIME]);
  const wide = store.fromBytes(Buffer.from("\ufeff" + markup, "utf16le"));
  assert.equal((await draw(wide)).at(0, 0), LIME);
});

Deno.test("a view box keeps its ratio, and a plain size stretches", async () => {
  assert.deepEqual(await pixelsOf(svg(`viewBox="0 0 2 1"`, HALVES), 4, 1), [
    CLEAR,
    RED,
    BLUE,
    CLEAR,
  ]);
  assert.deepEqual(await pixelsOf(svg(`width="2" height="1"`, HALVES), 4, 1), [
    RED,
    RED,
    BLUE,
    BLUE,
  ]);
  assert.deepEqual(await pixelsOf(svg("", HALVES), 4, 1), [RED, BLUE, CLEAR, CLEAR]);
});

Deno.test("a view box without area draws nothing", async () => {
  assert.deepEqual(await pixelsOf(svg(`viewBox="0 0 0 1"`, HALVES), 1, 1), [CLEAR]);
});

Deno.test("edges stay sharp at any zoom", async () => {
  const image = fromSvg(store, svg(`viewBox="0 0 2 1"`, HALVES));
  const scaled = await draw(image, 2, 1, { scale: 50 });
  assert.deepEqual([scaled.at(49, 25), scaled.at(50, 25)], [RED, BLUE]);
  const target = { x: -49_999, y: -500, width: 100_000, height: 50_000 };
  assert.deepEqual([...(await draw(image, 2, 1, { target })).pixels], [RED, BLUE]);
});

Deno.test("defs, use, currentColor and the root's background", async () => {
  const content =
    `<defs><path id="a" d="M0 0h1v1h-1z"/></defs><use xlink:href="#a" fill="currentColor"/>`;
  const attributes =
    `xmlns:xlink="http://www.w3.org/1999/xlink" style="color: blue; background: lime"`;
  assert.deepEqual(await pixelsOf(svg(attributes, content), 2, 1), [BLUE, LIME]);
});

Deno.test("text is set in installed fonts", async () => {
  for (const family of [`font-family="Missing, 'Square'"`, `style="font-family: Square"`]) {
    const markup = svg(
      `width="20" height="10"`,
      `<text y="8" font-size="10" fill="blue" ${family}>X</text>`,
    );
    const frame = await draw(fromSvg(store, markup));
    assert.deepEqual([frame.at(1, 1), frame.at(8, 8), frame.at(12, 5)], [BLUE, BLUE, CLEAR]);
  }
});

Deno.test("a picture may hold an image, but loads none from outside", async () => {
  const holding = (href) => svg("", `<image width="32" height="16" href="${href}"/>`);
  const embedded = `data:image/gif;base64,${Buffer.from(fixture("still.gif")).toString("base64")}`;
  assert.equal((await pixelsOf(holding(embedded), 4, 4))[10], RED);
  const file = new URL("./fixtures/still.gif", import.meta.url);
  for (const href of [file.href, file.pathname]) {
    assert.equal((await pixelsOf(holding(href), 4, 4))[10], CLEAR);
  }
});

Deno.test("ill-formed markup breaks the image, and the next one is still drawn", async () => {
  const image = fromSvg(store, svg("", "<g>"));
  await draw(image, 1, 1);
  assert.match(image.error, /cannot be decoded/);
  assert.deepEqual(await pixelsOf(svg("", HALVES), 1, 1), [RED]);
  store.rest();
});

Deno.test("a picture that takes too long is given up, and names the limit [limit: svgTime]", async () => {
  const hasty = createStore({
    timeLimits: { ...LIMITS, svgTime: { ...LIMITS.svgTime, value: 1 } },
  });
  const images = Array.from({ length: 50 }, () => fromSvg(hasty, svg("", HALVES)));
  await Promise.all(images.map((image) => draw(image, 500, 500)));
  for (const image of images) {
    assert.match(image.error, /limit of 1 milliseconds to draw a larger SVG/);
  }
});
