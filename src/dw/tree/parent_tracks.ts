// What a subgrid takes from its parent (css-grid-2 §9).

import { isSameList } from "../../lout/equality.ts";

export type LineNames = ReadonlyMap<string, readonly number[]>;

/** Where tracks lie, from the content box's start edge: line-right in a right-to-left grid. */
export interface TrackPositions {
  readonly starts: readonly number[];
  readonly ends: readonly number[];
}

/**
 * How far shared baselines lie within their tracks. A key is the line at the start of a track, or
 * the negated line at its end.
 */
export type TrackAscents = ReadonlyMap<number, number>;

/** A subgrid's share of its parent's tracks, which have no positions until those are sized. */
export interface InheritedTracks {
  readonly count: number;
  readonly names: LineNames;
  readonly gap: number;
  readonly positions: TrackPositions;
  readonly ascents: TrackAscents;
}

/** Null along an axis that is the subgrid's own. */
export interface ParentTracks {
  readonly columns: InheritedTracks | null;
  readonly rows: InheritedTracks | null;
}

function isSameTracks(a: InheritedTracks | null, b: InheritedTracks | null): boolean {
  if (!a || !b) return a === b;
  return a.count === b.count && a.gap === b.gap && a.ascents.size === b.ascents.size &&
    a.ascents.entries().every(([side, ascent]) => ascent === b.ascents.get(side)) &&
    isSameList(a.positions.starts, b.positions.starts) &&
    isSameList(a.positions.ends, b.positions.ends) && a.names.size === b.names.size &&
    a.names.entries().every(([name, lines]) => isSameList(lines, b.names.get(name)));
}

export const isSameParentTracks = (a: ParentTracks, b: ParentTracks): boolean =>
  isSameTracks(a.columns, b.columns) && isSameTracks(a.rows, b.rows);
