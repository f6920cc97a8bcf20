// Columns' extremes and percentages, from column boxes and cells (css-tables-3 §3.8.3, §3.9.1).
import { quantise } from "../style/length.ts";
import { surroundingsInside } from "../sizing/inside.ts";
import { type FlowStyle, flowStyleOf } from "../tree/flow_style.ts";
import { containedSpace, type Extremes, type Space } from "../tree/space.ts";
import { cellSurroundings } from "./cell.ts";
import {
  encompass,
  encompassPercent,
  inlineSizePercentage,
  type Measure,
  measureCell,
  outerLength,
} from "./cell_measures.ts";
import { automaticInlineSizes } from "./column_distribution.ts";
import { evenly, shareOut, sumOf } from "../items/shares.ts";
import type { ColumnRange, StructureRow, TableStructure } from "./structure.ts";

/** Stands for "as wide as there is room", as in Chromium. */
export const WIDEST_TABLE = 1_000_000;

export class ColumnMeasure implements Measure {
  min = 0;
  max = 0;
  percent: number | null = null;
  percentInset = 0;
  isConstrained = false;
  /** Whether anything has given the column an inline size yet. */
  isMeasured = false;
  /** `visibility: collapse`. */
  isCollapsed = false;

  /** `isMerged`: no cell starts here and no size is set, so it takes neither room nor spacing. */
  constructor(public isMerged: boolean) {}
}

interface SpanningMeasure {
  readonly measure: Measure;
  readonly start: number;
  readonly count: number;
}

/** Measures a table's columns, once. After an interruption, `measure` goes on where it was. */
export class ColumnMeasurer {
  private readonly columns: ColumnMeasure[];
  /** For each column, the cells that span no other. */
  private readonly single: (Measure | null)[];
  private readonly spanning: SpanningMeasure[] = [];
  private readonly cellSpace: Space;
  private nextRow = 0;

  constructor(private readonly structure: TableStructure) {
    const surroundings = cellSurroundings(surroundingsInside(structure.table));
    this.cellSpace = containedSpace(surroundings, 0, null, false);
    this.columns = declaredColumns(structure);
    this.single = this.columns.map(() => null);
  }

  measure(spacing: number): ColumnMeasure[] {
    const { columns, spanning, structure: { rows, isFixed } } = this;
    // A fixed table asks only its first row.
    const rowCount = isFixed ? Math.min(1, rows.length) : rows.length;
    for (; this.nextRow < rowCount; this.nextRow++) this.addRow(rows[this.nextRow]);
    this.single.forEach((cells, index) => cells && addCells(columns[index], cells, isFixed));
    spanning.sort((a, b) => a.count - b.count || a.start - b.start);
    for (const { measure, start, count } of spanning) {
      const spanned = columns.slice(start, start + count).filter((column) => !column.isMerged);
      const gaps = spacing * (spanned.length - 1);
      measure.min = Math.max(0, measure.min - gaps);
      measure.max = Math.max(0, measure.max - gaps);
      (isFixed ? spreadEvenly : spreadByContent)(measure, spanned);
    }
    limitPercentages(columns, isFixed);
    return columns;
  }

  private addRow({ cells }: StructureRow): void {
    // Measuring may be interrupted, so all of it comes before any change.
    const measures = cells.map((cell) => measureCell(cell, this.cellSpace, this.structure.isFixed));
    cells.forEach(({ column: start, columnCount: count }, index) => {
      const measure = measures[index];
      const known = this.single[start];
      this.columns[start].isMerged = false;
      if (count > 1) this.spanning.push({ measure, start, count });
      else if (known) encompass(known, measure);
      else this.single[start] = measure;
    });
  }
}

function declaredColumns(structure: TableStructure): ColumnMeasure[] {
  const { isFixed, cellColumnCount } = structure;
  const columns: ColumnMeasure[] = [];
  const add = ({ widget, end, inner }: ColumnRange, group: FlowStyle | null): void => {
    const flowStyle = flowStyleOf(widget.style, structure.table.style.writingMode);
    for (const range of inner) add(range, flowStyle);
    while (columns.length < end) columns.push(declaredColumn(flowStyle, group, isFixed));
  };
  for (const range of structure.columnRanges) add(range, null);
  while (columns.length < cellColumnCount) columns.push(new ColumnMeasure(!isFixed));
  while (columns.length > cellColumnCount && columns[columns.length - 1].isMerged) columns.pop();
  return columns;
}

function declaredColumn(
  flowStyle: FlowStyle,
  group: FlowStyle | null,
  isFixed: boolean,
): ColumnMeasure {
  const { style } = flowStyle;
  const own = outerLength(flowStyle.inlineSize, style, 0);
  const inlineSize = own ??
    (group && !isFixed ? outerLength(group.inlineSize, group.style, 0) : null);
  const percent = inlineSizePercentage(flowStyle) || null;
  const column = new ColumnMeasure(!isFixed && !inlineSize && !percent);
  column.min = outerLength(flowStyle.minInlineSize, style, 0) ?? 0;
  column.max = Math.max(column.min, inlineSize ?? 0);
  column.percent = percent;
  column.isConstrained = column.isMeasured = inlineSize !== null;
  column.isCollapsed = style.visibility === "collapse";
  return column;
}

function addCells(column: ColumnMeasure, cells: Measure, isFixed: boolean): void {
  if (isFixed && column.isConstrained) return;
  const wanted = column.isConstrained && !cells.isConstrained ? cells.min : cells.max;
  column.min = Math.max(column.min, cells.min);
  column.max = Math.max(column.min, column.max, wanted);
  column.isConstrained ||= cells.isConstrained;
  column.isMeasured = true;
  encompassPercent(column, cells);
}

function spreadEvenly(cell: Measure, columns: readonly ColumnMeasure[]): void {
  shareOut(cell.max, columns, evenly, (column, share) => {
    if (!column.isMeasured) {
      column.max = share;
      column.isConstrained ||= cell.isConstrained;
      column.isMeasured = true;
    }
    if (cell.percent !== null && column.percent === null && !column.isConstrained) {
      column.percent = cell.percent / columns.length;
    }
  });
}

/**
 * Departure: css-tables-3 §3.8.3 works out all spans of one length from the same earlier measures.
 * As in Chromium, each cell is shared out in turn, the way that the table's own size is.
 */
function spreadByContent(cell: Measure, columns: readonly ColumnMeasure[]): void {
  const surplus = (cell.percent ?? 0) - sumOf(columns, (column) => column.percent ?? 0);
  if (surplus > 0) {
    const others = columns.filter((column) => column.percent === null);
    const total = sumOf(others, (column) => column.max);
    for (const column of others) {
      column.percent = total > 0 ? surplus * column.max / total : surplus / others.length;
    }
  }
  automaticInlineSizes(columns, cell.min, true).forEach((inlineSize, index) => {
    columns[index].min = Math.max(columns[index].min, inlineSize);
  });
  automaticInlineSizes(columns, cell.max, cell.isConstrained).forEach((inlineSize, index) => {
    columns[index].max = Math.max(columns[index].min, columns[index].max, inlineSize);
  });
}

/** Past 100%, a fixed table scales every percentage, and an automatic one cuts the later ones. */
function limitPercentages(columns: readonly ColumnMeasure[], isFixed: boolean): void {
  const total = sumOf(columns, (column) => column.percent ?? 0);
  if (total <= 100) return;
  let remaining = 100;
  for (const column of columns) {
    if (column.percent === null) continue;
    column.percent = isFixed ? column.percent * 100 / total : Math.min(column.percent, remaining);
    remaining -= column.percent;
  }
}

/** The extremes of all columns together, without spacing. */
export function columnExtremes(columns: readonly ColumnMeasure[], isFixed: boolean): Extremes {
  const min = sumOf(
    columns,
    (column) =>
      isFixed && column.isConstrained && column.percent === null ? column.max : column.min,
  );
  return { min, max: Math.max(min, sumOf(columns, (column) => column.max)) };
}

/** The least inline size at which every percentage holds and no column is below its maximum. */
export function inlineSizeForPercentages(columns: readonly ColumnMeasure[]): number {
  let widest = 0;
  let percentLeft = 100;
  let otherInlineSize = 0;
  for (const { percent, percentInset, max } of columns) {
    if (percent) widest = Math.max(widest, (max - percentInset) * 100 / percent);
    else otherInlineSize += max;
    percentLeft -= percent ?? 0;
  }
  if (otherInlineSize > 0) {
    widest = Math.max(
      widest,
      percentLeft > 1e-6 ? otherInlineSize * 100 / percentLeft : WIDEST_TABLE,
    );
  }
  return quantise(widest);
}
