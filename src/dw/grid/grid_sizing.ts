// The grid sizing algorithm (css-grid-2 §12.1): place the items, then size columns and rows.
import { LIMITS } from "../../lout/limits.ts";
import { isOutOfFlow } from "../core/style_queries.ts";
import type { Widget } from "../core/widget.ts";
import { type Axis, HORIZONTAL, VERTICAL } from "../items/axis.ts";
import { inOrder } from "../items/item.ts";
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
    private readonly inherited: Inheritance = NO_INHERITANCE,
  ) {
    const { style } = grid;
    const widgets = inOrder(grid.children).filter((child) => !isOutOfFlow(child.style));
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
    this.rows.reset(this.height.size);
    this.sizeColumns(constraint);
    if (this.columnsFollowRows) {
      this.sizeRows();
      this.sizeColumns(constraint);
    }
    return this.columns.extent;
  }

  /** Rows that are not sized yet count only where they are fixed. */
  sizeColumns(constraint: Constraint = "max-content"): void {
    if (this.inherited.columns) return;
    if (!this.rows.isSized && !this.inherited.rows) this.rows.reset(this.height.size);
    this.columns.reset(this.width.size);
    this.columns.size(this.contributors(HORIZONTAL), this.width, constraint);
  }

  /** `size` is the content box's height, once that has followed from the rows. */
  sizeRows(size: number | null = this.height.size): void {
    if (this.inherited.rows) return;
    this.height = { ...this.height, size };
    this.rows.reset(size);
    this.rows.size(this.contributors(VERTICAL), this.height, "max-content");
  }

  /** What the items ask of the tracks. Those of a subgrid stand in for it. */
  contributors(axis: Axis): Contributor[] {
    const { columns, rows, items } = this;
    const widthOf = (item: GridItem): number => columns.sizeOf(item.columns) ?? 0;
    const baselines = axis.isHorizontal
      ? null
      : new RowBaselines(items, (item) => item.layOut(item.spaceIn(widthOf(item), null)));
    return items.flatMap((item) => {
      if (item instanceof SubgridItem && item.inherits(axis)) return item.innerContributors(axis);
      return baselines
        ? item.rowContributor(widthOf(item), baselines.shimOf(item))
        : item.columnContributor(
          rows.isSized && !item.widthFollowsHeight ? null : rows.sizeOf(item.rows),
        );
    });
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
