import { resolveLength } from "../style/length.ts";
import { NO_STRUT, type Strut, withMargin } from "../tree/strut.ts";
import { isFloating, isOutOfFlow } from "../style/queries.ts";
import type { LengthOrAuto } from "../style/values.ts";
import type { Widget } from "../tree/widget.ts";
import { Paragraph } from "../inline/paragraph.ts";

/**
 * Foresees the margins that will collapse at a block's top edge. Floats need the block's position
 * before its layout; where this guess proves wrong, the block is laid out again.
 */
export function leadingMargins(block: Widget, containingWidth: number): Strut {
  let strut = NO_STRUT;
  const add = (margin: LengthOrAuto): void => {
    if (margin !== "auto") strut = withMargin(strut, resolveLength(margin, containingWidth));
  };
  /** Returns whether margins collapse through `widget`. */
  const visit = (widget: Widget): boolean => {
    if (widget instanceof Paragraph) return widget.isBlank;
    const { style } = widget;
    if (isFloating(style) || isOutOfFlow(style)) return true;
    add(style.marginTop);
    const isEmpty = widget.sharesFloats && style.borderTopWidth === 0 && style.paddingTop === 0 &&
      widget.children.every(visit) && style.borderBottomWidth === 0 && style.paddingBottom === 0 &&
      (style.height === "auto" || style.height === 0) && style.minHeight === "auto";
    if (isEmpty && widget !== block) add(style.marginBottom);
    return isEmpty;
  };
  visit(block);
  return strut;
}
