// The header that BMP files and icons share, in its Windows and OS/2 versions.
import { viewOf } from "../../lout/bytes.ts";
import type { Size } from "../../lout/geometry.ts";

export const BMP_FILE_HEADER = { pixelOffset: 10, length: 14 };
export const OS2_V1_LENGTH = 12;
export const WINDOWS_LENGTHS = [40, 52, 56, 108, 124];

const COMPRESSIONS = ["none", "rle8", "rle4", "masks", "jpeg", "png", "masks and alpha"] as const;

export interface BitmapInfo extends Size {
  readonly length: number;
  readonly isTopDown: boolean;
  /** Bits for each pixel. */
  readonly depth: number;
  readonly compression: typeof COMPRESSIONS[number] | "rle24" | "unknown";
  /** Zero for as many as the depth allows. */
  readonly colorCount: number;
}

export function readBitmapInfo(bytes: Uint8Array): BitmapInfo {
  const view = viewOf(bytes);
  const length = view.getUint32(0, true);
  // OS/2's second version may end after any field.
  const optional = (at: number): number => at < length ? view.getUint32(at, true) : 0;
  const [width, height, depth] = length === OS2_V1_LENGTH
    ? [4, 6, 10].map((at) => view.getUint16(at, true))
    : [view.getInt32(4, true), view.getInt32(8, true), view.getUint16(14, true)];
  const named = COMPRESSIONS[optional(16)] ?? "unknown";
  return {
    length,
    width: Math.max(0, width),
    height: Math.abs(height),
    isTopDown: height < 0,
    depth,
    // OS/2 gives the number of JPEG another meaning.
    compression: named === "jpeg" && depth === 24 ? "rle24" : named,
    colorCount: optional(32),
  };
}
