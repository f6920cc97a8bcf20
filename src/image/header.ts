// Reads a raster image's size from its first bytes, long before anything is decoded.
import type { Size } from "../lout/geometry.ts";
import { describeLimit, LIMITS } from "../lout/limits.ts";
import { hasTag, type RasterFormat } from "./sniff.ts";

/** The size is that of the picture as shown, after `orientation`. */
export interface Header extends Size {
  readonly format: RasterFormat;
  /** EXIF's: 1 is upright, and from 5 on the axes are swapped. */
  readonly orientation: number;
}

const EXIF_ORIENTATION_TAG = 0x112;

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const getUint24 = (view: DataView, at: number): number =>
  view.getUint16(at, true) | view.getUint8(at + 2) << 16;

function exifOrientation(tiff: Uint8Array): number {
  const view = viewOf(tiff);
  const isLittle = hasTag(tiff, 0, "II");
  const directory = tiff.length >= 8 ? view.getUint32(4, isLittle) : Infinity;
  const count = directory + 2 <= tiff.length ? view.getUint16(directory, isLittle) : 0;
  for (
    let index = 0, at = directory + 2;
    index < count && at + 12 <= tiff.length;
    index++, at += 12
  ) {
    if (view.getUint16(at, isLittle) !== EXIF_ORIENTATION_TAG) continue;
    const value = view.getUint16(at + 8, isLittle);
    return value >= 1 && value <= 8 ? value : 1;
  }
  return 1;
}

function turned(format: RasterFormat, across: number, down: number, orientation: number): Header {
  const [width, height] = orientation >= 5 ? [down, across] : [across, down];
  return { format, width, height, orientation };
}

/** The header that the file would have without an orientation. */
export function unturned({ format, width, height, orientation }: Header): Header {
  return { ...turned(format, width, height, orientation), orientation: 1 };
}

/** EXIF data counts only before the pixels. */
function pngHeader(bytes: Uint8Array, view: DataView): Header {
  let orientation = 1;
  for (let at = 8, end; !hasTag(bytes, at + 4, "IDAT"); at = end + 4) {
    end = at + 8 + view.getUint32(at);
    if (hasTag(bytes, at + 4, "eXIf")) orientation = exifOrientation(bytes.subarray(at + 8, end));
  }
  return turned("png", view.getUint32(16), view.getUint32(20), orientation);
}

const isStartOfFrame = (marker: number): boolean =>
  marker >= 0xc0 && marker <= 0xcf && marker !== 0xc4 && marker !== 0xc8 && marker !== 0xcc;

function jpegHeader(bytes: Uint8Array, view: DataView): Header {
  let orientation = 1;
  for (let at = 2;;) {
    const marker = view.getUint8(at + 1);
    if (bytes[at] !== 0xff || marker === 0xff || marker === 0) at++;
    else if (isStartOfFrame(marker)) {
      return turned("jpeg", view.getUint16(at + 7), view.getUint16(at + 5), orientation);
    } else {
      const end = at + 2 + view.getUint16(at + 2);
      if (marker === 0xe1 && hasTag(bytes, at + 4, "Exif\0")) {
        orientation = exifOrientation(bytes.subarray(at + 10, end));
      }
      at = end;
    }
  }
}

function webpSize(bytes: Uint8Array, view: DataView): Size {
  if (hasTag(bytes, 12, "VP8X")) {
    return { width: getUint24(view, 24) + 1, height: getUint24(view, 27) + 1 };
  }
  if (hasTag(bytes, 12, "VP8L")) {
    const bits = view.getUint32(21, true);
    return { width: (bits & 0x3fff) + 1, height: (bits >> 14 & 0x3fff) + 1 };
  }
  return { width: view.getUint16(26, true) & 0x3fff, height: view.getUint16(28, true) & 0x3fff };
}

/** Null while too little has arrived. */
export function readHeader(format: RasterFormat, bytes: Uint8Array): Header | null {
  const view = viewOf(bytes);
  try {
    if (format === "jpeg") return jpegHeader(bytes, view);
    if (format === "png") return pngHeader(bytes, view);
    const size = format === "gif"
      ? { width: view.getUint16(6, true), height: view.getUint16(8, true) }
      : webpSize(bytes, view);
    return { format, ...size, orientation: 1 };
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

/** Why a picture of that size is not decoded, if it is not. */
export function sizeObjection({ width, height }: Size): string | null {
  if (width === 0 || height === 0) return "The image has no pixels.";
  const limit = width * height > LIMITS.imagePixels.value
    ? LIMITS.imagePixels
    : Math.max(width, height) > LIMITS.imageSide.value && LIMITS.imageSide;
  return limit ? `The image is ${width} by ${height} pixels, past ${describeLimit(limit)}.` : null;
}
