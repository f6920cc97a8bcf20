// The rules of the Quirks Mode standard that concern blocks.
import { vertical } from "../../lout/geometry.ts";
import type { BoxSizes } from "../core/sizing.ts";
import { isFloating, isOutOfFlow } from "../core/style_queries.ts";
import type { Textblock } from "./textblock.ts";

/** The height that the root element and the body fill at least (§3.6, §3.7); else null. */
export function viewportFillHeight(block: Textblock, sizes: BoxSizes): number | null {
  const { style, parent } = block;
  const { percentBlock } = sizes.space;
  const fills = (block.isBody || (parent !== null && !parent.parent)) && style.height === "auto" &&
    style.display === "block" && !isOutOfFlow(style) && !isFloating(style);
  if (!fills || percentBlock === null) return null;
  return Math.max(0, percentBlock - vertical(sizes.margin) - sizes.insetHeight);
}

/** Percentage heights skip blocks of automatic height (§3.5). */
export function quirkyPercentBase(block: Textblock, sizes: BoxSizes): number | null {
  const { style } = block;
  if (style.height !== "auto" || style.display === "table-cell" || isOutOfFlow(style)) return null;
  if (!block.parent?.isBlockContainer) return null;
  return viewportFillHeight(block, sizes) ?? sizes.space.percentBlock;
}

/** Whether the default sheet's margins vanish at the top and bottom of `block`. */
export function dropsQuirkyMargins(block: Textblock): boolean {
  return block.isBody || block.style.display === "table-cell";
}
