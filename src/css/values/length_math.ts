// Arithmetic on lengths whose percentages cannot be resolved before layout.
import { evaluateLength, type Length, MAX_LENGTH } from "../../dw/style/length.ts";
import { clamp } from "../../lout/geometry.ts";

/** Applies `operation` now if every operand is known, else when the base is. */
export function combine(
  operands: readonly Length[],
  operation: (values: number[]) => number,
): Length {
  if (operands.every((operand) => typeof operand === "number")) {
    return operation(operands as number[]);
  }
  const evaluate = (base: number) => operation(operands.map((item) => evaluateLength(item, base)));
  return { px: 0, percent: 0, evaluate };
}

export function sum(terms: readonly Length[]): Length {
  let px = -0;
  let percent: number | null = null;
  for (const term of terms) {
    if (typeof term === "number") px += term;
    else if (term.evaluate) return combine(terms, (values) => values.reduce((a, b) => a + b));
    else {
      px += term.px;
      percent = (percent ?? 0) + term.percent;
    }
  }
  return percent === null ? px : { px, percent };
}

export function product(factors: readonly Length[]): Length {
  const [relative, ...others] = factors.filter((factor) => typeof factor !== "number");
  if (!relative || relative.evaluate || others.length > 0) {
    return combine(factors, (values) => values.reduce((a, b) => a * b));
  }
  const scale = factors.filter((factor) => typeof factor === "number").reduce((a, b) => a * b, 1);
  return {
    px: relative.px && relative.px * scale,
    percent: relative.percent && relative.percent * scale,
  };
}

/** The same place, measured from the other edge. */
export const fromFarEdge = (offset: Length): Length =>
  sum([{ px: 0, percent: 100 }, product([offset, -1])]);

/** Keeps a result in range, and makes NaN zero (css-values-4 §10.9). */
export function clampLength(length: Length, min: number, max = MAX_LENGTH): Length {
  const bound = (value: number) => clamp(value || 0, Math.max(min, -max), max);
  if (typeof length === "number") return bound(length);
  const px = clamp(length.px || 0, -max, max);
  const percent = clamp(length.percent || 0, -max, max);
  if (!length.evaluate) {
    if (px >= min && percent >= min) return { px, percent };
    if (px <= 0 && percent <= 0) return { px: 0, percent: 0 };
  }
  const unbounded = length.evaluate ? length : { px, percent };
  const evaluate = (base: number) => bound(evaluateLength(unbounded, base));
  return { px: evaluate(0), percent, evaluate };
}

/** Multiplies a length's pixels, and leaves what its percentage comes to. */
export function scalePixels(length: Length, factor: number): Length {
  if (typeof length === "number") return length * factor;
  const { px, percent, evaluate } = length;
  if (!evaluate) return { px: px * factor, percent };
  return { px, percent, evaluate: (base) => evaluate(base / factor) * factor };
}
