// Reads an ICC profile (ICC.1:2022 §F): a curve for grey, three curves and a matrix, or a table.
import { viewOf } from "../../lout/bytes.ts";
import { hasTag, tagAt, unlessShort } from "../bytes.ts";
import { type ColorSpace, colorSpaceOf, SRGB_TO_XYZ, tableSpaceOf } from "./color_space.ts";
import { type Curve, fixedAt, readCurve } from "./icc_curves.ts";
import { readTable, type Stage } from "./icc_tables.ts";

const HEADER = { deviceSpace: 16, connectionSpace: 20, length: 128 };
const TAG_ENTRY_LENGTH = 12;

function findTag(profile: Uint8Array, name: string): Uint8Array {
  const view = viewOf(profile);
  for (let index = 0; index < view.getUint32(HEADER.length); index++) {
    const at = HEADER.length + 4 + index * TAG_ENTRY_LENGTH;
    const start = view.getUint32(at + 4);
    if (hasTag(profile, at, name)) return profile.subarray(start, start + view.getUint32(at + 8));
  }
  throw new RangeError(`The profile has no ${name} tag.`);
}

const curveOf = (profile: Uint8Array, name: string): Curve =>
  readCurve(findTag(profile, name)).curve;

function fromMatrix(profile: Uint8Array): ColorSpace | null {
  const curves = ["rTRC", "gTRC", "bTRC"].map((name) => curveOf(profile, name));
  const primaries = ["rXYZ", "gXYZ", "bXYZ"].map((name) => viewOf(findTag(profile, name)));
  return colorSpaceOf(
    curves,
    [8, 12, 16].flatMap((axis) => primaries.map((tag) => fixedAt(tag, axis))),
  );
}

/** The perceptual table, or else the colorimetric one. */
function tableOf(profile: Uint8Array, channels: number): Stage {
  const tag = unlessShort(() => findTag(profile, "A2B0")) ?? findTag(profile, "A2B1");
  return readTable(tag, channels, hasTag(profile, HEADER.connectionSpace, "Lab "));
}

/** Null for a profile that is damaged, for inks, or for grey where the picture is not. */
export function readProfile(profile: Uint8Array, isGray = false): ColorSpace | null {
  const space = tagAt(profile, HEADER.deviceSpace);
  if (space !== "GRAY") {
    return unlessShort(() => fromMatrix(profile)) ??
      unlessShort(() => tableSpaceOf(tableOf(profile, 3)));
  }
  return isGray ? unlessShort(() => colorSpaceOf([curveOf(profile, "kTRC")], SRGB_TO_XYZ)) : null;
}

/** For a picture whose black has been mixed into its other three inks, as Chromium mixes it. */
export function readInkProfile(profile: Uint8Array): ColorSpace | null {
  const toXyz = unlessShort(() => tableOf(profile, 4));
  return toXyz && tableSpaceOf((lights) => toXyz([...lights.map((light) => 1 - light), 0]));
}
