// The colour spaces that AVIF and PNG name by number (ITU-T H.273, tables 2 and 3).
import { D65, matrixOfChromaticities } from "./chromaticities.ts";
import {
  type ColorSpace,
  colorSpaceOf,
  type Curve,
  SRGB_CURVE,
  SRGB_TO_XYZ,
} from "./color_space.ts";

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

/** Reinhard's curve, which brings the peak down to the page's white. */
function toneMapped(luminance: number): number {
  const [light, peak] = [Math.min(luminance, PEAK) / PAGE_WHITE, PEAK / PAGE_WHITE];
  return light * (1 + light / peak ** 2) / (1 + light);
}

function perceptualQuantizer(value: number): number {
  const root = value ** (32 / 2523);
  const ratio = Math.max(0, root - 107 / 128) / (2413 / 128 - 2392 / 128 * root);
  return toneMapped(10_000 * ratio ** (8192 / 1305));
}

function hybridLogGamma(value: number): number {
  const scene = value <= 0.5
    ? value ** 2 / 3
    : (Math.exp((value - 0.55991073) / 0.17883277) + 0.28466892) / 12;
  return toneMapped(PEAK * scene ** 1.2);
}

/** Any other is taken for sRGB's, as Chromium takes those of BT.709 and its kin. */
const CURVES: Readonly<Record<number, Curve | undefined>> = {
  4: (value) => value ** 2.2,
  5: (value) => value ** 2.8,
  8: (value) => value,
  16: perceptualQuantizer,
  17: (value) => value ** 2.6 * 52.37 / 48,
  18: hybridLogGamma,
};

export function colorSpaceOfCodePoints(primaries: number, transfer: number): ColorSpace | null {
  const coordinates = PRIMARIES[primaries];
  return colorSpaceOf(
    [CURVES[transfer] ?? SRGB_CURVE],
    coordinates ? matrixOfChromaticities(coordinates) : SRGB_TO_XYZ,
  );
}
