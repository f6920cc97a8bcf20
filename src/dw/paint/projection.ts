// Maps of the plane that may have perspective. A point whose w is not positive is behind the viewer.
import { EMPTY_RECT, type Matrix, type Point, type Projection } from "../../lout/geometry.ts";
import type { Rect } from "../../lout/geometry.ts";
import { Bounds } from "./bounds.ts";
import { invert, mapRect, multiply } from "./matrix.ts";

/** What is nearer to the viewer than this is cut off, since it grows without bound. */
const NEAREST = 1e-4;

export const isAffine = (projection: Projection): projection is Matrix => projection.length === 6;

/** The map that applies `inner` first. */
export function compose(outer: Projection, inner: Projection): Projection {
  if (isAffine(outer) && isAffine(inner)) return multiply(outer, inner);
  const [a, b, c, d, e, f, p = 0, q = 0, w = 1] = inner;
  const [first, second, third] = [lift(outer, a, b, p), lift(outer, c, d, q), lift(outer, e, f, w)];
  return [first.x, first.y, second.x, second.y, third.x, third.y, first.w, second.w, third.w];
}

function lift(projection: Projection, x: number, y: number, by = 1): Point & { w: number } {
  const [a, b, c, d, e, f, p = 0, q = 0, w = 1] = projection;
  return { x: a * x + c * y + e * by, y: b * x + d * y + f * by, w: p * x + q * y + w * by };
}

/** Null for a plane that is seen edge on. */
export function invertProjection(projection: Projection): Projection | null {
  if (isAffine(projection)) return invert(projection);
  const [a, b, c, d, e, f, p, q, w] = projection;
  const volume = a * (d * w - f * q) - c * (b * w - f * p) + e * (b * q - d * p);
  if (!(Math.abs(volume) > 1e-12 && Number.isFinite(volume))) return null;
  return [
    (d * w - f * q) / volume,
    (f * p - b * w) / volume,
    (e * q - c * w) / volume,
    (a * w - e * p) / volume,
    (c * f - e * d) / volume,
    (e * b - a * f) / volume,
    (b * q - d * p) / volume,
    (c * p - a * q) / volume,
    (a * d - c * b) / volume,
  ];
}

/** Null for a point behind the viewer. */
export function projectPoint(projection: Projection, x: number, y: number): Point | null {
  const point = lift(projection, x, y);
  return point.w > 0 ? { x: point.x / point.w, y: point.y / point.w } : null;
}

export function cornersOf({ x, y, width, height }: Rect): Point[] {
  return [{ x, y }, { x: x + width, y }, { x: x + width, y: y + height }, { x, y: y + height }];
}

/** The smallest rectangle around what the viewer sees of the mapped one. */
export function projectRect(projection: Projection, rect: Rect): Rect {
  if (isAffine(projection)) return mapRect(projection, rect);
  const corners = cornersOf(rect).map(({ x, y }) => lift(projection, x, y));
  const bounds = new Bounds();
  corners.forEach((from, index) => {
    const to = corners[(index + 1) % 4];
    if (from.w >= NEAREST) bounds.add(from.x / from.w, from.y / from.w, 0, 0);
    if (from.w >= NEAREST === to.w >= NEAREST) return;
    const share = (NEAREST - from.w) / (to.w - from.w);
    const [x, y] = [from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share];
    bounds.add(x / NEAREST, y / NEAREST, 0, 0);
  });
  const { left, top, right, bottom } = bounds;
  return left <= right
    ? { x: left, y: top, width: right - left, height: bottom - top }
    : EMPTY_RECT;
}

/** The affine map that agrees with the projection at a point and near it. */
export function tangentAt(projection: Projection, { x, y }: Point): Matrix {
  const [a, b, c, d, , , p = 0, q = 0] = projection;
  const lifted = lift(projection, x, y);
  const w = Math.max(lifted.w, NEAREST);
  const [u, v] = [lifted.x / w, lifted.y / w];
  const slopes = [(a - p * u) / w, (b - p * v) / w, (c - q * u) / w, (d - q * v) / w] as const;
  return [...slopes, u - slopes[0] * x - slopes[2] * y, v - slopes[1] * x - slopes[3] * y];
}
