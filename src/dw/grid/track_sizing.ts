// The track sizing algorithm (css-grid-2 §12.3), for either axis.
import { quantise } from "../style/length.ts";
import { evenly, shareOut, sumOf } from "../items/shares.ts";
import { increaseEvenly, resolveIntrinsicSizes } from "./intrinsic_tracks.ts";
import type { Contributor, Track } from "./track.ts";

export interface SizingGoal {
  /** The content box's size, or the constraint that it is being measured under. */
  readonly size: number | "min-content" | "max-content";
  /** The size that `auto` tracks stretch to fill. */
  readonly stretchTo: number;
  readonly gap: number;
  /** All gaps together. Collapsed tracks have none. */
  readonly totalGap: number;
}

const baseSizeOf = (track: Track): number => track.baseSize;
const isFlexible = (track: Track): boolean => track.max === "flex";

/** Leaves each track's size in its `baseSize`. */
export function sizeTracks(
  tracks: readonly Track[],
  items: readonly Contributor[],
  { size, stretchTo, gap, totalGap }: SizingGoal,
): void {
  if (tracks.some((track) => track.min !== "fixed" || track.hasIntrinsicMax)) {
    resolveIntrinsicSizes(tracks, items, gap); // §12.5
  }
  if (size !== "min-content") {
    const room = size === "max-content" ? Infinity : size - totalGap;
    maximise(tracks, room); // §12.6
    if (tracks.some(isFlexible)) {
      const fraction = room === Infinity
        ? naturalFraction(tracks, items, gap)
        : findFraction(tracks, room);
      expandFlexible(tracks, fraction); // §12.7
    }
  }
  stretchAutomatic(tracks, stretchTo - totalGap); // §12.8
}

function maximise(tracks: readonly Track[], room: number): void {
  const roomOf = (track: Track): number =>
    isFlexible(track) ? 0 : track.growthLimit - track.baseSize;
  const free = room - sumOf(tracks, baseSizeOf);
  if (free <= 0) return;
  for (const track of tracks) track.increase = free === Infinity ? roomOf(track) : 0;
  if (free !== Infinity) increaseEvenly(free, tracks, roomOf);
  for (const track of tracks) track.baseSize += track.increase;
}

/** The size of an `fr` at which `tracks` fill `room` (§12.7.1). */
function findFraction(tracks: readonly Track[], room: number): number {
  const flexible = tracks.filter((track) => track.flex > 0);
  flexible.sort((a, b) => b.baseSize / b.flex - a.baseSize / a.flex);
  let leftover = room - sumOf(tracks, baseSizeOf) + sumOf(flexible, baseSizeOf);
  let flexSum = sumOf(flexible, (track) => track.flex);
  for (const { baseSize, flex } of flexible) {
    const fraction = leftover / Math.max(1, flexSum);
    if (fraction * flex >= baseSize) return fraction;
    leftover -= baseSize;
    flexSum -= flex;
  }
  return 0;
}

/** The least size of an `fr` at which every track and item has all that it wants. */
function naturalFraction(
  tracks: readonly Track[],
  items: readonly Contributor[],
  gap: number,
): number {
  let fraction = 0;
  for (const track of tracks) {
    if (isFlexible(track)) fraction = Math.max(fraction, track.baseSize / Math.max(1, track.flex));
  }
  for (const item of items) {
    const spanned = tracks.slice(item.start, item.end);
    if (!spanned.some(isFlexible)) continue;
    const room = item.maxContent() - gap * (spanned.length - 1);
    fraction = Math.max(fraction, findFraction(spanned, room));
  }
  return fraction;
}

/** What rounding takes from one track goes to the next, so that they fill the room exactly. */
function expandFlexible(tracks: readonly Track[], fraction: number): void {
  let carried = 0;
  for (const track of tracks) {
    const exact = fraction * track.flex + carried;
    if (track.flex === 0 || exact < track.baseSize) continue;
    track.baseSize = quantise(exact);
    carried = Math.min(exact - track.baseSize, 1 / 64);
  }
}

function stretchAutomatic(tracks: readonly Track[], room: number): void {
  const free = room - sumOf(tracks, baseSizeOf);
  if (free <= 0) return;
  const automatic = tracks.filter((track) => track.max === "auto");
  shareOut(free, automatic, evenly, (track, share) => track.baseSize += share);
}
