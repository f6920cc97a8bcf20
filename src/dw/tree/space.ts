import type { FloatContext } from "./float_context.ts";
import { isSameParentTracks, type ParentTracks } from "./parent_tracks.ts";
import type { Surroundings } from "./surroundings.ts";

/**
 * Everything that a widget's layout may depend on, besides the widget itself. Its axes are those
 * of `surroundings.writingMode`. A test holds `isSameSpace` to every field.
 */
export interface Space {
  readonly surroundings: Surroundings;
  /** Room for the margin box. */
  readonly availableInline: number;
  /** Whether an automatic inline size fills the room, as a block's does, or shrinks to fit. */
  readonly fillsInline: boolean;
  /** A border-box size imposed by the parent. Minimum and maximum are not applied to it. */
  readonly fixedInline: number | null;
  readonly fixedBlock: number | null;
  /** Whether the children's percentages may resolve against `fixedBlock`. */
  readonly fixedBlockIsDefinite: boolean;
  /** Lays out as if `block-size`, its minimum and its maximum were not set. */
  readonly measuresContentBlock: boolean;
  /** The containing block's size, for percentages. */
  readonly percentInline: number;
  readonly percentBlock: number | null;
  /** What percentage margins and padding are of: `percentInline`, but in an orthogonal flow. */
  readonly percentEdges: number;
  /** In quirks mode `percentBlock` may come from further up, and then only sizes may use it. */
  readonly borrowsPercentBlock: boolean;
  /** Floats from outside that reach into the widget, relative to its border box. */
  readonly floats: FloatContext | null;
  /** For a subgrid. */
  readonly parentTracks: ParentTracks | null;
}

/** Which bases of percentages can change a widget's layout. */
export interface PercentUse {
  /** Besides that of its own inline size. */
  readonly usesPercentInline: boolean;
  readonly usesPercentBlock: boolean;
}

export const USES_ALL: PercentUse = { usesPercentInline: true, usesPercentBlock: true };

/** Compares every part of the two spaces that can reach the layout of `reader`. */
export function isSameSpace(a: Space, b: Space, reader: PercentUse = USES_ALL): boolean {
  if (a === b) return true;
  return a.fixedInline === b.fixedInline && a.fixedBlock === b.fixedBlock &&
    a.fixedBlockIsDefinite === b.fixedBlockIsDefinite &&
    a.measuresContentBlock === b.measuresContentBlock && a.surroundings === b.surroundings &&
    (a.fixedInline !== null ||
      (a.availableInline === b.availableInline && a.fillsInline === b.fillsInline)) &&
    ((a.percentInline === b.percentInline && a.percentEdges === b.percentEdges) ||
      (a.fixedInline !== null && !reader.usesPercentInline)) &&
    ((a.percentBlock === b.percentBlock && a.borrowsPercentBlock === b.borrowsPercentBlock) ||
      !reader.usesPercentBlock) &&
    (a.floats && b.floats ? a.floats.equals(b.floats) : a.floats === b.floats) &&
    (a.parentTracks && b.parentTracks
      ? isSameParentTracks(a.parentTracks, b.parentTracks)
      : a.parentTracks === b.parentTracks);
}

/** The space of a box in a containing block of the given size. */
export function containedSpace(
  surroundings: Surroundings,
  inlineSize: number,
  blockSize: number | null,
  fillsInline: boolean,
  availableInline: number = inlineSize,
): Space {
  return {
    surroundings,
    availableInline,
    fillsInline,
    fixedInline: null,
    fixedBlock: null,
    fixedBlockIsDefinite: false,
    measuresContentBlock: false,
    percentInline: inlineSize,
    percentBlock: blockSize,
    percentEdges: inlineSize,
    borrowsPercentBlock: false,
    floats: null,
    parentTracks: null,
  };
}

/** The space of a box whose parent has decided its inline size, and perhaps its block size. */
export function imposedSpace(
  surroundings: Surroundings,
  fixedInline: number,
  fixedBlock: number | null,
  percentInline: number,
  percentBlock: number | null,
  fixedBlockIsDefinite: boolean = fixedBlock !== null,
): Space {
  const space = containedSpace(surroundings, percentInline, percentBlock, false, fixedInline);
  return withFixedSize(space, fixedInline, fixedBlock, fixedBlockIsDefinite);
}

/** `space` for a flex or a grid item, or another box whose size its parent decides. */
export function withFixedSize(
  space: Space,
  fixedInline: number | null,
  fixedBlock: number | null,
  fixedBlockIsDefinite: boolean = fixedBlock !== null,
  measuresContentBlock: boolean = false,
): Space {
  return {
    surroundings: space.surroundings,
    availableInline: space.availableInline,
    fillsInline: space.fillsInline,
    fixedInline,
    fixedBlock,
    fixedBlockIsDefinite,
    measuresContentBlock,
    percentInline: space.percentInline,
    percentBlock: space.percentBlock,
    percentEdges: space.percentEdges,
    borrowsPercentBlock: false,
    floats: null,
    parentTracks: space.parentTracks,
  };
}

/** The space that finds the block size of a box's content at a given inline size. */
export function measuringSpace(
  surroundings: Surroundings,
  fixedInline: number,
  percentInline: number,
): Space {
  const space = containedSpace(surroundings, percentInline, null, false, fixedInline);
  return withFixedSize(space, fixedInline, null, false, true);
}

const recentSpaces: (Space | undefined)[] = new Array(64).fill(undefined);

/** `space`, or an equal one from before: fragments keep their spaces, and most can share theirs. */
export function sharedSpace(space: Space): Space {
  const slot = space.availableInline & 63;
  const known = recentSpaces[slot];
  return known && isSameSpace(known, space) ? known : recentSpaces[slot] = space;
}

/** The containing block's own block size, if definite. */
export function ownPercentBlock(space: Space): number | null {
  return space.borrowsPercentBlock ? null : space.percentBlock;
}

/** Everything that a widget's intrinsic sizes may depend on, besides the widget itself. */
export interface IntrinsicSpace {
  /** The content box's, if definite. */
  readonly blockSize: number | null;
  readonly surroundings: Surroundings;
}

/** Intrinsic inline sizes: with every break taken, and with none. */
export interface Extremes {
  readonly min: number;
  readonly max: number;
}
