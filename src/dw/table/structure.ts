// Forms the grid of slots from a table's boxes (css-tables-3 §3.3, HTML's "forming a table").
// Departure: as in Chromium, a slot without a cell gets no anonymous one, and rows are not merged.
import { clamp } from "../../lout/geometry.ts";
import { type Limit, LIMITS } from "../../lout/limits.ts";
import { isOutOfFlow } from "../style/queries.ts";
import type { Widget } from "../tree/widget.ts";
import { TableCell } from "./cell.ts";
import { TableColumn, TableRow, TableRowGroup } from "./parts.ts";

const MAX_COLUMNS = LIMITS.tableColumns.value;

export interface StructureRow {
  readonly widget: Widget;
  readonly cells: readonly TableCell[];
}

/** A box over the rows or columns from `start` up to `end`. */
export interface TrackRange {
  readonly widget: Widget;
  readonly start: number;
  readonly end: number;
}

export interface GroupRange extends TrackRange {
  /** False for the table's header and footer. */
  readonly isBody: boolean;
}

export interface ColumnRange extends TrackRange {
  /** The columns inside a column group. */
  readonly inner: readonly ColumnRange[];
}

export class TableStructure {
  readonly isFixed: boolean;
  readonly captions: Widget[] = [];
  readonly columnRanges: ColumnRange[] = [];
  /** In layout order: the header group comes first and the footer group last. */
  readonly groups: GroupRange[] = [];
  readonly rows: StructureRow[] = [];
  /** The columns that cells need. In automatic layout, a span alone makes no column. */
  cellColumnCount = 0;

  constructor(readonly table: Widget) {
    const { inlineSize, style: { tableLayout } } = table.flowStyle;
    this.isFixed = tableLayout === "fixed" && inlineSize !== "auto" && inlineSize !== "max-content";
    const groups: Widget[] = [];
    for (const child of table.children) {
      if (child instanceof TableRowGroup) groups.push(child);
      else if (child instanceof TableColumn) {
        this.columnRanges.push(this.columnRange(child, this.declaredColumnCount));
      } else if (!isOutOfFlow(child.style)) this.captions.push(child);
    }
    // Only the first header and the first footer move (CSS 2.1 §17.2).
    const header = groups.find(({ style }) => style.display === "table-header-group");
    const footer = groups.find(({ style }) => style.display === "table-footer-group");
    if (header) this.addGroup(header, false);
    for (const group of groups) {
      if (group !== header && group !== footer) this.addGroup(group, true);
    }
    if (footer) this.addGroup(footer, false);
  }

  get declaredColumnCount(): number {
    return this.columnRanges.at(-1)?.end ?? 0;
  }

  private limited(value: number, limit: Limit): number {
    if (value > limit.value) this.table.layout.limitReached.emit(limit);
    return clamp(value, 1, limit.value);
  }

  private endOfSpan(start: number, span: number): number {
    return this.limited(start + this.limited(span, LIMITS.columnSpan), LIMITS.tableColumns);
  }

  private columnRange(widget: TableColumn, start: number): ColumnRange {
    const inner: ColumnRange[] = [];
    for (const child of widget.children) {
      if (child instanceof TableColumn) {
        inner.push(this.columnRange(child, inner.at(-1)?.end ?? start));
      }
    }
    return { widget, start, end: inner.at(-1)?.end ?? this.endOfSpan(start, widget.span), inner };
  }

  private addGroup(widget: Widget, isBody: boolean): void {
    const rows = widget.children.filter((child) => child instanceof TableRow);
    const start = this.rows.length;
    const spanning: Spanning = { endRow: [], endColumn: [] };
    rows.forEach((row, index) => {
      const { children } = row;
      const cells = children.every(isCell) ? children : children.filter(isCell);
      this.placeCells(cells, index, rows.length - index, spanning);
      this.rows.push({ widget: row, cells });
    });
    this.groups.push({ widget, start, end: this.rows.length, isBody });
  }

  private placeCells(
    cells: readonly TableCell[],
    row: number,
    rowsLeft: number,
    { endRow, endColumn }: Spanning,
  ): void {
    let column = 0;
    for (const cell of cells) {
      while (column < endRow.length && endRow[column] > row) column = endColumn[column];
      // Cells past the limit pile up in the last column.
      const rowSpan = this.limited(cell.rowSpan || rowsLeft, LIMITS.rowSpan);
      cell.rowCount = column < MAX_COLUMNS ? Math.min(rowSpan, rowsLeft) : 1;
      const end = this.endOfSpan(column, cell.colSpan);
      cell.column = column = Math.min(column, MAX_COLUMNS - 1);
      cell.columnCount = end - column;
      this.cellColumnCount = Math.max(this.cellColumnCount, this.isFixed ? end : column + 1);
      for (; cell.rowCount > 1 && column < end; column++) {
        while (endRow.length <= column) endColumn[endRow.push(0) - 1] = 0;
        if (endRow[column] >= row + cell.rowCount) continue;
        endRow[column] = row + cell.rowCount;
        endColumn[column] = end;
      }
      column = end;
    }
  }
}

/** For each column, where the cell that reaches the latest row in it ends. */
interface Spanning {
  readonly endRow: number[];
  readonly endColumn: number[];
}

const isCell = (widget: Widget): widget is TableCell => widget instanceof TableCell;
