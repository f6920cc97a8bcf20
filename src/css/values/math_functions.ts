// The math functions of css-values-4 §10, on plain numbers.
import { Dimension } from "./units.ts";

export interface MathFunction {
  readonly minArguments: number;
  readonly maxArguments: number;
  /** What the arguments, which all have one type, must be; null for any type. */
  readonly takes: readonly number[] | null;
  /** Null for the type of the arguments. */
  readonly gives: number | null;
  compute(values: number[]): number;
}

const { number, angle } = Dimension;
const DEGREES = 180 / Math.PI;

function mathFunction(
  [minArguments, maxArguments = minArguments]: [number, number?],
  compute: MathFunction["compute"],
  takes: MathFunction["takes"] = null,
  gives: MathFunction["gives"] = null,
): MathFunction {
  return { minArguments, maxArguments, takes, gives, compute };
}

function tangent(radians: number): number {
  const value = Math.tan(radians);
  return Math.abs(value) > 1e15 ? Math.sign(Math.sin(radians)) * Infinity : value;
}

function modulo(value: number, step: number): number {
  const remainder = value % step;
  if (remainder === 0 || remainder < 0 === step < 0) return remainder;
  return Number.isFinite(step) ? remainder + step : NaN;
}

function rounding(toInteger: (value: number) => number): MathFunction {
  return mathFunction([1, 2], ([value, step = 1]) => {
    if (Number.isFinite(step)) return toInteger(value / Math.abs(step)) * Math.abs(step);
    if (!Number.isFinite(value)) return NaN;
    return toInteger(Math.sign(value) / 4) * Infinity || 0;
  });
}

export const ROUNDINGS = {
  nearest: rounding(Math.round),
  up: rounding(Math.ceil),
  down: rounding(Math.floor),
  "to-zero": rounding(Math.trunc),
};

/** Trigonometric functions are handed radians. */
export const MATH_FUNCTIONS: Readonly<Record<string, MathFunction>> = {
  min: mathFunction([1, Infinity], (values) => values.reduce((a, b) => Math.min(a, b))),
  max: mathFunction([1, Infinity], (values) => values.reduce((a, b) => Math.max(a, b))),
  clamp: mathFunction([3], ([min, value, max]) => Math.max(min, Math.min(value, max))),
  round: ROUNDINGS.nearest,
  mod: mathFunction([2], ([value, step]) => modulo(value, step)),
  rem: mathFunction([2], ([value, step]) => value % step),
  abs: mathFunction([1], ([value]) => Math.abs(value)),
  sign: mathFunction([1], ([value]) => Math.sign(value), null, number),
  hypot: mathFunction([1, Infinity], (values) => values.reduce((a, b) => Math.hypot(a, b), 0)),
  progress: mathFunction(
    [3],
    ([value, from, to]) => Math.max(0, Math.min((value - from) / (to - from), 1)),
    null,
    number,
  ),
  sin: mathFunction([1], ([value]) => Math.sin(value), [number, angle], number),
  cos: mathFunction([1], ([value]) => Math.cos(value), [number, angle], number),
  tan: mathFunction([1], ([value]) => tangent(value), [number, angle], number),
  asin: mathFunction([1], ([value]) => Math.asin(value) * DEGREES, [number], angle),
  acos: mathFunction([1], ([value]) => Math.acos(value) * DEGREES, [number], angle),
  atan: mathFunction([1], ([value]) => Math.atan(value) * DEGREES, [number], angle),
  atan2: mathFunction([2], ([y, x]) => Math.atan2(y, x) * DEGREES, null, angle),
  pow: mathFunction([2], ([base, exponent]) => base ** exponent, [number]),
  sqrt: mathFunction([1], ([value]) => Math.sqrt(value), [number]),
  exp: mathFunction([1], ([value]) => Math.exp(value), [number]),
  log: mathFunction([1, 2], ([value, base = Math.E]) => Math.log(value) / Math.log(base), [number]),
};
