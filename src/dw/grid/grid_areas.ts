// The rectangles of grid areas, in the grid's border box.
import { inset, type Rect } from "../../lout/geometry.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { Style } from "../style/style.ts";
import type { Widget } from "../tree/widget.ts";
import type { Span } from "./explicit_grid.ts";
import type { GridAxis } from "./grid_axis.ts";
import { resolveLines } from "./line_resolution.ts";

/** A grid fragment's `detail`. */
export class GridAreas {
  /** The areas of sticky items, which painting moves within them. */
  readonly sticky = new Map<Widget, Rect>();

  constructor(
    private readonly columns: GridAxis,
    private readonly rows: GridAxis,
    readonly content: Rect,
  ) {}

  rectOf(columns: Span, rows: Span): Rect {
    const [x, right] = this.physical(this.columns, ...edgesOf(this.columns, columns));
    const [y, bottom] = this.physical(this.rows, ...edgesOf(this.rows, rows));
    return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
  }

  /** The containing block of an absolutely positioned box (css-grid-2 §10.1). */
  positionedArea(style: Style, grid: Pick<Fragment, "width" | "height" | "border">): Rect {
    const outer = inset({ x: 0, y: 0, width: grid.width, height: grid.height }, grid.border);
    const [x, right] = this.positionedEdges(this.columns, style, outer.x, outer.x + outer.width);
    const [y, bottom] = this.positionedEdges(this.rows, style, outer.y, outer.y + outer.height);
    return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
  }

  /** A line that is `auto`, or not in the grid, stands for the padding edge at `low` or `high`. */
  private positionedEdges(tracks: GridAxis, style: Style, low: number, high: number): number[] {
    const { starts, ends } = tracks.positions;
    const [first, last] = resolveLines(style, tracks.axis, tracks.explicit).map((line) => {
      const index = line === null ? -1 : line + tracks.leading;
      return index >= 0 && index <= starts.length ? index : null;
    });
    const start = first === null ? -Infinity : starts[first] ?? ends[first - 1] ?? 0;
    const end = last === null ? Infinity : ends[last - 1] ?? starts[0] ?? 0;
    const [from, to] = this.physical(tracks, start, end);
    return [from === -Infinity ? low : from, to === Infinity ? high : to];
  }

  private physical({ axis, flow }: GridAxis, start: number, end: number): [number, number] {
    const { x, y, width } = this.content;
    if (flow.start === 1) return [x + width - end, x + width - start];
    const origin = axis.isHorizontal ? x : y;
    return [origin + start, origin + end];
  }
}

function edgesOf({ positions }: GridAxis, { start, end }: Span): [number, number] {
  return [positions.starts[start], positions.ends[end - 1]];
}
