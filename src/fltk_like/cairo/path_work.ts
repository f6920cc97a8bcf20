// What a path costs to rasterise. Cairo cannot be interrupted, so this is known beforehand.
import type { Path, Stroke } from "../../dw/graphics/canvas.ts";
import type { Matrix } from "../../lout/geometry.ts";
import type { PixelBox } from "./pixels.ts";

/** In blended pixels, as in budget.ts: one edge, and each pixel that it passes. */
const [EDGE_COST, STEP_COST] = [150, 60];
/** Edges that share a row are kept in order, which takes up to the square of their number. */
const CROWDING = 1 / 1000;
/** More dashes than this are drawn as a solid line. */
const MAX_DASHES = 100_000;

interface PathWork {
  readonly work: number;
  /** The stroke, without dashes that are too many to draw. */
  readonly stroke: Stroke | undefined;
}

/** `box` holds the pixels that may be drawn, and `unit` is device pixels for each of the stroke's units. */
export function pathWork(
  path: Path,
  [a, b, c, d, e, f]: Matrix,
  box: PixelBox,
  stroke: Stroke | undefined,
  unit: number,
): PathWork {
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const pen = (stroke?.width ?? 0) * unit;
  const [top, bottom] = [box.top - pen, box.bottom + pen];
  let length = 0, rows = 0, columns = 0, near = 0;
  let x = 0, y = 0, startX = 0, startY = 0;
  const lineTo = (toX: number, toY: number): void => {
    const across = Math.abs(toX - x), down = Math.abs(toY - y);
    length += across + down;
    if (Math.max(y, toY) >= top && Math.min(y, toY) <= bottom) {
      near++;
      rows += Math.min(down, height);
      columns += Math.min(across, width);
    }
    x = toX;
    y = toY;
  };
  for (const command of path) {
    if (command[0] === "close" || (command[0] === "move" && !stroke)) lineTo(startX, startY);
    const numbers = command as readonly unknown[] as readonly number[];
    for (let at = 1; at < numbers.length; at += 2) {
      const toX = a * numbers[at] + c * numbers[at + 1] + e;
      const toY = b * numbers[at] + d * numbers[at + 1] + f;
      if (command[0] === "move") [x, y] = [startX, startY] = [toX, toY];
      else lineTo(toX, toY);
    }
  }
  const period = (stroke?.dashes ?? []).reduce((sum, dash) => sum + dash, 0) * unit;
  let dashes = period > 0 ? length / period * stroke!.dashes!.length : 0;
  if (!(dashes <= MAX_DASHES)) [dashes, stroke] = [0, { ...stroke!, dashes: [] }];
  // Each corner and dash of a stroke adds edges as long as the pen is wide.
  if (stroke) rows = 2 * (rows + (near + dashes) * Math.min(pen, height));
  const edges = path.length + dashes + (stroke ? (near + dashes) * (2 + Math.sqrt(pen)) : 0);
  const crowd = rows / Math.max(1, height);
  return {
    work: edges * EDGE_COST + (rows * (1 + crowd * CROWDING) + columns / 4) * STEP_COST,
    stroke,
  };
}
