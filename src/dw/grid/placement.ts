// The grid item placement algorithm (css-grid-2 §8.5), worded for `grid-auto-flow: row`.
import { clamp } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Style } from "../style/style.ts";
import { type Axis, BLOCK_AXIS, INLINE_AXIS } from "../items/axis.ts";
import type { ExplicitGrid, Span } from "./explicit_grid.ts";
import { type Request, resolveRequest } from "./line_resolution.ts";
import { Occupancy } from "./occupancy.ts";

const MAX_TRACKS = LIMITS.gridTracks.value;

/** One axis of the implicit grid, whose tracks count from 0. */
export interface AxisPlacement {
  /** The number of implicit tracks before the explicit grid. */
  readonly leading: number;
  readonly count: number;
  /** One for each item. */
  readonly spans: readonly Span[];
}

/** One axis of the implicit grid, as it grows during placement. */
class GrowingAxis {
  count: number;
  readonly requests: Request[];
  private readonly leading: number = 0;
  /** The most tracks that the axis can have. A subgrid makes no implicit ones (§9). */
  private readonly limit: number;

  constructor(styles: readonly Style[], axis: Axis, private readonly grid: ExplicitGrid) {
    this.requests = styles.map((style) => resolveRequest(style, axis, grid));
    this.limit = grid.isInherited ? grid.count : MAX_TRACKS;
    if (!grid.isInherited) {
      for (const { start } of this.requests) this.leading = Math.max(this.leading, -(start ?? 0));
    }
    this.count = this.leading + grid.count;
    for (const request of this.requests) {
      if (request.start !== null) this.settle(request, request.start + this.leading);
      else request.span = Math.min(request.span, this.limit);
      this.count = Math.max(this.count, request.span);
    }
  }

  /** Gives `request` its place, cut to the limit (§5.4). */
  settle(request: Request, start: number): void {
    const end = clamp(start + request.span, 1, this.limit);
    request.start = clamp(start, 0, end - 1);
    request.span = end - request.start;
    this.count = Math.max(this.count, end);
  }

  finish(): AxisPlacement {
    const { grid, leading, requests } = this;
    const spans = requests.map(({ start, span }) => ({
      start: start ?? 0,
      end: (start ?? 0) + span,
    }));
    // As in Chromium, an empty explicit grid does not draw the implicit one out to its line.
    const count = grid.count > 0
      ? this.count
      : spans.reduce((last, { end }) => Math.max(last, end), 0);
    return { leading, count, spans };
  }
}

interface Cursor {
  row: number;
  column: number;
}

class AutoPlacer {
  private readonly taken = new Occupancy();
  /**
   * Where each search goes on. Cells only fill up, so a dense search need not start before the
   * place that the last item of the same shape found: that keeps it linear.
   */
  private readonly cursors = new Map<string, Cursor>();

  constructor(
    private readonly rows: GrowingAxis,
    private readonly columns: GrowingAxis,
    private readonly isDense: boolean,
  ) {}

  placeAll(): void {
    const items = this.rows.requests.map((row, index) => [row, this.columns.requests[index]]);
    for (const [row, column] of items) this.take(row, column); // Step 1
    for (const [row, column] of items) {
      // Step 2
      if (row.start !== null && column.start === null) this.placeInRow(row.start, row, column);
    }
    for (const [row, column] of items) {
      if (row.start === null) this.placeFreely(row, column); // Step 4
    }
  }

  private take(row: Request, column: Request): void {
    if (row.start === null || column.start === null) return;
    this.taken.take(row.start, row.span, column.start, column.span);
  }

  private cursorFor(key: string): Cursor {
    let cursor = this.cursors.get(key);
    if (!cursor) this.cursors.set(key, cursor = { row: 0, column: 0 });
    return cursor;
  }

  private placeInRow(start: number, row: Request, column: Request): void {
    const cursor = this.cursorFor(`row ${start} ${this.isDense && [row.span, column.span]}`);
    const free = this.taken.search(start, row.span, cursor.column, Infinity, column.span).column;
    cursor.column = free + column.span;
    this.columns.settle(column, free);
    this.take(row, column);
  }

  private placeFreely(row: Request, column: Request): void {
    const cursor = this.cursorFor(this.isDense ? `${[row.span, column.span, column.start]}` : "");
    const { start, span } = column;
    if (start !== null) {
      if (start < cursor.column) cursor.row++;
      cursor.column = start;
    }
    this.advance(cursor, row.span, span, start ?? 0, start ?? this.columns.count - span);
    this.rows.settle(row, cursor.row);
    this.columns.settle(column, cursor.column);
    this.take(row, column);
  }

  /** Moves the cursor on to a free area that starts in a column from `first` to `last`. */
  private advance(
    cursor: Cursor,
    rowSpan: number,
    span: number,
    first: number,
    last: number,
  ): void {
    for (;;) {
      const { column, retryRow } = this.taken.search(
        cursor.row,
        rowSpan,
        cursor.column,
        last,
        span,
      );
      if (column <= last) return void (cursor.column = column);
      cursor.row = cursor.column === first ? retryRow : cursor.row + 1;
      cursor.column = first;
    }
  }
}

/** `styles` are those of the items, in order. */
export function placeItems(
  container: Style,
  styles: readonly Style[],
  columnGrid: ExplicitGrid,
  rowGrid: ExplicitGrid,
): { columns: AxisPlacement; rows: AxisPlacement } {
  const columns = new GrowingAxis(styles, INLINE_AXIS, columnGrid);
  const rows = new GrowingAxis(styles, BLOCK_AXIS, rowGrid);
  const { gridAutoFlow: flow } = container;
  const [major, minor] = flow.startsWith("row") ? [rows, columns] : [columns, rows];
  new AutoPlacer(major, minor, flow.endsWith("dense")).placeAll();
  return { columns: columns.finish(), rows: rows.finish() };
}
