// The scrollbars of boxes within a page. They lie over the content and take no room.
import { contains, type Point, type Rect, translate } from "../../lout/geometry.ts";
import type { Canvas } from "../graphics/canvas.ts";
import { AXES, type Axis } from "../tree/axes.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import type { Widget } from "../tree/widget.ts";
import { areaOf, shapeOf } from "./box_shape.ts";
import { GRIP_SIZE, hasBarOnLeft, paintGrip } from "./resizer.ts";
import { fillShape, inflate, pill } from "./rounded_rect.ts";
import { scrollOffsetOf, scrollRangeOf } from "./shown_box.ts";

export { AXES, type Axis };

/** Relative to the border box. */
export interface Scrollbar {
  readonly track: Rect;
  readonly thumb: Rect;
  /** How far the content moves when the thumb is dragged by one pixel. */
  readonly offsetPerPixel: number;
}

const THICKNESS = { auto: 10, thin: 8 };
const THUMB_MARGIN = 2;
const MIN_THUMB_LENGTH = 24;
/** A grey that shows on light and on dark. */
const THUMB_COLOR = 0x808080a0;

const layoutsWithScrollbars = new WeakSet<LayoutBase>();

/** They are off until a window turns them on, so that a screenshot has none. */
export function showScrollbars(layout: LayoutBase, show: boolean): void {
  if (show) layoutsWithScrollbars.add(layout);
  else layoutsWithScrollbars.delete(layout);
}

/** The bar along one side of `port`, whose content is at `offset` within `range`. It leaves a `corner` free. */
export function scrollbarAlong(
  axis: Axis,
  port: Rect,
  range: Rect,
  offset: Point,
  thickness: number = THICKNESS.auto,
  onLeft = false,
  corner = 0,
): Scrollbar | null {
  const extent = axis === "y" ? "height" : "width";
  const room = port[extent] - corner;
  if (range[extent] < 1 || room <= thickness) return null;
  const track = axis === "y"
    ? {
      ...port,
      x: onLeft ? port.x : port.x + port.width - thickness,
      width: thickness,
      height: room,
    }
    : {
      x: port.x + (onLeft ? corner : 0),
      y: port.y + port.height - thickness,
      width: room,
      height: thickness,
    };
  const length = Math.max(
    room * port[extent] / (port[extent] + range[extent]),
    Math.min(MIN_THUMB_LENGTH, room / 2),
  );
  const offsetPerPixel = range[extent] / (room - length);
  const start = track[axis] + (offset[axis] - range[axis]) / offsetPerPixel;
  return { track, thumb: { ...track, [axis]: start, [extent]: length }, offsetPerPixel };
}

function scrollbarIn(fragment: Fragment, axis: Axis): Scrollbar | null {
  const { style } = fragment.widget;
  const { overflowX, overflowY, scrollbarWidth } = style;
  const overflow = axis === "y" ? overflowY : overflowX;
  if (scrollbarWidth === "none" || (overflow !== "auto" && overflow !== "scroll")) return null;
  return scrollbarAlong(
    axis,
    areaOf(shapeOf(fragment, 0, 0), "padding-box"),
    scrollRangeOf(fragment),
    scrollOffsetOf(fragment),
    THICKNESS[scrollbarWidth],
    hasBarOnLeft(style),
    style.resize === "none" ? 0 : GRIP_SIZE,
  );
}

/** Null where the user has nothing to scroll. */
export function scrollbarOf({ fragment }: Widget, axis: Axis): Scrollbar | null {
  return fragment && scrollbarIn(fragment, axis);
}

export function scrollbarAt(
  layout: LayoutBase,
  fragment: Fragment,
  x: number,
  y: number,
): Axis | null {
  if (!layoutsWithScrollbars.has(layout)) return null;
  return AXES.findLast((axis) => {
    const scrollbar = scrollbarIn(fragment, axis);
    return scrollbar && contains(scrollbar.track, x, y);
  }) ?? null;
}

export function paintThumb(canvas: Canvas, thumb: Rect): void {
  fillShape(canvas, pill(inflate(thumb, -THUMB_MARGIN)), THUMB_COLOR);
}

export function paintScrollbars(
  canvas: Canvas,
  layout: LayoutBase,
  fragment: Fragment,
  x: number,
  y: number,
): void {
  paintGrip(canvas, fragment, x, y);
  if (!layoutsWithScrollbars.has(layout)) return;
  for (const axis of AXES) {
    const thumb = scrollbarIn(fragment, axis)?.thumb;
    if (thumb) paintThumb(canvas, translate(thumb, x, y));
  }
}
