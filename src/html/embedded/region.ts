import { contains, type Point, type Rect } from "../../lout/geometry.ts";
import type { Element } from "../dom/node.ts";

/** A part of a picture that leads somewhere, in the picture's content box. */
export interface Region {
  /** An SVG `<a>`, or an `<area>`, which without an `href` is a hole. */
  readonly anchor: Element;
  readonly bounds: Rect;
  contains(x: number, y: number): boolean;
}

export type Shape = Pick<Region, "bounds" | "contains">;

export const rectangle = (bounds: Rect): Shape => ({
  bounds,
  contains: (x, y) => contains(bounds, x, y),
});

export function boundsOf(points: readonly Point[]): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Filled by the even-odd rule. */
export function polygon(points: readonly Point[]): Shape {
  return {
    bounds: boundsOf(points),
    contains(x, y) {
      let isInside = false;
      points.forEach((a, index) => {
        const b = points.at(index - 1)!;
        if (a.y > y !== b.y > y && x < a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y)) {
          isInside = !isInside;
        }
      });
      return isInside;
    },
  };
}

/** From x, y, x, y and so on. An odd number at the end is dropped. */
export const pointsOf = (numbers: readonly number[]): Point[] =>
  Array.from(
    { length: numbers.length >> 1 },
    (_, index) => ({ x: numbers[2 * index], y: numbers[2 * index + 1] }),
  );
