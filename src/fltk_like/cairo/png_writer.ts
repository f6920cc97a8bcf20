import { crc32, createDeflate, deflateSync } from "node:zlib";
import { nextTurn } from "../../lout/timer.ts";

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const CHUNK_OVERHEAD = 12;
const BIT_DEPTH = 8;
const [TRUE_COLOR, WITH_ALPHA] = [2, 6];
const [FILTER_SUB, FILTER_UP] = [1, 2];
/** Packed between two turns of the event loop. */
const BAND_PIXELS = 100_000;

/** Each row holds its differences from the one above, so that most of a page is zeros. */
function filterRows(pixels: Int32Array, width: number, height: number): Uint8Array {
  const rowLength = 1 + width * 3;
  const rows = new Uint8Array(rowLength * height);
  for (let y = 0, at = 0; y < height; y++) {
    rows[y * rowLength] = FILTER_UP;
    for (let x = 0; x < width; x++, at++) {
      const pixel = pixels[at];
      const above = y === 0 ? 0 : pixels[at - width];
      if (pixel === above) continue;
      const to = y * rowLength + 1 + x * 3;
      rows[to] = (pixel >> 16) - (above >> 16);
      rows[to + 1] = (pixel >> 8) - (above >> 8);
      rows[to + 2] = pixel - above;
    }
  }
  return rows;
}

/** An 8-bit RGB file of 0xAARRGGBB pixels, packed for speed more than size. */
export function encodePng(
  pixels: Uint32Array,
  width: number,
  height: number,
): Uint8Array<ArrayBuffer> {
  const signed = new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length);
  const data = deflateSync(filterRows(signed, width, height), { level: 1 });
  return fileAround(data, width, height, TRUE_COLOR);
}

/** Each of a row's bytes holds its difference from the same one of the pixel before. */
function translucentRows(pixels: Uint32Array, width: number): Uint8Array {
  const rows = new Uint8Array(pixels.length * 4 + pixels.length / width);
  for (let at = 0, to = 0; at < pixels.length;) {
    rows[to++] = FILTER_SUB;
    let [lastRed, lastGreen, lastBlue, lastAlpha] = [0, 0, 0, 0];
    for (const end = at + width; at < end; at++) {
      const pixel = pixels[at];
      const alpha = pixel >>> 24;
      const gain = alpha === 0 ? 0 : 255 / alpha;
      const red = Math.round((pixel >> 16 & 255) * gain);
      const green = Math.round((pixel >> 8 & 255) * gain);
      const blue = Math.round((pixel & 255) * gain);
      rows[to++] = red - lastRed;
      rows[to++] = green - lastGreen;
      rows[to++] = blue - lastBlue;
      rows[to++] = alpha - lastAlpha;
      lastRed = red;
      lastGreen = green;
      lastBlue = blue;
      lastAlpha = alpha;
    }
  }
  return rows;
}

/** An 8-bit RGBA file of premultiplied 0xAARRGGBB pixels. The window goes on meanwhile. */
export async function encodeTranslucentPng(
  pixels: Uint32Array,
  width: number,
  height: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const packer = createDeflate({ level: 1 });
  const packed = Array.fromAsync<Uint8Array<ArrayBuffer>>(packer);
  const band = width * Math.ceil(BAND_PIXELS / width);
  for (let at = 0; at < pixels.length; at += band) {
    const rows = translucentRows(pixels.subarray(at, at + band), width);
    await new Promise((resolve) => packer.write(rows, resolve));
    await nextTurn();
  }
  packer.end();
  return fileAround(await new Blob(await packed).bytes(), width, height, WITH_ALPHA);
}

function fileAround(
  data: Uint8Array,
  width: number,
  height: number,
  colorType: number,
): Uint8Array<ArrayBuffer> {
  const header = new Uint8Array(13);
  new DataView(header.buffer).setUint32(0, width);
  new DataView(header.buffer).setUint32(4, height);
  header.set([BIT_DEPTH, colorType], 8);
  const chunks = Object.entries({ IHDR: header, IDAT: data, IEND: new Uint8Array(0) });

  const file = new Uint8Array(SIGNATURE.length + 3 * CHUNK_OVERHEAD + header.length + data.length);
  const view = new DataView(file.buffer);
  file.set(SIGNATURE);
  let at = SIGNATURE.length;
  for (const [name, body] of chunks) {
    const end = at + 8 + body.length;
    view.setUint32(at, body.length);
    file.set(new TextEncoder().encode(name), at + 4);
    file.set(body, at + 8);
    view.setUint32(end, crc32(file.subarray(at + 4, end)));
    at = end + 4;
  }
  return file;
}
