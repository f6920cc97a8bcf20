import { flowStyleOf } from "../tree/flow_style.ts";
import type { PlacedBorders, RowIndex } from "../tree/fragment_details.ts";
import type { Fragment } from "../tree/fragment.ts";
import { FragmentBuilder, relativeOffset } from "../sizing/fragment_builder.ts";
import type { Journal } from "../tree/journal.ts";
import { resolveDefinite } from "../style/length.ts";
import { BoxSizes } from "../sizing/box_sizes.ts";
import { imposedSpace } from "../tree/space.ts";
import { isOutOfFlow } from "../style/queries.ts";
import type { Surroundings } from "../tree/surroundings.ts";
import type { Widget } from "../tree/widget.ts";
import type { TableCell } from "./cell.ts";
import { alignCell, resizeCell } from "./cell_layout.ts";
import type { GroupMeasure, RowMeasure } from "./row_measures.ts";
import type { ColumnRange } from "./structure.ts";
import type { TableModel } from "./table_model.ts";
import { Tracks } from "./tracks.ts";

/** Makes the fragments of row groups, rows, cells and columns, once all their sizes are known. */
export class PartPlacer {
  /** What rows with `visibility: collapse` would have taken. */
  collapsedBlockSize = 0;
  private groupsBlockSize = 0;
  private readonly index: RowIndex & {
    rows: Fragment[];
    blockStarts: number[];
    largestCell: number;
  };
  private readonly isRightToLeft: boolean;
  private readonly inside: Surroundings;

  /** `blockStart` is where the grid's border box starts in the table's. */
  constructor(
    private readonly model: TableModel,
    private readonly table: FragmentBuilder,
    private readonly columns: Tracks,
    private readonly rowInlineSize: number,
    private readonly blockStart: number,
    private readonly journal: Journal,
  ) {
    const { contentLineLeft, widget: { style } } = table.sizes;
    const lineLeft = contentLineLeft + model.spacing.betweenColumns;
    this.index = { rows: [], blockStarts: [], lineLeft, largestCell: 0 };
    this.inside = table.sizes.inside;
    this.isRightToLeft = style.direction === "rtl";
  }

  /** Adds all parts to the table, and returns their block size with the spacing around them. */
  addParts(groups: readonly GroupMeasure[]): number {
    const { spacing: { betweenRows: rowSpacing }, structure } = this.model;
    const start = this.blockStart + this.table.sizes.contentBlockStart;
    const placed = this.journal.map(groups, (group): [Fragment, number] => {
      const blockStart = start + this.groupsBlockSize + (group.rows.length > 0 ? rowSpacing : 0);
      const fragment = this.groupFragment(group, blockStart);
      this.groupsBlockSize = blockStart + fragment.blockSize - start;
      return [fragment, blockStart];
    });
    const spacing = structure.rows.length > 0 ? rowSpacing : 0;
    const rowsStart = start + spacing;
    const rowsBlockSize = this.groupsBlockSize - spacing;
    // Columns go first, because their backgrounds lie under those of rows.
    this.journal.map(structure.columnRanges, (range) => {
      const column = this.columnFragment(range, structure.table, rowsStart, rowsBlockSize);
      this.table.addBox(column, this.index.lineLeft + this.lineLeftOf(range), rowsStart, "block");
    });
    for (const [fragment, blockStart] of placed) {
      this.table.addBox(fragment, this.index.lineLeft, blockStart, "block");
    }
    return this.groupsBlockSize + spacing;
  }

  placeBorders(): PlacedBorders | null {
    const { collapsed: borders } = this.model;
    const { rows, blockStarts, lineLeft } = this.index;
    if (!borders || rows.length === 0) return null;
    const columnLines = Array.from({ length: borders.columnCount + 1 }, (_, column) => {
      const offset = this.columns.start(column);
      return lineLeft + (this.isRightToLeft ? this.rowInlineSize - offset : offset);
    });
    const blockEnd = blockStarts[rows.length - 1] + rows[rows.length - 1].blockSize;
    return { borders, columnLines, rowLines: [...blockStarts, blockEnd] };
  }

  private groupFragment({ source, rows, blockSize }: GroupMeasure, blockStart: number): Fragment {
    const isCollapsed = ({ style }: Widget): boolean => style.visibility === "collapse";
    const { journal } = this;
    const blockSizeOf = (row: RowMeasure): number | null =>
      isCollapsed(row.source.widget) || isCollapsed(source.widget) ? null : row.blockSize;
    const tracks = journal.step(() =>
      new Tracks(rows.map(blockSizeOf), this.model.spacing.betweenRows)
    );
    const usedBlockSize = rows.length > 0 ? tracks.extent : blockSize;
    const builder = journal.step(() =>
      this.partBuilder(source.widget, this.model.structure.table, this.rowInlineSize, usedBlockSize)
    );
    journal.map(rows, (row, index) => {
      const fragment = this.rowFragment(row, source.widget, tracks, index);
      const blockOffset = tracks.start(index);
      builder.addBox(fragment, 0, blockOffset, "block");
      this.index.rows.push(fragment);
      this.index.blockStarts.push(blockStart + blockOffset);
      this.table.draft.lastBaseline = blockStart + blockOffset + (fragment.firstBaseline ?? 0);
      this.table.draft.firstBaseline ??= this.table.draft.lastBaseline;
    });
    builder.draft.detail = {
      kind: "table-part",
      index: this.index,
      inlineOffset: this.index.lineLeft,
      blockOffset: blockStart,
      rows: [source.start, source.end],
      columns: [0, Infinity],
    };
    journal.step(() => {
      this.collapsedBlockSize += blockSize - usedBlockSize;
      addAnchors(builder, 0, 0);
    });
    return builder.finish(builder.sizes.minBlockSize);
  }

  private rowFragment(row: RowMeasure, group: Widget, rows: Tracks, index: number): Fragment {
    const builder = this.partBuilder(
      row.source.widget,
      group,
      this.rowInlineSize,
      rows.size(index),
    );
    const { cells } = row.source;
    const blockSizeOf = (cell: TableCell): number => rows.size(index, index + cell.rowCount);
    const resized = cells.map((cell, position) => {
      const inlineSize = this.columns.size(cell.column, cell.column + cell.columnCount);
      return resizeCell(row.cells[position], inlineSize, blockSizeOf(cell), row.table);
    });
    const baseline = builder.draft.firstBaseline = row.baselineOf(resized);
    cells.forEach((cell, position) => {
      const blockSize = blockSizeOf(cell);
      const fragment = alignCell(cell, resized[position], blockSize, baseline);
      const offset = this.columns.start(cell.column, cell.column + cell.columnCount);
      const inlineOffset = this.isRightToLeft
        ? this.rowInlineSize - offset - fragment.inlineSize
        : offset;
      const blockOffset = this.percentageShift(fragment, row.source.widget);
      if (!this.isCollapsedAway(cell)) builder.addBox(fragment, inlineOffset, blockOffset, "block");
      this.index.largestCell = Math.max(this.index.largestCell, blockSize);
    });
    return finishPart(builder);
  }

  private isCollapsedAway({ column, columnCount }: TableCell): boolean {
    return this.columns.isCollapsed(column) &&
      this.columns.size(column, column + columnCount) === 0;
  }

  private columnFragment(
    range: ColumnRange,
    outer: Widget,
    blockStart: number,
    blockSize: number,
  ): Fragment {
    const { widget, start, end } = range;
    const builder = this.partBuilder(widget, outer, this.columns.size(start, end), blockSize);
    const lineLeft = this.lineLeftOf(range);
    for (const inner of range.inner) {
      builder.addBox(
        this.columnFragment(inner, widget, blockStart, blockSize),
        this.lineLeftOf(inner) - lineLeft,
        0,
        "block",
      );
    }
    builder.draft.detail = {
      kind: "table-part",
      index: this.index,
      inlineOffset: this.index.lineLeft + lineLeft,
      blockOffset: blockStart,
      rows: [0, this.index.rows.length],
      columns: [start, end],
    };
    return finishPart(builder);
  }

  /** From the line-left edge of the rows. */
  private lineLeftOf({ start, end }: ColumnRange): number {
    const offset = this.columns.start(start, end);
    return this.isRightToLeft
      ? this.rowInlineSize - offset - this.columns.size(start, end)
      : offset;
  }

  /** `outer` is the table or the part that holds `part`. */
  private partBuilder(
    part: Widget,
    outer: Widget,
    inlineSize: number,
    blockSize: number,
  ): FragmentBuilder {
    const { rowInlineSize, inside } = this;
    const percentBlock = this.specifiedBlockSizeOf(outer);
    const sizes = new BoxSizes(
      part,
      imposedSpace(inside, inlineSize, blockSize, rowInlineSize, percentBlock),
    );
    sizes.inlineSize = inlineSize;
    return new FragmentBuilder(sizes);
  }

  /** Within a table, a percentage inset is of the parent's specified size, not its used one. */
  private specifiedBlockSizeOf({ style }: Widget): number | null {
    return resolveDefinite(flowStyleOf(style, this.inside.writingMode).blockSize, null);
  }

  /** The part of a cell's relative offset that its own space, which knows no row, leaves out. */
  private percentageShift({ widget: { style }, space }: Fragment, row: Widget): number {
    if (style.position !== "relative") return 0;
    const inRow = { ...space, percentBlock: this.specifiedBlockSizeOf(row) };
    return relativeOffset(style, inRow).blockOffset - relativeOffset(style, space).blockOffset;
  }
}

function finishPart(builder: FragmentBuilder): Fragment {
  addAnchors(builder, 0, 0);
  return builder.finish(builder.sizes.minBlockSize);
}

/** Gives the absolutely positioned children of a table or a part their static position. */
export function addAnchors(
  builder: FragmentBuilder,
  inlineOffset: number,
  blockOffset: number,
): void {
  const { widget: part, contentInlineSize: inlineSize } = builder.sizes;
  const inlineEdge = part.style.direction === "ltr" ? "start" : "end";
  for (const widget of part.children) {
    if (!isOutOfFlow(widget.style)) continue;
    builder.addAnchor(widget, { inlineOffset, blockOffset, inlineSize, blockSize: 0 }, inlineEdge);
  }
}
