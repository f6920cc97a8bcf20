/** Margins that collapse together: the largest and the most negative (CSS 2.1 §8.3.1). */
export interface Strut {
  readonly positive: number;
  readonly negative: number;
  /** The largest of the margins that vanish at the edge of a body or a cell in quirks mode. */
  readonly quirky: number;
}

export const NO_STRUT: Strut = { positive: 0, negative: 0, quirky: 0 };

export function withMargin(strut: Strut, margin: number, isQuirky = false): Strut {
  const { positive, negative, quirky } = strut;
  if (margin < negative) return { positive, negative: margin, quirky };
  if (isQuirky) return margin > quirky ? { positive, negative, quirky: margin } : strut;
  return margin > positive ? { positive: margin, negative, quirky } : strut;
}

export function adjoin(a: Strut, b: Strut): Strut {
  if (a === NO_STRUT) return b;
  return withMargin(withMargin(withMargin(a, b.positive), b.negative), b.quirky, true);
}

export const withoutQuirkyMargins = (strut: Strut): Strut =>
  strut.quirky === 0 ? strut : { ...strut, quirky: 0 };

export const collapse = (strut: Strut): number =>
  Math.max(strut.positive, strut.quirky) + strut.negative;
