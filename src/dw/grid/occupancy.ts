import { firstIndexWhere } from "../items/search.ts";
import type { Span } from "./explicit_grid.ts";

/** The cells that are taken. "Rows" and "columns" are as under `grid-auto-flow: row`. */
export class Occupancy {
  /** For each row, the runs of taken columns: in order, and never touching. */
  private readonly rows: Span[][] = [];

  /** The first column at or after `from` where an area of that size is free in those rows. */
  firstFree(row: number, rowSpan: number, from: number, columnSpan: number): number {
    const end = Math.min(row + rowSpan, this.rows.length);
    let column = from;
    for (let checked = 0, current = row; checked < end - row;) {
      const runs = this.rows[current];
      const run = runs[firstIndexWhere(runs.length, (index) => runs[index].end > column)];
      if (run && run.start < column + columnSpan) {
        column = run.end;
        checked = 0;
      } else {
        checked++;
        current = current + 1 < end ? current + 1 : row;
      }
    }
    return column;
  }

  /** The last of the rows in which some of those columns are taken, or -1. */
  lastBlockedRow(row: number, rowSpan: number, column: number, columnSpan: number): number {
    for (let last = Math.min(row + rowSpan, this.rows.length) - 1; last >= row; last--) {
      if (this.firstFree(last, 1, column, columnSpan) !== column) return last;
    }
    return -1;
  }

  take(row: number, rowSpan: number, start: number, columnSpan: number): void {
    const end = start + columnSpan;
    while (this.rows.length < row + rowSpan) this.rows.push([]);
    for (let current = row; current < row + rowSpan; current++) {
      const runs = this.rows[current];
      const first = firstIndexWhere(runs.length, (index) => runs[index].end >= start);
      const after = firstIndexWhere(runs.length, (index) => runs[index].start > end);
      const run = first === after
        ? { start, end }
        : { start: Math.min(start, runs[first].start), end: Math.max(end, runs[after - 1].end) };
      runs.splice(first, after - first, run);
    }
  }
}
