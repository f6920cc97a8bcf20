// Scroll containers: how far they go, and moving them.
import { clamp, EMPTY_RECT, type Point, type Rect, translate } from "../../lout/geometry.ts";
import { type Box, InlineBox } from "../tree/box.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { distanceToAlign, distanceToAnchor } from "../tree/scroll_alignment.ts";
import type { Widget } from "../tree/widget.ts";
import { areaOf, scrolls, shapeOf } from "./box_shape.ts";
import { boundingRect, toViewport } from "./geometry.ts";
import { scrollOffsetOf, scrollRangeOf } from "./shown_box.ts";

/** The offsets that the widget allows: from x to x + width, and from y to y + height. */
export function scrollRange({ fragment, style }: Widget): Rect {
  return fragment && scrolls(style) ? scrollRangeOf(fragment) : EMPTY_RECT;
}

/** Scrolls as near to that offset as the content allows, and says whether anything moved. */
export function scrollWidgetTo(widget: Widget, x: number, y: number): boolean {
  const hasMoved = moveContent(widget, x, y);
  // Or the next layout would scroll back to it.
  if (hasMoved) widget.attachedLayout?.setAnchor(null);
  return hasMoved;
}

function moveContent(widget: Widget, x: number, y: number): boolean {
  if (!widget.fragment) return false;
  const range = scrollRange(widget);
  const before = scrollOffsetOf(widget.fragment);
  x = clamp(x, range.x, range.x + range.width);
  y = clamp(y, range.y, range.y + range.height);
  if (x === before.x && y === before.y) return false;
  widget.scrollOffset = { x, y };
  widget.queueDraw();
  widget.attachedLayout?.boxScrolled.emit(Math.hypot(x - before.x, y - before.y));
  return true;
}

/** The nearest scroll container that moves `box`; null where that is the viewport. */
export function scrollParent(box: Box): Widget | null {
  let widget = box instanceof InlineBox ? box.parent : (box as Widget).container;
  while (widget && !scrolls(widget.style)) widget = widget.container;
  return widget;
}

/** The containers around `box`, innermost first, each with its scrollport in the viewport. */
function* portsAround(
  layout: LayoutBase,
  box: Box,
): Generator<{ around: Widget; port: Rect; offset: Point }> {
  for (let around = scrollParent(box); around?.fragment; around = scrollParent(around)) {
    const port = toViewport(layout, around, areaOf(shapeOf(around.fragment, 0, 0), "padding-box"));
    yield { around, port, offset: scrollOffsetOf(around.fragment) };
  }
}

/**
 * Scrolls the containers around `widget` as little as will show `rect`, which is relative to the
 * widget's border box. Returns where it then is on the canvas.
 */
export function revealRect(layout: LayoutBase, widget: Widget, rect: Rect): Rect {
  for (const { around, port, offset } of portsAround(layout, widget)) {
    const wanted = toViewport(layout, widget, rect);
    const by = distanceToAlign(wanted, port, around.style.writingMode, "into-view", "into-view");
    scrollWidgetTo(around, offset.x + by.x, offset.y + by.y);
  }
  return translate(toViewport(layout, widget, rect), layout.scrollX, layout.scrollY);
}

/** Brings `box` to the start of each container around it. Returns where it then is on the canvas. */
export function revealAnchor(layout: LayoutBase, box: Box): Rect | null {
  for (const { around, port, offset } of portsAround(layout, box)) {
    const area = boundingRect(layout, box);
    if (!area) return null;
    const onCanvas = translate(port, layout.scrollX, layout.scrollY);
    const by = distanceToAnchor(area, box.style, onCanvas, around.style.writingMode);
    moveContent(around, offset.x + by.x, offset.y + by.y);
  }
  return boundingRect(layout, box);
}
