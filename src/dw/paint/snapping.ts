// Chooses the snap position at which a scroll ends (css-scroll-snap-1 §6).
import { clamp, type Point, type Rect } from "../../lout/geometry.ts";
import { AXES, EXTENTS } from "../tree/axes.ts";
import type { Box } from "../tree/box.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import type { Widget } from "../tree/widget.ts";
import { scrolls } from "./box_shape.ts";
import type { Axis } from "./scrollbars.ts";
import {
  moveScroller,
  offsetOf,
  rangeOf,
  regionOf,
  type Scroller,
  scrollerStyle,
} from "./scroller.ts";
import { type SnapPosition, snapPositions } from "./snap_positions.ts";

/** How near `proximity` must come, as a share of the port. It is Chromium's. */
const PROXIMITY = 1 / 3;
/** Offsets closer than this are the same place. */
const SAME = 0.5;

/** What narrows the choice among snap positions. */
export interface SnapIntent {
  /** A "step" or a "page" must go on from the present offset, and a page skips nothing. */
  readonly advance?: "step" | "page";
  /** The box that the scroll is to. Its own position wins. */
  readonly target?: Box;
  /** What must stay in sight, in the coordinates of the content. */
  readonly showing?: Rect;
}

interface Stop {
  readonly widget: Widget;
  readonly offset: number;
  /** Whether the offset is the box's aligned one, and not just one at which it fills the port. */
  readonly isAligned: boolean;
}

/** Where each scroller last snapped, so that it stays with that box when the layout changes. */
const lastStops = new WeakMap<object, Partial<Record<Axis, Stop>>>();
const adrift = new WeakSet<object>();

const keyOf = ({ layout, widget }: Scroller): object => widget ?? layout;

function nearest(stops: readonly Stop[], offset: number): Stop | null {
  const distance = (stop: Stop): number => Math.abs(stop.offset - offset);
  return stops.reduce<Stop | null>(
    (best, stop) => best && distance(best) <= distance(stop) ? best : stop,
    null,
  );
}

function stopsNear(positions: readonly SnapPosition[], wanted: number): Stop[] {
  return positions.map(({ widget, from, to }) => (
    { widget, offset: clamp(wanted, from, to), isAligned: from === to }
  ));
}

function chooseStop(scroller: Scroller, axis: Axis, to: Point, intent: SnapIntent): Stop | null {
  const { advance, target, showing } = intent;
  const [region, range, extent] = [regionOf(scroller), rangeOf(scroller), EXTENTS[axis]];
  const wanted = clamp(to[axis], range[axis], range[axis] + range[extent]);
  const { axis: axes, isMandatory } = scrollerStyle(scroller).scrollSnapType!;
  let positions = snapPositions(scroller, axis, to, target);
  // The other axis will then snap to bring one of them into sight.
  if (positions.length === 0 && axes === "both" && isMandatory) {
    positions = snapPositions(scroller, axis, null);
  }
  let stops = stopsNear(positions, wanted);
  const own = stops.find(({ widget }) => widget === target);
  if (own) return own;
  if (showing) {
    const start = showing[axis] - region[axis];
    const end = start + showing[extent] - region[extent];
    stops = stops.filter(({ offset }) => offset <= start + SAME && offset >= end - SAME);
  }
  const from = offsetOf(scroller)[axis];
  const direction = advance ? Math.sign(to[axis] - from) : 0;
  if (direction !== 0) {
    stops = stops.filter(({ offset }) => (offset - from) * direction >= SAME);
    const passed = stops.filter(({ offset }) => (wanted - offset) * direction >= 0);
    const barriers = passed.filter(({ widget }) => widget.style.scrollSnapStop === "always");
    if (barriers.length > 0) return nearest(barriers, from);
    if (advance === "page" && passed.length > 0) stops = passed;
  }
  const best = nearest(stops, wanted);
  if (isMandatory) return best;
  return best && Math.abs(best.offset - wanted) <= PROXIMITY * region[extent] ? best : null;
}

/** Scrolls to `to`, or to the snap position that goes with it. Says whether anything moved. */
export function snapTo(scroller: Scroller, to: Point, intent: SnapIntent = {}): boolean {
  if (!scrollerStyle(scroller).scrollSnapType) return moveScroller(scroller, to);
  const end = { x: to.x, y: to.y };
  const stops: Partial<Record<Axis, Stop>> = {};
  for (const axis of AXES) {
    const stop = chooseStop(scroller, axis, end, intent);
    if (!stop) continue;
    stops[axis] = stop;
    end[axis] = stop.offset;
  }
  adrift.delete(keyOf(scroller));
  lastStops.set(keyOf(scroller), stops);
  return moveScroller(scroller, end);
}

/** Keeps layouts from snapping a scroller that the user holds, until the next `snapTo`. */
export function setAdrift(scroller: Scroller): void {
  adrift.add(keyOf(scroller));
  lastStops.delete(keyOf(scroller));
}

/** §5.4 */
function resnap(scroller: Scroller): void {
  if (!scrollerStyle(scroller).scrollSnapType || adrift.has(keyOf(scroller))) return;
  const { x, y } = scroller.widget?.scrollOffset ?? offsetOf(scroller);
  const to = { x, y };
  const stops = lastStops.get(keyOf(scroller));
  const range = rangeOf(scroller);
  for (const axis of AXES) {
    const stop = stops?.[axis];
    const end = range[axis] + range[EXTENTS[axis]];
    const isThere = stop?.isAligned &&
      (stop.offset === to[axis] || clamp(stop.offset, range[axis], end) === to[axis]);
    if (!isThere) continue;
    const positions = snapPositions(scroller, axis, to, stop.widget);
    to[axis] = positions.find(({ widget }) => widget === stop.widget)?.from ?? to[axis];
  }
  snapTo(scroller, to);
}

/** After a layout: snaps the viewport, and the containers whose content has changed. */
export function resnapAll(layout: LayoutBase): void {
  for (const widget of layout.changedSnapContainers) {
    if (scrolls(widget.style)) resnap({ layout, widget });
  }
  layout.changedSnapContainers.clear();
  resnap({ layout, widget: null });
}
