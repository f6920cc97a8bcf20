// What a page does to itself while a dialog is open: it stops scrolling, blurs, and takes no clicks.
import { scrollableArea } from "../../../dw/paint/mod.ts";
import { Widget } from "../../../dw/tree/widget.ts";
import type { Element } from "../../dom/node.ts";
import type { Finding, Remedy } from "./remedies.ts";
import type { Survey } from "./survey.ts";

/** Less than this is the overhang of a decoration. */
const LEAST_CUT = 40;

/** How far its content reaches below it. */
function overhangOf({ box }: Element): number {
  const fragment = box instanceof Widget && box.fragment;
  if (!fragment) return 0;
  const { y, height } = scrollableArea(fragment);
  return y + height - fragment.height;
}

function forScrolling(survey: Survey, element: Element): Remedy[] {
  const { overflowY, position } = element.computed!.box;
  const isClipped = overflowY === "hidden" || overflowY === "clip";
  const isCut = overhangOf(element) > LEAST_CUT;
  if (position === "fixed") {
    const isTooLong = survey.rectOf(element).height > survey.view.height + LEAST_CUT;
    if (survey.isOutermost(element) && (isTooLong || isCut)) return ["unstick", "grow"];
    if (isTooLong) return ["unfix"];
    return isCut && (isClipped || overflowY === "visible") ? ["scroll"] : [];
  }
  if (!isClipped) return [];
  const locksView = survey.isOutermost(element) && survey.layout.viewportOverflowY === "hidden";
  if (locksView && survey.layout.canvasArea.height > survey.view.height + LEAST_CUT) {
    return ["scroll"];
  }
  return isCut && isCutByHeight(element) ? ["scroll", "grow"] : [];
}

/** A box that is as high as its content asks clips only what was put outside it on purpose. */
function isCutByHeight({ computed }: Element): boolean {
  const { height, maxHeight, position } = computed!.box;
  return height !== "auto" || maxHeight !== "none" || position === "absolute";
}

export function lock(survey: Survey, element: Element): Finding | null {
  const style = element.computed?.box;
  if (!style || style.display === "none" || !survey.holdsPage(element)) return null;
  const remedies = forScrolling(survey, element);
  if (style.filter.some(({ kind }) => kind === "blur")) remedies.push("sharpen");
  if (style.pointerEvents === "none") remedies.push("wake");
  return remedies.length > 0 ? [element, ...remedies] : null;
}
