/** A length that needs a base: `px + percent% of base`, or any function of the base. */
export interface RelativeLength {
  readonly px: number;
  readonly percent: number;
  /** Present for `min()`, `max()` and the like; it then replaces the two numbers. */
  readonly evaluate?: (base: number) => number;
}

/** A plain number is in CSS pixels. */
export type Length = number | RelativeLength;

/** Lengths saturate here, as Chromium's do. */
export const MAX_LENGTH = 33_554_431;

export const percent = (value: number): RelativeLength => ({ px: 0, percent: value });

/** Truncates to 1/64 px, so that lengths add exactly. The nudge absorbs floating-point error. */
export function quantise(px: number): number {
  if (px >= 0) return px > MAX_LENGTH ? MAX_LENGTH : Math.floor(px * 64 + 1e-6) / 64;
  return px < 0 ? 0 - quantise(-px) : 0;
}

/** The unquantised value, for painting. */
export function evaluateLength(length: Length, base: number): number {
  if (typeof length === "number") return length;
  return length.evaluate ? length.evaluate(base) : length.px + length.percent * base / 100;
}

export function resolveLength(length: Length, base: number): number {
  return quantise(evaluateLength(length, base));
}

/** Null for a keyword, and for a percentage of an indefinite base. */
export function resolveDefinite(value: Length | string, base: number | null): number | null {
  if (typeof value === "number") return quantise(value);
  return typeof value === "string" || base === null ? null : resolveLength(value, base);
}

export const isRelative = (value: Length | string): value is RelativeLength =>
  typeof value === "object";
