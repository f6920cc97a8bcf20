// Subgrids (css-grid-2 §9). A subgrid lends its items to the sizing of its parent's tracks, and is
// then laid out in those tracks.
import type { Fragment } from "../tree/fragment.ts";
import { NO_JOURNAL } from "../tree/journal.ts";
import { BoxSizes, resolveSizes } from "../sizing/box_sizes.ts";
import { containedSpace, type Space, withFixedSize } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import type { Widget } from "../tree/widget.ts";
import { isBaseline, selfAlignment, startOf } from "../items/alignment.ts";
import type { ItemBaseline } from "../items/baselines.ts";
import { type Axis, BLOCK_AXIS, bothSides, INLINE_AXIS, resolveGap } from "../items/axis.ts";
import { type Span, templateOf } from "./explicit_grid.ts";
import { Grid } from "./grid.ts";
import { NO_ASCENTS, NO_POSITIONS } from "./grid_axis.ts";
import type {
  InheritedTracks,
  LineNames,
  ParentTracks,
  TrackAscents,
  TrackPositions,
} from "../tree/parent_tracks.ts";
import { type AreaSize, GridItem } from "./grid_item.ts";
import { roomsOf } from "./grid_layout.ts";
import { GridSizing } from "./grid_sizing.ts";
import type { Contributor } from "./track.ts";

export class SubgridItem extends GridItem {
  constructor(
    override readonly widget: Grid,
    grid: Style,
    columns: Span,
    rows: Span,
    private readonly parentGrid: GridSizing,
  ) {
    super(widget, grid, parentGrid.inside, columns, rows);
  }

  inherits(axis: Axis): boolean {
    return templateOf(this.widget.style, this.turn(axis)).subgrid;
  }

  override baselineOn(axis: Axis): ItemBaseline | null {
    return this.inherits(axis) ? null : super.baselineOn(axis);
  }

  /** Along an inherited axis, the subgrid always fills its area. */
  protected override spaceIn(area: AreaSize): Space {
    const space = super.spaceIn(area);
    const { flowMargin } = new BoxSizes(this.widget, space);
    const filled = (ownAxis: Axis): number | null => {
      const room = this.inherits(this.turn(ownAxis)) ? this.roomIn(area, ownAxis) : null;
      return room === null ? null : room - bothSides(flowMargin, ownAxis);
    };
    return withFixedSize(
      space,
      filled(INLINE_AXIS) ?? space.fixedInline,
      filled(BLOCK_AXIS) ?? space.fixedBlock,
    );
  }

  /** Items cannot be placed in tracks without positions, so until then it makes its own. */
  protected override request(space: Space): Fragment {
    const usable = (tracks: InheritedTracks | null): InheritedTracks | null =>
      space.measuresContentBlock || tracks?.positions !== NO_POSITIONS ? tracks : null;
    const { columns, rows } = this.inheritance();
    return super.request({
      ...space,
      parentTracks: { columns: usable(columns), rows: usable(rows) },
    });
  }

  /** The subgrid's items as the parent's, with its edges and gaps as further margins on them. */
  innerContributors(axis: Axis): Contributor[] {
    const { start: first, end: last } = this.spanOn(axis);
    const count = last - first;
    const inner = this.innerSizing(axis);
    const [before, after] = this.edgesOn(axis);
    const halfGap = this.halfGapOn(axis);
    const edges: Contributor[] = [];
    if (before > 0) edges.push(emptyContributor(0));
    if (after > 0) edges.push(emptyContributor(count - 1));
    return [...inner.contributors(this.turn(axis)), ...edges].map((item, index, all) => {
      const isEdge = index >= all.length - edges.length;
      const [start, end] = this.isReversed(axis) && !isEdge
        ? [count - item.end, count - item.start]
        : [item.start, item.end];
      const gap = isEdge ? 0 : halfGap;
      const extra = (start === 0 ? before : gap) + (end === count ? after : gap);
      return {
        start: first + start,
        end: first + end,
        minContent: () => item.minContent() + extra,
        maxContent: () => item.maxContent() + extra,
        minimum: (limit) => item.minimum(limit === null ? null : limit - extra) + extra,
      };
    });
  }

  override innerAscents(axis: Axis): TrackAscents {
    if (!this.inherits(axis) || !holdsBaselineItems(this.widget)) return NO_ASCENTS;
    const ownAxis = this.turn(axis);
    const inner = this.innerSizing(axis);
    inner.baselines(ownAxis);
    return new Map(
      inner.tracksOn(ownAxis).ascents.entries().map(([side, ascent]) => {
        const [outerSide, inset] = this.outerSideOf(axis, side);
        return [outerSide, ascent + inset];
      }),
    );
  }

  private ascentsOn(axis: Axis): TrackAscents {
    const outer = this.parentGrid.tracksOn(axis).ascents;
    if (outer.size === 0 || !holdsBaselineItems(this.widget)) return NO_ASCENTS;
    const { start, end } = this.spanOn(axis);
    const ascents = new Map<number, number>();
    for (let side = start - end; side < end - start; side++) {
      const [outerSide, inset] = this.outerSideOf(axis, side);
      const ascent = outer.get(outerSide);
      if (ascent !== undefined) ascents.set(side, ascent - inset);
    }
    return ascents;
  }

  /** The parent's key in `TrackAscents` for one of the subgrid's, and how far out that side is. */
  private outerSideOf(axis: Axis, side: number): [side: number, inset: number] {
    const { start, end } = this.spanOn(axis);
    const isReversed = this.isReversed(axis);
    const line = isReversed ? end - Math.abs(side) : start + Math.abs(side);
    const outerSide = side >= 0 === isReversed ? -line : line;
    if (line === start || line === end) {
      return [outerSide, this.edgesOn(axis)[line === start ? 0 : 1]];
    }
    return [outerSide, this.halfGapOn(axis)];
  }

  /** The subgrid, ready to say what its items ask for along `axis`. */
  private innerSizing(axis: Axis): GridSizing {
    const { widget } = this;
    const area = this.parentGrid.knownArea(this, axis);
    const needsColumns = !this.inherits(this.turn(INLINE_AXIS));
    const sizes = needsColumns
      ? resolveSizes(widget, this.spaceIn(area))
      : new BoxSizes(widget, this.plainSpace(area), null);
    const rooms = roomsOf(sizes, needsColumns);
    const sizing = new GridSizing(widget, sizes.inside, ...rooms, NO_JOURNAL, this.inheritance());
    if (needsColumns) sizing.sizeColumns();
    return sizing;
  }

  /** In the subgrid's own axes: the columns of an orthogonal one are rows of its parent. */
  private inheritance(): ParentTracks {
    return {
      columns: this.inheritedTracks(this.turn(INLINE_AXIS)),
      rows: this.inheritedTracks(this.turn(BLOCK_AXIS)),
    };
  }

  private inheritedTracks(axis: Axis): InheritedTracks | null {
    if (!this.inherits(axis)) return null;
    const { start, end } = this.spanOn(axis);
    const positions = this.parentGrid.tracksOn(axis).isSized
      ? this.positionsOn(axis)
      : NO_POSITIONS;
    return {
      count: end - start,
      names: this.namesOn(axis),
      gap: this.gapOn(axis),
      positions,
      ascents: this.ascentsOn(axis),
    };
  }

  private namesOn(axis: Axis): LineNames {
    const { explicit, leading } = this.parentGrid.tracksOn(axis);
    const { start, end } = this.spanOn(axis);
    const names = new Map<string, number[]>();
    for (const [name, lines] of explicit.names) {
      const inside = lines.map((line) => line + leading).filter((line) =>
        line >= start && line <= end
      );
      if (inside.length === 0) continue;
      names.set(name, inside.map((line) => this.isReversed(axis) ? end - line : line - start));
    }
    return names;
  }

  private positionsOn(axis: Axis): TrackPositions {
    const { positions } = this.parentGrid.tracksOn(axis);
    const { start, end } = this.spanOn(axis);
    const [before, after] = this.edgesOn(axis);
    const origin = positions.starts[start] + before;
    const size = Math.max(0, positions.ends[end - 1] - after - origin);
    const halfGap = this.halfGapOn(axis);
    const starts = positions.starts.slice(start, end).map((line) => line - origin + halfGap);
    const ends = positions.ends.slice(start, end).map((line) => line - origin - halfGap);
    starts[0] = 0;
    ends[ends.length - 1] = size;
    if (!this.isReversed(axis)) return { starts, ends };
    const mirror = (lines: number[]): number[] => lines.map((line) => size - line).reverse();
    return { starts: mirror(ends), ends: mirror(starts) };
  }

  /** Margin, border and padding together, on the parent's start and end side. */
  private edgesOn(axis: Axis): [before: number, after: number] {
    const { columns } = this.parentGrid;
    const base = columns.isSized ? columns.sizeOf(this.columns) ?? 0 : 0;
    const outerSpace = containedSpace(this.surroundings, base, null, false);
    const { flowMargin, flowBorder, flowPadding } = new BoxSizes(this.widget, outerSpace).edges;
    const [low, high] = [axis.low, axis.high].map((side) =>
      flowMargin[side] + flowBorder[side] + flowPadding[side]
    );
    return this.parentGrid.tracksOn(axis).flow.start === 0 ? [low, high] : [high, low];
  }

  private gapOn(axis: Axis): number {
    const { style } = this.widget;
    const outer = this.parentGrid.tracksOn(axis);
    const ownAxis = this.turn(axis);
    if (style[ownAxis.gap] === "normal") return outer.gap;
    return resolveGap(style, ownAxis, outer.isSized ? outer.sizeOf(this.spanOn(axis)) : null);
  }

  /** How much further than the parent's a gap reaches into each of its tracks. */
  private halfGapOn(axis: Axis): number {
    return (this.gapOn(axis) - this.parentGrid.tracksOn(axis).gap) / 2;
  }

  private isReversed(axis: Axis): boolean {
    return startOf(this.outerStyle, axis) !== this.parentGrid.tracksOn(axis).flow.start;
  }
}

/** Keeps room for the subgrid's edges where no item touches them. */
const emptyContributor = (track: number): Contributor => ({
  start: track,
  end: track + 1,
  minContent: () => 0,
  maxContent: () => 0,
  minimum: () => 0,
});

function holdsBaselineItems({ style: grid, children }: Widget): boolean {
  return children.some((child) =>
    isBaseline(selfAlignment(child.style.alignSelf, grid.alignItems)) ||
    isBaseline(selfAlignment(child.style.justifySelf, grid.justifyItems)) ||
    (isSubgrid(child) && holdsBaselineItems(child))
  );
}

/** A fieldset, a control or an image can have the style of one, but lays itself out. */
export function isSubgrid(widget: Widget): widget is Grid {
  const { style } = widget;
  return (style.gridTemplateColumns.subgrid || style.gridTemplateRows.subgrid) &&
    widget instanceof Grid &&
    style.display === "grid" && !style.containLayout && !style.containPaint;
}
