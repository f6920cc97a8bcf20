// Converts to sRGB from an ICC profile made of three curves and a matrix (ICC.1:2022 §F.3), which is
// what cameras and screenshots carry. Any other profile is ignored.
import { clamp } from "../../lout/geometry.ts";
import { viewOf } from "../header.ts";
import { hasTag } from "../sniff.ts";
import type { RgbaImage } from "./pixels.ts";

const TAG_TABLE = 128;
const TAG_ENTRY_LENGTH = 12;
/** From XYZ under D50 to linear sRGB. */
const TO_SRGB = [[3.1339, -1.6169, -0.4906], [-0.9788, 1.9161, 0.0335], [0.0719, -0.229, 1.4052]];
const LINEAR_STEPS = 8191;

interface Conversion {
  /** For each channel, the linear light of each value. */
  readonly curves: readonly Float32Array[];
  /** Three rows of three. */
  readonly matrix: readonly number[];
}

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

function readProfile(profile: Uint8Array): Conversion | null {
  try {
    const curves = ["rTRC", "gTRC", "bTRC"].map((name) => findTag(profile, name))
      .map((tag) => new Float32Array(256).map((_, value) => evaluateCurve(tag, value / 255)));
    const primaries = ["rXYZ", "gXYZ", "bXYZ"].map((name) => viewOf(findTag(profile, name)));
    const matrix = TO_SRGB.flatMap((row) =>
      primaries.map((primary) =>
        row.reduce((sum, weight, axis) => sum + weight * fixedAt(primary, 8 + 4 * axis), 0)
      )
    );
    return curves.every((curve) => curve.every(Number.isFinite)) ? { curves, matrix } : null;
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

const encodeSrgb = (light: number): number =>
  255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);

function isSrgb({ curves, matrix }: Conversion): boolean {
  return matrix.every((weight, index) => Math.abs(weight - (index % 4 ? 0 : 1)) < 0.01) &&
    curves.every((curve) => curve.every((light, value) => Math.abs(encodeSrgb(light) - value) < 1));
}

/** `data` has four bytes for each pixel, not premultiplied, and is changed in place. */
export function convertToSrgb(data: RgbaImage["data"], profile: Uint8Array): void {
  const conversion = readProfile(profile);
  if (!conversion || isSrgb(conversion)) return;
  const { curves: [reds, greens, blues], matrix } = conversion;
  const encoded = new Uint8Array(LINEAR_STEPS + 1).map((_, step) =>
    encodeSrgb(step / LINEAR_STEPS) + 0.5
  );
  for (let at = 0; at < data.length; at += 4) {
    const red = reds[data[at]], green = greens[data[at + 1]], blue = blues[data[at + 2]];
    for (let channel = 0, row = 0; channel < 3; channel++, row += 3) {
      const light = matrix[row] * red + matrix[row + 1] * green + matrix[row + 2] * blue;
      data[at + channel] = encoded[clamp(light, 0, 1) * LINEAR_STEPS + 0.5 | 0];
    }
  }
}
