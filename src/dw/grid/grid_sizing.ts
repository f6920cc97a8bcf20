// The grid sizing algorithm (css-grid-2 §12.1): place the items, then size columns and rows.
import { LIMITS } from "../../lout/limits.ts";
import type { Fragment } from "../tree/fragment.ts";
import { type Journal, NO_JOURNAL } from "../tree/journal.ts";
import type { ParentTracks } from "../tree/parent_tracks.ts";
import type { Surroundings } from "../tree/surroundings.ts";
import type { Widget } from "../tree/widget.ts";
import type { Style } from "../style/style.ts";
import { type Axis, BLOCK_AXIS, INLINE_AXIS } from "../items/axis.ts";
import { inFlow } from "../items/item.ts";
import { ExplicitGrid, type Room } from "./explicit_grid.ts";
import { GridAxis } from "./grid_axis.ts";
import { type AreaSize, GridItem } from "./grid_item.ts";
import { exceedsLineLimit } from "./line_resolution.ts";
import { placeItems } from "./placement.ts";
import { TrackBaselines } from "./track_baselines.ts";
import { isSubgrid, SubgridItem } from "./subgrid.ts";
import type { Contributor } from "./track.ts";

type Constraint = "min-content" | "max-content";

const NO_INHERITANCE: ParentTracks = { columns: null, rows: null };

export class GridSizing {
  readonly style: Style;
  readonly columns: GridAxis;
  readonly rows: GridAxis;
  readonly items: readonly GridItem[];

  constructor(
    grid: Widget,
    readonly inside: Surroundings,
    private readonly inlineRoom: Room,
    private blockRoom: Room,
    private readonly journal: Journal,
    private readonly inherited: ParentTracks = NO_INHERITANCE,
  ) {
    const style = this.style = grid.style;
    const widgets = inFlow(grid.children);
    const columnGrid = new ExplicitGrid(style, INLINE_AXIS, inlineRoom, inherited.columns);
    const rowGrid = new ExplicitGrid(style, BLOCK_AXIS, blockRoom, inherited.rows);
    const placed = placeItems(style, widgets.map((widget) => widget.style), columnGrid, rowGrid);
    this.columns = new GridAxis(INLINE_AXIS, style, columnGrid, placed.columns);
    this.rows = new GridAxis(BLOCK_AXIS, style, rowGrid, placed.rows);
    this.items = widgets.map((widget, index) => {
      const [columns, rows] = [placed.columns.spans[index], placed.rows.spans[index]];
      return isSubgrid(widget)
        ? new SubgridItem(widget, style, columns, rows, this)
        : new GridItem(widget, style, inside, columns, rows);
    });
    this.columns.inherit(inherited.columns);
    this.rows.inherit(inherited.rows);
    reportLimits(grid, widgets, this.columns, placed.columns.count);
    reportLimits(grid, widgets, this.rows, placed.rows.count);
  }

  /** Whether the rows' sizes may change the columns'. */
  get columnsFollowRows(): boolean {
    return this.items.some((item) => this.columns.isContentSized(item.columns) && item.followsRows);
  }

  /** One of the content box's intrinsic inline sizes (§5.2). */
  inlineSizeUnder(constraint: Constraint): number {
    this.journal.step(() => this.rows.reset(this.blockRoom.size));
    this.sizeColumns(constraint);
    if (this.journal.step(() => this.columnsFollowRows)) {
      this.sizeRows();
      this.sizeColumns(constraint);
    }
    return this.columns.extent;
  }

  /** Rows that are not sized yet count only where they are fixed. */
  sizeColumns(constraint: Constraint = "max-content"): void {
    if (this.inherited.columns) return;
    this.journal.step(() => {
      if (!this.rows.isSized && !this.inherited.rows) this.rows.reset(this.blockRoom.size);
      this.sizeTracks(this.columns, this.inlineRoom, constraint);
    });
  }

  /** `size` is the content box's block size, once that has followed from the rows. */
  sizeRows(size: number | null = this.blockRoom.size): void {
    if (this.inherited.rows) return;
    this.journal.step(() => {
      this.blockRoom = { ...this.blockRoom, size };
      this.sizeTracks(this.rows, this.blockRoom, "max-content");
    });
  }

  /** What the items ask of the tracks. Those of a subgrid stand in for it. */
  contributors(axis: Axis): Contributor[] {
    const { items, journal } = this;
    const baselines = this.baselines(axis);
    return journal.map(items, (item) => {
      if (item instanceof SubgridItem && item.inherits(axis)) return item.innerContributors(axis);
      return item.contributor(axis, this.knownArea(item, axis), baselines.shimOf(item));
    }).flat();
  }

  baselines(axis: Axis): TrackBaselines {
    const layOut = (item: GridItem): Fragment =>
      item.layOutForBaseline(axis, this.knownArea(item, axis));
    return TrackBaselines.of(this.tracksOn(axis), this.items, layOut, this.journal);
  }

  tracksOn(axis: Axis): GridAxis {
    return axis.isInline ? this.columns : this.rows;
  }

  /** What is known of an item's area when the tracks along `axis` are being sized, or have been. */
  knownArea(item: GridItem, axis: Axis): AreaSize {
    const { columns, rows } = this;
    if (this.tracksOn(axis).isSized) {
      return { inlineSize: columns.sizeOf(item.columns), blockSize: rows.sizeOf(item.rows) };
    }
    if (!axis.isInline) return { inlineSize: columns.sizeOf(item.columns), blockSize: null };
    // Where the rows cannot matter, leaving them out saves measuring the item again.
    const ignoresRows = rows.isSized && !item.followsRows;
    return { inlineSize: null, blockSize: ignoresRows ? null : rows.sizeOf(item.rows) };
  }

  private sizeTracks(tracks: GridAxis, room: Room, constraint: Constraint): void {
    const { journal } = this;
    tracks.reset(room.size);
    const contributors = journal.step(() => this.contributors(tracks.axis));
    // Track sizing starts over when it is interrupted, so what it will ask is measured before.
    if (journal !== NO_JOURNAL) {
      journal.map(contributors, (item) => tracks.followsContent(item, room) && item.minContent());
    }
    tracks.size(contributors, room, constraint);
  }
}

function reportLimits(
  grid: Widget,
  items: readonly Widget[],
  tracks: GridAxis,
  count: number,
): void {
  const { gridLines, gridTracks } = LIMITS;
  const isCut = tracks.explicit.count >= gridLines.value ||
    items.some((item) => exceedsLineLimit(item.style, tracks.axis));
  if (isCut) grid.layout.limitReached.emit(gridLines);
  if (count >= gridTracks.value) grid.layout.limitReached.emit(gridTracks);
}
