// Reads a raster image's size from its first bytes, long before anything is decoded.
import { viewOf } from "../lout/bytes.ts";
import type { Size } from "../lout/geometry.ts";
import { describeLimit, LIMITS } from "../lout/limits.ts";
import { getUint24, hasTag, unlessShort } from "./bytes.ts";
import { bodyOf, readAvifPicture } from "./containers/avif_boxes.ts";
import { BMP_FILE_HEADER, readBitmapInfo } from "./containers/bitmap_info.ts";
import { exifOrientation } from "./containers/exif.ts";
import { gifBlocks } from "./containers/gif_blocks.ts";
import { bestIconOffset } from "./containers/icon_directory.ts";
import { isStartOfFrame, jpegSegments, MARKER, PROCESS } from "./containers/jpeg_segments.ts";
import { pngPreamble } from "./containers/png_chunks.ts";
import { limitedPreamble, LongPreamble } from "./containers/preamble.ts";
import { type RasterFormat, sniffRasterFormat } from "./sniff.ts";

/** The size is that of the picture as shown, after `orientation`. */
export interface Header extends Size {
  /** Of the picture, which in an icon or a BMP file may be a PNG or JPEG file of its own. */
  readonly format: RasterFormat;
  /** Where that picture begins. */
  readonly start: number;
  /** EXIF's: 1 is upright, and from 5 on the axes are swapped. */
  readonly orientation: number;
  /** Whether it is a JPEG file with arithmetic coding, which takes another decoder. */
  readonly isArithmetic?: boolean;
}

/** By AVIF's quarter turns to the left, then by its mirroring: none, top to bottom, left to right. */
const AVIF_ORIENTATIONS = [[1, 4, 2], [8, 5, 7], [3, 2, 4], [6, 7, 5]];

function headerOf(format: RasterFormat, across: number, down: number, orientation = 1): Header {
  const [width, height] = orientation >= 5 ? [down, across] : [across, down];
  return { format, start: 0, width, height, orientation };
}

/** The header that the file would have without an orientation. */
export function unturned(header: Header): Header {
  const { width, height } = headerOf(
    header.format,
    header.width,
    header.height,
    header.orientation,
  );
  return { ...header, width, height, orientation: 1 };
}

function pngHeader(bytes: Uint8Array): Header | null {
  const chunks = pngPreamble(bytes);
  const ihdr = chunks?.get("IHDR");
  if (!chunks || !ihdr) return null;
  const view = viewOf(ihdr);
  return headerOf("png", view.getUint32(0), view.getUint32(4), exifOrientation(chunks.get("eXIf")));
}

/** Such a file is refused without waiting for the rest of its header. */
const isTooLarge = ({ width, height }: Size): boolean => width * height > LIMITS.imagePixels.value;

function jpegHeader(bytes: Uint8Array): Header | null {
  let frame: Header | undefined, exif: Uint8Array | undefined;
  for (const { marker, body } of limitedPreamble(jpegSegments(bytes))) {
    if (isStartOfFrame(marker) && !frame) {
      const [height, width] = [1, 3].map((at) => viewOf(body).getUint16(at));
      frame = {
        ...headerOf("jpeg", width, height),
        isArithmetic: (marker & PROCESS.arithmetic) !== 0,
      };
      if (isTooLarge(frame)) return frame;
    } else if (marker === MARKER.exif && hasTag(body, 0, "Exif\0")) exif ??= body.subarray(6);
    else if (marker === MARKER.startOfScan && frame) {
      return { ...frame, ...headerOf("jpeg", frame.width, frame.height, exifOrientation(exif)) };
    }
  }
  return null;
}

/** Browsers widen the screen to hold the first frame. */
function gifHeader(bytes: Uint8Array): Header | null {
  const screen = headerOf(
    "gif",
    viewOf(bytes).getUint16(6, true),
    viewOf(bytes).getUint16(8, true),
  );
  if (isTooLarge(screen)) return screen;
  const first = limitedPreamble(gifBlocks(bytes)).find(({ label }) => label === null);
  if (!first) return null;
  const [x, y, width, height] = [1, 3, 5, 7].map((at) => viewOf(first.bytes).getUint16(at, true));
  return headerOf("gif", Math.max(screen.width, x + width), Math.max(screen.height, y + height));
}

function webpHeader(bytes: Uint8Array): Header {
  const view = viewOf(bytes);
  if (hasTag(bytes, 12, "VP8X")) {
    return headerOf("webp", getUint24(view, 24) + 1, getUint24(view, 27) + 1);
  }
  if (hasTag(bytes, 12, "VP8L")) {
    const bits = view.getUint32(21, true);
    return headerOf("webp", (bits & 0x3fff) + 1, (bits >> 14 & 0x3fff) + 1);
  }
  return headerOf("webp", view.getUint16(26, true) & 0x3fff, view.getUint16(28, true) & 0x3fff);
}

function avifHeader(bytes: Uint8Array): Header {
  const { width, height, properties } = readAvifPicture(bytes);
  const [[turns = 0], [axis]] = ["irot", "imir"].map((name) => bodyOf(properties, name));
  const orientation = AVIF_ORIENTATIONS[turns & 3][axis === undefined ? 0 : 1 + (axis & 1)];
  return headerOf("avif", width, height, orientation);
}

function embeddedHeader(format: "png" | "jpeg", bytes: Uint8Array, start: number): Header | null {
  const header = READERS[format](bytes.subarray(start));
  return header && { ...header, start };
}

function bmpHeader(bytes: Uint8Array): Header | null {
  const { width, height, compression } = readBitmapInfo(bytes.subarray(BMP_FILE_HEADER.length));
  if (compression !== "png" && compression !== "jpeg") return headerOf("bmp", width, height);
  return embeddedHeader(
    compression,
    bytes,
    viewOf(bytes).getUint32(BMP_FILE_HEADER.pixelOffset, true),
  );
}

function iconHeader(bytes: Uint8Array): Header | null {
  const start = bestIconOffset(bytes);
  const picture = bytes.subarray(start);
  if (sniffRasterFormat(picture) === "png") return embeddedHeader("png", bytes, start);
  // The height counts the mask's rows too.
  const { width, height } = readBitmapInfo(picture);
  return { ...headerOf("ico", width, height >>> 1), start };
}

const READERS: Readonly<Record<RasterFormat, (bytes: Uint8Array) => Header | null>> = {
  png: pngHeader,
  jpeg: jpegHeader,
  gif: gifHeader,
  webp: webpHeader,
  avif: avifHeader,
  bmp: bmpHeader,
  ico: iconHeader,
};

/** Null while too little has arrived. A string says why the image is refused. */
export function readHeader(format: RasterFormat, bytes: Uint8Array): Header | string | null {
  try {
    const header = unlessShort(() => READERS[format](bytes));
    return header && (sizeObjection(header) ?? header);
  } catch (error) {
    if (error instanceof LongPreamble) return error.message;
    throw error;
  }
}

/** Why a picture of that size is not decoded, if it is not. */
export function sizeObjection({ width, height }: Size): string | null {
  if (width === 0 || height === 0) return "The image has no pixels.";
  const limit = isTooLarge({ width, height })
    ? LIMITS.imagePixels
    : Math.max(width, height) > LIMITS.imageSide.value && LIMITS.imageSide;
  return limit ? `The image is ${width} by ${height} pixels, past ${describeLimit(limit)}.` : null;
}
