import { quantise } from "../style/length.ts";

export function sumOf<T>(items: readonly T[], valueOf: (item: T) => number): number {
  let sum = 0;
  for (const item of items) sum += valueOf(item);
  return sum;
}

/**
 * Splits `amount` among `items` by weight, or evenly if none has any. The last item takes what
 * rounding leaves, so that the shares add up exactly.
 */
export function shareOut<T>(
  amount: number,
  items: readonly T[],
  weightOf: (item: T) => number,
  give: (item: T, share: number) => void,
): void {
  const total = sumOf(items, weightOf);
  let remaining = amount;
  items.forEach((item, index) => {
    const exact = total > 0 ? amount * weightOf(item) / total : amount / items.length;
    const share = index === items.length - 1 ? remaining : quantise(exact);
    remaining -= share;
    give(item, share);
  });
}

export const evenly = (): number => 1;
