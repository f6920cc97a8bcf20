// Writes small image files, sound or not, field by field.
import { Buffer } from "node:buffer";
import { crc32, deflateSync } from "node:zlib";
import * as bigEndian from "../support/square_font.ts";

export const words = (...values) => Buffer.from(bigEndian.words(...values));
export const longs = (...values) => Buffer.from(bigEndian.longs(...values));
const littleWords = (...values) => words(...values).swap16();
const littleLongs = (...values) => longs(...values).swap32();
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, "latin1")));

export const pngOfChunks = (chunks) =>
  join(
    "\x89PNG\r\n\x1a\n",
    ...chunks.map(([name, body]) =>
      join(longs(body.length), name, body, longs(crc32(join(name, body))))
    ),
  );

/** 8 by 8 pixels, played once. Each frame is a square of one colour; a hidden default is white. */
export function apngFile(frames, hidesDefault = false) {
  const square = (color, size) => {
    const row = join([0], longs(...Array(size).fill(color << 8 | color >>> 24)));
    return deflateSync(join(...Array(size).fill(row)));
  };
  const chunks = [["IHDR", join(longs(8, 8), [8, 6, 0, 0, 0])], ["acTL", longs(frames.length, 1)]];
  if (hidesDefault) chunks.push(["IDAT", square(-1, 8)]);
  let sequence = 0;
  for (const [index, { color, size, at = 0, disposal = 0, blends = 0 }] of frames.entries()) {
    const data = square(color, size);
    chunks.push(
      ["fcTL", join(longs(sequence++, size, size, at, at), words(2, 0), [disposal, blends])],
      index === 0 && !hidesDefault ? ["IDAT", data] : ["fdAT", join(longs(sequence++), data)],
    );
  }
  return pngOfChunks([...chunks, ["IEND", []]]);
}

export const jpegSegment = (marker, body) => join([0xff, marker], words(body.length + 2), body);

/** Mid grey: each block is two bits, for no change of level and no detail. */
export function flatJpeg(
  { width, height, sampling = [0x22, 0x11, 0x11], marker = 0xc0, precision = 8 },
) {
  const units = Math.ceil(width / 8 / (sampling[0] >> 4)) *
    Math.ceil(height / 8 / (sampling[0] & 15));
  const blocks = units *
    sampling.reduce((sum, factors) => sum + (factors >> 4) * (factors & 15), 0);
  const components = sampling.flatMap((factors, index) => [index + 1, factors, 0]);
  return join(
    "\xff\xd8",
    jpegSegment(0xdb, [0, ...Array(64).fill(1)]),
    jpegSegment(marker, join([precision], words(height, width), [sampling.length], components)),
    ...[0, 16].map((kind) => jpegSegment(0xc4, [kind, 1, ...Array(16).fill(0)])),
    jpegSegment(0xda, [
      sampling.length,
      ...sampling.flatMap((_, index) => [index + 1, 0]),
      0,
      63,
      0,
    ]),
    Buffer.alloc(Math.ceil(blocks / 4)),
    "\xff\xd9",
  );
}

/** Of indexes below 4. A full table is kept, and not cleared. */
function lzw(indexes) {
  const codes = new Map([0, 1, 2, 3, "clear", "stop"].map((key, code) => [`${key}`, code]));
  const bits = [];
  const emit = (key) => {
    const width = 32 - Math.clz32(codes.size - 1);
    for (let bit = 0; bit < width; bit++) bits.push(codes.get(key) >> bit & 1);
  };
  emit("clear");
  let pending = "";
  for (const index of indexes) {
    if (!codes.has(pending + index)) {
      emit(pending);
      if (codes.size < 4096) codes.set(pending + index, codes.size);
      pending = "";
    }
    pending += index;
  }
  emit(pending);
  if (codes.size < 4096) codes.set("last", codes.size);
  emit("stop");
  return Buffer.alloc(Math.ceil(bits.length / 8))
    .map((_, at) => bits.slice(8 * at, 8 * at + 8).reduceRight((byte, bit) => byte << 1 | bit, 0));
}

/** One frame, with two or four colours. `before` holds extensions. */
export function gifFile(
  {
    width,
    height,
    palette,
    indexes,
    screen = [width, height],
    left = 0,
    before = "",
    isInterlaced = false,
  },
) {
  const data = lzw(indexes);
  const blocks = Array.from(
    { length: Math.ceil(data.length / 255) },
    (_, index) => data.subarray(255 * index, 255 * index + 255),
  );
  return join(
    join("GIF89a", littleWords(...screen), [0x7f + palette.length / 2, 0, 0]),
    ...palette.map((color) => longs(color).subarray(1)),
    join(before, ",", littleWords(left, 0, width, height), [isInterlaced ? 0x40 : 0, 2]),
    ...blocks.map((block) => join([block.length], block)),
    "\0;",
  );
}

/** A bitmap's header, masks and palette. */
function bitmapInfo(
  { length = 40, width = 2, height = 1, depth, compression = 0, masks = [], palette = [] },
) {
  const fields = length === 12
    ? join(littleLongs(length), littleWords(width, height, 1, depth))
    : join(
      littleLongs(length, width, height),
      littleWords(1, depth),
      littleLongs(compression, 0, 0, 0, palette.length, 0, ...masks),
    );
  return join(
    Buffer.concat([fields], length === 40 ? fields.length : length),
    ...palette.map((color) => littleLongs(color & 0xffffff).subarray(0, length === 12 ? 3 : 4)),
  );
}

export function bmpFile(bitmap) {
  const info = bitmapInfo(bitmap);
  return join("BM", littleLongs(0, 0, 14 + info.length), info, bitmap.data);
}

/** Each picture is one pixel high. Type 2 is a cursor. */
export function iconFile(pictures, type = 1) {
  const bodies = pictures.map((it) => it.png ?? join(bitmapInfo({ ...it, height: 2 }), it.data));
  let offset = 6 + 16 * pictures.length;
  const entries = pictures.map(({ width = 2, depth }, index) => {
    const { length } = bodies[index];
    return join(
      [width, 1, 0, 0],
      littleWords(1, depth),
      littleLongs(length, (offset += length) - length),
    );
  });
  return join(littleWords(0, type, pictures.length), ...entries, ...bodies);
}
