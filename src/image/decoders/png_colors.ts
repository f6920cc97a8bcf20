// The colour space of a PNG file (PNG 3 §4.3), with Chromium's exceptions.
import { viewOf } from "../../lout/bytes.ts";
import { concat } from "../../lout/concat.ts";
import { matrixOfChromaticities } from "../color/chromaticities.ts";
import { colorSpaceOfCodePoints } from "../color/code_points.ts";
import { type ColorSpace, colorSpaceOf, SRGB_TO_XYZ } from "../color/color_space.ts";
import { readProfile } from "../color/icc_profile.ts";
import { inflatePieces } from "./inflate.ts";

type Chunks = ReadonlyMap<string, Uint8Array>;

const MAX_PROFILE_BYTES = 4 << 20;
/** A gamma this close to 1/2.2, with no primaries, is taken to mean sRGB. */
const NEUTRAL_GAMMA_TOLERANCE = 0.05;
/** ITU-R BT.1886. */
const TELEVISION_GAMMA = 2.4;

/** The profile follows a name and the compression method. */
function unpackProfile(chunk: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for (const piece of inflatePieces(chunk.subarray(chunk.indexOf(0) + 2))) {
    if ((length += piece.length) > MAX_PROFILE_BYTES) break;
    pieces.push(piece);
  }
  return concat(pieces);
}

function numbersOf(chunk: Uint8Array | undefined, count: number): number[] | null {
  if (chunk?.length !== 4 * count) return null;
  return Array.from({ length: count }, (_, index) => viewOf(chunk).getUint32(4 * index) / 100_000);
}

/** Primaries count only beside a gamma. */
function fromGamma(chunks: Chunks): ColorSpace | null {
  const [gamma] = numbersOf(chunks.get("gAMA"), 1) ?? [];
  const coordinates = numbersOf(chunks.get("cHRM"), 8);
  if (!gamma || !coordinates && Math.abs(gamma * 2.2 - 1) < NEUTRAL_GAMMA_TOLERANCE) return null;
  return colorSpaceOf(
    [(value) => value ** (1 / gamma)],
    coordinates ? matrixOfChromaticities(coordinates) : SRGB_TO_XYZ,
  );
}

export function pngColors(chunks: Chunks, isGray: boolean): ColorSpace | null {
  const [primaries, transfer, matrix, isFullRange] = chunks.get("cICP") ?? [];
  if (matrix === 0 && isFullRange === 1) {
    return colorSpaceOfCodePoints(primaries, transfer, (value) => value ** TELEVISION_GAMMA);
  }
  const profile = chunks.get("iCCP");
  return (profile && readProfile(unpackProfile(profile), isGray)) ??
    (chunks.has("sRGB") ? null : fromGamma(chunks));
}
