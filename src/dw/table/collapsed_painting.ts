// Draws the collapsed borders that show, edge by edge. The strongest border takes each crossing.
import { countWhile } from "../../lout/bisect.ts";
import type { Rect } from "../../lout/geometry.ts";
import type { Canvas } from "../graphics/canvas.ts";
import { paintBorderSide } from "../paint/mod.ts";
import type { Border, CollapsedBorders } from "./collapsed_borders.ts";

/** Borders with their place: the grid lines, from the corner of the table's border box. */
export interface PlacedBorders {
  readonly borders: CollapsedBorders;
  /** In column order, so descending in a right-to-left table. */
  readonly columnLines: readonly number[];
  readonly rowLines: readonly number[];
}

/** Where up to four edges meet: its size, and the edge that is drawn across it. */
interface Crossing {
  readonly width: number;
  readonly height: number;
  readonly winner: "before" | "after" | "over" | "under";
}

function beats(a: Border | null, b: Border | null): boolean {
  if (!a?.width || !b?.width) return Boolean(a?.width);
  return a.strength === b.strength ? a.order < b.order : a.strength > b.strength;
}

function crossingAt(borders: CollapsedBorders, row: number, column: number): Crossing {
  const before = borders.above(row, column - 1);
  const after = borders.above(row, column);
  const over = borders.before(row - 1, column);
  const under = borders.before(row, column);
  const along = beats(before, after) ? before : after;
  const across = beats(over, under) ? over : under;
  const winner = beats(along, across)
    ? (beats(before, after) ? "before" : "after")
    : (beats(over, under) ? "over" : "under");
  return { width: across?.width ?? 0, height: along?.width ?? 0, winner };
}

/** The lines from the last one before `from` to the first one after `to`. */
function linesAround(lines: readonly number[], from: number, to: number): [number, number] {
  const isDescending = lines[0] > lines[lines.length - 1];
  const past = (position: number): number =>
    countWhile(lines.length, (i) => isDescending ? lines[i] >= position : lines[i] <= position);
  const [first, last] = isDescending ? [past(to), past(from)] : [past(from), past(to)];
  return [Math.max(0, first - 1), Math.min(last, lines.length - 1)];
}

export function drawCollapsedBorders(
  canvas: Canvas,
  { borders, columnLines, rowLines }: PlacedBorders,
  x: number,
  y: number,
  area: Rect,
): void {
  const reach = borders.widest;
  const left = area.x - x;
  const top = area.y - y;
  const [firstRow, lastRow] = linesAround(rowLines, top - reach, top + area.height + reach);
  const [first, last] = linesAround(columnLines, left - reach, left + area.width + reach);
  const forward = columnLines[0] > columnLines[columnLines.length - 1] ? -1 : 1;

  const drawAbove = (row: number, column: number, border: Border): void => {
    const start = crossingAt(borders, row, column);
    const end = crossingAt(borders, row, column + 1);
    const from = columnLines[column] - forward * overhang(start.width, start.winner === "after");
    const to = columnLines[column + 1] + forward * overhang(end.width, end.winner === "before");
    const rect = {
      x: x + Math.min(from, to),
      y: y + rowLines[row] - border.width / 2,
      width: forward * (to - from),
      height: border.width,
    };
    if (rect.width > 0) paintBorderSide(canvas, rect, "top", border.style, border.color);
  };
  const drawBefore = (row: number, column: number, border: Border): void => {
    const start = crossingAt(borders, row, column);
    const end = crossingAt(borders, row + 1, column);
    const from = rowLines[row] - overhang(start.height, start.winner === "under");
    const to = rowLines[row + 1] + overhang(end.height, end.winner === "over");
    const rect = {
      x: x + columnLines[column] - border.width / 2,
      y: y + from,
      width: border.width,
      height: to - from,
    };
    if (rect.height > 0) paintBorderSide(canvas, rect, "left", border.style, border.color);
  };

  for (let row = firstRow; row <= lastRow; row++) {
    for (let column = first; column <= last; column++) {
      const before = borders.before(row, column);
      const above = borders.above(row, column);
      if (before?.width) drawBefore(row, column, before);
      if (above?.width) drawAbove(row, column, above);
    }
  }
}

/** How far an edge runs past the middle of a crossing of that size. */
const overhang = (size: number, wins: boolean): number => wins ? size / 2 : -size / 2;
