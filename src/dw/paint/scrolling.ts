// Scroll containers: how far they go, and moving them.
import { clamp, EMPTY_RECT, type Rect, translate } from "../../lout/geometry.ts";
import { type Box, InlineBox } from "../tree/box.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import type { Widget } from "../tree/widget.ts";
import { areaOf, scrolls, shapeOf } from "./box_shape.ts";
import { toViewport } from "./geometry.ts";
import { scrollOffsetOf, scrollRangeOf } from "./shown_box.ts";

/** The offsets that the widget allows: from x to x + width, and from y to y + height. */
export function scrollRange({ fragment, style }: Widget): Rect {
  return fragment && scrolls(style) ? scrollRangeOf(fragment) : EMPTY_RECT;
}

/** Scrolls as near to that offset as the content allows, and says whether anything moved. */
export function scrollWidgetTo(widget: Widget, x: number, y: number): boolean {
  if (!widget.fragment) return false;
  const range = scrollRange(widget);
  const before = scrollOffsetOf(widget.fragment);
  x = clamp(x, range.x, range.x + range.width);
  y = clamp(y, range.y, range.y + range.height);
  if (x === before.x && y === before.y) return false;
  widget.scrollOffset = { x, y };
  widget.queueDraw();
  return true;
}

/** The nearest scroll container that moves `box`; null where that is the viewport. */
export function scrollParent(box: Box): Widget | null {
  let widget = box instanceof InlineBox ? box.parent : (box as Widget).container;
  while (widget && !scrolls(widget.style)) widget = widget.container;
  return widget;
}

const overshoot = (start: number, size: number, viewStart: number, viewSize: number): number =>
  Math.min(start - viewStart, Math.max(0, start + size - viewStart - viewSize));

/**
 * Scrolls the containers around `widget` as little as will show `rect`, which is relative to the
 * widget's border box. Returns where it then is on the canvas.
 */
export function revealRect(layout: LayoutBase, widget: Widget, rect: Rect): Rect {
  for (let around = scrollParent(widget); around?.fragment; around = scrollParent(around)) {
    const port = toViewport(layout, around, areaOf(shapeOf(around.fragment, 0, 0), "padding-box"));
    const wanted = toViewport(layout, widget, rect);
    const { x, y } = scrollOffsetOf(around.fragment);
    scrollWidgetTo(
      around,
      x + overshoot(wanted.x, wanted.width, port.x, port.width),
      y + overshoot(wanted.y, wanted.height, port.y, port.height),
    );
  }
  return translate(toViewport(layout, widget, rect), layout.scrollX, layout.scrollY);
}
