// Shares an inline size among columns (css-tables-3 §3.9.3). The shares add up exactly.
import { quantise } from "../style/length.ts";
import type { Measure } from "./cell_measures.ts";
import { evenly, shareOut, sumOf } from "../items/shares.ts";

interface Share {
  readonly column: Measure;
  inlineSize: number;
}

/** The columns by what sets their inline size, each at its minimum. */
class Shares {
  readonly all: Share[];
  readonly percent: Share[] = [];
  readonly constrained: Share[] = [];
  readonly automatic: Share[] = [];

  constructor(columns: readonly Measure[]) {
    this.all = columns.map((column) => ({ column, inlineSize: column.min }));
    for (const share of this.all) {
      if (share.column.percent !== null) this.percent.push(share);
      else (share.column.isConstrained ? this.constrained : this.automatic).push(share);
    }
  }

  get inlineSizes(): number[] {
    return this.all.map(inlineSizeOf);
  }
}

const inlineSizeOf = (share: Share): number => share.inlineSize;
const maxOf = (share: Share): number => share.column.max;

function grow(share: Share, amount: number): void {
  share.inlineSize += amount;
}

function assign(share: Share, amount: number): void {
  share.inlineSize = amount;
}

function percentInlineSize({ column }: Share, target: number): number {
  const inlineSize = quantise((column.percent ?? 0) * target / 100) + column.percentInset;
  return Math.max(column.min, inlineSize);
}

/**
 * Automatic layout. Columns grow from their minimum to what they ask for: percentages first, then
 * specified sizes, then the rest. Specified sizes grow further only if `mayWidenConstrained`.
 */
export function automaticInlineSizes(
  columns: readonly Measure[],
  target: number,
  mayWidenConstrained: boolean,
): number[] {
  const shares = new Shares(columns);
  const { percent, constrained, automatic } = shares;
  let excess = target - sumOf(shares.all, inlineSizeOf);
  const growTowards = (group: readonly Share[], goalOf: (share: Share) => number): void => {
    const lack = (share: Share): number => Math.max(0, goalOf(share) - share.inlineSize);
    const amount = Math.min(excess, sumOf(group, lack));
    if (amount <= 0) return;
    shareOut(amount, group, lack, grow);
    excess -= amount;
  };
  growTowards(percent, (share) => percentInlineSize(share, target));
  growTowards(constrained, maxOf);
  growTowards(automatic, maxOf);
  if (excess <= 0) return shares.inlineSizes;

  if (automatic.length > 0) shareOut(excess, automatic, maxOf, grow);
  else if (constrained.length > 0 && mayWidenConstrained) {
    shareOut(excess, constrained, maxOf, grow);
  } else shareOut(excess, percent, ({ column }) => column.percent ?? 0, grow);
  return shares.inlineSizes;
}

/** Fixed layout: lengths come first, then percentages, and the other columns split the rest. */
export function fixedInlineSizes(columns: readonly Measure[], target: number): number[] {
  const shares = new Shares(columns);
  const { percent, automatic } = shares;
  const sized = shares.constrained.filter((share) => maxOf(share) > 0);
  for (const share of shares.constrained) share.inlineSize = maxOf(share);
  for (const share of percent) share.inlineSize = percentInlineSize(share, target);
  const fillsAlone = automatic.length === 0;

  const roomForSized = Math.max(0, target - sumOf(percent, inlineSizeOf));
  const wanted = sumOf(sized, inlineSizeOf);
  if (wanted > target || (fillsAlone && wanted < roomForSized)) {
    shareOut(roomForSized, sized, maxOf, assign);
  }
  let room = target - sumOf(sized, inlineSizeOf);
  if (fillsAlone || sumOf(percent, inlineSizeOf) > room) {
    shareOut(room, percent, inlineSizeOf, assign);
  }
  room -= sumOf(percent, inlineSizeOf);

  const areAllZero = shares.constrained.length === columns.length && sized.length === 0;
  shareOut(room, areAllZero ? shares.all : automatic, evenly, assign);
  return shares.inlineSizes;
}
