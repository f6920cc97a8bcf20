// Subgrids (css-grid-2 §9). A subgrid lends its items to the sizing of its parent's tracks, and is
// then laid out in those tracks.
import type { Fragment } from "../tree/fragment.ts";
import { NO_JOURNAL } from "../tree/journal.ts";
import { BoxSizes, resolveSizes } from "../sizing/box_sizes.ts";
import { containedSpace, measuringSpace, type Space, withFixedSize } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import type { Widget } from "../tree/widget.ts";
import { type Axis, BLOCK_AXIS, bothSides, INLINE_AXIS, resolveGap } from "../items/axis.ts";
import { type Span, templateOf } from "./explicit_grid.ts";
import { Grid } from "./grid.ts";
import { type GridAxis, NO_POSITIONS } from "./grid_axis.ts";
import type {
  InheritedTracks,
  LineNames,
  ParentTracks,
  TrackPositions,
} from "../tree/parent_tracks.ts";
import { GridItem } from "./grid_item.ts";
import { roomsOf } from "./grid_layout.ts";
import { GridSizing } from "./grid_sizing.ts";
import type { Contributor } from "./track.ts";

export class SubgridItem extends GridItem {
  constructor(
    override readonly widget: Grid,
    grid: Style,
    columns: Span,
    rows: Span,
    private readonly outer: GridSizing,
  ) {
    super(widget, grid, outer.inside, columns, rows);
  }

  inherits(axis: Axis): boolean {
    return templateOf(this.widget.style, axis).subgrid;
  }

  override get alignsByBaseline(): boolean {
    return super.alignsByBaseline && !this.inherits(BLOCK_AXIS);
  }

  /** Along an inherited axis, the subgrid always fills its area. */
  override spaceIn(inlineSize: number, blockSize: number | null): Space {
    const space = super.spaceIn(inlineSize, blockSize);
    const margin = this.sizes.flowMargin;
    const fills = this.inherits(BLOCK_AXIS) && blockSize !== null;
    return withFixedSize(
      space,
      this.inherits(INLINE_AXIS) ? inlineSize - bothSides(margin, INLINE_AXIS) : space.fixedInline,
      fills ? blockSize - bothSides(margin, BLOCK_AXIS) : space.fixedBlock,
    );
  }

  override measure(inlineSize: number, percentInline: number): Fragment {
    return this.layOut(measuringSpace(this.surroundings, inlineSize, percentInline));
  }

  override layOut(space: Space): Fragment {
    return this.widget.sizeRequest({
      ...space,
      parentTracks: this.inheritance(this.outer.rows.isSized),
    });
  }

  /** The subgrid's items as the parent's, with its edges and gaps as further margins on them. */
  innerContributors(axis: Axis): Contributor[] {
    const { start: first, end: last } = this.spanOn(axis);
    const count = last - first;
    const inner = this.innerSizing(axis);
    const [before, after] = this.edgesOn(axis);
    const halfGap = (this.gapOn(axis) - this.parentOn(axis).gap) / 2;
    const edges = [{ start: 0, end: 1 }, { start: count - 1, end: count }].map(emptyContributor);
    return [...inner.contributors(axis), ...edges].map((item, index, all) => {
      const [start, end] = this.isReversed(axis)
        ? [count - item.end, count - item.start]
        : [item.start, item.end];
      const gap = index < all.length - edges.length ? halfGap : 0;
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

  /** The subgrid, ready to say what its items ask for along `axis`. */
  private innerSizing(axis: Axis): GridSizing {
    const { widget, outer } = this;
    const inlineSize = axis.isInline ? null : outer.columns.sizeOf(this.columns);
    const sizes = inlineSize === null
      ? this.sizes
      : resolveSizes(widget, this.spaceIn(inlineSize, null));
    const sizing = new GridSizing(
      widget,
      sizes.inside,
      ...roomsOf(sizes, inlineSize !== null),
      NO_JOURNAL,
      this.inheritance(false),
    );
    if (inlineSize !== null) sizing.sizeColumns();
    return sizing;
  }

  private get sizes(): BoxSizes {
    const inlineSize = this.outer.columns.isSized ? this.outer.columns.sizeOf(this.columns) : null;
    return new BoxSizes(
      this.widget,
      containedSpace(this.surroundings, inlineSize ?? 0, null, false),
      inlineSize,
    );
  }

  private inheritance(hasRowPositions: boolean): ParentTracks {
    return {
      columns: this.inheritedTracks(INLINE_AXIS, this.outer.columns.isSized),
      rows: this.inheritedTracks(BLOCK_AXIS, hasRowPositions),
    };
  }

  private inheritedTracks(axis: Axis, hasPositions: boolean): InheritedTracks | null {
    if (!this.inherits(axis)) return null;
    const { start, end } = this.spanOn(axis);
    const positions = hasPositions ? this.positionsOn(axis) : NO_POSITIONS;
    return { count: end - start, names: this.namesOn(axis), gap: this.gapOn(axis), positions };
  }

  private namesOn(axis: Axis): LineNames {
    const { explicit, leading } = this.parentOn(axis);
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
    const { positions, gap } = this.parentOn(axis);
    const { start, end } = this.spanOn(axis);
    const [before, after] = this.edgesOn(axis);
    const origin = positions.starts[start] + before;
    const size = Math.max(0, positions.ends[end - 1] - after - origin);
    const halfGap = (this.gapOn(axis) - gap) / 2;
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
    const { flowMargin, flowBorder, flowPadding } = this.sizes.edges;
    const [low, high] = [axis.low, axis.high].map((side) =>
      flowMargin[side] + flowBorder[side] + flowPadding[side]
    );
    return this.parentOn(axis).flow.start === 0 ? [low, high] : [high, low];
  }

  private gapOn(axis: Axis): number {
    const { style } = this.widget;
    const outer = this.parentOn(axis);
    if (style[axis.gap] === "normal") return outer.gap;
    return resolveGap(style, axis, outer.isSized ? outer.sizeOf(this.spanOn(axis)) : null);
  }

  private isReversed(axis: Axis): boolean {
    return axis.isInline &&
      (this.widget.style.direction === "rtl") !== (this.outer.columns.flow.start === 1);
  }

  private parentOn(axis: Axis): GridAxis {
    return axis.isInline ? this.outer.columns : this.outer.rows;
  }

  private spanOn(axis: Axis): Span {
    return axis.isInline ? this.columns : this.rows;
  }
}

/** Keeps room for the subgrid's edges where no item touches them. */
const emptyContributor = (span: Span): Contributor => ({
  ...span,
  minContent: () => 0,
  maxContent: () => 0,
  minimum: () => 0,
});

/** A fieldset, a control or an image can have the style of one, but lays itself out. */
export function isSubgrid(widget: Widget): widget is Grid {
  const { style } = widget;
  return (style.gridTemplateColumns.subgrid || style.gridTemplateRows.subgrid) &&
    widget instanceof Grid &&
    style.display === "grid" && !style.containLayout && !style.containPaint;
}
