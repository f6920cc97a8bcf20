// Where a fragment is in the viewport, once scrolling and sticky positioning have had their say.
// Transforms are left out: below a transformed box, coordinates are those before its transform.
import { clamp, type Edges, inset, type Point, type Rect, translate } from "../../lout/geometry.ts";
import { flowStyleOf } from "../tree/flow_style.ts";
import type { Fragment } from "../tree/fragment.ts";
import { evaluateLength } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type { LengthOrAuto } from "../style/values.ts";
import { areaOf, scrolls, shapeOf } from "./box_shape.ts";
import { holdsSticky } from "./overflow.ts";
import { scrollableArea } from "./scrollable_area.ts";

const ORIGIN: Point = { x: 0, y: 0 };
const scrollRanges = new WeakMap<Fragment, { readonly range: Rect; readonly version: number }>();

/** The offsets that a scroll container allows: from x to x + width, and y to y + height. */
export function scrollRangeOf(fragment: Fragment): Rect {
  const version = fragment.widget.overflowVersion;
  const known = scrollRanges.get(fragment);
  if (known?.version === version) return known.range;
  const port = areaOf(shapeOf(fragment, 0, 0), "padding-box");
  const { x, y, width, height } = scrollableArea(fragment);
  const range = {
    x: x - port.x,
    y: y - port.y,
    width: width - port.width,
    height: height - port.height,
  };
  scrollRanges.set(fragment, { range, version });
  return range;
}

/** The widget's offset, within what its content allows now. */
export function scrollOffsetOf(fragment: Fragment): Point {
  const { scrollOffset, style } = fragment.widget;
  if (!scrollOffset || !scrolls(style)) return ORIGIN;
  const { x, y, width, height } = scrollRangeOf(fragment);
  return { x: clamp(scrollOffset.x, x, x + width), y: clamp(scrollOffset.y, y, y + height) };
}

export class ShownBox implements Rect {
  readonly width: number;
  readonly height: number;
  /** Where the children's coordinates start: the corner, less the scroll offset. */
  readonly innerX: number;
  readonly innerY: number;

  /** `parent` is the shown box of the fragment that holds this one. `scale` is the device's. */
  constructor(
    readonly fragment: Fragment,
    readonly x: number,
    readonly y: number,
    readonly parent: ShownBox | null,
    readonly scale: number,
    scroll: Point = scrollOffsetOf(fragment),
  ) {
    this.width = fragment.width;
    this.height = fragment.height;
    // Content moves by whole device pixels, so that a scrolled frame equals a repainted one.
    this.innerX = x - Math.round(scroll.x * scale) / scale;
    this.innerY = y - Math.round(scroll.y * scale) / scale;
  }

  /** The shown box of a child that is at (x, y) in this fragment. */
  child(fragment: Fragment, x: number, y: number): ShownBox {
    const { widget, width, height, margin } = fragment;
    const isPinned = widget.style.position === "fixed" && this.parent === null;
    x += isPinned ? this.x : this.innerX;
    y += isPinned ? this.y : this.innerY;
    if (widget.style.position === "sticky") {
      const area = this.fragment.widget.containingBlockFor?.(widget, this.fragment);
      const block = area ? translate(area, this.innerX, this.innerY) : null;
      const shift = stickyShift(this, widget.style, { x, y, width, height }, margin, block);
      x += shift.x;
      y += shift.y;
    }
    return new ShownBox(fragment, x, y, this, this.scale);
  }

  get isScrollport(): boolean {
    return this.parent === null || scrolls(this.fragment.widget.style);
  }
}

/** The content box that a sticky child of `shown` must stay in. */
function stickyBlock(shown: ShownBox): Rect {
  while (shown.parent && !holdsSticky(shown.fragment)) shown = shown.parent;
  const { fragment, innerX, innerY } = shown;
  if (!shown.isScrollport) return areaOf(shapeOf(fragment, innerX, innerY), "content-box");
  return inset(translate(scrollableArea(fragment), innerX, innerY), fragment.padding);
}

interface StickyAxis {
  readonly start: number;
  readonly size: number;
  readonly viewStart: number;
  readonly viewSize: number;
  /** How far the box can move either way before it leaves its containing block. */
  readonly roomBefore: number;
  readonly roomAfter: number;
}

function shiftAlong(
  axis: StickyAxis,
  before: LengthOrAuto,
  after: LengthOrAuto,
  startWins: boolean,
): number {
  const { start, size, viewStart, viewSize } = axis;
  const pushed = (shift: number): number =>
    before === "auto" ? shift : shift + clamp(
      viewStart + evaluateLength(before, viewSize) - start - shift,
      0,
      axis.roomAfter - shift,
    );
  const pulled = (shift: number): number =>
    after === "auto" ? shift : shift - clamp(
      start + shift + size - (viewStart + viewSize - evaluateLength(after, viewSize)),
      0,
      axis.roomBefore + shift,
    );
  return startWins ? pushed(pulled(0)) : pulled(pushed(0));
}

/** How far a sticky box within `shown` moves from `box` (css-position-3 §3.4). */
export function stickyShift(
  shown: ShownBox,
  style: Style,
  box: Rect,
  margin: Edges,
  containingBlock: Rect | null,
): Point {
  let port = shown;
  while (port.parent && !port.isScrollport) port = port.parent;
  const view = areaOf(shapeOf(port.fragment, port.x, port.y), "content-box");
  const block = containingBlock ?? stickyBlock(shown);
  const across = {
    start: box.x,
    size: box.width,
    viewStart: view.x,
    viewSize: view.width,
    roomBefore: box.x - margin.left - block.x,
    roomAfter: block.x + block.width - margin.right - box.x - box.width,
  };
  const down = {
    start: box.y,
    size: box.height,
    viewStart: view.y,
    viewSize: view.height,
    roomBefore: box.y - margin.top - block.y,
    roomAfter: block.y + block.height - margin.bottom - box.y - box.height,
  };
  const { startsAtLineRight, startsAtBlockEnd } = flowStyleOf(
    shown.fragment.widget.style,
    "horizontal-tb",
  );
  return {
    x: shiftAlong(across, style.left, style.right, !startsAtLineRight),
    y: shiftAlong(down, style.top, style.bottom, !startsAtBlockEnd),
  };
}
