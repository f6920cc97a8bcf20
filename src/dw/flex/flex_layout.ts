// The flex layout algorithm (css-flexbox-1 §9).
import { DEPENDS_ON_HEIGHT, type Fragment } from "../tree/fragment.ts";
import { FragmentBuilder } from "../sizing/fragment_builder.ts";
import type { Journal } from "../tree/journal.ts";
import type { BoxSizes } from "../sizing/box_sizes.ts";
import type { Widget } from "../tree/widget.ts";
import { distributedOffset, isStretching, selfAlignment, staticEdge } from "../items/alignment.ts";
import { baselineOf } from "../items/baselines.ts";
import { heightOnly, inFlow, inOrder } from "../items/item.ts";
import { evenly, shareOut } from "../items/shares.ts";
import { FlexFrame } from "./flex_frame.ts";
import { createItems } from "./flex_item.ts";
import { collectLines, crossSizeOf, type FlexLine, type PlacedItem } from "./flex_line.ts";
import { resolveFlexibleLengths } from "./flexible_lengths.ts";

export function layOutFlexbox(sizes: BoxSizes, journal: Journal): Fragment {
  const { widget, contentWidth, definiteContentHeight, insetHeight, space } = sizes;
  const frame = new FlexFrame(
    widget.style,
    contentWidth,
    definiteContentHeight,
    sizes.childPercentBase,
  );
  const { isRow } = frame;
  const innerHeight = (content: number): number => sizes.usedHeight(content) - insetHeight;

  const items = createItems(journal.step(() => inFlow(widget.children)), frame, journal); // §9.2
  const room = isRow ? contentWidth : (sizes.height ?? sizes.maxHeight) - insetHeight;
  const lines = journal.step(() => collectLines(items, frame, room)); // §9.3
  const longest = journal.step(() =>
    lines.reduce((size, line) => Math.max(size, line.mainSize), 0)
  );
  if (!isRow && space.measuresContentBlock) return heightOnly(sizes, longest);
  const mainSize = isRow ? contentWidth : innerHeight(longest);
  journal.map(lines, (line) => resolveFlexibleLengths(line.items, mainSize - line.totalGap)); // §9.7

  journal.map(lines, (line) => line.measureCrossSize(journal)); // §9.4
  const contentHeight = isRow ? journal.step(() => crossSizeOf(lines, frame)) : longest;
  if (space.measuresContentBlock) return heightOnly(sizes, contentHeight);
  const crossSize = isRow ? innerHeight(contentHeight) : contentWidth;
  journal.step(() => stretchLines(lines, frame, crossSize));
  const placed = placeLines(lines, frame, mainSize, crossSize, journal); // §9.5, §9.6

  const builder = new FragmentBuilder(sizes);
  addChildren(builder, frame, inOrder(widget.children), placed.flat(), innerHeight(contentHeight));
  builder.fragment.firstBaseline = lineBaseline(placed[0], frame, sizes, false); // §8.5
  builder.fragment.lastBaseline = lineBaseline(placed.at(-1), frame, sizes, true);
  builder.fragment.flags |= DEPENDS_ON_HEIGHT;
  return builder.finish(contentHeight);
}

/** §9.4 steps 8 and 9. */
function stretchLines(lines: readonly FlexLine[], frame: FlexFrame, crossSize: number): void {
  const free = crossSize - crossSizeOf(lines, frame);
  if (frame.isMultiLine && (free < 0 || !isStretching(frame.style.alignContent))) return;
  shareOut(free, lines, evenly, (line, share) => line.crossSize += share);
}

/** The lines come back from left or top onward. */
function placeLines(
  lines: readonly FlexLine[],
  frame: FlexFrame,
  mainSize: number,
  crossSize: number,
  journal: Journal,
): PlacedItem[][] {
  const { cross, style, crossGap } = frame;
  const free = crossSize - crossSizeOf(lines, frame);
  const spread = cross.distribute(style.alignContent, style, free, lines.length);
  const ordered = cross.flexStart === 0 ? lines : lines.toReversed();
  let position = 0;
  const offsets = journal.step(() =>
    ordered.map((line, index) => {
      const offset = position + distributedOffset(spread, index);
      position += line.crossSize + crossGap;
      return offset;
    })
  );
  return journal.map(ordered, (line, index) => line.place(mainSize, offsets[index], journal));
}

/** An absolutely positioned child's static position is that of a sole item (§4.1). */
function addChildren(
  builder: FragmentBuilder,
  { main, cross, style, isRow }: FlexFrame,
  children: readonly Widget[],
  placed: readonly PlacedItem[],
  height: number,
): void {
  const { contentX: x, contentY: y, contentWidth: width } = builder.sizes;
  const places = new Map(placed.map((place) => [place.item.widget, place]));
  for (const widget of children) {
    const place = places.get(widget);
    if (place) {
      builder.addBox(place.fragment, x + place.x, y + place.y, "atomic");
      continue;
    }
    const alignment = selfAlignment(widget.style.alignSelf, style.alignItems);
    const along = staticEdge(main.edgeOf(style.justifyContent, style));
    const across = staticEdge(cross.edgeOf(alignment, widget.style));
    const [alignX, alignY] = isRow ? [along, across] : [across, along];
    builder.addAnchor({ widget, x, y, width, height, alignX, alignY });
  }
}

/** The baseline that the line's items share, or else that of its first or last item. */
function lineBaseline(
  line: readonly PlacedItem[] | undefined,
  frame: FlexFrame,
  sizes: BoxSizes,
  isLast: boolean,
): number | null {
  if (!line) return null;
  const alignedBy = (last: boolean): PlacedItem | undefined =>
    line.find(({ item }) =>
      frame.isRow && item.alignsByBaseline && (item.alignment.keyword !== "baseline") === last
    );
  const shared = alignedBy(isLast) ?? alignedBy(!isLast);
  const { fragment, y } = shared ?? line[isLast === (frame.main.start === 0) ? line.length - 1 : 0];
  const usesLast = shared ? shared.item.alignment.keyword !== "baseline" : isLast;
  return sizes.contentY + y + baselineOf(fragment, usesLast);
}
