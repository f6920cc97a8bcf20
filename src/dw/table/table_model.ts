import { LIMITS } from "../../lout/limits.ts";
import type { Journal } from "../tree/journal.ts";
import { quantise } from "../style/length.ts";
import type { Extremes } from "../tree/space.ts";
import type { Widget } from "../tree/widget.ts";
import { CollapsedBorders } from "./collapsed_borders.ts";
import {
  columnExtremes,
  type ColumnMeasure,
  ColumnMeasurer,
  inlineSizeForPercentages,
} from "./column_measures.ts";
import { TableStructure } from "./structure.ts";

/** `border-spacing`, whose two values follow the table's axes and not the page's. */
interface Spacing {
  readonly betweenColumns: number;
  readonly betweenRows: number;
}

const NO_SPACING: Spacing = { betweenColumns: 0, betweenRows: 0 };

/** All that follows from a table's content alone, whatever room it is given. */
export class TableModel {
  readonly structure: TableStructure;
  readonly collapsed: CollapsedBorders | null = null;
  private readonly specifiedSpacing: Spacing = NO_SPACING;
  private measuredColumns: ColumnMeasure[] | null = null;
  /** Measuring that has been interrupted. */
  private columnMeasurer: ColumnMeasurer | null = null;

  constructor(table: Widget, journal: Journal) {
    const { borderCollapse, borderSpacingX, borderSpacingY } = table.style;
    const structure = this.structure = journal.step(() => new TableStructure(table));
    const { rows, cellColumnCount, declaredColumnCount } = structure;
    const columnCount = Math.max(cellColumnCount, declaredColumnCount);
    if (borderCollapse === "separate") {
      this.specifiedSpacing = {
        betweenColumns: quantise(borderSpacingX),
        betweenRows: quantise(borderSpacingY),
      };
    } else if (rows.length * columnCount <= LIMITS.collapsedSlots.value) {
      this.collapsed = CollapsedBorders.of(structure, columnCount, journal);
    } else table.layout.limitReached.emit(LIMITS.collapsedSlots);
    journal.map(rows, ({ cells }, row) => {
      for (const cell of cells) {
        const { column, columnCount, rowCount } = cell;
        cell.setCollapsedBorder(
          this.collapsed?.halvesAround(row, row + rowCount, column, column + columnCount) ?? null,
        );
      }
    });
  }

  get columns(): readonly ColumnMeasure[] {
    if (this.measuredColumns) return this.measuredColumns;
    this.columnMeasurer ??= new ColumnMeasurer(this.structure);
    this.measuredColumns = this.columnMeasurer.measure(this.specifiedSpacing.betweenColumns);
    this.columnMeasurer = null;
    return this.measuredColumns;
  }

  /** A table without columns has none. */
  get spacing(): Spacing {
    return this.columns.length > 0 ? this.specifiedSpacing : NO_SPACING;
  }

  /** The spacing between and around all columns. */
  get totalColumnSpacing(): number {
    const count = this.columns.filter((column) => !column.isMerged).length;
    return (count + 1) * this.spacing.betweenColumns;
  }

  /** The extremes of the columns and their spacing. */
  gridExtremes(honoursPercentages: boolean): Extremes {
    const { columns, totalColumnSpacing } = this;
    const { min, max } = columnExtremes(columns, this.structure.isFixed);
    const widest = honoursPercentages ? Math.max(max, inlineSizeForPercentages(columns)) : max;
    return { min: min + totalColumnSpacing, max: widest + totalColumnSpacing };
  }
}
