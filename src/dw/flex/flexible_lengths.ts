// Resolving flexible lengths (css-flexbox-1 §9.7).
import { quantise } from "../style/length.ts";
import { sumOf } from "../items/shares.ts";
import type { FlexItem } from "./flex_item.ts";

const HALF_UNIT = 1 / 128;

/** Sets each item's `mainSize` so that together they fill `room`, as far as they may. */
export function resolveFlexibleLengths(items: readonly FlexItem[], room: number): void {
  // An earlier run may have been interrupted.
  for (const item of items) item.mainSize = item.hypotheticalSize;
  const unused = (): number => room - sumOf(items, (item) => item.outerMainSize);
  const isGrowing = unused() > 0;
  const factorOf = ({ widget: { style } }: FlexItem): number =>
    isGrowing ? style.flexGrow : style.flexShrink;
  const weightOf = (item: FlexItem): number =>
    isGrowing ? factorOf(item) : factorOf(item) * (item.baseSize - item.mainInset);

  let flexible = items.filter((item) =>
    factorOf(item) > 0 &&
    (isGrowing ? item.baseSize <= item.mainSize : item.baseSize >= item.mainSize)
  );
  let initialFree: number | null = null;
  while (flexible.length > 0) {
    for (const item of flexible) item.mainSize = item.baseSize;
    let free = unused();
    initialFree ??= free;
    const partial = initialFree * sumOf(flexible, factorOf);
    if (sumOf(flexible, factorOf) < 1 && Math.abs(partial) < Math.abs(free)) free = partial;
    if (isGrowing === free > 0) distribute(flexible, free, weightOf);
    flexible = freezeViolations(flexible);
  }
}

/** Rounds the running total and not each share, so that the shares add up. */
function distribute(
  items: readonly FlexItem[],
  free: number,
  weightOf: (item: FlexItem) => number,
): void {
  const total = sumOf(items, weightOf);
  if (total === 0) return;
  let weight = 0;
  let given = 0;
  for (const item of items) {
    weight += weightOf(item);
    const due = quantise(free * (weight / total) + Math.sign(free) * HALF_UNIT);
    item.mainSize += due - given;
    given = due;
  }
}

/** Clamps the items, and returns those that may still flex. */
function freezeViolations(items: readonly FlexItem[]): FlexItem[] {
  const violationOf = (item: FlexItem): number => item.withinLimits(item.mainSize) - item.mainSize;
  const total = Math.sign(sumOf(items, violationOf));
  const unfrozen = total ? items.filter((item) => Math.sign(violationOf(item)) !== total) : [];
  for (const item of items) item.mainSize += violationOf(item);
  return unfrozen;
}
