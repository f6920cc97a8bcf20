import { contribution } from "../sizing/box_sizes.ts";
import type { Extremes } from "../tree/space.ts";
import { isFloating, isOutOfFlow } from "../style/queries.ts";
import type { Widget } from "../tree/widget.ts";
import { Paragraph } from "../inline/paragraph.ts";

/**
 * The intrinsic widths of a block container's children. At max-content, floats stand side by side
 * with each other and with the next line or formatting context, as in Chromium.
 */
export function blockExtremes(block: Widget, contentHeight: number | null): Extremes {
  let min = 0;
  let max = 0;
  let leftFloats = 0;
  let rightFloats = 0;
  for (const child of block.children) {
    const { style } = child;
    if (isOutOfFlow(style)) continue;
    const isParagraph = child instanceof Paragraph;
    const widths = isParagraph
      ? child.getExtremes(contentHeight)
      : contribution(child, contentHeight);
    if (style.clear === "left" || style.clear === "both") leftFloats = 0;
    if (style.clear === "right" || style.clear === "both") rightFloats = 0;
    min = Math.max(min, widths.min);
    if (isFloating(style)) {
      if (style.float === "left") leftFloats += Math.max(0, widths.max);
      else rightFloats += Math.max(0, widths.max);
      max = Math.max(max, leftFloats + rightFloats);
      continue;
    }
    const beside = isParagraph || !child.sharesFloats ? leftFloats + rightFloats : 0;
    max = Math.max(max, widths.max + beside);
    leftFloats = rightFloats = 0;
  }
  return { min, max: Math.max(min, max) };
}
