import { intersection, intersects, isEmpty, type Rect, union } from "../lout/geometry.ts";
import type { PixelBuffer } from "./sdl/framebuffer.ts";

/** Each rectangle costs a walk of the page, so many small ones are slower than their union. */
const MAX_RECTS = 8;

const areaOf = (rect: Rect): number => rect.width * rect.height;

/** The whole pixels that `rect`, magnified by `scale`, touches. */
export function enclosingPixels({ x, y, width, height }: Rect, scale: number): Rect {
  const [left, top] = [Math.floor(x * scale), Math.floor(y * scale)];
  const [right, bottom] = [Math.ceil((x + width) * scale), Math.ceil((y + height) * scale)];
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function scaled({ x, y, width, height }: Rect, scale: number): Rect {
  return { x: x * scale, y: y * scale, width: width * scale, height: height * scale };
}

/** What must be repainted, as a few rectangles. */
export class DamageRegion {
  rects: readonly Rect[] = [];

  add(rect: Rect): void {
    if (isEmpty(rect)) return;
    const isWorthMerging = (other: Rect): boolean =>
      areaOf(union(other, rect)) <= 1.2 * (areaOf(other) + areaOf(rect));
    const partner = this.rects.find(isWorthMerging) ??
      (this.rects.length < MAX_RECTS ? undefined : this.nearest(rect));
    if (!partner) this.rects = [...this.rects, rect];
    else {
      this.rects = this.rects.filter((other) => other !== partner);
      this.add(union(partner, rect));
    }
  }

  /** Empties it, and returns what lay within `bounds`. */
  take(bounds: Rect): Rect[] {
    const { rects } = this;
    this.rects = [];
    return rects.filter((rect) => intersects(rect, bounds)).map((r) => intersection(r, bounds));
  }

  private nearest(rect: Rect): Rect {
    const growth = (other: Rect): number => areaOf(union(other, rect)) - areaOf(other);
    return this.rects.reduce((best, other) => growth(other) < growth(best) ? other : best);
  }
}

/** Moves the pixels within `area` by (dx, dy), and returns the strips that this uncovers. */
export function movePixels(buffer: PixelBuffer, area: Rect, dx: number, dy: number): Rect[] {
  const { pixels, stride } = buffer;
  const width = area.width - Math.abs(dx);
  const height = area.height - Math.abs(dy);
  if (width <= 0 || height <= 0) return [area];
  const source = (area.y + Math.max(0, -dy)) * stride + area.x + Math.max(0, -dx);
  for (let count = 0; count < height; count++) {
    const from = source + (dy > 0 ? height - 1 - count : count) * stride;
    pixels.copyWithin(from + dy * stride + dx, from, from + width);
  }
  return [
    { ...area, x: dx > 0 ? area.x : area.x + width, width: Math.abs(dx) },
    { ...area, y: dy > 0 ? area.y : area.y + height, height: Math.abs(dy) },
  ];
}
