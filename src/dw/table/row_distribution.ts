// Shares extra block size among rows and row groups. css-tables-3 §3.10.5 leaves much of this open,
// so the order of preference is Chromium's.
import { quantise } from "../style/length.ts";
import type { BlockSizeMeasure, GroupMeasure, RowMeasure } from "./row_measures.ts";
import { evenly, shareOut, sumOf } from "../items/shares.ts";

const blockSizeOf = (measure: BlockSizeMeasure): number => measure.blockSize;

function grow(measure: BlockSizeMeasure, amount: number): void {
  measure.blockSize += amount;
}

export function blockSizeOfRows(rows: readonly RowMeasure[], spacing: number): number {
  return sumOf(rows, blockSizeOf) + spacing * Math.max(0, rows.length - 1);
}

/** Grows percentages towards their share of `base`, and returns what is left of `excess`. */
function growPercentages(
  measures: readonly BlockSizeMeasure[],
  base: number,
  excess: number,
): number {
  const lack = ({ percent, blockSize }: BlockSizeMeasure): number =>
    Math.max(0, quantise((percent ?? 0) * base / 100) - blockSize);
  const lacking = measures.filter((measure) => lack(measure) > 0);
  const amount = Math.min(excess, sumOf(lacking, lack));
  shareOut(amount, lacking, lack, grow);
  return excess - amount;
}

/** Makes `rows` as large as the row group around them, or a cell that spans them, wants. */
export function growRows(
  rows: readonly RowMeasure[],
  target: number,
  spacing: number,
  reason: "group" | "cell",
): void {
  let excess = target - blockSizeOfRows(rows, spacing);
  if (excess <= 0) return;
  if (reason === "group") excess = growPercentages(rows, target, excess);
  const spanning = reason === "cell"
    ? rows.filter((row, index) => index > 0 && row.startsSpan)
    : [];
  if (spanning.length > 0) shareOut(excess, spanning, evenly, grow);
  else shareOut(excess, rowsToGrow(rows, reason), blockSizeOf, grow);
}

function rowsToGrow(rows: readonly RowMeasure[], reason: "group" | "cell"): RowMeasure[] {
  const isFree = (row: RowMeasure): boolean =>
    !row.isConstrained || (reason === "cell" && row.percent !== null);
  const filled = rows.filter((row) => row.blockSize > 0);
  const empty = rows.filter((row) => row.blockSize === 0);
  return firstNonEmpty(
    reason === "cell"
      ? [filled.filter(isFree), filled, empty.slice(-1)]
      : [filled.filter(isFree), empty.filter(isFree), empty, filled],
  );
}

/** Makes the row groups fill a table whose content box has that block size. */
export function growGroups(
  groups: readonly GroupMeasure[],
  blockSize: number,
  spacing: number,
): void {
  const target = blockSize - spacing * (groups.length + 1);
  let excess = target - sumOf(groups, blockSizeOf);
  if (excess <= 0) return;
  excess = growPercentages(groups, target, excess);
  const candidates = firstNonEmpty([groups.filter(isBody), [...groups]]);
  const growing = firstNonEmpty([
    candidates.filter((group) => !group.isConstrained),
    candidates.filter((group) => group.percent === null),
    candidates,
  ]);
  shareOut(excess, growing, blockSizeOf, grow);
  for (const group of groups) growRows(group.rows, group.blockSize, spacing, "group");
}

const isBody = (group: GroupMeasure): boolean => group.source.isBody;

const firstNonEmpty = <T>(lists: readonly T[][]): T[] =>
  lists.find((list) => list.length > 0) ?? [];
