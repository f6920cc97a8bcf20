// Rectangles with elliptical corners (css-backgrounds-3 §4).
import { contains, type Edges, inset, type Point, type Rect } from "../../lout/geometry.ts";
import type { Canvas, Path, PathCommand, Radii, RoundedRect } from "../graphics/canvas.ts";
import type { Color } from "../graphics/color.ts";
import { evaluateLength } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type { LengthPair, Sides } from "../style/values.ts";

const SQUARE: Point = { x: 0, y: 0 };
/** How far short of a corner the control points of a quarter ellipse lie, in radii. */
const CONTROL = 1 - 0.5522847498;

export const uniformEdges = (by: number): Edges => ({ top: by, right: by, bottom: by, left: by });

export function inflate({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function rounded({ x, y, width, height }: Rect, radii: Radii | null): RoundedRect {
  return { x, y, width, height, radii };
}

/** Null when no corner is left. */
function mapRadii(
  radii: Radii | null,
  map: (radius: Point, corner: number) => Point,
): Radii | null {
  if (!radii) return null;
  const [a, b, c, d] = radii.map(map).map((it) => it.x > 0 && it.y > 0 ? it : SQUARE);
  return a === SQUARE && b === SQUARE && c === SQUARE && d === SQUARE ? null : [a, b, c, d];
}

export const scaleRadii = (radii: Radii | null, byX: number, byY: number): Radii | null =>
  mapRadii(radii, ({ x, y }) => ({ x: x * byX, y: y * byY }));

/** Shrinks all radii alike until no two overlap (§4.5). */
export function fitRadii(rect: Rect, radii: Radii | null): RoundedRect {
  if (!radii) return rounded(rect, null);
  const [topLeft, topRight, bottomRight, bottomLeft] = radii;
  const factor = Math.min(
    rect.width / Math.max(topLeft.x + topRight.x, bottomLeft.x + bottomRight.x),
    rect.height / Math.max(topLeft.y + bottomLeft.y, topRight.y + bottomRight.y),
  );
  return rounded(rect, factor < 1 ? scaleRadii(radii, factor, factor) : radii);
}

export function resolveRadii(corners: Sides<LengthPair>, base: Rect): Radii | null {
  return mapRadii([SQUARE, SQUARE, SQUARE, SQUARE], (_, corner) => ({
    x: Math.min(evaluateLength(corners[corner].x, base.width), 1e9),
    y: Math.min(evaluateLength(corners[corner].y, base.height), 1e9),
  }));
}

export const hasRadii = (style: Style): boolean =>
  style.borderTopLeftRadius.x !== 0 || style.borderTopRightRadius.x !== 0 ||
  style.borderBottomRightRadius.x !== 0 || style.borderBottomLeftRadius.x !== 0;

/** A border box with the corners that `style` gives it. */
export function borderShape(rect: Rect, style: Style): RoundedRect {
  if (!hasRadii(style)) return rounded(rect, null);
  const corners = [
    style.borderTopLeftRadius,
    style.borderTopRightRadius,
    style.borderBottomRightRadius,
    style.borderBottomLeftRadius,
  ] as const;
  return fitRadii(rect, resolveRadii(corners, rect));
}

/** The curve that runs `by` inside `shape`. Negative edges go outward. */
export function shrink(shape: RoundedRect, by: Edges): RoundedRect {
  const radii = mapRadii(shape.radii, (radius, corner) =>
    radius === SQUARE ? SQUARE : {
      x: radius.x - (corner === 0 || corner === 3 ? by.left : by.right),
      y: radius.y - (corner < 2 ? by.top : by.bottom),
    });
  return fitRadii(inset(shape, by), radii);
}

/** Grows a shape so that nearly square corners stay nearly square (§6.1.1). */
export function spread(shape: RoundedRect, { top, right, bottom, left }: Edges): RoundedRect {
  const radii = mapRadii(shape.radii, ({ x, y }, corner) => {
    // A corner that takes up a whole side stays fully round.
    const coverage = Math.min(1, 2 * x / shape.width, 2 * y / shape.height);
    const grow = (radius: number, by: number): number =>
      radius + (radius < by ? by * (1 - (1 - radius / by) ** 3 * (1 - coverage ** 3)) : by);
    return {
      x: grow(x, corner === 0 || corner === 3 ? left : right),
      y: grow(y, corner < 2 ? top : bottom),
    };
  });
  return fitRadii(inset(shape, { top: -top, right: -right, bottom: -bottom, left: -left }), radii);
}

export function rectPath({ x, y, width, height }: Rect): Path {
  return polygonPath([x, y, x + width, y, x + width, y + height, x, y + height]);
}

export function polygonPath(coordinates: readonly number[]): Path {
  const path: PathCommand[] = [];
  for (let at = 0; at < coordinates.length; at += 2) {
    path.push([at === 0 ? "move" : "line", coordinates[at], coordinates[at + 1]]);
  }
  path.push(["close"]);
  return path;
}

/** Clockwise, from the start of the top side. */
export function roundedRectPath(shape: RoundedRect): Path {
  if (!shape.radii) return rectPath(shape);
  const { x: left, y: top, radii: [a, b, c, d] } = shape;
  const right = left + shape.width;
  const bottom = top + shape.height;
  return [
    ["move", left + a.x, top],
    ["line", right - b.x, top],
    ["curve", right - b.x * CONTROL, top, right, top + b.y * CONTROL, right, top + b.y],
    ["line", right, bottom - c.y],
    ["curve", right, bottom - c.y * CONTROL, right - c.x * CONTROL, bottom, right - c.x, bottom],
    ["line", left + d.x, bottom],
    ["curve", left + d.x * CONTROL, bottom, left, bottom - d.y * CONTROL, left, bottom - d.y],
    ["line", left, top + a.y],
    ["curve", left, top + a.y * CONTROL, left + a.x * CONTROL, top, left + a.x, top],
    ["close"],
  ];
}

/** What lies between two shapes, under the even-odd rule. */
export const ringPath = (outer: RoundedRect, inner: RoundedRect): Path => [
  ...roundedRectPath(outer),
  ...roundedRectPath(inner),
];

export function shapeContains(shape: RoundedRect, x: number, y: number): boolean {
  if (!contains(shape, x, y)) return false;
  return !shape.radii?.some((radius, corner) => {
    const fromSide = corner === 0 || corner === 3 ? x - shape.x : shape.x + shape.width - x;
    const fromEnd = corner < 2 ? y - shape.y : shape.y + shape.height - y;
    return fromSide < radius.x && fromEnd < radius.y &&
      (1 - fromSide / radius.x) ** 2 + (1 - fromEnd / radius.y) ** 2 > 1;
  });
}

/** The rectangle with its edges between device pixels, as the canvas would fill it. */
export function snapRect(canvas: Canvas, rect: Rect): Rect {
  const x = canvas.snapX(rect.x);
  const y = canvas.snapY(rect.y);
  const least = (size: number, resolution: number): number =>
    size * resolution > 4 / 64 ? 1 / resolution : 0;
  const { resolution } = canvas;
  const width = Math.max(canvas.snapX(rect.x + rect.width) - x, least(rect.width, resolution.x));
  const height = Math.max(canvas.snapY(rect.y + rect.height) - y, least(rect.height, resolution.y));
  return { x, y, width, height };
}

export const snapShape = (canvas: Canvas, shape: RoundedRect): RoundedRect =>
  fitRadii(snapRect(canvas, shape), shape.radii);

export function fillShape(canvas: Canvas, shape: RoundedRect, color: Color): void {
  if (shape.radii) canvas.fillPath(roundedRectPath(snapShape(canvas, shape)), color);
  else canvas.fillRect(shape.x, shape.y, shape.width, shape.height, color);
}

export function clipToShape(canvas: Canvas, shape: RoundedRect): void {
  if (!shape.radii) return canvas.clipRect(shape.x, shape.y, shape.width, shape.height);
  const snapped = snapShape(canvas, shape), path = roundedRectPath(snapped);
  const { x, y, width, height, radii } = snapped;
  if (!canvas.clipPathAround || !radii) return canvas.clipPath(path);
  const [topLeft, topRight, bottomRight, bottomLeft] = radii;
  const [top, bottom] = [Math.max(topLeft.y, topRight.y), Math.max(bottomLeft.y, bottomRight.y)];
  const [left, right] = [Math.max(topLeft.x, bottomLeft.x), Math.max(topRight.x, bottomRight.x)];
  canvas.clipPathAround(
    path,
    { x, y: y + top, width, height: height - top - bottom },
    { x: x + left, y, width: width - left - right, height },
  );
}

export function withRadius(rect: Rect, x: number, y: number = x): RoundedRect {
  const radius = { x, y };
  return fitRadii(rect, [radius, radius, radius, radius]);
}

/** With ends that are half circles. */
export const pill = (rect: Rect): RoundedRect => withRadius(rect, rect.width + rect.height);
