import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { deflateSync } from "node:zlib";
import { CairoCanvas } from "../../src/fltk_like/cairo/canvas.ts";
import { createImgbuf } from "../../src/fltk_like/cairo/imgbuf.ts";
import { ImageStore } from "../../src/image/mod.ts";
import { testFonts } from "../support/fonts.ts";
import { pngOfChunks } from "./writers.ts";

export const [RED, LIME, BLUE, WHITE, BLACK, CLEAR] = [
  0xffff0000,
  0xff00ff00,
  0xff0000ff,
  0xffffffff,
  0xff000000,
  0,
];

export const fixture = (name) => Deno.readFileSync(new URL(`./fixtures/${name}`, import.meta.url));

export function createStore(options = {}) {
  const platform = { createImgbuf, getFont: (attrs) => testFonts().getFont(attrs) };
  return new ImageStore({ platform, interactive: false, ...options });
}

/** Draws one frame, on a transparent ground. */
export function drawOnce(
  image,
  width,
  height,
  { scale = 1, target = { x: 0, y: 0, width, height } } = {},
) {
  const pixels = new Uint32Array(width * height * scale * scale);
  const canvas = new CairoCanvas(pixels, width * scale, height * scale, width * scale * 4, scale);
  image.draw(canvas, target);
  canvas.dispose();
  return { pixels, expected: canvas.expected, at: (x, y) => pixels[y * width * scale + x] };
}

/** Draws until nothing is lacking. */
export async function draw(
  image,
  width = image.size.width,
  height = image.size.height,
  options = {},
) {
  for (;;) {
    const frame = drawOnce(image, width, height, options);
    if (frame.expected.length === 0) return frame;
    await Promise.all(frame.expected);
  }
}

export function assertNear(found, expected, tolerance, note = "") {
  const isNear = (a, b) =>
    [0, 8, 16, 24].every((shift) => Math.abs((a >> shift & 255) - (b >> shift & 255)) <= tolerance);
  assert.ok(
    found.length === expected.length &&
      found.every((pixel, index) => isNear(pixel, expected[index])),
    `${note} ${found.map((it) => it.toString(16))}`,
  );
}

export function assertQuarters(frame, { width, height }, expected, tolerance = 0) {
  const found = [[1, 1], [3, 1], [1, 3], [3, 3]].map(([x, y]) =>
    frame.at(x * width / 4, y * height / 4)
  );
  assertNear(found, expected, tolerance);
}

/** Every pixel of the file, or why it is broken. */
export async function decoded(store, bytes) {
  const image = store.fromBytes(bytes);
  const frame = image.error ? null : await draw(image);
  return image.error ?? [...frame.pixels];
}

export const nextChange = (image) =>
  new Promise((resolve) => {
    const disconnect = image.changed.connect(() => resolve(disconnect()));
  });

/** `rows` is the filtered image data; `extra` holds chunks that go before it. */
export function pngFile(
  {
    width,
    height,
    depth = 8,
    colorType = 2,
    interlace = 0,
    rows = [],
    data = deflateSync(Uint8Array.from(rows)),
    extra = {},
  },
) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, colorType, 0, 0, interlace]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  const chunks = { IHDR: header, ...extra, IDAT: data, IEND: [] };
  return pngOfChunks(Object.entries(chunks));
}

/** A one-bit picture that is white all over. */
export function whitePng(width, height) {
  const rowLength = 1 + Math.ceil(width / 8);
  const rows = new Uint8Array(rowLength * height).map((_, at) => at % rowLength ? 255 : 0);
  return pngFile({ width, height, depth: 1, colorType: 0, rows });
}

/** Played once: the opaque fixture, then the transparent one blended over it, then in its place. */
export function animatedWebp() {
  const chunk = (name, ...parts) => {
    const whole = Buffer.concat([Buffer.from(name), Buffer.alloc(4), ...parts]);
    whole.writeUInt32LE(whole.length - 8, 4);
    return whole;
  };
  const hex = (digits) => Buffer.from(digits, "hex");
  const size = hex("1f00000f0000");
  const frame = (name, flags) =>
    chunk("ANMF", Buffer.alloc(6), size, hex("140000" + flags), fixture(name).subarray(12));
  return chunk(
    "RIFF",
    Buffer.from("WEBP"),
    chunk("VP8X", hex("12000000"), size),
    chunk("ANIM", hex("000000000100")),
    frame("lossless.webp", "00"),
    frame("transparent.webp", "00"),
    frame("transparent.webp", "02"),
  );
}
