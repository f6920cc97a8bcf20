// PNG, by pngjs's stages. Its own reader is not used: that refuses files which browsers show (cut
// short, bad checksums, bytes after the end), and inflates an interlaced file without any bound.
import { Buffer } from "node:buffer";
import { constants, inflateSync } from "node:zlib";
import bitmapper from "pngjs/lib/bitmapper.js";
import unfilter from "pngjs/lib/filter-parse-sync.js";
import normalise from "pngjs/lib/format-normaliser.js";
import interlacing from "pngjs/lib/interlace.js";
import type { Size } from "../../lout/geometry.ts";
import { viewOf } from "../header.ts";
import type { RgbaImage } from "./pixels.ts";

/** For each colour type: its channels, and the bit depths that it allows. */
const COLOR_TYPES = new Map([
  [0, { channels: 1, depths: [1, 2, 4, 8, 16] }],
  [2, { channels: 3, depths: [8, 16] }],
  [3, { channels: 1, depths: [1, 2, 4, 8] }],
  [4, { channels: 2, depths: [8, 16] }],
  [6, { channels: 4, depths: [8, 16] }],
]);
const PALETTE_TYPE = 3;
/** Some encoders write a little more than the rows need. */
const SPARE_BYTES = 1 << 16;

const MAX_PROFILE_BYTES = 1 << 20;

function readChunks(bytes: Uint8Array): Map<string, Uint8Array[]> {
  const view = viewOf(bytes);
  const chunks = new Map<string, Uint8Array[]>();
  for (let at = 8; at + 8 <= bytes.length && !chunks.has("IEND"); at += 12 + view.getUint32(at)) {
    const name = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    const body = bytes.subarray(at + 8, at + 8 + view.getUint32(at));
    if (!chunks.get(name)?.push(body)) chunks.set(name, [body]);
  }
  return chunks;
}

/** All 256 entries, so that an index past the end is black. */
function readPalette(colors: Uint8Array | undefined, alphas: Uint8Array | undefined): number[][] {
  if (!colors) throw new Error("its palette is missing");
  return Array.from(
    { length: 256 },
    (_, index) =>
      [0, 1, 2].map((channel) => colors[index * 3 + channel] ?? 0).concat(alphas?.[index] ?? 255),
  );
}

/** The profile follows a name and the compression method. A damaged one is ignored. */
function readProfile(chunk: Uint8Array | undefined): Uint8Array | null {
  try {
    return chunk
      ? inflateSync(chunk.subarray(chunk.indexOf(0) + 2), { maxOutputLength: MAX_PROFILE_BYTES })
      : null;
  } catch {
    return null;
  }
}

export function decodePng(bytes: Uint8Array, { width, height }: Size): RgbaImage {
  const chunks = readChunks(bytes);
  const [depth, colorType, , , interlace] = chunks.get("IHDR")?.[0].subarray(8) ?? [];
  const { channels = 0, depths = [] } = COLOR_TYPES.get(colorType) ?? {};
  if (!depths.includes(depth)) throw new Error("its colour type or bit depth is not valid");
  const transparency = chunks.get("tRNS")?.[0];
  const hasKeyColor = colorType !== PALETTE_TYPE && channels % 2 &&
    transparency?.length === 2 * channels;
  const format = {
    width,
    height,
    depth,
    colorType,
    bpp: channels,
    interlace: interlace === 1,
    palette: colorType === PALETTE_TYPE
      ? readPalette(chunks.get("PLTE")?.[0], transparency)
      : undefined,
    transColor: hasKeyColor
      ? Array.from({ length: channels }, (_, index) => viewOf(transparency).getUint16(index * 2))
      : undefined,
  };

  const passes: Size[] = format.interlace ? interlacing.getImagePasses(width, height) : [format];
  const rowLength = (pixels: number): number => 1 + Math.ceil(pixels * channels * depth / 8);
  const length = passes.reduce((sum, pass) => sum + rowLength(pass.width) * pass.height, 0);
  const rows = inflateSync(Buffer.concat(chunks.get("IDAT") ?? []), {
    finishFlush: constants.Z_SYNC_FLUSH,
    maxOutputLength: length + SPARE_BYTES,
  });
  if (rows.length === 0) throw new Error("it has no image data");
  const whole = rows.length >= length ? rows.subarray(0, length) : Buffer.concat([rows], length);
  const data: Uint8Array = normalise(
    bitmapper.dataToBitMap(unfilter.process(whole, format), format),
    format,
  );
  if (!format.interlace) data.fill(0, Math.floor(rows.length / rowLength(width)) * width * 4);
  return { width, height, data, profile: readProfile(chunks.get("iCCP")?.[0]) };
}
