import { horizontal } from "../../lout/geometry.ts";
import { resolveMargins } from "../tree/box_edges.ts";
import type { FloatContext } from "../tree/float_context.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { Space } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import type { Widget } from "../tree/widget.ts";
import { inlineOffset } from "./inline_alignment.ts";

export interface Placement {
  readonly fragment: Fragment;
  readonly x: number;
  readonly y: number;
}

/**
 * The highest place at or below `top` where a formatting context's border box overlaps no float
 * (CSS 2.1 §9.5). Its containing block starts at `left`; margins may lie under floats.
 */
export function placeBesideFloats(
  child: Widget,
  space: Space,
  floats: FloatContext,
  left: number,
  top: number,
  parent: Style,
): Placement {
  const right = left + space.availableInline;
  const margin = resolveMargins(child.style, space.percentInline);
  // `height` is how far down the floats that narrow the box are sought; it only grows at one `y`.
  for (let y = top, height = 0;;) {
    const band = floats.band(y, height, left, right);
    const isClear = band.left === left && band.right === right;
    const start = isClear ? left + margin.left : Math.max(band.left, left + margin.left);
    const end = isClear ? right - margin.right : Math.min(band.right, right - margin.right);
    const room = Math.max(0, end - start) + horizontal(margin);
    const fragment = child.sizeRequest({ ...space, availableInline: room });
    const needed = floats.band(y, fragment.height, left, right);
    if (needed.left > band.left || needed.right < band.right) {
      height = fragment.height;
      continue;
    }
    const x = (parent.direction === "rtl" ? end + margin.right - room : start - margin.left) +
      inlineOffset(fragment, room, parent);
    const overlaps = (band.left > left && x < band.left) ||
      (band.right < right && x + fragment.width > band.right) ||
      fragment.width > band.right - band.left;
    if (isClear || !overlaps) return { fragment, x, y };
    y = floats.nextTop(y, height);
    height = 0;
  }
}
