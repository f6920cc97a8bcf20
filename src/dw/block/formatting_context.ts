import { isFloating, isOutOfFlow, isScrollContainer } from "../style/queries.ts";
import type { Style } from "../style/style.ts";

/** Whether a block container's style keeps floats and margins inside it (CSS 2.1 §9.4.1). */
export function startsFormattingContext(style: Style): boolean {
  if (style.display !== "block" && style.display !== "list-item") return true;
  return isOutOfFlow(style) || isFloating(style) || isScrollContainer(style) ||
    style.containLayout || style.containPaint || style.alignContent.keyword !== "normal" ||
    style.columnSpan === "all" || style.lineClamp > 0;
}
