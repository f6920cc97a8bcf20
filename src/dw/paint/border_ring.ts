// Fills the band between two curves, with a colour for each side. Sides count clockwise from the top.
import type { Point, Rect } from "../../lout/geometry.ts";
import type { Canvas, Path, RoundedRect } from "../graphics/canvas.ts";
import { alphaOf, type Color } from "../graphics/color.ts";
import { polygonPath, ringPath } from "./rounded_rect.ts";

export const SIDES = [0, 1, 2, 3] as const;

export interface Ring {
  readonly outer: RoundedRect;
  readonly inner: RoundedRect;
}

/** Corner n is where side n starts. */
function cornerOf({ x, y, width, height }: Rect, corner: number): Point {
  return { x: corner === 1 || corner === 2 ? x + width : x, y: corner >= 2 ? y + height : y };
}

/** The side's whole length, corners included. */
export function stripOf({ outer, inner }: Ring, side: number): Rect {
  const { x, y, width, height } = outer;
  const right = inner.x + inner.width;
  const bottom = inner.y + inner.height;
  if (side === 0) return { x, y, width, height: inner.y - y };
  if (side === 1) return { x: right, y, width: x + width - right, height };
  if (side === 2) return { x, y: bottom, width, height: y + height - bottom };
  return { x, y, width: inner.x - x, height };
}

export function thicknessOf(ring: Ring, side: number): number {
  const { width, height } = stripOf(ring, side);
  const thickness = side % 2 ? width : height;
  return thickness > 1e-6 ? thickness : 0;
}

/** Where the joint of two sides ends: past the inner curve, on the line through both corners. */
function jointEnd({ outer, inner }: Ring, corner: number): Point {
  const from = cornerOf(outer, corner);
  const to = cornerOf(inner, corner);
  const radius = inner.radii?.[corner];
  if (!radius?.x) return to;
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const onward = 1 / (Math.abs(dx) / radius.x + Math.abs(dy) / radius.y);
  return Number.isFinite(onward) ? { x: to.x + dx * onward, y: to.y + dy * onward } : to;
}

/** A polygon around the part of the ring that belongs to `side`. */
export function sectorOf(ring: Ring, side: number): Path {
  const next = (side + 1) % 4;
  const points = [
    cornerOf(ring.outer, side),
    cornerOf(ring.outer, next),
    jointEnd(ring, next),
    jointEnd(ring, side),
  ];
  return polygonPath(points.flatMap(({ x, y }) => [x, y]));
}

function fillStrips(canvas: Canvas, ring: Ring, sides: readonly number[], color: Color): void {
  const { outer, inner } = ring;
  const top = sides.includes(0) ? inner.y : outer.y;
  const bottom = sides.includes(2) ? inner.y + inner.height : outer.y + outer.height;
  for (const side of sides) {
    const { x, y, width, height } = stripOf(ring, side);
    if (side % 2) canvas.fillRect(x, top, width, bottom - top, color);
    else canvas.fillRect(x, y, width, height, color);
  }
}

/** `colors` has 0 for a side that is not to be painted. */
export function paintRing(canvas: Canvas, ring: Ring, colors: readonly Color[]): void {
  const present = [0, 2, 1, 3].filter((side) => thicknessOf(ring, side) > 0);
  const done = new Set<Color>();
  for (const first of present) {
    const color = colors[first];
    if (done.has(color) || alphaOf(color) === 0) continue;
    done.add(color);
    const own = present.filter((side) => colors[side] === color);
    const neighbours = present.filter((side) =>
      !own.includes(side) && own.some((it) => (it + side) % 2)
    );
    // Running on under an opaque side that is still to come leaves no seam at the joint.
    const isOverdrawn = (side: number): boolean =>
      !done.has(colors[side]) && alphaOf(colors[side]) === 255;
    if (!ring.outer.radii && neighbours.every(isOverdrawn)) fillStrips(canvas, ring, own, color);
    else if (!ring.outer.radii) canvas.fillPath(own.flatMap((side) => sectorOf(ring, side)), color);
    else {
      canvas.save();
      const skipped = present.filter((side) => !own.includes(side));
      if (skipped.length > 0) {
        const shared = SIDES.filter((side) => own.includes(side) || !present.includes(side));
        canvas.clipPath(shared.flatMap((side) => sectorOf(ring, side)));
      }
      canvas.fillPath(ringPath(ring.outer, ring.inner), color, true);
      canvas.restore();
    }
  }
}
