// A flex container's intrinsic inline sizes (css-flexbox-1 §9.9), in the form that Chromium ships.
import type { Journal } from "../tree/journal.ts";
import { BoxSizes } from "../sizing/box_sizes.ts";
import { contribution } from "../sizing/contribution.ts";
import { surroundingsInside } from "../sizing/inside.ts";
import { containedSpace, type Extremes, type IntrinsicSpace } from "../tree/space.ts";
import type { Widget } from "../tree/widget.ts";
import { inFlow } from "../items/item.ts";
import { FlexFrame } from "./flex_frame.ts";
import { createItems, type FlexItem } from "./flex_item.ts";
import { collectLines } from "./flex_line.ts";

export function flexExtremes(
  flexbox: Widget,
  { blockSize, surroundings }: IntrinsicSpace,
  journal: Journal,
): Extremes {
  const frame = new FlexFrame(
    flexbox.style,
    surroundingsInside(flexbox, surroundings),
    null,
    blockSize,
  );
  const widgets = journal.step(() => inFlow(flexbox.children));
  if (frame.isRow) return rowExtremes(createItems(widgets, frame, journal), frame, journal);
  const largest = largestContribution(widgets, frame);
  if (!frame.isMultiLine) return largest;

  const { maxBlockSize, blockInset } = new BoxSizes(
    flexbox,
    containedSpace(surroundings, 0, null, false),
    null,
  );
  const room = blockSize ?? maxBlockSize - blockInset;
  if (room === Infinity) return largest;
  // Departure: the room that baseline alignment adds to a line is not counted.
  let max = -frame.crossGap;
  for (const { items } of collectLines(createItems(widgets, frame, journal), frame, room)) {
    max += largestContribution(items.map((item) => item.widget), frame).max + frame.crossGap;
  }
  return { min: largest.min, max: Math.max(largest.min, max) };
}

function largestContribution(
  widgets: readonly Widget[],
  { itemSpace, blockSize }: FlexFrame,
): Extremes {
  let min = 0;
  let max = 0;
  for (const widget of widgets) {
    const own = contribution(widget, itemSpace.surroundings, blockSize);
    min = Math.max(min, own.min);
    max = Math.max(max, own.max);
  }
  return { min, max };
}

function rowExtremes(items: readonly FlexItem[], frame: FlexFrame, journal: Journal): Extremes {
  const owns = journal.map(
    items,
    (item) =>
      contribution(
        item.widget,
        frame.itemSpace.surroundings,
        frame.blockSize,
        item.imposedCrossSize,
      ),
  );
  const gaps = frame.mainGap * Math.max(0, items.length - 1);
  let min = frame.isMultiLine ? 0 : gaps;
  let max = gaps;
  for (const [index, item] of items.entries()) {
    const own = owns[index];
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
