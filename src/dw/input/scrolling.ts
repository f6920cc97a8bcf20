// Scrolling on the user's behalf: the innermost thing that can still move does.
import { clamp, type Point, type Rect, type Size } from "../../lout/geometry.ts";
import { type Axis, fromViewport, scrollbarOf, scrollParent, scrollRange } from "../paint/mod.ts";
import {
  moveScroller,
  offsetOf,
  regionOf,
  type Scroller,
  scrollerStyle,
} from "../paint/scroller.ts";
import { setAdrift, snapTo } from "../paint/snapping.ts";
import { AXES } from "../tree/axes.ts";
import { isVertical, runsLeftward } from "../style/writing_modes.ts";
import type { Box } from "../tree/box.ts";
import { LayoutInput, letsUserScroll } from "../ui/layout_input.ts";
import { embedAround, pointWithin, type Target } from "./target.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { LayoutFrame } from "../ui/layout_frame.ts";
import { Widget } from "../tree/widget.ts";

/** A share of what is shown. */
const SLIGHT_OVERFLOW = 0.25;

/** How far to scroll something that shows this much. */
export type ScrollAmount = (shown: Size) => Point;

/**
 * In vertical writing, "down" is on to later lines for a "page" or a "jump"; for a "step" or a
 * "glide" too, unless there is something further down or up to see; for a "drag" it is down. A glide
 * or a drag is one of many small moves, and snaps only at `endDrift`.
 */
export type ScrollManner = "jump" | "page" | "step" | "glide" | "drag";

export type { Scroller };

/** By the outermost layout: the snapping scrollers that a drag or a glide has moved. */
const drifting = new WeakMap<LayoutBase, Map<object, Scroller>>();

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

/** How far the user can move it along that axis, back and on. */
function roomAlong({ layout, widget }: Scroller, axis: Axis): { back: number; on: number } {
  const side = axis === "x" ? "width" : "height";
  const overflow = axis === "x"
    ? widget?.style.overflowX ?? layout.viewportOverflowX
    : widget?.style.overflowY ?? layout.viewportOverflowY;
  if (!letsUserScroll(overflow)) return { back: 0, on: 0 };
  const range = widget ? scrollRange(widget) : layout.canvasArea;
  const length = range[side] - (widget ? 0 : layout.viewport[side]);
  const offset = widget ? widget.scrollOffset?.[axis] ?? 0 : layout.shownArea[axis];
  const back = clamp(offset - range[axis], 0, length);
  return { back, on: length - back };
}

export function canScroll(scroller: Scroller, axis: Axis): boolean {
  const { back, on } = roomAlong(scroller, axis);
  return back + on >= 1;
}

/** Lines that are only a little too long must not keep the wheel from going on. */
function needsStep(scroller: Scroller, down: number): boolean {
  const { back, on } = roomAlong(scroller, "y");
  return (down > 0 ? on : back) >= 1 || back + on > SLIGHT_OVERFLOW * shownSize(scroller).height;
}

/** How far `amount` moves this scroller. */
export function distanceIn(scroller: Scroller, amount: ScrollAmount, manner: ScrollManner): Point {
  const shown = regionOf(scroller);
  const by = amount(shown);
  const { writingMode } = scroller.widget?.style ?? scroller.layout;
  const goesSideways = isVertical(writingMode) && manner !== "drag" && canScroll(scroller, "x") &&
    (manner === "page" || manner === "jump" || !needsStep(scroller, by.y));
  if (!goesSideways) return by;
  const onward = amount({ width: shown.height, height: shown.width }).y;
  // A touchpad reports both axes at once, and the lesser would only work against the greater.
  if (Math.abs(by.x) >= Math.abs(onward)) return { x: by.x, y: 0 };
  return { x: runsLeftward(writingMode) ? -onward : onward, y: 0 };
}

/** Answers whether it moved. */
export function scrollBy(scroller: Scroller, by: Point, manner: ScrollManner = "drag"): boolean {
  const { layout, widget } = scroller;
  const dx = letsUserScroll(widget?.style.overflowX ?? layout.viewportOverflowX) ? by.x : 0;
  const dy = letsUserScroll(widget?.style.overflowY ?? layout.viewportOverflowY) ? by.y : 0;
  // With nothing on show yet, scrolling would only forget the fragment that the address names.
  if ((dx === 0 && dy === 0) || !layout.rootFragment) return false;
  const { x, y } = offsetOf(scroller);
  const to = { x: x + dx, y: y + dy };
  const hasMoved = manner === "drag" || manner === "glide"
    ? drift(scroller, to)
    : snapTo(scroller, to, manner === "jump" ? {} : { advance: manner });
  // Or the next layout would scroll back to it.
  if (hasMoved || !widget) layout.setAnchor(null);
  return hasMoved;
}

function drift(scroller: Scroller, to: Point): boolean {
  const hasMoved = moveScroller(scroller, to);
  if (!hasMoved || !scrollerStyle(scroller).scrollSnapType) return hasMoved;
  setAdrift(scroller);
  const { layout } = scrollersAround(scroller.layout, null).at(-1)!;
  const scrollers = drifting.get(layout) ?? new Map<object, Scroller>();
  drifting.set(layout, scrollers.set(scroller.widget ?? scroller.layout, scroller));
  return true;
}

export const isDrifting = (outermost: LayoutBase): boolean => drifting.has(outermost);

/** The user has let go: what was dragged within this layout and its frames snaps. */
export function endDrift(outermost: LayoutBase): void {
  drifting.get(outermost)?.forEach((scroller) => snapTo(scroller, offsetOf(scroller)));
  drifting.delete(outermost);
}

/** Scrolls the innermost thing around `box` that can move. Null if none; "control" for a resource. */
export function scrollAround(
  layout: LayoutBase,
  box: Box | null,
  amount: ScrollAmount,
  manner: ScrollManner = "drag",
): Scroller | "control" | null {
  const embed = embedAround(box);
  const inControl = embed?.fragment && amount(embed.fragment);
  if (inControl && embed.scrollResource(inControl, manner !== "drag")) return "control";
  return scrollersAround(layout, box).find((each) =>
    scrollBy(each, distanceIn(each, amount, manner), manner)
  ) ??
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

/** Whether a point of the outermost viewport lies past an edge that `layout` can yet scroll toward. */
export function hasMoreToward(layout: LayoutBase, point: Point): boolean {
  const within = pointWithin(layout, point);
  return AXES.some((axis) => {
    const { back, on } = roomAlong({ layout, widget: null }, axis);
    const size = layout.viewport[axis === "x" ? "width" : "height"];
    return within[axis] < 0 ? back >= 1 : within[axis] > size && on >= 1;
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
