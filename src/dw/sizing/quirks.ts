// The rules of the Quirks Mode standard that concern blocks, as Chromium applies them.
import { clamp } from "../../lout/geometry.ts";
import { blockSum } from "../style/writing_modes.ts";
import type { BoxSizes } from "./box_sizes.ts";
import { ownPercentBlock } from "../tree/space.ts";
import { isFloating, isInFlow, isInlineLevel, isOutOfFlow, makesTracks } from "../style/queries.ts";
import type { Widget } from "../tree/widget.ts";

/**
 * The content block size that the root element and the body fill at least (§3.6, §3.7); else null.
 * `margins` is the room taken before and after.
 */
export function viewportFillBlockSize(sizes: BoxSizes, margins?: number): number | null {
  const { widget, space, flowStyle } = sizes;
  const { style, layout } = widget;
  if (layout.quirksMode !== "full" || !(widget.isBody || widget === layout.widget)) return null;
  const room = ownPercentBlock(space);
  const fills = room !== null && flowStyle.blockSize === "auto" &&
    !flowStyle.formulaOf("blockSize") && !isInlineLevel(style) &&
    isInFlow(style);
  return fills
    ? Math.max(0, room - (margins ?? blockSum(sizes.flowMargin)) - sizes.blockInset)
    : null;
}

/** What the children of a box that fills the viewport take for its content block size. */
export function filledContentBlockSize(sizes: BoxSizes): number | null {
  const fill = viewportFillBlockSize(sizes);
  const { minBlockSize, maxBlockSize, blockInset } = sizes;
  return fill === null ? null : clamp(fill + blockInset, minBlockSize, maxBlockSize) - blockInset;
}

/** Percentages skip boxes of automatic block size (§3.5), but not a block that is in a cell. */
export function borrowedPercentBase({ widget, space, flowStyle }: BoxSizes): number | null {
  const { style, layout, inlineParent } = widget;
  if (layout.quirksMode !== "full" || flowStyle.blockSize !== "auto" || isOutOfFlow(style)) {
    return null;
  }
  const isInCell = space.surroundings.parentKind === "cell" && !isFloating(style) &&
    !isInlineLevel(style) && !inlineParent;
  return isInCell || makesTracks(style) ? null : space.percentBlock;
}

/** Whether the default sheet's margins vanish at the start and end of `block`. */
export function dropsQuirkyMargins(block: Widget): boolean {
  return block.isBody || block.style.display === "table-cell";
}
