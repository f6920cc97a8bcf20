// The curves of ICC profiles (ICC.1:2022 §10.6 and §10.18).
import { viewOf } from "../../lout/bytes.ts";
import { clamp } from "../../lout/geometry.ts";
import { hasTag } from "../bytes.ts";

/** Both from 0 to 1. */
export type Curve = (value: number) => number;

const ELEMENT_HEADER = 12;
const PARAMETER_COUNTS = [1, 3, 4, 5, 7];

export const fixedAt = (view: DataView, at: number): number => view.getInt32(at) / 65536;

/** Numbers of one or two bytes, from 0 to 1. */
export function samplesAt(
  bytes: Uint8Array,
  at: number,
  count: number,
  width: number,
): Float32Array {
  if (at + count * width > bytes.length) throw new RangeError("The profile ends within a table.");
  const view = viewOf(bytes);
  return new Float32Array(count).map((_, index) =>
    width === 1 ? bytes[at + index] / 255 : view.getUint16(at + 2 * index) / 65535
  );
}

export const tableCurve = (samples: Float32Array): Curve => (value) => {
  const place = clamp(value, 0, 1) * (samples.length - 1);
  const [below, above] = [samples[Math.floor(place)], samples[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
};

/** The curve with which `element` begins, and its length in bytes. */
export function readCurve(element: Uint8Array): { curve: Curve; length: number } {
  const view = viewOf(element);
  if (hasTag(element, 0, "curv")) {
    const count = view.getUint32(8);
    const gamma = count === 1 ? view.getUint16(ELEMENT_HEADER) / 256 : 1;
    const curve: Curve = count < 2
      ? (value) => value ** gamma
      : tableCurve(samplesAt(element, ELEMENT_HEADER, count, 2));
    return { curve, length: ELEMENT_HEADER + 2 * count };
  }
  const kind = view.getUint16(8);
  const count = PARAMETER_COUNTS[kind] ?? 0;
  const [gamma, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] = Array.from(
    { length: count },
    (_, index) => fixedAt(view, ELEMENT_HEADER + 4 * index),
  );
  const curve: Curve = (value) => {
    const power = Math.max(0, a * value + b) ** gamma;
    return kind < 3 ? power + c : value >= d ? power + e : c * value + f;
  };
  return { curve, length: ELEMENT_HEADER + 4 * count };
}
