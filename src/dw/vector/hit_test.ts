// Finds the topmost part of a drawing at a point (SVG 2 §15.6).
import { contains, type Point } from "../../lout/geometry.ts";
import { distanceToPath, pathContains } from "../graphics/path_geometry.ts";
import { invert, mapPoint } from "../paint/matrix.ts";
import { type Part, PART_COST } from "./drawing.ts";

/** In path segments. The pointer asks at each move, so a search gives up past this. */
const MAX_WORK = 300_000;

export interface Hit {
  readonly source: object | null;
  /** From the corner of the bounds of the innermost part. */
  readonly point: Point;
}

const hitOn = ({ source, bounds }: Part, { x, y }: Point): Hit => (
  { source, point: { x: x - bounds.x, y: y - bounds.y } }
);

class Search {
  private work = 0;

  /** `scale` is the drawing's units for each one of the point's. */
  hit(part: Part, point: Point, scale: number, isClip: boolean): Hit | null {
    if ((this.work += PART_COST) > MAX_WORK || !contains(part.ink, point.x, point.y)) return null;
    if (part.kind !== "group") {
      if (isClip ? "brush" in part && part.brush === null : !part.takesPointer) return null;
      if (part.kind !== "shape") {
        return contains(part.bounds, point.x, point.y) ? hitOn(part, point) : null;
      }
      const { path, stroke, keepsPen, evenOdd = false } = part;
      this.work += path.length;
      const isInside = stroke
        ? distanceToPath(path, point) * (keepsPen ? scale : 1) <= stroke.width / 2
        : pathContains(path, evenOdd, point);
      return isInside ? hitOn(part, point) : null;
    }
    const { children, effects: { matrix, frame, clip } } = part;
    if (matrix) {
      const inverse = invert(matrix);
      if (!inverse) return null;
      point = mapPoint(inverse, point.x, point.y);
      scale *= Math.sqrt(Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]));
    }
    if (frame && !contains(frame, point.x, point.y)) return null;
    if (clip && !this.hit(clip, point, scale, true)) return null;
    for (let index = children.length - 1; index >= 0; index--) {
      const hit = this.hit(children[index], point, scale, isClip);
      if (hit) return part.source ? { ...hit, source: part.source } : hit;
    }
    return null;
  }
}

export const hitAt = (drawing: Part, point: Point): Hit | null =>
  new Search().hit(drawing, point, 1, false);

export const clipContains = (clip: Part, point: Point): boolean =>
  new Search().hit(clip, point, 1, true) !== null;
