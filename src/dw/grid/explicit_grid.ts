// The explicit grid along one axis: its tracks and named lines (css-grid-2 §7). Lines count from 0.
import { clamp } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { resolveDefinite } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type { TrackList, TrackListEntry, TrackSize } from "../style/values.ts";
import { type Axis, resolveGap } from "../items/axis.ts";
import { sumOf } from "../items/shares.ts";

const MAX_TRACKS = LIMITS.gridLines.value;

/** What is known of a grid's content box along one axis. */
export interface Room {
  readonly size: number | null;
  readonly min: number;
  readonly max: number;
}

/** The tracks from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type LineNames = ReadonlyMap<string, readonly number[]>;

/** What a subgrid takes from its parent (§9): its number of tracks and the lines' names. */
export interface InheritedLines {
  readonly count: number;
  readonly names: LineNames;
}

export const templateOf = (style: Style, axis: Axis): TrackList =>
  axis.isInline ? style.gridTemplateColumns : style.gridTemplateRows;

export class ExplicitGrid {
  /** Named areas may make more tracks than the template has sizes for. */
  readonly count: number;
  readonly isInherited: boolean;
  readonly sizes: TrackSize[] = [];
  /** The lines of each name, in ascending order. */
  readonly names = new Map<string, number[]>();
  /** The tracks that `auto-fit` made, which collapse when empty. */
  autoFit: Span = { start: 0, end: 0 };

  constructor(style: Style, axis: Axis, room: Room, inherited: InheritedLines | null) {
    const { subgrid, entries } = templateOf(style, axis);
    this.isInherited = inherited !== null;
    if (inherited) {
      for (const [name, lines] of inherited.names) this.names.set(name, [...lines]);
      this.addSubgridNames(entries, inherited.count);
    } else if (!subgrid) {
      this.addEntries(entries, automaticRepeats(entries, room, resolveGap(style, axis, room.size)));
    }
    const areaCount = this.addAreas(style.gridTemplateAreas, axis);
    this.count = inherited?.count ?? Math.max(this.sizes.length, areaCount);
    for (const [name, lines] of this.names) {
      const clamped = lines.map((line) => Math.min(line, this.count));
      this.names.set(name, [...new Set(clamped)].sort((a, b) => a - b));
    }
  }

  private addName(name: string, line: number): void {
    const lines = this.names.get(name);
    if (lines) lines.push(line);
    else this.names.set(name, [line]);
  }

  private addEntries(entries: readonly TrackListEntry[], automaticCount: number): void {
    const { sizes } = this;
    for (const entry of entries) {
      if (entry.kind === "names") entry.names.forEach((name) => this.addName(name, sizes.length));
      else if (entry.kind === "track") {
        if (sizes.length < MAX_TRACKS) sizes.push(entry.size);
      } else {
        const start = sizes.length;
        const count = typeof entry.count === "number" ? entry.count : automaticCount;
        for (let turn = 0; turn < Math.min(count, MAX_TRACKS - start); turn++) {
          if (sizes.length < MAX_TRACKS) this.addEntries(entry.entries, 0);
        }
        if (entry.count === "auto-fit") this.autoFit = { start, end: sizes.length };
      }
    }
  }

  /** In a subgrid, each list of names stands for one line. */
  private addSubgridNames(entries: readonly TrackListEntry[], trackCount: number): void {
    const fixedLines = sumOf(entries, (entry) => {
      if (entry.kind !== "repeat") return 1;
      return typeof entry.count === "number" ? entry.count * entry.entries.length : 0;
    });
    let line = 0;
    const add = (entry: TrackListEntry): void => {
      if (entry.kind === "names" && line <= trackCount) {
        entry.names.forEach((name) => this.addName(name, line));
        line++;
      } else if (entry.kind === "repeat") {
        const count = typeof entry.count === "number"
          ? entry.count
          : Math.floor((trackCount + 1 - fixedLines) / entry.entries.length);
        for (let turn = 0; turn < Math.min(count, trackCount + 1); turn++) {
          entry.entries.forEach(add);
        }
      }
    };
    entries.forEach(add);
  }

  /** Names the lines around each area (§7.3.2), and returns how many tracks the areas cover. */
  private addAreas(rows: Style["gridTemplateAreas"], axis: Axis): number {
    const spans = new Map<string, Span>();
    rows.forEach((cells, row) =>
      cells.forEach((name, column) => {
        const track = axis.isInline ? column : row;
        if (name !== null) {
          spans.set(name, { start: spans.get(name)?.start ?? track, end: track + 1 });
        }
      })
    );
    for (const [name, { start, end }] of spans) {
      this.addName(`${name}-start`, start);
      this.addName(`${name}-end`, end);
    }
    return Math.min(axis.isInline ? rows[0]?.length ?? 0 : rows.length, MAX_TRACKS);
  }
}

/** How often `auto-fill` or `auto-fit` repeats (§7.2.3.2). */
function automaticRepeats(entries: readonly TrackListEntry[], room: Room, gap: number): number {
  const automatic = entries.find((entry) =>
    entry.kind === "repeat" && typeof entry.count === "string"
  );
  if (automatic?.kind !== "repeat") return 0;
  const limit = room.size ?? (room.max === Infinity ? null : room.max);
  const available = limit ?? room.min;
  const extentOf = (list: readonly TrackListEntry[], floor: number): number =>
    sumOf(list, (entry) => {
      if (entry.kind === "track") return Math.max(floor, fixedSize(entry.size, available)) + gap;
      const count = entry.kind === "repeat" && typeof entry.count === "number" ? entry.count : 0;
      return entry.kind === "repeat" ? count * extentOf(entry.entries, floor) : 0;
    });
  const exact = (available + gap - extentOf(entries, 0)) / extentOf(automatic.entries, 1);
  return clamp(limit === null ? Math.ceil(exact) : Math.floor(exact), 1, MAX_TRACKS);
}

function fixedSize({ min, max }: TrackSize, base: number): number {
  const isBreadth = typeof max !== "object" || "percent" in max;
  return Math.max(resolveDefinite(min, base) ?? 0, (isBreadth && resolveDefinite(max, base)) || 0);
}
