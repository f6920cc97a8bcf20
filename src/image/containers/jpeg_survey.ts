// What a JPEG file holds, and how much of it a decoder may be given.
import { concat } from "../../lout/concat.ts";
import { LIMITS } from "../../lout/limits.ts";
import { hasTag } from "../bytes.ts";
import { isStartOfFrame, jpegSegments, MARKER } from "./jpeg_segments.ts";

export const END_OF_IMAGE = Uint8Array.of(0xff, MARKER.endOfImage);
const PROFILE_TAG = "ICC_PROFILE\0";
export const FRAME = { precision: 0, componentCount: 5, components: 6, componentLength: 3 };

export interface Survey {
  /** Up to its end marker, the limit on scans, or the end of its last whole segment. */
  readonly bytes: Uint8Array;
  readonly hasEndMarker: boolean;
  readonly scanStarts: readonly number[];
  /** The marker that names the coding process, and what follows it. */
  readonly process: number;
  readonly frame: Uint8Array;
  readonly components: number;
  readonly profile: Uint8Array;
}

export function surveyJpeg(file: Uint8Array): Survey {
  // By their numbers, which start from 1.
  const profilePieces: Uint8Array[] = [];
  const scanStarts: number[] = [];
  let frame: Uint8Array = new Uint8Array(0);
  let process = 0, bytes = file, hasEndMarker = false;
  for (const { marker, start, body, isCut } of jpegSegments(file)) {
    hasEndMarker = marker === MARKER.endOfImage;
    const isSurplus = marker === MARKER.startOfScan
      ? scanStarts.length >= LIMITS.jpegScans.value
      : isStartOfFrame(marker) && process !== 0;
    if (hasEndMarker || isCut || isSurplus) {
      bytes = file.subarray(0, hasEndMarker ? start + END_OF_IMAGE.length : start);
      break;
    }
    if (marker === MARKER.startOfScan) scanStarts.push(start);
    else if (isStartOfFrame(marker)) [process, frame] = [marker, body];
    else if (marker === MARKER.profile && hasTag(body, 0, PROFILE_TAG)) {
      profilePieces[body[PROFILE_TAG.length] ?? 0] = body.subarray(PROFILE_TAG.length + 2);
    }
  }
  const components = frame[FRAME.componentCount];
  const profile = concat(profilePieces.filter(Boolean));
  return { bytes, hasEndMarker, scanStarts, process, frame, components, profile };
}
