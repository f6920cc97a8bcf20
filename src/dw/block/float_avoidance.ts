import { inlineSum, toFlowEdges } from "../style/writing_modes.ts";
import { resolveMargins } from "../tree/box_edges.ts";
import type { FloatContext } from "../tree/float_context.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { Space } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import type { Widget } from "../tree/widget.ts";
import { alignedOffset } from "./inline_alignment.ts";

export interface Placement {
  readonly fragment: Fragment;
  readonly inlineOffset: number;
  readonly blockOffset: number;
}

/**
 * The first place from `blockStart` on where a formatting context's border box overlaps no float
 * (CSS 2.1 §9.5). Its containing block starts at `lineLeft`; margins may lie under floats.
 */
export function placeBesideFloats(
  child: Widget,
  space: Space,
  floats: FloatContext,
  lineLeft: number,
  blockStart: number,
  parent: Style,
): Placement {
  const lineRight = lineLeft + space.availableInline;
  const margin = toFlowEdges(resolveMargins(child.style, space.percentInline), parent.writingMode);
  // Floats that narrow the box are sought over `blockSize`, which only grows at any one offset.
  for (let blockOffset = blockStart, blockSize = 0;;) {
    const band = floats.band(blockOffset, blockSize, lineLeft, lineRight);
    const isClear = band.lineLeft === lineLeft && band.lineRight === lineRight;
    const start = isClear
      ? lineLeft + margin.lineLeft
      : Math.max(band.lineLeft, lineLeft + margin.lineLeft);
    const end = isClear
      ? lineRight - margin.lineRight
      : Math.min(band.lineRight, lineRight - margin.lineRight);
    const room = Math.max(0, end - start) + inlineSum(margin);
    const fragment = child.sizeRequest({ ...space, availableInline: room });
    const needed = floats.band(blockOffset, fragment.blockSize, lineLeft, lineRight);
    if (needed.lineLeft > band.lineLeft || needed.lineRight < band.lineRight) {
      blockSize = fragment.blockSize;
      continue;
    }
    const inlineOffset =
      (parent.direction === "rtl" ? end + margin.lineRight - room : start - margin.lineLeft) +
      alignedOffset(fragment, room, parent);
    const overlaps = (band.lineLeft > lineLeft && inlineOffset < band.lineLeft) ||
      (band.lineRight < lineRight && inlineOffset + fragment.inlineSize > band.lineRight) ||
      fragment.inlineSize > band.lineRight - band.lineLeft;
    if (isClear || !overlaps) return { fragment, inlineOffset, blockOffset };
    blockOffset = floats.nextBlockStart(blockOffset, blockSize);
    blockSize = 0;
  }
}
