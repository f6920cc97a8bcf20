// BMP files, and the bitmaps in icons, which lack the file header and are followed by a mask.
import { viewOf } from "../../lout/bytes.ts";
import type { Size } from "../../lout/geometry.ts";
import { hasTag } from "../bytes.ts";
import type { ColorSpace } from "../color/color_space.ts";
import { readProfile } from "../color/icc_profile.ts";
import { OPAQUE } from "../color/packing.ts";
import {
  type BitmapInfo,
  BMP_FILE_HEADER,
  OS2_V1_LENGTH,
  readBitmapInfo,
  WINDOWS_LENGTHS,
} from "../containers/bitmap_info.ts";
import { maskedUnpacker, usesMask } from "./bmp_masks.ts";
import { decodeRuns } from "./bmp_rle.ts";
import { unpackIndexes } from "./palette.ts";
import type { Still } from "./pixels.ts";
import { Reducer } from "./reducer.ts";

/** Offsets in the longer Windows headers. */
const FIELD = { masks: 40, alphaMask: 52, colorSpace: 56, profile: 112 };
const OS2_V2 = { minLength: 16, maxLength: 64 };
const MASK_COUNTS: Readonly<Record<string, number | undefined>> = {
  masks: 3,
  "masks and alpha": 4,
};
const RUN_DEPTHS: Readonly<Record<string, number | undefined>> = { rle4: 4, rle8: 8, rle24: 24 };

/** `bytes` begin with the header. */
interface Bitmap extends BitmapInfo {
  readonly bytes: Uint8Array;
  readonly isIcon: boolean;
}

const rowLengthOf = (width: number, depth: number): number => Math.ceil(width * depth / 32) * 4;
const isWindows = ({ length }: Bitmap): boolean => WINDOWS_LENGTHS.includes(length);
const hasField = (bitmap: Bitmap, at: number): boolean => isWindows(bitmap) && at < bitmap.length;

function check(bitmap: Bitmap): void {
  const { length, depth, compression } = bitmap;
  const isOs2 = length === OS2_V1_LENGTH ||
    length >= OS2_V2.minLength && length <= OS2_V2.maxLength;
  if (!isOs2 && !isWindows(bitmap)) throw new Error("its header is of an unknown version");
  if (![1, 2, 4, 8, 16, 24, 32].includes(depth)) throw new Error("its bit depth is not valid");
  const isKnown = compression === "none" || MASK_COUNTS[compression] && depth >= 16 ||
    depth <= (RUN_DEPTHS[compression] ?? 0);
  if (!isKnown) throw new Error("its compression is unknown, or not for its bit depth");
}

/** Of red, green, blue and alpha. */
function masksOf(bitmap: Bitmap): number[] {
  const { bytes, depth, compression, isIcon } = bitmap;
  const count = MASK_COUNTS[compression] ?? 0;
  const stored = (index: number): number => viewOf(bytes).getUint32(FIELD.masks + 4 * index, true);
  const usual = depth === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  const alpha = count === 4 || hasField(bitmap, FIELD.alphaMask)
    ? stored(3)
    : isIcon && count === 0
    ? OPAQUE
    : 0;
  return [...count ? [0, 1, 2].map(stored) : usual, alpha].map((mask) => mask & -1 >>> 32 - depth);
}

/** The palette, in which what is missing is black, and where the pixels begin if they come next. */
function readPalette(bitmap: Bitmap, pixelStart: number): { palette: Int32Array; end: number } {
  const { bytes, length, depth, colorCount, compression } = bitmap;
  const masks = MASK_COUNTS[compression];
  const start = Math.max(length, masks ? FIELD.masks + 4 * masks : 0);
  const count = depth > 8 ? 0 : Math.min(colorCount || Infinity, 1 << depth);
  const entryLength = length === OS2_V1_LENGTH ? 3 : 4;
  const end = start + count * entryLength;
  const table = bytes.subarray(start, Math.min(end, pixelStart));
  const palette = new Int32Array(256).map((_, index) => {
    const at = index * entryLength;
    return OPAQUE | table[at + 2] << 16 | table[at + 1] << 8 | table[at];
  });
  return { palette, end };
}

/** Chromium ignores the gammas and primaries that a header may have in place of a profile. */
function colorsOf(bitmap: Bitmap): ColorSpace | null {
  const { bytes } = bitmap;
  if (!hasField(bitmap, FIELD.profile) || !hasTag(bytes, FIELD.colorSpace, "DEBM")) return null;
  const [start, length] = [0, 4].map((at) => viewOf(bytes).getUint32(FIELD.profile + at, true));
  return readProfile(bytes.subarray(start, start + length));
}

function decodeRows(bitmap: Bitmap, data: Uint8Array, palette: Int32Array, reducer: Reducer): void {
  const { width, height, depth, isTopDown, isIcon } = bitmap;
  const rowLength = rowLengthOf(width, depth), maskLength = rowLengthOf(width, 1);
  const usedLength = Math.ceil(width * depth / 8);
  if (data.length < usedLength) throw new Error("it has no image data");
  const masks = depth > 8 ? masksOf(bitmap) : [0, 0, 0, 0];
  // Many programs leave alpha at zero throughout, and mean that there is none.
  const hasAlpha = usesMask(data.subarray(0, rowLength * height), depth, masks[3]);
  const unpack = depth > 8
    ? maskedUnpacker(depth, hasAlpha ? masks : masks.with(3, 0))
    : (indexes: Uint8Array, row: Int32Array) => unpackIndexes(indexes, depth, palette, row);
  const row = new Int32Array(width);
  for (let index = 0; index < height && index * rowLength + usedLength <= data.length; index++) {
    unpack(data.subarray(index * rowLength), row);
    if (isIcon && !hasAlpha) {
      const mask = data.subarray(height * rowLength + index * maskLength);
      for (let x = 0; x < width; x++) if (mask[x >> 3] << (x & 7) & 0x80) row[x] = 0;
    }
    reducer.add(isTopDown ? index : height - 1 - index, row);
  }
}

/** `pixelStart` is Infinity where the pixels follow the palette. */
function decodeBitmap(bitmap: Bitmap, pixelStart: number, reduction: number): Still {
  check(bitmap);
  const { palette, end } = readPalette(bitmap, pixelStart);
  const data = bitmap.bytes.subarray(pixelStart === Infinity ? end : pixelStart);
  const reducer = new Reducer(bitmap, reduction);
  const runDepth = RUN_DEPTHS[bitmap.compression];
  if (runDepth) decodeRuns(data, runDepth, palette, bitmap, reducer);
  else decodeRows(bitmap, data, palette, reducer);
  return { ...reducer.finish(), colors: colorsOf(bitmap) };
}

export function decodeBmp(file: Uint8Array, reduction: number): Still {
  const bytes = file.subarray(BMP_FILE_HEADER.length);
  const info = readBitmapInfo(bytes);
  const offset = viewOf(file).getUint32(BMP_FILE_HEADER.pixelOffset, true) || Infinity;
  const pixelStart = offset - BMP_FILE_HEADER.length;
  if (pixelStart < info.length) throw new Error("its pixels begin within its header");
  return decodeBitmap({ ...info, bytes, isIcon: false }, pixelStart, reduction);
}

export function decodeIconBitmap(bytes: Uint8Array, { height }: Size, reduction: number): Still {
  return decodeBitmap(
    { ...readBitmapInfo(bytes), height, bytes, isIcon: true },
    Infinity,
    reduction,
  );
}
