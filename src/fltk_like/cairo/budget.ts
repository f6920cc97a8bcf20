// Bounds the work of one frame, so that no pile of effects can freeze the window.
import { LIMITS } from "../../lout/limits.ts";
import type { PixelBox } from "./pixels.ts";

/** What a pixel costs, where blending one costs 1. */
export const COST = {
  fill: 0.3,
  blend: 1,
  glyph: 2,
  shadow: 3,
  picture: 3,
  group: 4,
  gradient: 8,
  cone: 40,
  filter: 40,
};
/** A small canvas is allowed as much as one of this many pixels. */
const LEAST_PIXELS = 1_000_000;
const MAX_PATH_WORK = LEAST_PIXELS * LIMITS.paintWork.value / 4;

export class FrameBudget {
  /** Whether anything has been refused. */
  hasRefused = false;
  private spent = 0;
  private readonly total: number;

  constructor(pixels: number) {
    this.total = Math.max(pixels, LEAST_PIXELS) * LIMITS.paintWork.value;
  }

  /** Costly work is refused first, which leaves half of the budget for text and plain colours. */
  affords(pixels: number, cost: number, isEssential: boolean): boolean {
    const isAllowed = this.spent < (isEssential ? this.total : this.total / 2);
    if (isAllowed) this.spent += pixels * cost || 0;
    else this.hasRefused = true;
    return isAllowed;
  }

  /** One path is drawn in one go, so it may not take more than a share of a small frame. */
  affordsPath(work: number): boolean {
    if (work <= MAX_PATH_WORK) return this.affords(work, 1, true);
    this.hasRefused = true;
    return false;
  }
}

export const pixelsIn = ({ left, top, right, bottom }: PixelBox): number =>
  (right - left) * (bottom - top);
