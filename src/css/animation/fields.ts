// The computed values between two others. Most mix part by part; a field's name tells the exceptions.
import type { Color } from "../../dw/graphics/color.ts";
import type { Length } from "../../dw/style/length.ts";
import type { Filter, Shadow, TransformStep } from "../../dw/style/values.ts";
import { clamp, type Size } from "../../lout/geometry.ts";
import { PreciseColor } from "../color/precise_color.ts";
import type { UnscaledFontSize } from "../computed/values.ts";
import { mixFilters, mixShadows } from "./effect_lists.ts";
import { mix, mixColors, mixLengths, mixPreciseColors } from "./mixing.ts";
import { isSame } from "./property_value.ts";
import { mixTransforms } from "./transform_lists.ts";

/** What of the element the mixing of its values depends on. */
export interface Subject {
  readonly size: Size;
  readonly currentColor: Color;
}

const COLOR = /[cC]olor$/;
const FRACTION = /[oO]pacity$/;
const INTEGER = /^(?:zIndex|order|counter)/;
const COUNT = /^(?:columnCount|orphans|widows|boxOrdinalGroup|lineClamp)$/;
const LINE_WIDTH = /^(?:border(?!Image)|outline|columnRule).*Width$/;
const NOT_NEGATIVE =
  /(?:[wW]idth|[hH]eight|Gap|Radius|Size|Flex|Stretch|Dasharray)$|^(?:padding|flex|grid|radi|border(?:Spacing|Image)|perspective$)/;
const REPEATING_LIST = /^(?:background|mask)(?:Position|Size)|Dasharray$/;
/** Longer lists than this are cut short where they repeat. */
const MOST_REPEATS = 256;

const isLength = (value: unknown): value is Length =>
  typeof value === "number" || (typeof value === "object" && value !== null && "percent" in value);

const greatestDivisor = (a: number, b: number): number => b === 0 ? a : greatestDivisor(b, a % b);

/** Every method answers undefined for two values that have none between them. */
class Mixer {
  constructor(readonly progress: number, readonly subject: Subject) {}

  /** `min` is the least that the lengths within the value may be. */
  field(name: string, a: unknown, b: unknown, min: number): unknown {
    const { progress, subject } = this;
    if (a === b || name.endsWith("IsQuirky")) return b;
    if (a instanceof PreciseColor && b instanceof PreciseColor) {
      return mixPreciseColors(a, b, progress);
    }
    if (COLOR.test(name)) {
      const [from, to] = [a, b].map((color) =>
        color === null || color === "currentcolor" ? subject.currentColor : color
      );
      const areColors = typeof from === "number" && typeof to === "number";
      return areColors ? mixColors(from, to, progress) : undefined;
    }
    if (NOT_NEGATIVE.test(name)) min = 0;
    if (typeof a === "number" && typeof b === "number") return this.#numbers(name, a, b, min);
    if (isLength(a) && isLength(b)) return mixLengths(a, b, progress, min);
    if (Array.isArray(a) && Array.isArray(b)) return this.#lists(name, a, b, min);
    if (name === "visibility" && (a === "visible" || b === "visible")) {
      return progress <= 0 ? a : progress >= 1 ? b : "visible";
    }
    if (name === "unscaledFontSize") {
      const size = mix((a as UnscaledFontSize).size, (b as UnscaledFontSize).size, progress);
      return { size: Math.max(0, size), keyword: -1, isAbsolute: true };
    }
    if (typeof a === "object" && typeof b === "object" && a && b) {
      return this.#records(a, b, min, INTEGER.test(name) ? name : null);
    }
    return isSame(a, b) ? b : undefined;
  }

  #numbers(name: string, a: number, b: number, min: number): number | undefined {
    const value = mix(a, b, this.progress);
    // That of a `repeat()` of tracks; and a clamp of no lines is `none`.
    if (name === "count" || (name === "lineClamp" && a * b === 0)) return undefined;
    if (name === "ratio") return Math.exp(mix(Math.log(a), Math.log(b), this.progress));
    if (name === "fontWeight") return clamp(value, 1, 1000);
    if (FRACTION.test(name)) return clamp(value, 0, 1);
    if (INTEGER.test(name)) return Math.round(value);
    if (COUNT.test(name)) return Math.max(1, Math.round(value));
    if (LINE_WIDTH.test(name)) return value > 0 ? Math.max(1, Math.floor(value)) : 0;
    return mixLengths(a, b, this.progress, min) as number;
  }

  #lists(name: string, a: unknown[], b: unknown[], min: number): unknown {
    const { progress, subject: { size } } = this;
    if (/^(?:transform|translate|rotate|scale)$/.test(name)) {
      return mixTransforms(a as TransformStep[], b as TransformStep[], progress, size) ?? undefined;
    }
    if (name.endsWith("Shadow")) {
      return mixShadows(a as Shadow[], b as Shadow[], progress) ?? undefined;
    }
    if (/[fF]ilter$/.test(name)) {
      return mixFilters(a as Filter[], b as Filter[], progress) ?? undefined;
    }
    let { length } = a;
    if (length !== b.length) {
      if (!REPEATING_LIST.test(name) || length * b.length === 0) return undefined;
      length = Math.min(length * b.length / greatestDivisor(length, b.length), MOST_REPEATS);
    }
    const items = Array.from(
      { length },
      (_, at) => this.field(name, a[at % a.length], b[at % b.length], min),
    );
    return items.includes(undefined) ? undefined : items;
  }

  /** `sharedName` stands in for those of the parts. */
  #records(a: object, b: object, min: number, sharedName: string | null): object | undefined {
    const keys = Object.keys(b);
    if (keys.length !== Object.keys(a).length) return undefined;
    const mixed: Record<string, unknown> = {};
    for (const key of keys) {
      const [from, to]: unknown[] = [Reflect.get(a, key), Reflect.get(b, key)];
      mixed[key] = this.field(sharedName ?? key, from, to, min);
      if (mixed[key] === undefined && from !== to) return undefined;
    }
    return mixed;
  }
}

/** Undefined if some field of the two cannot be mixed. */
export function mixFields<T extends object>(
  from: T,
  to: T,
  progress: number,
  subject: Subject,
): T | undefined {
  return new Mixer(progress, subject).field("", from, to, -Infinity) as T | undefined;
}
