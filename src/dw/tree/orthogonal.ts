// Hands a parent's constraints to a child in another writing mode (css-writing-modes-4 §7.3).
import { areOrthogonal, isVertical } from "../style/writing_modes.ts";
import { ownPercentBlock, type Space } from "./space.ts";
import { turnSurroundings } from "./surroundings.ts";
import type { Widget } from "./widget.ts";

/**
 * Where the containing block gives no length for its lines, the viewport does (§7.3.2).
 * Departure: as in Chromium, a scroll container further up than the parent does not count.
 */
function fallbackRoom(widget: Widget, { surroundings }: Space): number {
  const { width, height } = widget.layout.viewportFor(widget);
  return Math.min(surroundings.blockLimit, isVertical(widget.style.writingMode) ? height : width);
}

/** `space` in the widget's own axes. `percentInline` is null while the parent is being measured. */
export function turnSpace(
  widget: Widget,
  space: Space,
  percentInline: number | null = space.percentInline,
): Space {
  const { writingMode } = widget.style;
  const surroundings = turnSurroundings(space.surroundings, writingMode);
  if (!areOrthogonal(writingMode, space.surroundings.writingMode)) {
    return { ...space, surroundings, floats: null };
  }
  const room = ownPercentBlock(space) ?? fallbackRoom(widget, space);
  return {
    surroundings,
    availableInline: room,
    fillsInline: false,
    fixedInline: space.fixedBlock,
    fixedBlock: space.fixedInline,
    fixedBlockIsDefinite: space.fixedInline !== null,
    measuresContentBlock: false,
    percentInline: space.percentBlock ?? room,
    percentBlock: percentInline,
    percentEdges: percentInline === null ? 0 : space.percentEdges,
    borrowsPercentBlock: false,
    floats: null,
    parentTracks: space.parentTracks,
  };
}
