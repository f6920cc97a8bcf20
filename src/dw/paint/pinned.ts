// What must be painted again though it has not changed: what stays while scrolling moves pixels, and
// what blurs a change behind it.
import { intersection, isEmpty, type Rect, union } from "../../lout/geometry.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { hasDecorations } from "./box_decorations.ts";
import { isColumn, isRowOrGroup } from "./box_shape.ts";
import { shownRoot } from "./geometry.ts";
import { projectRect } from "./projection.ts";
import { BLURS_BACKDROP, hasFixedBackground, overflowOf, RESISTS_SCROLLING } from "./overflow.ts";
import { blurOutset, filterOutset } from "./ink_outsets.ts";
import { inflate } from "./rounded_rect.ts";
import { type Clip, type Group, Step } from "./scene.ts";
import { buildScene } from "./scene_builder.ts";

const within = (rect: Rect, clip: Clip | null): Rect =>
  clip ? intersection(rect, inflate(clip.rect, 1)) : rect;

/** Many pages keep an empty or hidden box over the whole viewport. */
function leavesMark({ kind, item, shown: { fragment } }: Step): boolean {
  const { style } = item ?? fragment.widget;
  if (style.visibility !== "visible") return false;
  if (style.backdropFilter.length > 0) return true;
  if (kind !== "background" || item || fragment.widget.drawBackground) return true;
  return hasDecorations(fragment, style);
}

function pinnedInkOfStep(step: Step, isPinned: boolean, viewport: Rect): Rect[] {
  const { style } = step.item ?? step.box;
  const isFixedBackground = step.kind === "background" && hasFixedBackground(style);
  if (!(isPinned || isFixedBackground) || !leavesMark(step)) return [];
  // The background of a row or a column reaches as far as its cells span.
  const mayBeAnywhere = isFixedBackground && (isRowOrGroup(style) || isColumn(style));
  return [within(mayBeAnywhere ? union(step.area, viewport) : step.ink, step.clip)];
}

function pinnedInkOfGroup(group: Group, isInPinned: boolean, viewport: Rect): Rect[] {
  const { effects } = group;
  if (effects && effects.box.style.opacity <= 0) return [];
  const isPinned = isInPinned || group.isPinned;
  const inks = group.parts().flatMap((part) =>
    part instanceof Step
      ? pinnedInkOfStep(part, isPinned, viewport)
      : pinnedInkOfGroup(part, isPinned, viewport)
  ).filter((ink) => !isEmpty(ink));
  const merged = isPinned && inks.length > 0 ? [inks.reduce(union)] : inks;
  if (!effects) return merged;
  return merged.map((ink) => {
    const blurred = inflate(ink, blurOutset(effects.box.style));
    return within(effects.matrix ? projectRect(effects.matrix, blurred) : blurred, effects.clip);
  });
}

/** Where fixed and sticky boxes and fixed backgrounds show in the viewport now. */
export function pinnedAreas(layout: LayoutBase): Rect[] {
  const root = shownRoot(layout);
  if (!root || !(overflowOf(root.fragment).flags & RESISTS_SCROLLING)) return [];
  const viewport = { x: 0, y: 0, ...layout.viewport };
  if (layout.canvasBox && hasFixedBackground(layout.canvasBox.style)) return [viewport];
  return pinnedInkOfGroup(buildScene(root, viewport, RESISTS_SCROLLING), false, viewport)
    .map((area) => intersection(area, viewport))
    .filter((area) => !isEmpty(area));
}

function filteredBackdropsIn(group: Group): Rect[] {
  const areas = group.layers.flatMap(filteredBackdropsIn);
  if (!group.effects) return areas;
  const { box, shape, matrix, clip } = group.effects;
  const { opacity, visibility, backdropFilter } = box.style;
  if (opacity <= 0) return [];
  if (visibility === "visible" && filterOutset(backdropFilter) > 0) areas.push(shape);
  return areas.map((area) => within(matrix ? projectRect(matrix, area) : area, clip));
}

/** The boxes in the viewport that blur what is behind them, and so spread any change there. */
export function blurredAreas(layout: LayoutBase): Rect[] {
  const root = shownRoot(layout);
  if (!root || !(overflowOf(root.fragment).flags & BLURS_BACKDROP)) return [];
  return filteredBackdropsIn(buildScene(root, { x: 0, y: 0, ...layout.viewport }, BLURS_BACKDROP));
}
