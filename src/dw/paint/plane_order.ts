// Orders the planes of a 3D rendering context from back to front. Planes that cut through each other
// are not split, as css-transforms-2 §4.1.2 asks: the one whose middle is nearer covers the other.
import { intersects, type Matrix3d, type Rect } from "../../lout/geometry.ts";
import { flatten } from "./matrix3d.ts";
import { cornersOf, invertProjection, projectPoint, projectRect } from "./projection.ts";

/** With more planes than this, they are not compared in pairs, and go by their middles alone. */
const MAX_COMPARED = 100;
/** Depths this close are the same. */
const THICKNESS = 1e-3;

export class Plane {
  readonly bounds: Rect;
  readonly middle: number;
  private readonly corners: { x: number; y: number; depth: number }[];
  private readonly inverse;

  constructor(box: Rect, private readonly placement: Matrix3d) {
    const projection = flatten(placement);
    this.inverse = invertProjection(projection);
    this.bounds = projectRect(projection, box);
    this.middle = this.depthOf(box.x + box.width / 2, box.y + box.height / 2);
    this.corners = cornersOf(box).flatMap(({ x, y }) => {
      const seen = projectPoint(projection, x, y);
      return seen ? [{ ...seen, depth: this.depthOf(x, y) }] : [];
    });
  }

  /** Positive if it covers `other`, negative if that covers it, and 0 in the same plane. */
  compare(other: Plane): number {
    return this.sideOf(other) ?? -(other.sideOf(this) ?? other.middle - this.middle);
  }

  /** Null if it has corners on both sides. */
  private sideOf(other: Plane): number | null {
    let [isInFront, isBehind] = [false, false];
    for (const { x, y, depth } of this.corners) {
      const there = other.inverse && projectPoint(other.inverse, x, y);
      if (!there) return null;
      const lead = depth - other.depthOf(there.x, there.y);
      isInFront ||= lead > THICKNESS;
      isBehind ||= lead < -THICKNESS;
    }
    return isInFront && isBehind ? null : Number(isInFront) - Number(isBehind);
  }

  private depthOf(x: number, y: number): number {
    const m = this.placement;
    return (m[2] * x + m[6] * y + m[14]) / (m[3] * x + m[7] * y + m[15]);
  }
}

/** `items` are in the order that holds within one plane. */
export function backToFront<T>(items: readonly T[], planeOf: (item: T) => Plane): T[] {
  if (items.length > MAX_COMPARED) {
    return items.toSorted((a, b) => planeOf(a).middle - planeOf(b).middle || 0);
  }
  const planes = items.map(planeOf);
  const isTaken = items.map(() => false);
  const ordered: T[] = [];
  const take = (index: number): void => {
    isTaken[index] = true;
    planes.forEach((other, at) => {
      if (isTaken[at] || !intersects(planes[index].bounds, other.bounds)) return;
      if ((planes[index].compare(other) || index - at) > 0) take(at);
    });
    ordered.push(items[index]);
  };
  for (const index of items.keys()) if (!isTaken[index]) take(index);
  return ordered;
}
