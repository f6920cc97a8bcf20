// Baseline alignment (css-align-3 §9).
import { clamp } from "../../lout/geometry.ts";
import type { Fragment } from "../tree/fragment.ts";
import { isScrollContainer } from "../style/queries.ts";
import type { Edge } from "./alignment.ts";
import { type Axis, bothSides } from "./axis.ts";

/** From the top of the border box. A box without a baseline stands on its bottom edge. */
export function baselineOf(fragment: Fragment, isLast: boolean): number {
  const baseline = (isLast ? fragment.lastBaseline : fragment.firstBaseline) ?? fragment.height;
  return isScrollContainer(fragment.widget.style) ? clamp(baseline, 0, fragment.height) : baseline;
}

/** Boxes that share a baseline. Across the horizontal axis, that is their left border edge. */
export class BaselineGroup {
  /** How far the margin boxes reach on either side of the baseline. */
  private before = -Infinity;
  private after = -Infinity;

  /** `edge` is where the group as a whole sits in its line or track. */
  constructor(private readonly axis: Axis, private readonly isLast: boolean, readonly edge: Edge) {}

  get size(): number {
    return Math.max(0, this.before + this.after);
  }

  add(fragment: Fragment): void {
    this.before = Math.max(this.before, this.reachBefore(fragment));
    this.after = Math.max(this.after, this.reachAfter(fragment));
  }

  /** The room between a member's margin box and the group's edge. */
  shimOf(fragment: Fragment): number {
    return this.edge === 0
      ? this.before - this.reachBefore(fragment)
      : this.after - this.reachAfter(fragment);
  }

  /** The offset of a member's margin box, which leaves `free` of its line or area. */
  offsetOf(fragment: Fragment, free: number): number {
    return this.edge === 0 ? this.shimOf(fragment) : free - this.shimOf(fragment);
  }

  private reachBefore(fragment: Fragment): number {
    const baseline = this.axis.isHorizontal ? 0 : baselineOf(fragment, this.isLast);
    return fragment.margin[this.axis.low] + baseline;
  }

  private reachAfter(fragment: Fragment): number {
    const { axis } = this;
    return fragment[axis.size] + bothSides(fragment.margin, axis) - this.reachBefore(fragment);
  }
}
