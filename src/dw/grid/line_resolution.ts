// From `grid-row` and `grid-column` to lines of the explicit grid (css-grid-2 §8.3).
import { countWhile } from "../../lout/bisect.ts";
import { clamp } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Style } from "../style/style.ts";
import type { GridPlacement } from "../style/values.ts";
import type { Axis } from "../items/axis.ts";
import type { ExplicitGrid } from "./explicit_grid.ts";

const MAX_LINE = LIMITS.gridLines.value;

/** Where an item asks to be. `start` may be negative, and is null for automatic placement. */
export interface Request {
  start: number | null;
  span: number;
}

const placementsOf = (style: Style, axis: Axis): readonly (GridPlacement | null)[] =>
  axis.isInline
    ? [style.gridColumnStart, style.gridColumnEnd]
    : [style.gridRowStart, style.gridRowEnd];

const indexOf = ({ index }: GridPlacement): number => clamp(index ?? 1, -MAX_LINE, MAX_LINE);

export const exceedsLineLimit = (style: Style, axis: Axis): boolean =>
  placementsOf(style, axis).some((placement) => Math.abs(placement?.index ?? 0) > MAX_LINE);

/** The line `steps` lines of that name away from `from`. Every implicit line has every name. */
function walk(grid: ExplicitGrid, name: string | null, from: number, steps: number): number {
  if (name === null) return from + steps;
  const lines = grid.names.get(name) ?? [];
  if (steps > 0) {
    const index = countWhile(lines.length, (i) => lines[i] <= from) + steps - 1;
    return lines[index] ?? Math.max(from, grid.count) + index - lines.length + 1;
  }
  const index = countWhile(lines.length, (i) => lines[i] < from) + steps;
  return index >= 0 ? lines[index] : Math.min(from, 0) + index;
}

/** Null for `auto` and for a span. */
function lineOf(grid: ExplicitGrid, placement: GridPlacement | null, side: string): number | null {
  if (!placement || placement.span) return null;
  const areaEdge = placement.index === null ? grid.names.get(`${placement.name}-${side}`) : null;
  if (areaEdge) return areaEdge[0];
  const index = indexOf(placement);
  return walk(grid, placement.name, index > 0 ? -1 : grid.count + 1, index);
}

/** The two lines in order, each null if it is `auto` or a span from nowhere. */
export function resolveLines(
  style: Style,
  axis: Axis,
  grid: ExplicitGrid,
): [start: number | null, end: number | null] {
  const [first, last] = placementsOf(style, axis);
  const start = lineOf(grid, first, "start");
  const end = lineOf(grid, last, "end");
  if (start !== null && end !== null) {
    return start === end ? [start, null] : [Math.min(start, end), Math.max(start, end)];
  }
  if (start !== null && last) return [start, walk(grid, last.name, start, indexOf(last))];
  if (end !== null && first) return [walk(grid, first.name, end, -indexOf(first)), end];
  return [start, end];
}

export function resolveRequest(style: Style, axis: Axis, grid: ExplicitGrid): Request {
  const [start, end] = resolveLines(style, axis, grid);
  if (start !== null) return { start, span: (end ?? start + 1) - start };
  if (end !== null) return { start: end - 1, span: 1 };
  const [first, last] = placementsOf(style, axis);
  const span = first ?? last;
  return { start: null, span: span && span.name === null ? indexOf(span) : 1 };
}
