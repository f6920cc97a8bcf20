// How far to scroll so that a rectangle comes to a given place in what shows it.
import { edges, inset, isEmpty, type Point, type Rect } from "../../lout/geometry.ts";
import { evaluateLength } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type { WritingMode } from "../style/values.ts";
import { pointFromFlowPlane, toFlowPlane } from "./flow_plane.ts";

/** Where scrolling puts a rectangle along one axis. */
export type ScrollPosition = "start" | "center" | "end" | "into-view" | "no-change";

/** `start` counts from that of the port. */
function distanceAlong(
  position: ScrollPosition,
  start: number,
  size: number,
  portSize: number,
): number {
  switch (position) {
    case "start":
      return start;
    case "center":
      return start + (size - portSize) / 2;
    case "end":
      return start + size - portSize;
    case "into-view":
      return Math.min(start, Math.max(0, start + size - portSize));
    case "no-change":
      return 0;
  }
}

/** `inline` and `block` are in `mode`; the rectangles and the result are physical. */
export function distanceToAlign(
  area: Rect,
  port: Rect,
  mode: WritingMode,
  inline: ScrollPosition,
  block: ScrollPosition,
): Point {
  const [wanted, shown] = [toFlowPlane(area, mode), toFlowPlane(port, mode)];
  return pointFromFlowPlane({
    x: distanceAlong(inline, wanted.x - shown.x, wanted.width, shown.width),
    y: distanceAlong(block, wanted.y - shown.y, wanted.height, shown.height),
  }, mode);
}

/** The part of a scrollport within its `scroll-padding` (css-scroll-snap-1 §4.2). */
export function viewingRegion(port: Rect, style: Style): Rect {
  const padding = edges(
    evaluateLength(style.scrollPaddingTop, port.height),
    evaluateLength(style.scrollPaddingRight, port.width),
    evaluateLength(style.scrollPaddingBottom, port.height),
    evaluateLength(style.scrollPaddingLeft, port.width),
  );
  const region = inset(port, padding);
  // A window may be smaller than the page foresaw, and must still page and show what is found.
  return isEmpty(region) ? port : region;
}

/** §5.1 */
export function withScrollMargin(area: Rect, style: Style): Rect {
  const { scrollMarginTop, scrollMarginRight, scrollMarginBottom, scrollMarginLeft } = style;
  return inset(
    area,
    edges(-scrollMarginTop, -scrollMarginRight, -scrollMarginBottom, -scrollMarginLeft),
  );
}

/** An anchor goes to the block-start side, with its `scroll-margin`. */
export function distanceToAnchor(area: Rect, style: Style, port: Rect, mode: WritingMode): Point {
  const { x, y } = toFlowPlane(withScrollMargin(area, style), mode);
  const corner = { ...pointFromFlowPlane({ x, y }, mode), width: 0, height: 0 };
  return distanceToAlign(corner, port, mode, "into-view", "start");
}
