// The profile and the frames of a WebP file.
import { viewOf } from "../../lout/bytes.ts";
import { getUint24, hasTag } from "../bytes.ts";
import type { ColorSpace } from "../color/color_space.ts";
import { readProfile } from "../color/icc_profile.ts";
import type { Animation, Frame } from "../jobs.ts";

const FLAGS = { animation: 2, alpha: 16 };
const FRAME_FLAGS = { clears: 1, replaces: 2 };
const FRAME_HEADER_LENGTH = 16;
/** "RIFF", the length, "WEBP" and a whole VP8X chunk. */
const FILE_HEADER_LENGTH = 30;

export function webpColors(bytes: Uint8Array): ColorSpace | null {
  const hasProfile = hasTag(bytes, 12, "VP8X") && hasTag(bytes, FILE_HEADER_LENGTH, "ICCP");
  return hasProfile ? readProfile(bytes.subarray(FILE_HEADER_LENGTH + 8)) : null;
}

/** The decoder reads still pictures only, so each frame becomes a file of its own. */
function frameOf(bytes: Uint8Array, chunk: Uint8Array): Frame {
  const view = viewOf(chunk);
  const file = new Uint8Array(FILE_HEADER_LENGTH + chunk.length - FRAME_HEADER_LENGTH);
  file.set(bytes.subarray(0, FILE_HEADER_LENGTH));
  viewOf(file).setUint32(4, file.length - 8, true);
  file[20] = FLAGS.alpha;
  file.set(chunk.subarray(6, 12), 24);
  file.set(chunk.subarray(FRAME_HEADER_LENGTH), FILE_HEADER_LENGTH);
  return {
    x: getUint24(view, 0) * 2,
    y: getUint24(view, 3) * 2,
    width: getUint24(view, 6) + 1,
    height: getUint24(view, 9) + 1,
    duration: getUint24(view, 12),
    disposal: chunk[15] & FRAME_FLAGS.clears ? "clear" : "keep",
    blends: !(chunk[15] & FRAME_FLAGS.replaces),
    source: { format: "webp", data: file },
  };
}

/** Null for a still picture. */
export function splitWebp(bytes: Uint8Array): Animation | null {
  if (!hasTag(bytes, 12, "VP8X") || !(bytes[20] & FLAGS.animation)) return null;
  const view = viewOf(bytes);
  const frames: Frame[] = [];
  let plays = Infinity;
  for (let at = 12, end; at + 8 <= bytes.length; at = end + (end & 1)) {
    end = at + 8 + view.getUint32(at + 4, true);
    if (end > bytes.length) break;
    if (hasTag(bytes, at, "ANIM")) plays = view.getUint16(at + 12, true) || Infinity;
    else if (hasTag(bytes, at, "ANMF")) frames.push(frameOf(bytes, bytes.subarray(at + 8, end)));
  }
  return { frames, plays, colors: webpColors(bytes) };
}
