// The room that items other than text take on a line.
import { inlineSum } from "../style/writing_modes.ts";
import { edgesOfStyle } from "../tree/box_edges.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { Style } from "../style/style.ts";
import type { Widget } from "../tree/widget.ts";
import { CLOSE, type InlineContent, type InlineItem, OPEN, REOPEN } from "./content.ts";

/** The margin, border and padding at the start or the end of an inline box. */
function edgeWidth(style: Style, isStart: boolean, percentBase: number): number {
  const { flowMargin, flowBorder, flowPadding } = edgesOfStyle(
    style,
    style.writingMode,
    percentBase,
  );
  const side = isStart === (style.direction === "ltr") ? "lineLeft" : "lineRight";
  return flowMargin[side] + flowBorder[side] + flowPadding[side];
}

export const widgetOf = (item: InlineItem): Widget => item.subject as Widget;

export const outerWidth = (fragment: Fragment): number =>
  fragment.inlineSize + inlineSum(fragment.flowMargin);

/** What a paragraph's lines need to know of the sizes around and within them. */
export interface ItemSizes {
  /** What percentage margins and padding are of. */
  readonly percentBase: number;
  /** The width of a float's or an atomic inline's margin box. */
  widthOf(widget: Widget): number;
}

/** The room taken by an item that opens or closes a box. */
export function tagWidth({ kind, style }: InlineItem, percentBase: number): number {
  if (!style.hasEdges) return 0;
  const isCloned = style.computed.boxDecorationBreak === "clone";
  if (kind !== OPEN && kind !== CLOSE && !isCloned) return 0;
  return edgeWidth(style.computed, kind !== CLOSE, percentBase);
}

/** The edges that the boxes around the start of item `index` repeat, on one side of each line. */
export function clonedEdges(
  content: InlineContent,
  index: number,
  isStart: boolean,
  percentBase: number,
): number {
  if (!content.hasClonedEdges || index >= content.items.length) return 0;
  const { box, kind } = content.items[index];
  let width = 0;
  let around = kind === OPEN || kind === REOPEN ? box.inlineParent : box;
  for (; around && around !== content.block; around = around.inlineParent) {
    const { style } = around;
    if (style.boxDecorationBreak === "clone") width += edgeWidth(style, isStart, percentBase);
  }
  return width;
}
