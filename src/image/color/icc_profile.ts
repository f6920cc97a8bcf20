// Reads an ICC profile made of three curves and a matrix (ICC.1:2022 §F.3), which is what cameras
// and screenshots carry, or of one curve for grey (§F.2).
import { hasTag, unlessShort, viewOf } from "../bytes.ts";
import { type ColorSpace, colorSpaceOf, SRGB_TO_XYZ } from "./color_space.ts";

const DATA_COLOR_SPACE = 16;
const TAG_TABLE = 128;
const TAG_ENTRY_LENGTH = 12;

const fixedAt = (view: DataView, at: number): number => view.getInt32(at) / 65536;

function findTag(profile: Uint8Array, name: string): Uint8Array {
  const view = viewOf(profile);
  for (
    let index = 0, at = TAG_TABLE + 4;
    index < view.getUint32(TAG_TABLE);
    index++, at += TAG_ENTRY_LENGTH
  ) {
    const start = view.getUint32(at + 4);
    if (hasTag(profile, at, name)) return profile.subarray(start, start + view.getUint32(at + 8));
  }
  throw new RangeError(`The profile has no ${name} tag.`);
}

/** §10.6 and §10.18. */
function evaluateCurve(tag: Uint8Array, x: number): number {
  const view = viewOf(tag);
  if (hasTag(tag, 0, "curv")) {
    const count = view.getUint32(8);
    const entry = (index: number): number => view.getUint16(12 + 2 * Math.min(index, count - 1));
    if (count < 2) return count === 0 ? x : x ** (entry(0) / 256);
    const place = x * (count - 1);
    const below = Math.floor(place);
    return (entry(below) + (entry(below + 1) - entry(below)) * (place - below)) / 65535;
  }
  const kind = view.getUint16(8);
  const [gamma, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] = Array.from(
    { length: [1, 3, 4, 5, 7][kind] ?? 0 },
    (_, index) => fixedAt(view, 12 + 4 * index),
  );
  const power = Math.max(0, a * x + b) ** gamma;
  return kind < 3 ? power + c : x >= d ? power + e : c * x + f;
}

function curveOf(profile: Uint8Array, name: string): (x: number) => number {
  const tag = findTag(profile, name);
  return (x) => evaluateCurve(tag, x);
}

/** Null for a profile that is damaged, of another kind, or for grey where the picture is not. */
export function readProfile(profile: Uint8Array, isGray = false): ColorSpace | null {
  return unlessShort(() => {
    if (hasTag(profile, DATA_COLOR_SPACE, "GRAY")) {
      return isGray ? colorSpaceOf([curveOf(profile, "kTRC")], SRGB_TO_XYZ) : null;
    }
    const curves = ["rTRC", "gTRC", "bTRC"].map((name) => curveOf(profile, name));
    const primaries = ["rXYZ", "gXYZ", "bXYZ"].map((name) => viewOf(findTag(profile, name)));
    const toXyz = [8, 12, 16].flatMap((axis) => primaries.map((tag) => fixedAt(tag, axis)));
    return colorSpaceOf(curves, toXyz);
  });
}
