// Scrolling on the user's behalf: the innermost thing that can still move does.
import type { Point, Rect, Size } from "../../lout/geometry.ts";
import {
  type Axis,
  fromViewport,
  scrollbarOf,
  scrollParent,
  scrollWidgetTo,
} from "../paint/mod.ts";
import type { Box } from "../tree/box.ts";
import { LayoutInput, letsUserScroll } from "../ui/layout_input.ts";
import { embedAround, pointWithin, type Target } from "./target.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { LayoutFrame } from "../ui/layout_frame.ts";
import { Widget } from "../tree/widget.ts";

/** How far to scroll something that shows this much. */
export type ScrollAmount = (shown: Size) => Point;

/** A scroll container, or a layout's viewport. */
export interface Scroller {
  readonly layout: LayoutBase;
  /** Null for the viewport. */
  readonly widget: Widget | null;
}

/** All that can scroll around `box`, innermost first, out through any frames. */
function scrollersAround(layout: LayoutBase, box: Box | null): Scroller[] {
  const scrollers: Scroller[] = [];
  const isContainer = box instanceof Widget && box.style.overflowY !== "visible";
  let widget = isContainer ? box : box && scrollParent(box);
  for (; widget; widget = scrollParent(widget)) scrollers.push({ layout, widget });
  scrollers.push({ layout, widget: null });
  const { outer, outerBox } = LayoutInput.of(layout);
  return outer ? [...scrollers, ...scrollersAround(outer.layout, outerBox)] : scrollers;
}

export function shownSize({ layout, widget }: Scroller): Size {
  return widget?.fragment ?? layout.viewport;
}

/** Answers whether it moved. */
export function scrollBy({ layout, widget }: Scroller, by: Point): boolean {
  const dx = letsUserScroll(widget?.style.overflowX ?? layout.viewportOverflowX) ? by.x : 0;
  const dy = letsUserScroll(widget?.style.overflowY ?? layout.viewportOverflowY) ? by.y : 0;
  // With nothing on show yet, scrolling would only forget the fragment that the address names.
  if ((dx === 0 && dy === 0) || !layout.rootFragment) return false;
  if (widget) {
    const { x, y } = widget.scrollOffset ?? { x: 0, y: 0 };
    return scrollWidgetTo(widget, x + dx, y + dy);
  }
  const { scrollX, scrollY } = layout;
  layout.setScrollPosition(scrollX + dx, scrollY + dy);
  return layout.scrollX !== scrollX || layout.scrollY !== scrollY;
}

/** Scrolls the innermost thing around `box` that can move. Null if none; "control" for a resource. */
export function scrollAround(
  layout: LayoutBase,
  box: Box | null,
  amount: ScrollAmount,
): Scroller | "control" | null {
  const embed = embedAround(box);
  const inControl = embed?.fragment && amount(embed.fragment);
  if (inControl && embed.resource.scrollBy(inControl.x, inControl.y)) return "control";
  return scrollersAround(layout, box).find((each) => scrollBy(each, amount(shownSize(each)))) ??
    null;
}

/** Scrolls toward a point of the outermost viewport that has left what `box` is shown in. */
export function scrollToward(layout: LayoutBase, box: Box | null, point: Point): boolean {
  const beyond = (at: number, size: number): number =>
    at < 1 ? (at - 4) / 2 : at > size - 2 ? (at - size + 4) / 2 : 0;
  return scrollersAround(layout, box).some((scroller) => {
    const inLayout = pointWithin(scroller.layout, point);
    const { x, y } = scroller.widget
      ? fromViewport(scroller.layout, scroller.widget, inLayout.x, inLayout.y)
      : inLayout;
    const { width, height } = shownSize(scroller);
    return scrollBy(scroller, { x: beyond(x, width), y: beyond(y, height) });
  });
}

/** A scrollbar inside the page, in the coordinates of the border box of `widget`. */
export interface InnerScrollbar {
  readonly widget: Widget;
  readonly scroller: Scroller;
  readonly axis: Axis;
  readonly thumb: Rect;
  readonly offsetPerPixel: number;
}

export function scrollbarAt({ layout, hit }: Target): InnerScrollbar | null {
  if (hit?.box instanceof LayoutFrame && hit.box.innerLayout) {
    const bar = hit.box.scrollbarAt(hit);
    return bar &&
      { ...bar, widget: hit.box, scroller: { layout: hit.box.innerLayout, widget: null } };
  }
  if (!hit?.scrollbar) return null;
  const { widget, scrollbar: axis } = hit;
  const bar = scrollbarOf(widget, axis);
  return bar && { ...bar, widget, axis, scroller: { layout, widget } };
}
