import { concat } from "../../lout/concat.ts";
import type { Size } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { hasTag } from "../bytes.ts";
import { readProfile } from "../color/icc_profile.ts";
import { isStartOfFrame, jpegSegments, MARKER } from "../containers/jpeg_segments.ts";
import type { Picture, Pixels } from "../jobs.ts";
import { decompress } from "./libjpeg.ts";
import { OPAQUE, type Still, toPicture } from "./pixels.ts";
import { reduce, reducedSize } from "./reducer.ts";

const END_OF_IMAGE = Uint8Array.of(0xff, MARKER.endOfImage);
const PROFILE_TAG = "ICC_PROFILE\0";
const FRAME = { precision: 0, componentCount: 5, components: 6, componentLength: 3 };
const FIRST_ARITHMETIC_MARKER = 0xc9;
/** The least that libjpeg makes of a block is one pixel. */
const MAX_SCALING = 8;
const JPEG_JS_MEMORY_MB = 400;

interface Survey {
  /** Up to its end, the limit on scans or its last whole segment, and then an end marker. */
  readonly file: Uint8Array;
  readonly isCut: boolean;
  /** The marker that names the coding process, and what follows it. */
  readonly process: number;
  readonly frame: Uint8Array;
  readonly profile: Uint8Array;
}

function survey(bytes: Uint8Array): Survey {
  // By their numbers, which start from 1.
  const profilePieces: Uint8Array[] = [];
  let frame: Uint8Array = new Uint8Array(0);
  let process = 0, scans = 0, end = bytes.length, isCut = true;
  for (const segment of jpegSegments(bytes)) {
    const { marker, body } = segment;
    isCut = marker !== MARKER.endOfImage;
    if (marker === MARKER.startOfScan) scans++;
    if (!isCut || segment.isCut || scans > LIMITS.jpegScans.value) {
      end = segment.start;
      break;
    }
    if (isStartOfFrame(marker) && !process) [process, frame] = [marker, body];
    if (marker === MARKER.profile && hasTag(body, 0, PROFILE_TAG)) {
      profilePieces[body[PROFILE_TAG.length] ?? 0] = body.subarray(PROFILE_TAG.length + 2);
    }
  }
  const file = isCut ? concat([bytes.subarray(0, end), END_OF_IMAGE]) : bytes.subarray(0, end + 2);
  return { file, isCut, process, frame, profile: concat(profilePieces.filter(Boolean)) };
}

/** Chromium does not decode these either. */
function checkProcess({ process, frame }: Survey): void {
  if (process >= FIRST_ARITHMETIC_MARKER) throw new Error("it uses arithmetic coding");
  if (process > MARKER.progressive) throw new Error("it is a lossless or hierarchical JPEG");
  const precision = frame[FRAME.precision];
  if (precision !== 8) throw new Error(`its samples have ${precision} bits`);
}

/** Whether a component is sampled at a ratio such as 2 to 3, which libjpeg does not implement. */
function hasFractionalSampling(frame: Uint8Array): boolean {
  return [4, 0].some((shift) => {
    const factors = Array.from(
      { length: frame[FRAME.componentCount] },
      (_, index) => frame[FRAME.components + index * FRAME.componentLength + 1] >> shift & 15,
    );
    return factors.some((factor) => Math.max(...factors) % factor > 0);
  });
}

/** The inks are stored inverted, as Adobe's programs write them. */
function convertInks(pixels: Pixels): void {
  for (let at = 0; at < pixels.length; at++) {
    const inks = pixels[at] | 0;
    const light = (inks >>> 24) / 255;
    pixels[at] = OPAQUE | (inks & 255) * light << 16 | (inks >> 8 & 255) * light << 8 |
      (inks >> 16 & 255) * light;
  }
}

function decodeWithLibjpeg(found: Survey, size: Size, reduction: number): Picture {
  const scaling = Math.min(reduction, MAX_SCALING);
  const scaled = reducedSize(size, scaling);
  const format = found.frame[FRAME.componentCount] === 4 ? "cmyk" : "bgra";
  const attempt = (isStrict: boolean): Picture | null =>
    decompress(found.file, { ...scaled, format, isStrict }, (pixels) => {
      if (format === "cmyk") convertInks(pixels);
      else if (pixels[0] === 0) return null;
      return reduce({ ...scaled, pixels }, reduction / scaling);
    });
  // Stopping where the data does leaves the missing rows clear, where libjpeg would make them grey.
  const stopsEarly = found.isCut && found.process !== MARKER.progressive && format === "bgra";
  const picture = stopsEarly && attempt(true) || attempt(false);
  if (!picture) throw new Error("its tables or its first scan are damaged");
  return picture;
}

async function decodeWithJpegJs({ file }: Survey, reduction: number): Promise<Picture> {
  const { decode } = await import("jpeg-js");
  const image = decode(file, { useTArray: true, maxMemoryUsageInMB: JPEG_JS_MEMORY_MB });
  return toPicture(image, reduction);
}

export async function decodeJpeg(bytes: Uint8Array, size: Size, reduction: number): Promise<Still> {
  const found = survey(bytes);
  checkProcess(found);
  const picture = hasFractionalSampling(found.frame)
    ? await decodeWithJpegJs(found, reduction)
    : decodeWithLibjpeg(found, size, reduction);
  const components = found.frame[FRAME.componentCount];
  return {
    ...picture,
    colors: components === 4 ? null : readProfile(found.profile, components === 1),
  };
}
