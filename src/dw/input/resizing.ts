// Dragging the grip of a box with `resize`.
import { horizontal, vertical } from "../../lout/geometry.ts";
import { GRIP_SIZE, hasBarOnLeft, resizesAlong } from "../paint/resizer.ts";
import { modifyStyle, type Style } from "../style/style.ts";
import type { PointerInput } from "../tree/events.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import type { Widget } from "../tree/widget.ts";
import { LayoutInput } from "../ui/layout_input.ts";
import { type Gesture, withinWidget } from "./gestures.ts";

export function gripCursor(style: Style): string {
  if (style.resize === "both") return hasBarOnLeft(style) ? "nesw-resize" : "nwse-resize";
  return resizesAlong(style, "x") ? "ew-resize" : "ns-resize";
}

export function pressGrip(layout: LayoutBase, widget: Widget, press: PointerInput): Gesture | null {
  const { fragment, style } = widget;
  if (!fragment || press.button !== "left") return null;
  const { width, height, border, padding } = fragment;
  const outside = (sum: typeof horizontal): number => sum(border) + sum(padding);
  const sized = (size: number, sum: typeof horizontal): number => {
    const whole = Math.max(Math.round(size), GRIP_SIZE + sum(border), outside(sum));
    return style.boxSizing === "border-box" ? whole : whole - outside(sum);
  };
  return {
    mayClick: false,
    drag(event) {
      // Both are measured now, since the box may move as it grows.
      const [from, to] = [press, event].map((each) => withinWidget(layout, widget, each));
      const wider = (to.x - from.x) * (hasBarOnLeft(style) ? -1 : 1);
      const size = {
        ...resizesAlong(style, "x") && { width: sized(width + wider, horizontal) },
        ...resizesAlong(style, "y") && { height: sized(height + to.y - from.y, vertical) },
      };
      const { width: oldWidth, height: oldHeight } = widget.style;
      if ((size.width ?? oldWidth) === oldWidth && (size.height ?? oldHeight) === oldHeight) return;
      widget.setStyle(modifyStyle(widget.style, size));
      LayoutInput.of(layout).resized.emit(widget, size);
    },
    end: () => {},
  };
}
