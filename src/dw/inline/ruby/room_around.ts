// What a block tells a child with ruby of the room before and after it (css-ruby-1 §3.6).
import type { BoxSizes } from "../../sizing/box_sizes.ts";
import { joinsFlow } from "../../sizing/inside.ts";
import { flipsLines } from "../../style/writing_modes.ts";
import type { FragmentItem } from "../../tree/fragment_items.ts";
import { changeSurroundings, type Surroundings } from "../../tree/surroundings.ts";
import type { Widget } from "../../tree/widget.ts";
import { inlineStyleOf } from "../inline_style.ts";
import { linesOf } from "../line_box.ts";
import { emBoxOf } from "./levels.ts";

/** The room after the text of the last line in `item`. Padding is not lent, as in Chromium. */
function spareAtEndOf(item: FragmentItem | undefined): number {
  if (item?.kind !== "box" || item.role !== "block") return 0;
  const { fragment } = item;
  const { widget, space, flowBorder, blockSize, intrinsicBlockSize } = fragment;
  if (!widget.isParagraph) {
    if (!joinsFlow(widget, space.surroundings) || flowBorder.blockEnd > 0) return 0;
    return Math.max(0, blockSize - intrinsicBlockSize + spareAtEndOf(fragment.flowItems.at(-1)));
  }
  const line = linesOf(fragment).at(-1);
  if (!line) return 0;
  if (fragment.detail?.kind === "lines" && fragment.detail.spareAtEnd !== undefined) {
    return fragment.detail.spareAtEnd;
  }
  const { font, computed, isCentral } = inlineStyleOf(widget.style, widget.layout.platform);
  const { above, below } = emBoxOf(font.metrics, computed.fontSize, isCentral);
  const reach = flipsLines(computed.writingMode) ? above : below;
  return Math.max(0, blockSize - line.baseline - Math.ceil(reach));
}

/** For a child that comes after `previous`, or first, with `margins` before it. */
export function surroundingsOfRuby(
  { widget, inside, space: { surroundings: outer }, edges: { flowBorder, flowPadding } }: BoxSizes,
  child: Widget,
  previous: FragmentItem | undefined,
  margins: number,
): Surroundings {
  const isOpen = !previous && flowBorder.blockStart === 0 && joinsFlow(widget, outer);
  if (!child.isParagraph) {
    const collapsing = isOpen && flowPadding.blockStart === 0 ? outer.rubyMarginBefore : 0;
    const rubyMarginBefore = Math.max(margins, collapsing);
    return changeSurroundings(inside, { rubyRoomBefore: spareAtEndOf(previous), rubyMarginBefore });
  }
  const outside = isOpen ? outer.rubyRoomBefore + outer.rubyMarginBefore : 0;
  const before = previous ? spareAtEndOf(previous) : flowPadding.blockStart + outside;
  return changeSurroundings(inside, {
    rubyRoomBefore: Math.max(0, before + margins),
    rubyRoomAfter: widget.children.at(-1) === child ? flowPadding.blockEnd : 0,
  });
}
