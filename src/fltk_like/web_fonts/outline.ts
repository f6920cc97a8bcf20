import { LIMITS } from "../../lout/limits.ts";
import { CUBIC_CONTROL, ON_CURVE } from "../cairo/freetype.ts";
import type { Pen } from "./harfbuzz_module.ts";

export const QUADRATIC_CONTROL = 0;
/** In ems. The second bounds the work of filling: a dense ideograph measures about 40. */
const MAX_REACH = 32;
const MAX_LENGTH = 500;

/** Closed contours in font units, with y pointing up. Tags are FreeType's. */
export interface Outline {
  readonly xs: number[];
  readonly ys: number[];
  readonly tags: number[];
  /** The index of each contour's last point. */
  readonly ends: number[];
}

export const emptyOutline = (): Outline => ({ xs: [], ys: [], tags: [], ends: [] });

/** Collects an outline that is well-formed whatever it is told, since C code will fill it. */
export class OutlinePen implements Pen {
  private outline = emptyOutline();

  move_to(x: number, y: number): void {
    if (this.isFull) return;
    this.outline.ends.push(0);
    this.add(x, y, ON_CURVE);
  }

  line_to(x: number, y: number): void {
    this.add(x, y, ON_CURVE);
  }

  quadratic_to(controlX: number, controlY: number, x: number, y: number): void {
    this.add(controlX, controlY, QUADRATIC_CONTROL);
    this.add(x, y, ON_CURVE);
  }

  cubic_to(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.add(x1, y1, CUBIC_CONTROL);
    this.add(x2, y2, CUBIC_CONTROL);
    this.add(x, y, ON_CURVE);
  }

  /** What has been drawn since the last call; nothing if it is too large in any way. */
  take(unitsPerEm: number): Outline {
    const { outline, outline: { xs, ys }, isFull } = this;
    this.outline = emptyOutline();
    let reach = 0, length = 0;
    for (let at = 0; at < xs.length; at++) {
      reach = Math.max(reach, Math.abs(xs[at]), Math.abs(ys[at]));
      if (at > 0) length += Math.abs(xs[at] - xs[at - 1]) + Math.abs(ys[at] - ys[at - 1]);
    }
    const fits = !isFull && reach <= MAX_REACH * unitsPerEm && length <= MAX_LENGTH * unitsPerEm;
    return fits ? outline : emptyOutline();
  }

  private get isFull(): boolean {
    return this.outline.xs.length > LIMITS.glyphPoints.value;
  }

  private add(x: number, y: number, tag: number): void {
    const { xs, ys, tags, ends } = this.outline;
    if (ends.length === 0 || this.isFull) return;
    ends[ends.length - 1] = xs.length;
    xs.push(x);
    ys.push(y);
    tags.push(tag);
  }
}
