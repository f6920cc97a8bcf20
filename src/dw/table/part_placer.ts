import { NO_EDGES } from "../../lout/geometry.ts";
import type { Fragment } from "../tree/fragment.ts";
import { FragmentBuilder, relativeOffset } from "../sizing/fragment_builder.ts";
import type { Journal } from "../tree/journal.ts";
import { resolveDefinite } from "../style/length.ts";
import { BoxSizes } from "../sizing/box_sizes.ts";
import { imposedSpace } from "../tree/space.ts";
import { isOutOfFlow } from "../style/queries.ts";
import type { Widget } from "../tree/widget.ts";
import type { TableCell } from "./cell.ts";
import { alignCell, resizeCell } from "./cell_layout.ts";
import type { PlacedBorders } from "./collapsed_painting.ts";
import { PartArea, type RowIndex } from "./part_backgrounds.ts";
import type { GroupMeasure, RowMeasure } from "./row_measures.ts";
import type { ColumnRange } from "./structure.ts";
import type { TableModel } from "./table_model.ts";
import { Tracks } from "./tracks.ts";

/** Makes the fragments of row groups, rows, cells and columns, once all their sizes are known. */
export class PartPlacer {
  /** What rows with `visibility: collapse` would have taken. */
  collapsedHeight = 0;
  private groupsHeight = 0;
  private readonly index: RowIndex;
  private readonly isRightToLeft: boolean;

  /** `top` is where the grid's border box starts in the table's. */
  constructor(
    private readonly model: TableModel,
    private readonly table: FragmentBuilder,
    private readonly columns: Tracks,
    private readonly rowWidth: number,
    private readonly top: number,
    private readonly journal: Journal,
  ) {
    const { contentX, widget: { style } } = table.sizes;
    const left = contentX + model.spacing.x;
    this.index = { rows: [], tops: [], left, tallestCell: 0 };
    this.isRightToLeft = style.direction === "rtl";
  }

  /** Adds all parts to the table, and returns their height with the spacing around them. */
  addParts(groups: readonly GroupMeasure[]): number {
    const { spacing: { y: spacingY }, structure } = this.model;
    const start = this.top + this.table.sizes.contentY;
    const placed = this.journal.map(groups, (group): [Fragment, number] => {
      const top = start + this.groupsHeight + (group.rows.length > 0 ? spacingY : 0);
      const fragment = this.groupFragment(group, top);
      this.groupsHeight = top + fragment.height - start;
      return [fragment, top];
    });
    const y = start + this.groupsHeight;
    const spacing = structure.rows.length > 0 ? spacingY : 0;
    // Columns go first, because their backgrounds lie under those of rows.
    this.journal.map(structure.columnRanges, (range) => {
      const column = this.columnFragment(range, start + spacing, y - start - spacing);
      this.table.addBox(column, this.index.left + this.leftOf(range), start + spacing, "block");
    });
    for (const [fragment, top] of placed) {
      this.table.addBox(fragment, this.index.left, top, "block");
    }
    return y + spacing - start;
  }

  placeBorders(): PlacedBorders | null {
    const { collapsed: borders } = this.model;
    const { rows, tops, left } = this.index;
    if (!borders || rows.length === 0) return null;
    const columnLines = Array.from({ length: borders.columnCount + 1 }, (_, column) => {
      const offset = this.columns.start(column);
      return left + (this.isRightToLeft ? this.rowWidth - offset : offset);
    });
    const bottom = tops[rows.length - 1] + rows[rows.length - 1].height;
    return { borders, columnLines, rowLines: [...tops, bottom] };
  }

  private groupFragment({ source, rows, height }: GroupMeasure, top: number): Fragment {
    const isCollapsed = ({ style }: Widget): boolean => style.visibility === "collapse";
    const { journal } = this;
    const heightOf = (row: RowMeasure): number | null =>
      isCollapsed(row.source.widget) || isCollapsed(source.widget) ? null : row.height;
    const tracks = journal.step(() => new Tracks(rows.map(heightOf), this.model.spacing.y));
    const usedHeight = rows.length > 0 ? tracks.extent : height;
    const builder = journal.step(() => this.partBuilder(source.widget, this.rowWidth, usedHeight));
    journal.map(rows, (row, index) => {
      const fragment = this.rowFragment(row, tracks, index);
      const y = tracks.start(index);
      builder.addBox(fragment, 0, y, "block");
      this.index.rows.push(fragment);
      this.index.tops.push(top + y);
      this.table.fragment.lastBaseline = top + y + (fragment.firstBaseline ?? 0);
      this.table.fragment.firstBaseline ??= this.table.fragment.lastBaseline;
    });
    const range = [source.start, source.end] as const;
    builder.fragment.detail = new PartArea(this.index, this.index.left, top, range, [0, Infinity]);
    journal.step(() => {
      this.collapsedHeight += height - usedHeight;
      addAnchors(builder, 0, 0);
    });
    return builder.finish(builder.sizes.minHeight);
  }

  private rowFragment(row: RowMeasure, rows: Tracks, index: number): Fragment {
    const builder = this.partBuilder(row.source.widget, this.rowWidth, rows.size(index));
    const { cells } = row.source;
    const heightOf = (cell: TableCell): number => rows.size(index, index + cell.rowCount);
    const resized = cells.map((cell, position) => {
      const width = this.columns.size(cell.column, cell.column + cell.columnCount);
      return resizeCell(row.cells[position], width, heightOf(cell), row.table);
    });
    const baseline = builder.fragment.firstBaseline = row.baselineOf(resized);
    cells.forEach((cell, position) => {
      const height = heightOf(cell);
      const fragment = alignCell(cell, resized[position], height, baseline);
      const offset = this.columns.start(cell.column, cell.column + cell.columnCount);
      const x = this.isRightToLeft ? this.rowWidth - offset - fragment.width : offset;
      if (!this.isCollapsedAway(cell)) builder.addBox(fragment, x, percentageDrop(cell), "block");
      this.index.tallestCell = Math.max(this.index.tallestCell, height);
    });
    return finishPart(builder);
  }

  private isCollapsedAway({ column, columnCount }: TableCell): boolean {
    return this.columns.isCollapsed(column) &&
      this.columns.size(column, column + columnCount) === 0;
  }

  private columnFragment(range: ColumnRange, top: number, height: number): Fragment {
    const { widget, start, end } = range;
    const builder = this.partBuilder(widget, this.columns.size(start, end), height);
    const left = this.leftOf(range);
    for (const inner of range.inner) {
      builder.addBox(
        this.columnFragment(inner, top, height),
        this.leftOf(inner) - left,
        0,
        "block",
      );
    }
    const rows = [0, this.index.rows.length] as const;
    builder.fragment.detail = new PartArea(this.index, this.index.left + left, top, rows, [
      start,
      end,
    ]);
    return finishPart(builder);
  }

  /** From the left edge of the rows. */
  private leftOf({ start, end }: ColumnRange): number {
    const offset = this.columns.start(start, end);
    return this.isRightToLeft ? this.rowWidth - offset - this.columns.size(start, end) : offset;
  }

  private partBuilder(part: Widget, width: number, height: number): FragmentBuilder {
    const percentBlock = specifiedHeightOf(part.parent);
    const sizes = new BoxSizes(part, imposedSpace(width, height, this.rowWidth, percentBlock));
    sizes.width = width;
    const builder = new FragmentBuilder(sizes);
    builder.fragment.margin = NO_EDGES;
    return builder;
  }
}

/** Within a table, a percentage `top` is of the parent's specified height, not its used one. */
const specifiedHeightOf = (part: Widget | null): number | null =>
  resolveDefinite(part?.style.height ?? "auto", null);

/** The part of a cell's relative offset that its own space, which knows no row, leaves out. */
function percentageDrop({ style, parent }: TableCell): number {
  if (style.position !== "relative") return 0;
  const dropIn = (height: number | null): number => relativeOffset(style, 0, height, "ltr").y;
  return dropIn(specifiedHeightOf(parent)) - dropIn(null);
}

function finishPart(builder: FragmentBuilder): Fragment {
  addAnchors(builder, 0, 0);
  return builder.finish(builder.sizes.minHeight);
}

/** Gives the absolutely positioned children of a table or a part their static position. */
export function addAnchors(builder: FragmentBuilder, x: number, y: number): void {
  const { widget: parent, contentWidth: width } = builder.sizes;
  const alignX = parent.style.direction === "ltr" ? "start" : "end";
  for (const widget of parent.children) {
    if (!isOutOfFlow(widget.style)) continue;
    builder.addAnchor({ widget, x, y, width, height: 0, alignX, alignY: "start" });
  }
}
