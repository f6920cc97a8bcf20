// Where on its axes a variable font is set (css-fonts-4 §7.2).
import type {
  FaceDescription,
  FontSettings,
  FontTraits,
  NumberRange,
} from "../../dw/graphics/web_font.ts";
import { clamp } from "../../lout/geometry.ts";

export interface Axis {
  readonly tag: string;
  readonly min: number;
  readonly initial: number;
  readonly max: number;
}

export interface AxisWishes {
  readonly traits: FontTraits;
  /** Null for `font-optical-sizing: none`. */
  readonly opticalSize: number | null;
  readonly variations: FontSettings;
}

const FVAR = { axes: 4, axisCount: 8, headerLength: 16, axisLength: 20 };
const MAX_AXES = 64;

/** In the order of the `fvar` table, as far as that is whole. */
export function readAxes(fvar: DataView): Axis[] {
  if (fvar.byteLength < FVAR.headerLength) return [];
  const start = fvar.getUint16(FVAR.axes);
  const room = (fvar.byteLength - start) / FVAR.axisLength;
  const length = Math.min(fvar.getUint16(FVAR.axisCount), room, MAX_AXES);
  return Array.from({ length }, (_, index) => {
    const at = start + index * FVAR.axisLength;
    const tag = String.fromCharCode(...[0, 1, 2, 3].map((letter) => fvar.getUint8(at + letter)));
    const [min, initial, max] = [4, 8, 12].map((field) => fvar.getInt32(at + field) / 65536);
    return { tag, min, initial, max };
  });
}

const within = (value: number, range: NumberRange | null): number =>
  range ? clamp(value, ...range) : value;

/** A value for each of `axes`, in their order. */
export function settleAxes(
  axes: readonly Axis[],
  { weight, width, slant, variations: declared }: FaceDescription,
  { traits, opticalSize, variations }: AxisWishes,
): FontSettings {
  if (axes.length === 0) return [];
  const usedSlant = within(traits.slant, slant);
  const hasSlantAxis = axes.some(({ tag }) => tag === "slnt");
  const values = new Map<string, number | null>([
    ["wght", within(traits.weight, weight)],
    ["wdth", within(traits.width, width)],
    ["slnt", -usedSlant],
    ["ital", slant && usedSlant > 0 && !hasSlantAxis ? 1 : null],
    ["opsz", opticalSize],
    ...declared,
    ...variations,
  ]);
  return axes.map(({ tag, min, initial, max }) => [
    tag,
    clamp(values.get(tag) ?? initial, min, max),
  ]);
}
