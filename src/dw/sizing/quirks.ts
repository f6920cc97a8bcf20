// The rules of the Quirks Mode standard that concern blocks, as Chromium applies them.
import { clamp, vertical } from "../../lout/geometry.ts";
import type { BoxSizes } from "./box_sizes.ts";
import { ownPercentBlock } from "../tree/space.ts";
import { isFloating, isInlineLevel, isOutOfFlow } from "../style/queries.ts";
import type { Widget } from "../tree/widget.ts";

/**
 * The content height that the root element and the body fill at least (§3.6, §3.7); else null.
 * `margins` is the room taken above and below.
 */
export function viewportFillHeight(sizes: BoxSizes, margins?: number): number | null {
  const { widget, space } = sizes;
  const { style, layout } = widget;
  if (layout.quirksMode !== "full" || !(widget.isBody || widget === layout.widget)) return null;
  const room = ownPercentBlock(space);
  const fills = room !== null && style.height === "auto" && !style.sizeFormulas?.height &&
    !isInlineLevel(style) &&
    !isOutOfFlow(style) && !isFloating(style);
  return fills ? Math.max(0, room - (margins ?? vertical(sizes.margin)) - sizes.insetHeight) : null;
}

/** What the children of a box that fills the viewport take for its content height. */
export function filledContentHeight(sizes: BoxSizes): number | null {
  const fill = viewportFillHeight(sizes);
  const { minHeight, maxHeight, insetHeight } = sizes;
  return fill === null ? null : clamp(fill + insetHeight, minHeight, maxHeight) - insetHeight;
}

/** Percentage heights skip boxes of automatic height (§3.5), but not a block that is in a cell. */
export function borrowedPercentBase({ widget, space }: BoxSizes): number | null {
  const { style, parent, layout, inlineParent } = widget;
  if (layout.quirksMode !== "full" || style.height !== "auto" || isOutOfFlow(style)) return null;
  const isInCell = parent?.style.display === "table-cell" && !isFloating(style) && !inlineParent;
  return isInCell || /table-cell|flex|grid/.test(style.display) ? null : space.percentBlock;
}

/** Whether the default sheet's margins vanish at the top and bottom of `block`. */
export function dropsQuirkyMargins(block: Widget): boolean {
  return block.isBody || block.style.display === "table-cell";
}
