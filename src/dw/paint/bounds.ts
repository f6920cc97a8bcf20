import type { Rect, Size } from "../../lout/geometry.ts";

/** A growing rectangle. It starts with nothing in it. */
export class Bounds {
  left = Infinity;
  top = Infinity;
  right = -Infinity;
  bottom = -Infinity;

  add(x: number, y: number, width: number, height: number): void {
    if (x < this.left) this.left = x;
    if (y < this.top) this.top = y;
    if (x + width > this.right) this.right = x + width;
    if (y + height > this.bottom) this.bottom = y + height;
  }

  /** Null when a box of that size, at the origin, holds it all. */
  beyond({ width, height }: Size): Rect | null {
    const { left, top, right, bottom } = this;
    if (left >= 0 && top >= 0 && right <= width && bottom <= height) return null;
    return { x: left, y: top, width: right - left, height: bottom - top };
  }
}
