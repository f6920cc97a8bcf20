// Which boxes are painted as layers, and which of those are stacking contexts.
import { type Box, InlineBox } from "../tree/box.ts";
import { isFlexOrGrid } from "../style/display.ts";
import type { Style } from "../style/style.ts";
import { containsFixed, makesLayer } from "../style/queries.ts";

export const hasMask = ({ maskImage }: Style): boolean => maskImage.some((image) => image !== null);

/** Whether the box and all that it holds are made one picture, to which something is then done. */
export const isComposed = (style: Style): boolean =>
  style.opacity < 1 || style.filter.length > 0 || style.clipPath !== null || hasMask(style) ||
  style.mixBlendMode !== "normal" || style.backdropFilter.length > 0;

function obeysZIndex(box: Box): boolean {
  if (box.style.zIndex === "auto") return false;
  const { parent } = box;
  return box.style.position !== "static" || (parent !== null && isFlexOrGrid(parent.style.display));
}

/** Above any `z-index`. Equal ones keep their order. */
const TOP_LAYER_Z_INDEX = Number.MAX_SAFE_INTEGER;

export function zIndexOf(box: Box): number {
  const { parent } = box;
  if (parent?.kindAsParent === "viewport" && parent.children.at(-1) !== box) {
    return TOP_LAYER_Z_INDEX;
  }
  return obeysZIndex(box) ? Number(box.style.zIndex) : 0;
}

export function isStackingContext(box: Box): boolean {
  const { style } = box;
  const isRoot = box.parent?.parent === null && !(box instanceof InlineBox);
  return isRoot || obeysZIndex(box) || style.position === "fixed" || style.position === "sticky" ||
    style.forcesStackingContext || isComposed(style) ||
    (containsFixed(style) && !(box instanceof InlineBox));
}

export function isLayer(box: Box): boolean {
  if (box.parent?.parent === null && !(box instanceof InlineBox)) return true;
  return makesLayer(box.style) && (box.style.position !== "static" || isStackingContext(box));
}
