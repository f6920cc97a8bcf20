// A scroll container or a viewport, behind one set of questions.
import { clamp, EMPTY_RECT, type Point, type Rect } from "../../lout/geometry.ts";
import { INITIAL_STYLE, type Style } from "../style/style.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { viewingRegion } from "../tree/scroll_alignment.ts";
import type { Widget } from "../tree/widget.ts";
import { areaOf, scrolls, shapeOf } from "./box_shape.ts";
import { scrollOffsetOf, scrollRangeOf } from "./shown_box.ts";

export interface Scroller {
  readonly layout: LayoutBase;
  /** Null for the viewport. */
  readonly widget: Widget | null;
}

/** The viewport scrolls as the top widget's style says. */
export const scrollerStyle = ({ layout, widget }: Scroller): Style =>
  (widget ?? layout.widget)?.style ?? INITIAL_STYLE;

/** The offsets that the widget allows: from x to x + width, and from y to y + height. */
export function scrollRange({ fragment, style }: Widget): Rect {
  return fragment && scrolls(style) ? scrollRangeOf(fragment) : EMPTY_RECT;
}

export function rangeOf({ layout: { canvasArea: area, viewport }, widget }: Scroller): Rect {
  if (widget) return scrollRange(widget);
  return { ...area, width: area.width - viewport.width, height: area.height - viewport.height };
}

export function offsetOf({ layout, widget }: Scroller): Point {
  return widget?.fragment
    ? scrollOffsetOf(widget.fragment)
    : widget
    ? EMPTY_RECT
    : layout.shownArea;
}

/** The part of the content that is shown within the `scroll-padding`, at an offset of zero. */
export function regionOf(scroller: Scroller): Rect {
  const { layout, widget } = scroller;
  const port = widget?.fragment
    ? areaOf(shapeOf(widget.fragment, 0, 0), "padding-box")
    : { x: 0, y: 0, ...layout.viewport };
  return viewingRegion(port, scrollerStyle(scroller));
}

/** Goes as near to `to` as the content allows, and says whether anything moved. */
export function moveScroller(scroller: Scroller, to: Point): boolean {
  const { layout, widget } = scroller;
  const [range, before] = [rangeOf(scroller), offsetOf(scroller)];
  const x = clamp(to.x, range.x, range.x + range.width);
  const y = clamp(to.y, range.y, range.y + range.height);
  if (x === before.x && y === before.y) return false;
  if (widget) {
    widget.scrollOffset = { x, y };
    widget.queueDraw();
    layout.boxScrolled.emit(Math.hypot(x - before.x, y - before.y));
  } else layout.moveViewport(x, y);
  return true;
}
