// The grid sizing algorithm (css-grid-2 §12.1): place the items, then size columns and rows.
import { LIMITS } from "../../lout/limits.ts";
import { type Journal, NO_JOURNAL } from "../tree/journal.ts";
import type { Widget } from "../tree/widget.ts";
import { type Axis, HORIZONTAL, VERTICAL } from "../items/axis.ts";
import { inFlow } from "../items/item.ts";
import { ExplicitGrid, type Room } from "./explicit_grid.ts";
import { GridAxis, type InheritedTracks } from "./grid_axis.ts";
import { GridItem } from "./grid_item.ts";
import { exceedsLineLimit } from "./line_resolution.ts";
import { placeItems } from "./placement.ts";
import { RowBaselines } from "./row_baselines.ts";
import { isSubgrid, SubgridItem } from "./subgrid.ts";
import type { Contributor } from "./track.ts";

type Constraint = "min-content" | "max-content";

/** What a subgrid takes from its parent; null along an axis that is its own. */
export interface Inheritance {
  readonly columns: InheritedTracks | null;
  readonly rows: InheritedTracks | null;
}

const NO_INHERITANCE: Inheritance = { columns: null, rows: null };

export class GridSizing {
  readonly columns: GridAxis;
  readonly rows: GridAxis;
  readonly items: readonly GridItem[];

  constructor(
    grid: Widget,
    private readonly width: Room,
    private height: Room,
    private readonly journal: Journal,
    private readonly inherited: Inheritance = NO_INHERITANCE,
  ) {
    const { style } = grid;
    const widgets = inFlow(grid.children);
    const columnGrid = new ExplicitGrid(style, HORIZONTAL, width, inherited.columns);
    const rowGrid = new ExplicitGrid(style, VERTICAL, height, inherited.rows);
    const placed = placeItems(style, widgets.map((widget) => widget.style), columnGrid, rowGrid);
    this.columns = new GridAxis(HORIZONTAL, style, columnGrid, placed.columns);
    this.rows = new GridAxis(VERTICAL, style, rowGrid, placed.rows);
    this.items = widgets.map((widget, index) => {
      const [columns, rows] = [placed.columns.spans[index], placed.rows.spans[index]];
      return isSubgrid(widget)
        ? new SubgridItem(widget, style, columns, rows, this)
        : new GridItem(widget, style, columns, rows);
    });
    this.columns.inherit(inherited.columns);
    this.rows.inherit(inherited.rows);
    reportLimits(grid, widgets, this.columns, placed.columns.count);
    reportLimits(grid, widgets, this.rows, placed.rows.count);
  }

  /** Whether the rows' sizes may change the columns'. */
  get columnsFollowRows(): boolean {
    return this.items.some((item) =>
      this.columns.isContentSized(item.columns) && item.widthFollowsHeight
    );
  }

  /** One of the content box's intrinsic widths (§5.2). */
  widthUnder(constraint: Constraint): number {
    this.journal.step(() => this.rows.reset(this.height.size));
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
      if (!this.rows.isSized && !this.inherited.rows) this.rows.reset(this.height.size);
      this.sizeTracks(this.columns, this.width, constraint);
    });
  }

  /** `size` is the content box's height, once that has followed from the rows. */
  sizeRows(size: number | null = this.height.size): void {
    if (this.inherited.rows) return;
    this.journal.step(() => {
      this.height = { ...this.height, size };
      this.sizeTracks(this.rows, this.height, "max-content");
    });
  }

  /** What the items ask of the tracks. Those of a subgrid stand in for it. */
  contributors(axis: Axis): Contributor[] {
    const { columns, rows, items, journal } = this;
    const widthOf = (item: GridItem): number => columns.sizeOf(item.columns) ?? 0;
    const baselines = axis.isHorizontal
      ? null
      : RowBaselines.of(items, (item) => item.layOut(item.spaceIn(widthOf(item), null)), journal);
    return journal.map(items, (item) => {
      if (item instanceof SubgridItem && item.inherits(axis)) return item.innerContributors(axis);
      return baselines
        ? item.rowContributor(widthOf(item), baselines.shimOf(item))
        : item.columnContributor(
          rows.isSized && !item.widthFollowsHeight ? null : rows.sizeOf(item.rows),
        );
    }).flat();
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
