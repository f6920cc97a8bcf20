/** Margins that collapse together: the largest and the most negative (CSS 2.1 §8.3.1). */
export interface Strut {
  readonly positive: number;
  readonly negative: number;
}

export const NO_STRUT: Strut = { positive: 0, negative: 0 };

export function withMargin(strut: Strut, margin: number): Strut {
  if (margin > strut.positive) return { positive: margin, negative: strut.negative };
  return margin < strut.negative ? { positive: strut.positive, negative: margin } : strut;
}

export function adjoin(a: Strut, b: Strut): Strut {
  return a === NO_STRUT ? b : withMargin(withMargin(a, b.positive), b.negative);
}

export const collapse = (strut: Strut): number => strut.positive + strut.negative;
