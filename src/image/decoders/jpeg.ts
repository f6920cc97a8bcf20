import { decode } from "jpeg-js";
import type { Size } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { viewOf } from "../header.ts";
import { hasTag } from "../sniff.ts";
import type { RgbaImage } from "./pixels.ts";

const MARKER = {
  progressive: 0xc2,
  endOfImage: 0xd9,
  startOfScan: 0xda,
  profile: 0xe2,
  adobe: 0xee,
};
const MAX_MEMORY_MB = 700;

interface Survey {
  /** Without metadata, which the decoder can trip over, and without what follows the picture. */
  readonly file: Uint8Array;
  /** Whether Adobe's marker says that the channels are stored as they are. */
  readonly isUntransformed: boolean;
  /** The first piece, which holds all of a profile of curves and a matrix. */
  readonly profile: Uint8Array | null;
}

/** The next marker that is neither a stuffed byte nor a restart. */
function endOfScan(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1] ?? 0;
    if (marker !== 0 && marker !== 0xff && (marker < 0xd0 || marker > 0xd7)) return at;
  }
  return bytes.length;
}

/** A progressive file that is cut short keeps the scans that are whole. */
function survey(bytes: Uint8Array): Survey {
  const file = new Uint8Array(bytes.length + 2);
  file.set(bytes.subarray(0, 2));
  let profile: Uint8Array | null = null;
  let length = 2, scans = 0, isProgressive = false, isUntransformed = false;
  for (let at = endOfScan(bytes, 2), end; at + 4 <= bytes.length; at = endOfScan(bytes, end)) {
    const marker = bytes[at + 1];
    if (marker === MARKER.endOfImage) break;
    end = at + 2 + viewOf(bytes).getUint16(at + 2);
    if (marker === MARKER.startOfScan) end = endOfScan(bytes, end);
    if (end >= bytes.length && isProgressive && scans > 0) break;
    if (marker === MARKER.startOfScan && ++scans > LIMITS.jpegScans.value) break;
    if (marker === MARKER.profile && hasTag(bytes, at + 4, "ICC_PROFILE")) {
      profile ??= bytes.subarray(at + 18, end);
    }
    isProgressive ||= marker === MARKER.progressive;
    if (marker === MARKER.adobe && hasTag(bytes, at + 4, "Adobe")) {
      isUntransformed = bytes[at + 15] === 0;
    } else if (marker >= 0xe0) continue;
    const segment = bytes.subarray(at, end);
    file.set(segment, length);
    length += segment.length;
  }
  file.set([0xff, MARKER.endOfImage], length);
  return { file: file.subarray(0, length + 2), isUntransformed, profile };
}

export function decodeJpeg(bytes: Uint8Array, { width, height }: Size): RgbaImage {
  const { file, isUntransformed, profile } = survey(bytes);
  const image = decode(file, {
    useTArray: true,
    colorTransform: isUntransformed ? false : undefined,
    maxResolutionInMP: (width * height + 1) / 1e6,
    maxMemoryUsageInMB: MAX_MEMORY_MB,
  });
  return { ...image, profile };
}
