// A flex container's intrinsic widths (css-flexbox-1 §9.9), in the form that Chromium ships.
import { BoxSizes, contribution } from "../core/sizing.ts";
import { containedSpace, type Extremes } from "../core/space.ts";
import { isOutOfFlow } from "../core/style_queries.ts";
import type { Widget } from "../core/widget.ts";
import { inOrder } from "../items/item.ts";
import { FlexFrame } from "./flex_frame.ts";
import { createItems, type FlexItem } from "./flex_item.ts";
import { collectLines } from "./flex_line.ts";

export function flexExtremes(flexbox: Widget, contentHeight: number | null): Extremes {
  const frame = new FlexFrame(flexbox.style, null, contentHeight);
  const widgets = inOrder(flexbox.children).filter((child) => !isOutOfFlow(child.style));
  if (frame.isRow) return rowExtremes(createItems(widgets, frame), frame);
  const widest = widestOf(widgets, contentHeight);
  if (!frame.isMultiLine) return widest;

  const { maxHeight, insetHeight } = new BoxSizes(flexbox, containedSpace(0, null, false), null);
  const room = contentHeight ?? maxHeight - insetHeight;
  if (room === Infinity) return widest;
  let max = -frame.crossGap;
  for (const { items } of collectLines(createItems(widgets, frame), frame, room)) {
    max += widestOf(items.map((item) => item.widget), contentHeight).max + frame.crossGap;
  }
  return { min: widest.min, max: Math.max(widest.min, max) };
}

function widestOf(widgets: readonly Widget[], contentHeight: number | null): Extremes {
  let min = 0;
  let max = 0;
  for (const widget of widgets) {
    const own = contribution(widget, contentHeight);
    min = Math.max(min, own.min);
    max = Math.max(max, own.max);
  }
  return { min, max };
}

function rowExtremes(items: readonly FlexItem[], frame: FlexFrame): Extremes {
  const gaps = frame.mainGap * Math.max(0, items.length - 1);
  let min = frame.isMultiLine ? 0 : gaps;
  let max = gaps;
  for (const item of items) {
    const own = contribution(item.widget, frame.height, item.imposedHeight);
    min = frame.isMultiLine ? Math.max(min, own.min) : min + reachableSize(item, own.min);
    max += reachableSize(item, own.max);
  }
  return { min: Math.max(0, min), max: Math.max(0, min, max) };
}

/** An item that cannot flex from its specified basis towards `outerSize` stays at that basis. */
function reachableSize(item: FlexItem, outerSize: number): number {
  const { flexGrow, flexShrink } = item.widget.style;
  const base = item.baseSize + item.mainMargins;
  const isStuck = (flexGrow === 0 && base < outerSize) || (flexShrink === 0 && base > outerSize);
  return isStuck && item.hasDefiniteBasis ? item.outerMainSize : outerSize;
}
