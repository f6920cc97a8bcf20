// The colour spaces that AVIF and PNG name by number (ITU-T H.273, tables 2 and 3).
import { matrixOfChromaticities } from "./chromaticities.ts";
import { type ColorSpace, colorSpaceOf, SRGB_CURVE, SRGB_TO_XYZ } from "./color_space.ts";
import type { Curve } from "./icc_curves.ts";

const D65 = [0.3127, 0.329];
const ILLUMINANT_C = [0.31, 0.316];
const SMPTE_170 = [...D65, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07];
const P3 = [0.68, 0.32, 0.265, 0.69, 0.15, 0.06];

/** Any other is taken for sRGB's. */
const PRIMARIES: Readonly<Record<number, readonly number[] | undefined>> = {
  4: [...ILLUMINANT_C, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08],
  5: [...D65, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06],
  6: SMPTE_170,
  7: SMPTE_170,
  8: [...ILLUMINANT_C, 0.681, 0.319, 0.243, 0.692, 0.145, 0.049],
  9: [...D65, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046],
  10: [1 / 3, 1 / 3, 1, 0, 0, 1, 0, 0],
  11: [0.314, 0.351, ...P3],
  12: [...D65, ...P3],
  22: [...D65, 0.63, 0.34, 0.295, 0.605, 0.155, 0.077],
};

/** In candelas per square metre: the white of a page (ITU-R BT.2408), and the usual brightest. */
const PAGE_WHITE = 203;
const PEAK = 1000;

function perceptualQuantizer(value: number): number {
  const root = value ** (32 / 2523);
  const ratio = Math.max(0, root - 107 / 128) / (2413 / 128 - 2392 / 128 * root);
  return 10_000 * ratio ** (8192 / 1305) / PAGE_WHITE;
}

function hybridLogGamma(value: number): number {
  const scene = value <= 0.5
    ? value ** 2 / 3
    : (Math.exp((value - 0.55991073) / 0.17883277) + 0.28466892) / 12;
  return PEAK * scene ** 1.2 / PAGE_WHITE;
}

/** Any other is taken for sRGB's. */
const CURVES: Readonly<Record<number, Curve | undefined>> = {
  4: (value) => value ** 2.2,
  5: (value) => value ** 2.8,
  7: (value) => value < 0.0913 ? value / 4 : ((value + 0.1115) / 1.1115) ** (1 / 0.45),
  8: (value) => value,
  16: perceptualQuantizer,
  17: (value) => value ** 2.6 * 52.37 / 48,
  18: hybridLogGamma,
};

const TELEVISION_TRANSFERS = [1, 6, 11, 12, 14, 15];
const HIGH_RANGE_TRANSFERS = [16, 18];

/** Chromium gives BT.709 and its kin a `televisionCurve` that depends on the file's format. */
export function colorSpaceOfCodePoints(
  primaries: number,
  transfer: number,
  televisionCurve: Curve,
): ColorSpace | null {
  const coordinates = PRIMARIES[primaries];
  const space = colorSpaceOf(
    [TELEVISION_TRANSFERS.includes(transfer) ? televisionCurve : CURVES[transfer] ?? SRGB_CURVE],
    coordinates ? matrixOfChromaticities(coordinates) : SRGB_TO_XYZ,
  );
  return space && HIGH_RANGE_TRANSFERS.includes(transfer)
    ? { ...space, peak: PEAK / PAGE_WHITE }
    : space;
}
