// Questions about a style that layout and painting must answer alike.
import { DISPLAY_TYPES } from "./display.ts";
import type { Style } from "./style.ts";

export const isOutOfFlow = (style: Style): boolean =>
  style.position === "absolute" || style.position === "fixed";

export const isFloating = (style: Style): boolean => style.float !== "none" && !isOutOfFlow(style);

export function isInlineLevel({ display }: Style): boolean {
  return DISPLAY_TYPES[display].outer === "inline";
}

export const isScrollContainer = (style: Style): boolean =>
  style.overflowX !== "visible" && style.overflowX !== "clip";

/** Whether a box that is not an inline box is the containing block of fixed descendants. */
export function containsFixed(style: Style): boolean {
  return style.transform.length > 0 || style.filter.length > 0 || style.containLayout ||
    style.containPaint || style.forcesContainingBlock;
}

export const containsAbsolute = (style: Style): boolean =>
  style.position !== "static" || containsFixed(style);

/** Whether the box is painted as a layer of its own (CSS 2.1 Appendix E, steps 3, 8 and 9). */
export function makesLayer(style: Style): boolean {
  return style.position !== "static" || style.opacity < 1 || style.zIndex !== "auto" ||
    style.forcesStackingContext || style.clipPath !== null || containsFixed(style) ||
    style.maskImage[0] !== null || style.maskImage.length > 1;
}

/** Whether the box's size or place depends on its containing block's height. */
export function usesPercentHeight(style: Style): boolean {
  return typeof style.height === "object" || typeof style.minHeight === "object" ||
    typeof style.maxHeight === "object" || style.height === "stretch" ||
    style.minHeight === "stretch" || style.maxHeight === "stretch" ||
    typeof style.top === "object" || typeof style.bottom === "object";
}

/** Whether anything but the box's own width depends on its containing block's width. */
export function usesPercentWidth(style: Style): boolean {
  return typeof style.marginTop === "object" || typeof style.marginRight === "object" ||
    typeof style.marginBottom === "object" || typeof style.marginLeft === "object" ||
    typeof style.paddingTop === "object" || typeof style.paddingRight === "object" ||
    typeof style.paddingBottom === "object" || typeof style.paddingLeft === "object" ||
    typeof style.left === "object" || typeof style.right === "object";
}

export const hasColumns = (style: Style): boolean =>
  style.columnCount !== "auto" || style.columnWidth !== "auto";

/** Whether lines are in the vertical typographic mode, which centres (css-writing-modes-4 §4.2). */
export const usesCentralBaseline = ({ writingMode, textOrientation }: Style): boolean =>
  (writingMode === "vertical-rl" || writingMode === "vertical-lr") &&
  textOrientation !== "sideways";
