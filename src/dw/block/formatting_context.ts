import { isFloating, isOutOfFlow, isScrollContainer } from "../style/queries.ts";
import type { Widget } from "../tree/widget.ts";

/** Whether a block container keeps floats and margins inside itself (CSS 2.1 §9.4.1). */
export function startsFormattingContext({ style, parent }: Widget): boolean {
  if (style.display !== "block" && style.display !== "list-item") return true;
  return !parent?.parent || !parent.isBlockContainer || isOutOfFlow(style) || isFloating(style) ||
    isScrollContainer(style) || style.containLayout || style.containPaint ||
    style.alignContent.keyword !== "normal" || style.columnSpan === "all" || style.lineClamp > 0;
}
