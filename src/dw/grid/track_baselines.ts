import type { Fragment } from "../tree/fragment.ts";
import type { Journal } from "../tree/journal.ts";
import type { TrackAscents } from "../tree/parent_tracks.ts";
import { isRelative } from "../style/length.ts";
import type { Axis } from "../items/axis.ts";
import { BaselineGroup, type ItemBaseline } from "../items/baselines.ts";
import { type GridAxis, NO_ASCENTS } from "./grid_axis.ts";
import type { GridItem } from "./grid_item.ts";

interface Member {
  readonly baseline: ItemBaseline;
  readonly fragment: Fragment;
  /** Null for an item that falls back to the side that its group would keep to. */
  readonly group: BaselineGroup | null;
}

/** The items that align by baseline along one axis, grouped by the track they start or end in. */
export class TrackBaselines {
  private readonly groups = new Map<number, BaselineGroup>();
  private readonly members = new Map<GridItem, Member>();

  private constructor(private readonly tracks: GridAxis) {
    if (!tracks.explicit.isInherited) tracks.ascents = NO_ASCENTS;
    this.raise(tracks.ascents);
  }

  /** Leaves the baselines in `tracks.ascents`, for subgrids. */
  static of(
    tracks: GridAxis,
    items: readonly GridItem[],
    layOut: (item: GridItem) => Fragment,
    journal: Journal,
  ): TrackBaselines {
    const baselines = journal.step(() => new TrackBaselines(tracks));
    journal.map(items, (item) => {
      const baseline = item.baselineOn(tracks.axis);
      if (baseline) baselines.add(item, baseline, layOut(item));
      // Inherited ascents already count the items of all subgrids.
      else if (tracks.ascents.size === 0) baselines.raise(item.innerAscents(tracks.axis));
    });
    journal.step(() => {
      const { groups } = baselines;
      if (groups.size === 0) return;
      tracks.ascents = new Map(groups.entries().map(([side, { ascent }]) => [side, ascent]));
    });
    return baselines;
  }

  fragmentOf(item: GridItem): Fragment | null {
    return this.members.get(item)?.fragment ?? null;
  }

  /** Null unless the item is in a group. */
  sharedBy(item: GridItem): ItemBaseline | null {
    const member = this.members.get(item);
    return member?.group ? member.baseline : null;
  }

  shimOf(item: GridItem): number {
    const member = this.members.get(item);
    return member?.group?.shimOf(member.baseline, member.fragment) ?? 0;
  }

  /** Of the margin box in its area. Null for an item that does not ask for baseline alignment. */
  offsetOf(item: GridItem, free: number): number | null {
    const member = this.members.get(item);
    if (!member) return null;
    const { baseline, fragment, group } = member;
    return group?.offsetOf(baseline, fragment, free) ?? free * baseline.edge;
  }

  private groupAt(side: number): BaselineGroup {
    let group = this.groups.get(side);
    if (!group) this.groups.set(side, group = new BaselineGroup());
    return group;
  }

  private raise(ascents: TrackAscents): void {
    for (const [side, ascent] of ascents) {
      const group = this.groupAt(side);
      group.ascent = Math.max(group.ascent, ascent);
    }
  }

  private add(item: GridItem, baseline: ItemBaseline, fragment: Fragment): void {
    const { axis, flow, explicit } = this.tracks;
    const span = item.spanOn(axis);
    // An edge that moves with the track cannot size the track (css-grid-2 §11.4).
    const isCyclic = baseline.isSynthesisedIn(fragment) && followsArea(item, axis) &&
      (explicit.isInherited || this.tracks.isContentSized(span));
    let group: BaselineGroup | null = null;
    if (!isCyclic) {
      group = this.groupAt(baseline.edge === flow.start ? span.start : -span.end);
      group.add(baseline, fragment);
    }
    this.members.set(item, { baseline, fragment, group });
  }
}

const followsArea = ({ outerStyle }: GridItem, { size, minSize, maxSize }: Axis): boolean =>
  [size, minSize, maxSize].some((name) =>
    isRelative(outerStyle[name]) || outerStyle[name] === "stretch"
  );
