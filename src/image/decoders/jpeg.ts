import { concat } from "../../lout/concat.ts";
import type { Size } from "../../lout/geometry.ts";
import { readInkProfile, readProfile } from "../color/icc_profile.ts";
import { OPAQUE } from "../color/packing.ts";
import { PROCESS } from "../containers/jpeg_segments.ts";
import { END_OF_IMAGE, FRAME, type Survey, surveyJpeg } from "../containers/jpeg_survey.ts";
import type { Picture, Pixels } from "../jobs.ts";
import { decompress } from "./libjpeg.ts";
import { type Still, toPicture } from "./pixels.ts";
import { reduce, reducedSize } from "./reducer.ts";

const INK_COUNT = 4;
/** The least that libjpeg makes of a block is one pixel. */
const MAX_SCALING = 8;
const JPEG_JS_MEMORY_MB = 400;

const ended = (bytes: Uint8Array): Uint8Array => concat([bytes, END_OF_IMAGE]);

/** Chromium does not decode these either. */
function checkProcess({ process, frame }: Survey): void {
  if (process & PROCESS.differential || (process & PROCESS.lossless) === PROCESS.lossless) {
    throw new Error("it is a lossless or hierarchical JPEG");
  }
  const precision = frame[FRAME.precision] ?? 0;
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
function mixInks(pixels: Pixels): void {
  for (let at = 0; at < pixels.length; at++) {
    const inks = pixels[at] | 0;
    const light = (inks >>> 24) / 255;
    pixels[at] = OPAQUE | (inks & 255) * light << 16 | (inks >> 8 & 255) * light << 8 |
      (inks >> 16 & 255) * light;
  }
}

/** Ways to decode the file, each for when those before gave nothing. */
function* attempts(found: Survey): Generator<{ file: Uint8Array; isStrict: boolean }> {
  const { bytes, hasEndMarker, scanStarts, process } = found;
  const file = hasEndMarker ? bytes : ended(bytes);
  // Stopping where the data does leaves the missing rows clear, where libjpeg would make them grey.
  if (!hasEndMarker && !(process & PROCESS.progressive)) yield { file, isStrict: true };
  yield { file, isStrict: false };
  // One damaged scan costs all that came before it, so try without the later ones.
  for (let count = scanStarts.length - 1; count > 0; count >>= 1) {
    yield { file: ended(bytes.subarray(0, scanStarts[count])), isStrict: false };
  }
}

function decodeWithLibjpeg(found: Survey, size: Size, reduction: number): Picture {
  const scaling = Math.min(reduction, MAX_SCALING);
  const scaled = reducedSize(size, scaling);
  const format = found.components === INK_COUNT ? "cmyk" : "bgra";
  for (const { file, isStrict } of attempts(found)) {
    const picture = decompress(file, { ...scaled, format, isStrict }, (pixels, rowCount) => {
      if (rowCount === 0) return null;
      if (format === "cmyk") mixInks(pixels.subarray(0, rowCount * scaled.width));
      return reduce({ ...scaled, pixels }, reduction / scaling);
    });
    if (picture) return picture;
  }
  throw new Error("its tables or its first scan are damaged");
}

async function decodePixels(found: Survey, size: Size, reduction: number): Promise<Picture> {
  if (found.process & PROCESS.arithmetic) {
    const { decodeArithmeticJpeg } = await import("./arithmetic_jpeg.ts");
    return decodeArithmeticJpeg(ended(found.bytes), reduction);
  }
  if (!hasFractionalSampling(found.frame)) return decodeWithLibjpeg(found, size, reduction);
  const { decode } = await import("jpeg-js");
  const options = { useTArray: true, maxMemoryUsageInMB: JPEG_JS_MEMORY_MB } as const;
  return toPicture(decode(ended(found.bytes), options), reduction);
}

export async function decodeJpeg(file: Uint8Array, size: Size, reduction: number): Promise<Still> {
  const found = surveyJpeg(file);
  checkProcess(found);
  const { components } = found;
  const colors = components === INK_COUNT
    ? readInkProfile(found.profile)
    : readProfile(found.profile, components === 1);
  return { ...await decodePixels(found, size, reduction), colors };
}
