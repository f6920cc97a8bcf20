// Tells an image's format from its first bytes (MIME Sniffing §6.1), and SVG from its root element.
import { viewOf } from "../lout/bytes.ts";
import { hasTag } from "./bytes.ts";
import { findSvgRoot } from "./svg_root.ts";

export type ImageFormat = "png" | "jpeg" | "gif" | "webp" | "avif" | "bmp" | "ico" | "svg";
export type RasterFormat = Exclude<ImageFormat, "svg">;

const MAX_BRANDS_END = 256;

/** The brands of a picture and of a sequence, among those that the first box lists. */
function isAvif(bytes: Uint8Array): boolean {
  if (!hasTag(bytes, 4, "ftyp")) return false;
  const end = Math.min(viewOf(bytes).getUint32(0), MAX_BRANDS_END);
  for (let at = 8; at < end; at += 4) {
    if (hasTag(bytes, at, "avif") || hasTag(bytes, at, "avis")) return true;
  }
  return false;
}

export function sniffRasterFormat(bytes: Uint8Array): RasterFormat | null {
  if (hasTag(bytes, 0, "\x89PNG\r\n\x1a\n")) return "png";
  if (hasTag(bytes, 0, "\xff\xd8\xff")) return "jpeg";
  if (hasTag(bytes, 0, "GIF87a") || hasTag(bytes, 0, "GIF89a")) return "gif";
  if (hasTag(bytes, 0, "RIFF") && hasTag(bytes, 8, "WEBP")) return "webp";
  if (isAvif(bytes)) return "avif";
  if (hasTag(bytes, 0, "BM")) return "bmp";
  return hasTag(bytes, 0, "\0\0\x01\0") || hasTag(bytes, 0, "\0\0\x02\0") ? "ico" : null;
}

/** By the byte order mark, else the XML declaration, else as UTF-8. */
export function decodeXml(bytes: Uint8Array): string {
  if (hasTag(bytes, 0, "\xff\xfe")) return new TextDecoder("utf-16le").decode(bytes);
  if (hasTag(bytes, 0, "\xfe\xff")) return new TextDecoder("utf-16be").decode(bytes);
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(start)?.[1];
  try {
    return new TextDecoder(declared).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

export function sniffImageType(bytes: Uint8Array): ImageFormat | null {
  return sniffRasterFormat(bytes) ?? (findSvgRoot(decodeXml(bytes)) ? "svg" : null);
}
