// The least block size of each row and row group (css-tables-3 §3.10.1, §3.10.2).
import type { Fragment } from "../tree/fragment.ts";
import type { Journal } from "../tree/journal.ts";
import { quantise } from "../style/length.ts";
import { measuringSpace, type Space } from "../tree/space.ts";
import { type FlowStyle, flowStyleOf } from "../tree/flow_style.ts";
import type { Surroundings } from "../tree/surroundings.ts";
import type { BoxSize } from "../style/values.ts";
import type { TableCell } from "./cell.ts";
import {
  measureCellBlockSize,
  neededBlockSize,
  sharedBaseline,
  wantedBlockSize,
} from "./cell_layout.ts";
import { percentageOf } from "./cell_measures.ts";
import { blockSizeOfRows, growRows } from "./row_distribution.ts";
import type { GroupRange, StructureRow } from "./structure.ts";
import type { TableModel } from "./table_model.ts";
import type { Tracks } from "./tracks.ts";

/** What a row and a row group have in common. */
export class BlockSizeMeasure {
  blockSize = 0;
  percent: number | null = null;
  /** Whether a block size is specified. */
  isConstrained = false;

  protected constrain(blockSize: BoxSize): void {
    const percent = percentageOf(blockSize);
    if (percent !== null) this.percent = Math.max(this.percent ?? 0, percent);
    this.isConstrained ||= percent !== null || typeof blockSize === "number";
  }
}

export class RowMeasure extends BlockSizeMeasure {
  /** Whether a cell that spans further rows starts here. */
  startsSpan = false;
  private leastEndInset = Infinity;

  /** `cells` holds each cell at the block size of its content. */
  constructor(
    readonly source: StructureRow,
    readonly cells: readonly Fragment[],
    readonly table: FlowStyle,
  ) {
    super();
    let ascent = 0;
    let descent = 0;
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      const spansRows = source.cells[index].rowCount > 1;
      const needed = neededBlockSize(cell, table);
      const baseline = needed === cell.intrinsicBlockSize ? sharedBaseline(cell) : null;
      if (baseline !== null) ascent = Math.max(ascent, baseline);
      const endInset = cell.flowBorder.blockEnd + cell.flowPadding.blockEnd;
      this.leastEndInset = Math.min(this.leastEndInset, endInset);
      this.startsSpan ||= spansRows;
      if (spansRows) continue;
      if (baseline !== null) descent = Math.max(descent, needed - baseline);
      this.blockSize = Math.max(this.blockSize, wantedBlockSize(cell, table));
      this.constrain(cell.flowStyle.blockSize);
    }
    const { blockSize } = flowStyleOf(source.widget.style, table.writingMode);
    this.constrain(blockSize);
    const specified = typeof blockSize === "number" ? quantise(blockSize) : 0;
    this.blockSize = Math.max(this.blockSize, specified, ascent + descent);
  }

  /** Without a cell on the baseline, it is the last content edge (CSS 2.1 §17.5.3). */
  baselineOf(cells: readonly Fragment[]): number {
    let ascent = -Infinity;
    for (const cell of cells) ascent = Math.max(ascent, sharedBaseline(cell) ?? ascent);
    return ascent > -Infinity ? ascent : Math.max(0, this.blockSize - this.leastEndInset);
  }
}

export class GroupMeasure extends BlockSizeMeasure {
  constructor(
    readonly source: GroupRange,
    readonly rows: readonly RowMeasure[],
    spacing: number,
    table: FlowStyle,
  ) {
    super();
    const { blockSize } = flowStyleOf(source.widget.style, table.writingMode);
    this.constrain(blockSize);
    limitPercentages(rows);
    makeRoomForSpans(rows, spacing);
    this.blockSize = blockSizeOfRows(rows, spacing);
    if (typeof blockSize === "number" && blockSize > this.blockSize) {
      this.blockSize = quantise(blockSize);
      growRows(rows, this.blockSize, spacing, "group");
    }
  }
}

/** Lays every cell out in its columns. Percentages in a cell's padding are of `rowInlineSize`. */
export function measureRows(
  { structure, spacing }: TableModel,
  inside: Surroundings,
  columns: Tracks,
  rowInlineSize: number,
  journal: Journal,
): GroupMeasure[] {
  const spaces = new Map<number, Space>();
  const layOut = (cell: TableCell): Fragment => {
    const inlineSize = columns.size(cell.column, cell.column + cell.columnCount);
    let space = spaces.get(inlineSize);
    if (!space) spaces.set(inlineSize, space = measuringSpace(inside, inlineSize, rowInlineSize));
    return measureCellBlockSize(cell, space);
  };
  const { flowStyle } = structure.table;
  const rows = journal.map(
    structure.rows,
    (row) => new RowMeasure(row, row.cells.map(layOut), flowStyle),
  );
  return journal.map(
    structure.groups,
    (group) =>
      new GroupMeasure(group, rows.slice(group.start, group.end), spacing.betweenRows, flowStyle),
  );
}

function limitPercentages(rows: readonly RowMeasure[]): void {
  let remaining = 100;
  for (const row of rows) {
    if (row.percent !== null) remaining -= row.percent = Math.min(row.percent, remaining);
  }
}

/** As in Chromium, inner spans go before those around them, and else the earlier go first. */
function makeRoomForSpans(rows: readonly RowMeasure[], spacing: number): void {
  const spans: { start: number; end: number; blockSize: number }[] = [];
  rows.forEach((row, start) => {
    if (!row.startsSpan) return;
    row.source.cells.forEach(({ rowCount }, index) => {
      if (rowCount === 1) return;
      spans.push({
        start,
        end: start + rowCount,
        blockSize: wantedBlockSize(row.cells[index], row.table),
      });
    });
  });
  spans.sort((a, b) => a.end - b.end || b.start - a.start || b.blockSize - a.blockSize);
  spans.forEach(({ start, end, blockSize }, index) => {
    const isDone = start === spans[index - 1]?.start && end === spans[index - 1].end;
    if (!isDone) growRows(rows.slice(start, end), blockSize, spacing, "cell");
  });
}
