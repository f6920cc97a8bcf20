// How far outside its rectangle a style lets something paint.
import { LIMITS } from "../../lout/limits.ts";
import type { InlineBox } from "../tree/box.ts";
import type { Style } from "../style/style.ts";
import type { Filter, Shadow } from "../style/values.ts";
import { borderImageOutsets } from "./border_image.ts";

/**
 * Ink may lie this far outside the bounds that are kept: glyphs that overhang, underlines,
 * collapsed borders. Looking that much further saves measuring all of them.
 */
export const INK_SLACK = 24;

/** An SVG filter's region is not known at layout, so it is cut off this far outside the box. */
const REFERENCE_OUTSET = 128;

function shadowOutset(shadows: readonly Shadow[]): number {
  let reach = 0;
  for (const { x, y, blur, spread, inset } of shadows) {
    if (!inset) reach = Math.max(reach, Math.max(Math.abs(x), Math.abs(y)) + blur * 1.75 + spread);
  }
  return reach;
}

/** How far a box's own decorations reach outside its border box. */
export function boxOutset(style: Style): number {
  let reach = style.boxShadow.length > 0 ? shadowOutset(style.boxShadow) : 0;
  if (style.outlineStyle !== "none") {
    reach = Math.max(reach, style.outlineWidth + style.outlineOffset);
  }
  return style.borderImageSource ? Math.max(reach, ...borderImageOutsets(style)) : reach;
}

/** How far text reaches outside its fragment, beyond the slack. */
export function textOutset(style: Style): number {
  let reach = style.fontSize > INK_SLACK ? style.fontSize : 0;
  if (style.textStroke) reach += 2 * style.textStroke.width;
  if (style.textDecorations.length > 0) {
    for (const { thickness, underlineOffset } of style.textDecorations) {
      if (typeof thickness === "number") reach += 3 * thickness;
      if (underlineOffset !== "auto") reach += Math.abs(underlineOffset);
    }
  }
  return style.textShadow.length > 0 ? reach + shadowOutset(style.textShadow) : reach;
}

export const blurOutset = ({ filter }: Style): number => filterOutset(filter);

export function filterOutset(filter: readonly Filter[]): number {
  let reach = 0;
  for (const { kind, amount, shadow, reference } of filter) {
    if (reference) reach += REFERENCE_OUTSET;
    if (kind === "blur" || shadow) reach += 3.5 * amount;
    if (shadow) reach += Math.max(Math.abs(shadow.x), Math.abs(shadow.y));
  }
  return Math.min(reach, 4 * LIMITS.blurDeviation.value);
}

/** The blur that the inline boxes from `box` outward put on what they hold. */
export function inlineBlurOutset(box: InlineBox | null): number {
  let reach = 0;
  for (; box; box = box.inlineParent) {
    if (box.style.filter.length > 0) reach += blurOutset(box.style);
  }
  return reach;
}
