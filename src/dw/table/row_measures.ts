// The least height of each row and row group (css-tables-3 §3.10.1, §3.10.2).
import type { Fragment } from "../tree/fragment.ts";
import type { Journal } from "../tree/journal.ts";
import { quantise } from "../style/length.ts";
import { measuringSpace, type Space } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import type { BoxSize } from "../style/values.ts";
import type { TableCell } from "./cell.ts";
import { measureCellHeight, neededHeight, sharedBaseline, wantedHeight } from "./cell_layout.ts";
import { percentageOf } from "./cell_measures.ts";
import { growRows, heightOfRows } from "./row_heights.ts";
import type { GroupRange, StructureRow } from "./structure.ts";
import type { TableModel } from "./table_model.ts";
import type { Tracks } from "./tracks.ts";

/** What a row and a row group have in common. */
export class HeightMeasure {
  height = 0;
  percent: number | null = null;
  /** Whether a height is specified. */
  isConstrained = false;

  protected constrain(height: BoxSize): void {
    const percent = percentageOf(height);
    if (percent !== null) this.percent = Math.max(this.percent ?? 0, percent);
    this.isConstrained ||= percent !== null || typeof height === "number";
  }
}

export class RowMeasure extends HeightMeasure {
  /** Whether a cell that spans further rows starts here. */
  startsSpan = false;
  private lowestInset = Infinity;

  /** `cells` holds each cell at the height of its content. */
  constructor(
    readonly source: StructureRow,
    readonly cells: readonly Fragment[],
    readonly table: Style,
  ) {
    super();
    let ascent = 0;
    let descent = 0;
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      const spansRows = source.cells[index].rowCount > 1;
      const needed = neededHeight(cell, table);
      const baseline = needed === cell.intrinsicHeight ? sharedBaseline(cell) : null;
      if (baseline !== null) ascent = Math.max(ascent, baseline);
      this.lowestInset = Math.min(this.lowestInset, cell.border.bottom + cell.padding.bottom);
      this.startsSpan ||= spansRows;
      if (spansRows) continue;
      if (baseline !== null) descent = Math.max(descent, needed - baseline);
      this.height = Math.max(this.height, wantedHeight(cell, table));
      this.constrain(cell.widget.style.height);
    }
    const { height } = source.widget.style;
    this.constrain(height);
    const specified = typeof height === "number" ? quantise(height) : 0;
    this.height = Math.max(this.height, specified, ascent + descent);
  }

  /** Without a cell on the baseline, it is the lowest content edge (CSS 2.1 §17.5.3). */
  baselineOf(cells: readonly Fragment[]): number {
    let ascent = -Infinity;
    for (const cell of cells) ascent = Math.max(ascent, sharedBaseline(cell) ?? ascent);
    return ascent > -Infinity ? ascent : Math.max(0, this.height - this.lowestInset);
  }
}

export class GroupMeasure extends HeightMeasure {
  constructor(readonly source: GroupRange, readonly rows: readonly RowMeasure[], spacing: number) {
    super();
    const { height } = source.widget.style;
    this.constrain(height);
    limitPercentages(rows);
    makeRoomForSpans(rows, spacing);
    this.height = heightOfRows(rows, spacing);
    if (typeof height === "number" && height > this.height) {
      this.height = quantise(height);
      growRows(rows, this.height, spacing, "group");
    }
  }
}

/** Lays every cell out in its columns. Percentages in a cell's padding are of `rowWidth`. */
export function measureRows(
  { structure, spacing }: TableModel,
  columns: Tracks,
  rowWidth: number,
  journal: Journal,
): GroupMeasure[] {
  const spaces = new Map<number, Space>();
  const layOut = (cell: TableCell): Fragment => {
    const width = columns.size(cell.column, cell.column + cell.columnCount);
    let space = spaces.get(width);
    if (!space) spaces.set(width, space = measuringSpace(width, rowWidth));
    return measureCellHeight(cell, space);
  };
  const { style } = structure.table;
  const rows = journal.map(
    structure.rows,
    (row) => new RowMeasure(row, row.cells.map(layOut), style),
  );
  return journal.map(
    structure.groups,
    (group) => new GroupMeasure(group, rows.slice(group.start, group.end), spacing.y),
  );
}

function limitPercentages(rows: readonly RowMeasure[]): void {
  let remaining = 100;
  for (const row of rows) {
    if (row.percent !== null) remaining -= row.percent = Math.min(row.percent, remaining);
  }
}

/** As in Chromium, inner spans go before those around them, and else the upper go first. */
function makeRoomForSpans(rows: readonly RowMeasure[], spacing: number): void {
  const spans: { start: number; end: number; height: number }[] = [];
  rows.forEach((row, start) => {
    if (!row.startsSpan) return;
    row.source.cells.forEach(({ rowCount }, index) => {
      if (rowCount === 1) return;
      spans.push({
        start,
        end: start + rowCount,
        height: wantedHeight(row.cells[index], row.table),
      });
    });
  });
  spans.sort((a, b) => a.end - b.end || b.start - a.start || b.height - a.height);
  spans.forEach(({ start, end, height }, index) => {
    const isDone = start === spans[index - 1]?.start && end === spans[index - 1].end;
    if (!isDone) growRows(rows.slice(start, end), height, spacing, "cell");
  });
}
