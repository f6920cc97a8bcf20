// A box's shadows, background and border, in that order.
import { edges, NO_EDGES } from "../../lout/geometry.ts";
import type { Box } from "../tree/box.ts";
import type { Canvas } from "../graphics/canvas.ts";
import type { Fragment, InlineFragment } from "../tree/fragment.ts";
import type { Style } from "../style/style.ts";
import { hasBackground, paintBackground } from "./background.ts";
import { paintBorder } from "./border.ts";
import { paintInnerShadows, paintOuterShadows } from "./box_shadow.ts";
import { type BoxShape, shapeOf } from "./box_shape.ts";
import { boxReach } from "./reach.ts";
import { hasRadii } from "./rounded_rect.ts";

export function hasDecorations({ border }: Fragment | InlineFragment, style: Style): boolean {
  return border !== NO_EDGES || hasBackground(style) || style.boxShadow.length > 0 ||
    style.borderImageSource !== null;
}

export function paintUnderBorder(
  canvas: Canvas,
  box: Box,
  shape: BoxShape,
  style: Style = box.style,
): void {
  const hasShadows = style.boxShadow.length > 0;
  if (hasShadows) paintOuterShadows(canvas, box, shape, style);
  paintBackground(canvas, box, shape, style);
  if (hasShadows) paintInnerShadows(canvas, shape, style);
}

export function paintBoxDecorations(
  canvas: Canvas,
  box: Box,
  shape: BoxShape,
  style: Style = box.style,
): void {
  paintUnderBorder(canvas, box, shape, style);
  paintBorder(canvas, box, shape, style);
}

/** What is painted for a widget that has no `drawBackground`. */
export function drawBoxDecorations(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
  const { widget } = fragment;
  if (hasDecorations(fragment, widget.style)) {
    paintBoxDecorations(canvas, widget, shapeOf(fragment, x, y));
  }
}

/** A part of an inline box shows its slice of the unbroken box (css-break-3 §5.4). */
export function paintInlineDecorations(
  canvas: Canvas,
  part: InlineFragment,
  x: number,
  y: number,
): void {
  const { box, style, border, hasLeftEdge, hasRightEdge } = part;
  if (!hasDecorations(part, style)) return;
  const shape = shapeOf(part, x, y);
  const looksCut = hasRadii(style) || style.backgroundImage.some((image) => image) ||
    style.boxShadow.length > 0 || style.borderImageSource !== null;
  if ((hasLeftEdge && hasRightEdge) || !looksCut || style.boxDecorationBreak === "clone") {
    return paintBoxDecorations(canvas, box, shape, style);
  }
  const reach = boxReach(style) + 1;
  const left = hasLeftEdge ? x - reach : x;
  const right = x + part.width + (hasRightEdge ? reach : 0);
  const { sliceOffset } = part;
  canvas.save();
  canvas.clipRect(left, y - reach, right - left, part.height + 2 * reach);
  paintBoxDecorations(canvas, box, {
    ...shape,
    x: x - sliceOffset,
    width: part.sliceWidth,
    border: edges(border.top, style.borderRightWidth, border.bottom, style.borderLeftWidth),
    childrenX: x,
  }, style);
  canvas.restore();
}
