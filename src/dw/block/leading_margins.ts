import { resolveLength } from "../style/length.ts";
import { NO_STRUT, type Strut, withMargin } from "../tree/strut.ts";
import { isInFlow } from "../style/queries.ts";
import type { LengthOrAuto } from "../style/values.ts";
import { flowStyleOf } from "../tree/flow_style.ts";
import type { Widget } from "../tree/widget.ts";
import { Paragraph } from "../inline/paragraph.ts";

/**
 * Foresees the margins that will collapse at a block's start edge. Floats need the block's position
 * before its layout; where this guess proves wrong, the block is laid out again.
 */
export function leadingMargins(block: Widget, containingInlineSize: number): Strut {
  const { writingMode } = block.style;
  let strut = NO_STRUT;
  const add = (margin: LengthOrAuto): void => {
    if (margin !== "auto") strut = withMargin(strut, resolveLength(margin, containingInlineSize));
  };
  /** Returns whether margins collapse through `widget`. */
  const visit = (widget: Widget): boolean => {
    if (widget instanceof Paragraph) return widget.isBlank;
    const { style } = widget;
    if (!isInFlow(style)) return true;
    const { margin, border, padding, blockSize, minBlockSize } = flowStyleOf(style, writingMode);
    add(margin.blockStart);
    const isEmpty = widget.sharesFloats && style.writingMode === writingMode &&
      border.blockStart === 0 && padding.blockStart === 0 && widget.children.every(visit) &&
      border.blockEnd === 0 && padding.blockEnd === 0 &&
      (blockSize === "auto" || blockSize === 0) && minBlockSize === "auto";
    if (isEmpty && widget !== block) add(margin.blockEnd);
    return isEmpty;
  };
  visit(block);
  return strut;
}

const isPlainBlock = (widget: Widget): boolean =>
  !widget.isParagraph && !widget.inlineParent && isInFlow(widget.style);

/**
 * The margins that floats and positioned boxes wait for. Chromium wraps a block inside an inline,
 * and such boxes just before it, in one anonymous block, which that block's margin then moves.
 */
export function awaitedMargins(
  children: readonly Widget[],
  containingInlineSize: number,
): Map<Widget, Strut> {
  const margins = new Map<Widget, Strut>();
  if (!children.some((child) => child.inlineParent) || !children.some(isPlainBlock)) return margins;
  let leading: Widget[] | null = [];
  for (const child of children) {
    if (isPlainBlock(child)) leading = [];
    else if (!isInFlow(child.style)) leading?.push(child);
    else if (leading && !(child instanceof Paragraph && child.isBlank)) {
      const strut = leadingMargins(child, containingInlineSize);
      for (const box of leading) margins.set(box, strut);
      leading = null;
    }
  }
  return margins;
}
