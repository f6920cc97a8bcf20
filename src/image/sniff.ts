// Tells an image's format from its first bytes (MIME Sniffing §6.1), and SVG from its root element.
import { findSvgRoot } from "./svg_root.ts";

export type ImageFormat = "png" | "jpeg" | "gif" | "webp" | "svg";
export type RasterFormat = Exclude<ImageFormat, "svg">;

export function hasTag(bytes: Uint8Array, at: number, tag: string): boolean {
  for (let index = 0; index < tag.length; index++) {
    if (bytes[at + index] !== tag.charCodeAt(index)) return false;
  }
  return true;
}

export function sniffRasterFormat(bytes: Uint8Array): RasterFormat | null {
  if (hasTag(bytes, 0, "\x89PNG\r\n\x1a\n")) return "png";
  if (hasTag(bytes, 0, "\xff\xd8\xff")) return "jpeg";
  if (hasTag(bytes, 0, "GIF87a") || hasTag(bytes, 0, "GIF89a")) return "gif";
  return hasTag(bytes, 0, "RIFF") && hasTag(bytes, 8, "WEBP") ? "webp" : null;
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
