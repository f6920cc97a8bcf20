// `box-shadow` (css-backgrounds-3 §6).
import { inset, isEmpty, type Rect, translate, union } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Box } from "../tree/box.ts";
import type { Canvas, RoundedRect } from "../graphics/canvas.ts";
import { alphaOf } from "../graphics/color.ts";
import type { Style } from "../style/style.ts";
import type { Shadow } from "../style/values.ts";
import { type BoxShape, isRowOrGroup, roundedAreaOf } from "./box_shape.ts";
import {
  clipToShape,
  fillShape,
  inflate,
  ringPath,
  rounded,
  snapRect,
  snapShape,
  spread,
  uniformEdges,
} from "./rounded_rect.ts";
import { layoutOf } from "./style_image.ts";

/** From the bottom one up. */
export const shadowsToPaint = (shadows: readonly Shadow[], isInset: boolean): Shadow[] =>
  shadows.slice(0, LIMITS.paintLayers.value).filter((shadow) => shadow.inset === isInset).reverse();

function cast(shape: RoundedRect, shadow: Shadow): RoundedRect {
  const grown = spread(shape, uniformEdges(shadow.inset ? -shadow.spread : shadow.spread));
  return rounded(translate(grown, shadow.x, shadow.y), grown.radii);
}

/** A rectangle that holds `shape` and all that shows. */
function surroundings(canvas: Canvas, shape: Rect): RoundedRect {
  return rounded(inflate(union(canvas.visibleArea(), shape), 1), null);
}

/** Whether an opaque background will hide the shadow beneath it, which saves a slow clip. */
function hidesOwnShadow(box: Box, style: Style): boolean {
  return alphaOf(style.backgroundColor) === 255 && !isRowOrGroup(style) &&
    style.backgroundClip.every((clip) => clip === "border-box") && layoutOf(box)?.canvasBox !== box;
}

/** A rectangle well inside `shape`, clear of its smoothed edge. */
function interiorOf(shape: RoundedRect): Rect {
  const by = 1 + Math.max(0, ...shape.radii?.map(({ y }) => y) ?? []);
  return inset(shape, { top: by, right: 1, bottom: by, left: 1 });
}

export function paintOuterShadows(canvas: Canvas, box: Box, shape: BoxShape, style: Style): void {
  const edge = snapShape(canvas, roundedAreaOf(shape, style, "border-box"));
  const isCovered = hidesOwnShadow(box, style);
  const unseen = isCovered ? rounded(snapRect(canvas, interiorOf(edge)), null) : edge;
  for (const shadow of shadowsToPaint(style.boxShadow, false)) {
    const outline = cast(edge, shadow);
    const isHidden = !shadow.x && !shadow.y && !shadow.blur && shadow.spread <= 0;
    if (isEmpty(outline) || isHidden) continue;
    if (shadow.blur > 0) canvas.fillBlurred(outline, shadow.blur / 2, shadow.color, false, unseen);
    else {
      canvas.save();
      if (!isCovered) canvas.clipPath(ringPath(surroundings(canvas, edge), edge), true);
      fillShape(canvas, outline, shadow.color);
      canvas.restore();
    }
  }
}

export function paintInnerShadows(canvas: Canvas, shape: BoxShape, style: Style): void {
  const edge = snapShape(canvas, roundedAreaOf(shape, style, "padding-box"));
  canvas.save();
  clipToShape(canvas, edge);
  for (const shadow of shadowsToPaint(style.boxShadow, true)) {
    const hole = cast(edge, shadow);
    if (isEmpty(hole)) canvas.fillRect(edge.x, edge.y, edge.width, edge.height, shadow.color);
    else if (shadow.blur > 0) canvas.fillBlurred(hole, shadow.blur / 2, shadow.color, true);
    else {
      const ring = ringPath(surroundings(canvas, hole), snapShape(canvas, hole));
      canvas.fillPath(ring, shadow.color, true);
    }
  }
  canvas.restore();
}
