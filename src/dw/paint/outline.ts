// Outlines (css-ui-4 §3).
import type { Rect } from "../../lout/geometry.ts";
import type { Canvas, RoundedRect } from "../graphics/canvas.ts";
import { type Color, WHITE } from "../graphics/color.ts";
import type { Style } from "../style/style.ts";
import type { BorderStyle } from "../style/values.ts";
import { paintFrame } from "./border.ts";
import { SIDES } from "./border_ring.ts";
import { borderShape, shrink, snapShape, uniformEdges, withRadius } from "./rounded_rect.ts";

const FOCUS_RING_WIDTH = 2;
const FOCUS_RING_RADIUS = 2;

/** Paints a frame of that width just outside `shape`. */
export function surround(
  canvas: Canvas,
  shape: RoundedRect,
  width: number,
  style: BorderStyle,
  color: Color,
): void {
  const look = { styles: SIDES.map(() => style), colors: SIDES.map(() => color) };
  paintFrame(canvas, shrink(shape, uniformEdges(-width)), uniformEdges(width), look);
}

export function paintOutline(canvas: Canvas, borderBox: Rect, style: Style): void {
  const { outlineStyle, outlineWidth, outlineColor, outlineOffset } = style;
  const edge = snapShape(canvas, borderShape(borderBox, style));
  // A negative offset never turns the outline inside out.
  const x = Math.min(-outlineOffset, Math.floor(edge.width / 2));
  const y = Math.min(-outlineOffset, Math.floor(edge.height / 2));
  const shape = shrink(edge, { top: y, right: x, bottom: y, left: x });
  if (outlineStyle !== "auto") {
    return surround(canvas, shape, outlineWidth, outlineStyle, outlineColor);
  }
  // The focus ring straddles the edge, and a white rim lets it show on any ground.
  const ring = shrink(shape.radii ? shape : withRadius(shape, FOCUS_RING_RADIUS), uniformEdges(1));
  const width = Math.max(FOCUS_RING_WIDTH, outlineWidth - 1);
  surround(canvas, ring, width + 1, "solid", WHITE);
  surround(canvas, ring, width, "solid", outlineColor);
}
