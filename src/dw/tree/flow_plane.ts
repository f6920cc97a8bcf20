// The plane as a reader of one writing mode sees it: lines run along x, and follow one another
// along y. It is turned about the origin, so it serves for distances and for any coordinates.
import type { Point, Rect, Size } from "../../lout/geometry.ts";
import type { WritingMode } from "../style/values.ts";
import { isVertical, toFlowRect, toPhysicalRect } from "../style/writing_modes.ts";

const NO_SIZE: Size = { width: 0, height: 0 };

export function toFlowPlane(rect: Rect, mode: WritingMode): Rect {
  if (!isVertical(mode)) return rect;
  const { inlineOffset, blockOffset, inlineSize, blockSize } = toFlowRect(rect, mode, NO_SIZE);
  return { x: inlineOffset, y: blockOffset, width: inlineSize, height: blockSize };
}

export function fromFlowPlane({ x, y, width, height }: Rect, mode: WritingMode): Rect {
  const rect = { inlineOffset: x, blockOffset: y, inlineSize: width, blockSize: height };
  return toPhysicalRect(rect, mode, NO_SIZE);
}

export function pointToFlowPlane(point: Point, mode: WritingMode): Point {
  const { x, y } = toFlowPlane({ ...point, ...NO_SIZE }, mode);
  return { x, y };
}

export function pointFromFlowPlane(point: Point, mode: WritingMode): Point {
  const { x, y } = fromFlowPlane({ ...point, ...NO_SIZE }, mode);
  return { x, y };
}
