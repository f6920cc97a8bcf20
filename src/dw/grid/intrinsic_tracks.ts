// Resolving intrinsic track sizes (css-grid-2 §12.5).
import { quantise } from "../style/length.ts";
import { shareOut, sumOf } from "../items/shares.ts";
import type { Contributor, Track } from "./track.ts";

/** All items with one span. Only the largest contribution among them counts. */
interface Spanner {
  readonly items: readonly Contributor[];
  readonly tracks: readonly Track[];
  readonly gaps: number;
  readonly spansFlex: boolean;
}

/** One of the five sub-steps of step 3. */
interface Step {
  readonly raises: "baseSize" | "finiteLimit";
  affects(track: Track): boolean;
  /** Which tracks take what is left once all have reached their limits. */
  growsFurther(track: Track): boolean;
  sizeOf(spanner: Spanner): number;
}

const hasIntrinsicMax = (track: Track): boolean => track.hasIntrinsicMax;
const hasMaxContentMax = (track: Track): boolean => track.hasMaxContentMax;
const minContent = ({ items }: Spanner): number => largest(items, (item) => item.minContent());
const maxContent = ({ items }: Spanner): number => largest(items, (item) => item.maxContent());

function largest(items: readonly Contributor[], sizeOf: (item: Contributor) => number): number {
  return items.reduce((size, item) => Math.max(size, sizeOf(item)), 0);
}

function minimum({ items, tracks, gaps, spansFlex }: Spanner): number {
  const isContentBased = tracks.some((track) => track.min === "auto") &&
    (tracks.length === 1 || !spansFlex);
  const limit = isContentBased ? sumOf(tracks, (track) => track.fixedLimit) + gaps : null;
  return largest(items, (item) => item.minimum(limit));
}

const STEPS: readonly Step[] = [
  {
    raises: "baseSize",
    affects: (track) => track.min !== "fixed",
    growsFurther: hasIntrinsicMax,
    sizeOf: minimum,
  },
  {
    raises: "baseSize",
    affects: ({ min }) => min === "min-content" || min === "max-content",
    growsFurther: hasIntrinsicMax,
    sizeOf: minContent,
  },
  {
    raises: "baseSize",
    affects: ({ min }) => min === "max-content",
    growsFurther: hasMaxContentMax,
    sizeOf: maxContent,
  },
  {
    raises: "finiteLimit",
    affects: hasIntrinsicMax,
    growsFurther: hasIntrinsicMax,
    sizeOf: minContent,
  },
  {
    raises: "finiteLimit",
    affects: hasMaxContentMax,
    growsFurther: hasMaxContentMax,
    sizeOf: maxContent,
  },
];

export function resolveIntrinsicSizes(
  tracks: readonly Track[],
  items: readonly Contributor[],
  gap: number,
): void {
  const bySpan = Map.groupBy(items, ({ start, end }) => (end - start - 1) * tracks.length + start);
  const spanners = [...bySpan.values()].map((items): Spanner => {
    const spanned = tracks.slice(items[0].start, items[0].end);
    const spansFlex = spanned.some((track) => track.max === "flex");
    return { items, tracks: spanned, gaps: gap * (spanned.length - 1), spansFlex };
  });
  // Short spans go first, and all that span a flexible track go last, together.
  const groups = Map.groupBy(spanners, (each) => each.spansFlex ? Infinity : each.tracks.length);
  for (const [, group] of [...groups].sort(([a], [b]) => a - b)) {
    for (const step of STEPS) runStep(step, group);
  }
  for (const track of tracks) track.growthLimit = track.finiteLimit;
}

function runStep(step: Step, group: readonly Spanner[]): void {
  const planned: Track[] = [];
  for (const spanner of group) {
    const { tracks, gaps, spansFlex } = spanner;
    const affected = tracks.filter((track) =>
      step.affects(track) && (!spansFlex || track.max === "flex")
    );
    if (affected.length === 0) continue;
    const extra = step.sizeOf(spanner) - gaps - sumOf(tracks, (track) => track[step.raises]);
    for (const track of affected) track.increase = 0;
    if (extra > 0) distributeExtraSpace(extra, affected, step, spansFlex);
    for (const track of affected) {
      if (track.plannedIncrease === null) planned.push(track);
      track.plannedIncrease = Math.max(track.plannedIncrease ?? 0, track.increase);
    }
  }
  for (const track of planned) {
    const size = track[step.raises] + (track.plannedIncrease ?? 0);
    track.plannedIncrease = null;
    if (step.raises === "baseSize") {
      track.baseSize = size;
      track.growthLimit = Math.max(track.growthLimit, size);
    } else {
      track.isInfinitelyGrowable = step.sizeOf === minContent && track.growthLimit === Infinity;
      track.growthLimit = size;
    }
  }
}

/** §12.5.1. */
function distributeExtraSpace(extra: number, tracks: Track[], step: Step, byFlex: boolean): void {
  if (byFlex) {
    return shareOut(extra, tracks, (track) => track.flex, (track, share) => track.increase = share);
  }
  const roomToFit = (track: Track): number =>
    step.raises === "baseSize" ? Infinity : track.fitLimit - track.finiteLimit - track.increase;
  const roomToLimit = (track: Track): number => {
    if (step.raises === "baseSize") return track.growthLimit - track.baseSize;
    return track.growthLimit === Infinity || track.isInfinitelyGrowable ? roomToFit(track) : 0;
  };
  const left = increaseEvenly(extra, tracks, roomToLimit);
  if (left === 0) return;
  const further = tracks.filter(step.growsFurther);
  increaseEvenly(left, further.length > 0 ? further : tracks, roomToFit);
}

/** Adds to each track's `increase`, as far as it has room, and returns what is left over. */
export function increaseEvenly(
  amount: number,
  tracks: readonly Track[],
  roomOf: (track: Track) => number,
): number {
  const growing = tracks.filter((track) => roomOf(track) > 0);
  growing.sort((a, b) => roomOf(a) - roomOf(b) || 0);
  growing.forEach((track, index) => {
    const share = Math.min(roomOf(track), quantise(amount / (growing.length - index)));
    track.increase += share;
    amount -= share;
  });
  return amount;
}
