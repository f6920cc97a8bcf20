// The rules of the Quirks Mode standard that concern blocks.
import { vertical } from "../../lout/geometry.ts";
import type { BoxSizes } from "./sizing.ts";
import { isFloating, isInlineLevel, isOutOfFlow } from "./style_queries.ts";
import type { Widget } from "./widget.ts";

/** The height that the root element and the body fill at least (§3.6, §3.7); else null. */
export function viewportFillHeight(sizes: BoxSizes): number | null {
  const { widget, space: { percentBlock } } = sizes;
  const { style, layout } = widget;
  if (layout.quirksMode !== "full" || percentBlock === null) return null;
  const fills = (widget.isBody || widget === layout.widget) && style.height === "auto" &&
    !isInlineLevel(style) && !isOutOfFlow(style) && !isFloating(style);
  return fills ? Math.max(0, percentBlock - vertical(sizes.margin) - sizes.insetHeight) : null;
}

/** Percentage heights skip blocks of automatic height (§3.5). */
export function quirkyPercentBase(sizes: BoxSizes): number | null {
  const { style, parent } = sizes.widget;
  if (style.height !== "auto" || style.display === "table-cell" || isOutOfFlow(style)) return null;
  return parent?.isBlockContainer ? viewportFillHeight(sizes) ?? sizes.space.percentBlock : null;
}

/** Whether the default sheet's margins vanish at the top and bottom of `block`. */
export function dropsQuirkyMargins(block: Widget): boolean {
  return block.isBody || block.style.display === "table-cell";
}
