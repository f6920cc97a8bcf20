import { countWhile } from "../../lout/bisect.ts";
import type { Span } from "./explicit_grid.ts";

const NO_RUNS: readonly Span[] = [];

interface Search {
  readonly column: number;
  readonly retryRow: number;
}

/** The cells that are taken. "Rows" and "columns" are as under `grid-auto-flow: row`. */
export class Occupancy {
  /** For each row, the runs of taken columns: in order, never touching. Like rows share them. */
  private readonly rows: (readonly Span[])[] = [];

  /**
   * The first column from `from` up to `last` where an area of that size is free in those rows.
   * If there is none, `retryRow` is the next row in which a search from `from` could succeed.
   */
  search(row: number, rowSpan: number, from: number, last: number, columnSpan: number): Search {
    const end = Math.min(row + rowSpan, this.rows.length);
    let column = from;
    let retryRow = row + rowSpan;
    for (let checked = 0, current = end - 1; checked < end - row && column <= last;) {
      const runs = this.rows[current];
      const run = runs[countWhile(runs.length, (index) => runs[index].end <= column)];
      if (run && run.start < column + columnSpan) {
        column = run.end;
        retryRow = Math.min(retryRow, current + 1);
        checked = 0;
      } else {
        checked++;
        current = current > row ? current - 1 : end - 1;
      }
    }
    return { column, retryRow };
  }

  take(row: number, rowSpan: number, start: number, columnSpan: number): void {
    const end = start + columnSpan;
    while (this.rows.length < row + rowSpan) this.rows.push(NO_RUNS);
    let before: readonly Span[] | null = null;
    for (let current = row; current < row + rowSpan; current++) {
      const runs = this.rows[current];
      this.rows[current] = runs === before ? this.rows[current - 1] : withRun(runs, start, end);
      before = runs;
    }
  }
}

function withRun(runs: readonly Span[], start: number, end: number): readonly Span[] {
  const first = countWhile(runs.length, (index) => runs[index].end < start);
  const after = countWhile(runs.length, (index) => runs[index].start <= end);
  const run = first === after
    ? { start, end }
    : { start: Math.min(start, runs[first].start), end: Math.max(end, runs[after - 1].end) };
  return runs.toSpliced(first, after - first, run);
}
