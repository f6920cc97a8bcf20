// The basic shapes of `clip-path` (css-shapes-1 §3.1).
import { inset, type Point, type Rect } from "../../lout/geometry.ts";
import { type Box, InlineBox } from "../tree/box.ts";
import type { Canvas, Path, RoundedRect } from "../graphics/canvas.ts";
import { BLACK } from "../graphics/color.ts";
import { mapPath, pathContains } from "../graphics/path_geometry.ts";
import { evaluateLength, type Length } from "../style/length.ts";
import type { ClipPath, ClipShape } from "../style/values.ts";
import type { Widget } from "../tree/widget.ts";
import { type BoxShape, roundedAreaOf } from "./box_shape.ts";
import { translation } from "./matrix.ts";
import { type Referent, referentOf } from "./references.ts";
import {
  borderShape,
  fitRadii,
  polygonPath,
  resolveRadii,
  shapeContains,
  shrink,
  withRadius,
} from "./rounded_rect.ts";

/** The canvas traces a clip again for each thing under it, so a longer one becomes a mask. */
export const MAX_CLIP_SEGMENTS = 24;

interface Outline {
  readonly path: Path;
  readonly evenOdd: boolean;
}

function referenceBox(shape: BoxShape, box: Box, area: ClipPath["box"]): RoundedRect {
  if (area !== "margin-box") return roundedAreaOf(shape, box.style, area);
  const border = borderShape(shape, box.style);
  const margin = box instanceof InlineBox ? null : (box as Widget).fragment?.margin;
  if (!margin) return border;
  const { top, right, bottom, left } = margin;
  return shrink(border, { top: -top, right: -right, bottom: -bottom, left: -left });
}

function ellipseIn(area: Rect, shape: Extract<ClipShape, { kind: "ellipse" }>): RoundedRect {
  const x = evaluateLength(shape.center.x, area.width);
  const y = evaluateLength(shape.center.y, area.height);
  const toSides = [Math.abs(x), Math.abs(area.width - x)];
  const toEnds = [Math.abs(y), Math.abs(area.height - y)];
  const resolve = (radius: Length | string, base: number, distances: number[]): number =>
    typeof radius !== "string"
      ? evaluateLength(radius, base)
      : radius === "closest-side"
      ? Math.min(...distances)
      : Math.max(...distances);
  const diagonal = Math.hypot(area.width, area.height) / Math.SQRT2;
  const radiusX = shape.isCircle
    ? resolve(shape.radiusX, diagonal, [...toSides, ...toEnds])
    : resolve(shape.radiusX, area.width, toSides);
  const radiusY = shape.isCircle ? radiusX : resolve(shape.radiusY, area.height, toEnds);
  const corner = { x: area.x + x - radiusX, y: area.y + y - radiusY };
  return withRadius({ ...corner, width: 2 * radiusX, height: 2 * radiusY }, radiusX, radiusY);
}

/** `canvas` is told of a referenced clip path that is still on its way. */
export function clipPathOf(
  borderBox: BoxShape,
  box: Box,
  canvas: Canvas | null = null,
): RoundedRect | Outline | Referent | null {
  const { clipPath } = box.style;
  if (!clipPath) return null;
  if (clipPath.reference) return referentOf(box, borderBox, "clip", clipPath.reference, canvas);
  return basicShapeIn(referenceBox(borderBox, box, clipPath.box), clipPath);
}

export function basicShapeIn(area: RoundedRect, { shape }: ClipPath): RoundedRect | Outline {
  if (!shape) return area;
  if (shape.kind === "ellipse") return ellipseIn(area, shape);
  if (shape.kind === "path") {
    return { path: mapPath(translation(area.x, area.y), shape.path), evenOdd: shape.evenOdd };
  }
  if (shape.kind === "inset") {
    const [top, right, bottom, left] = shape.sides.map((length, side) =>
      evaluateLength(length, side % 2 ? area.width : area.height)
    );
    return fitRadii(inset(area, { top, right, bottom, left }), resolveRadii(shape.radii, area));
  }
  const points = shape.points.map(({ x, y }) => ({
    x: area.x + evaluateLength(x, area.width),
    y: area.y + evaluateLength(y, area.height),
  }));
  const path = polygonPath(points.flatMap(({ x, y }) => [x, y]));
  return { path, evenOdd: shape.evenOdd };
}

/** Draws what the clip keeps, if it is better applied as a mask. */
export function coverageOf(
  clip: RoundedRect | Outline | Referent,
): ((canvas: Canvas) => void) | null {
  if ("paint" in clip) return (canvas) => clip.paint(canvas);
  if (!("path" in clip) || clip.path.length <= MAX_CLIP_SEGMENTS) return null;
  return (canvas) => canvas.fillPath(clip.path, BLACK, clip.evenOdd);
}

export function clipPathContains(shape: RoundedRect | Outline | Referent, point: Point): boolean {
  if ("contains" in shape) return shape.contains(point);
  if ("path" in shape) return pathContains(shape.path, shape.evenOdd, point);
  return shapeContains(shape, point.x, point.y);
}
