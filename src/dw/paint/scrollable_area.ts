import type { Rect } from "../../lout/geometry.ts";
import { isFlex } from "../style/display.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { Style } from "../style/style.ts";
import { PHYSICAL_SIDES } from "../style/writing_modes.ts";
import { Bounds } from "./bounds.ts";
import { areaOf, shapeOf } from "./box_shape.ts";
import { holdsSticky, overflowOf } from "./overflow.ts";

/** What a scroll container can bring into view, relative to its border box (css-overflow-3 §2.2). */
export const scrollableArea = (fragment: Fragment): Rect =>
  areaAround(fragment, overflowOf(fragment).content);

/** The same without what overflows its children, and without positioned boxes. */
export const inFlowArea = (fragment: Fragment): Rect => areaAround(fragment, null);

function areaAround(fragment: Fragment, content: Rect | null): Rect {
  const { padding, children, widget } = fragment;
  const port = areaOf(shapeOf(fragment, 0, 0), "padding-box");
  const bounds = new Bounds();
  for (const { x, y, width, height } of [port, content ?? port]) {
    bounds.add(x, y, width, height);
  }
  for (const item of children) {
    if (item.kind !== "box") continue;
    const { margin } = item.fragment;
    const lines = holdsSticky(item.fragment) ? null : overflowOf(item.fragment).outerContent;
    const { width, height } = lines ?? item.fragment;
    bounds.add(
      item.x + (lines?.x ?? 0) - margin.left - padding.left,
      item.y + (lines?.y ?? 0) - margin.top - padding.top,
      width + margin.left + margin.right + padding.left + padding.right,
      height + margin.top + margin.bottom + padding.top + padding.bottom,
    );
  }
  // What lies before the start of the content cannot be reached.
  const { startsRight, startsBottom } = scrollOrigin(widget.style);
  const x = startsRight ? bounds.left : port.x;
  const y = startsBottom ? bounds.top : port.y;
  const right = startsRight ? port.x + port.width : bounds.right;
  const bottom = startsBottom ? port.y + port.height : bounds.bottom;
  return { x, y, width: right - x, height: bottom - y };
}

function scrollOrigin(style: Style): { startsRight: boolean; startsBottom: boolean } {
  const { display, direction, flexDirection, flexWrap, writingMode } = style;
  const isColumn = flexDirection === "column" || flexDirection === "column-reverse";
  const reversesMain = isFlex(display) && flexDirection.endsWith("-reverse");
  const reversesCross = isFlex(display) && flexWrap === "wrap-reverse";
  const { lineLeft, lineRight, blockStart, blockEnd } = PHYSICAL_SIDES[writingMode];
  const starts = [
    (direction === "rtl") !== (isColumn ? reversesCross : reversesMain) ? lineRight : lineLeft,
    (isColumn ? reversesMain : reversesCross) ? blockEnd : blockStart,
  ];
  return { startsRight: starts.includes("right"), startsBottom: starts.includes("bottom") };
}
