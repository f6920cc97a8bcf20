// Baseline alignment (css-align-3 §9).
import { clamp } from "../../lout/geometry.ts";
import type { Fragment } from "../tree/fragment.ts";
import { isScrollContainer } from "../style/queries.ts";
import { synthesisedBaseline } from "../sizing/baseline.ts";
import type { Style } from "../style/style.ts";
import type { Edge } from "./alignment.ts";
import { type Axis, bothSides } from "./axis.ts";

/** From the block-start border edge of an item in a container of that style. */
export function baselineOf(fragment: Fragment, isLast: boolean, container: Style): number {
  const baseline = (isLast ? fragment.lastBaseline : fragment.firstBaseline) ??
    synthesisedBaseline(fragment.blockSize, container);
  return isScrollContainer(fragment.widget.style)
    ? clamp(baseline, 0, fragment.blockSize)
    : baseline;
}

/** Boxes that share a baseline. Along the inline axis, that is their line-left border edge. */
export class BaselineGroup {
  /** How far the margin boxes reach on either side of the baseline. */
  private before = -Infinity;
  private after = -Infinity;

  /** `edge` is where the group as a whole sits in its line or track. */
  constructor(
    private readonly axis: Axis,
    private readonly isLast: boolean,
    readonly edge: Edge,
    private readonly container: Style,
  ) {}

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
    const baseline = this.axis.isInline ? 0 : baselineOf(fragment, this.isLast, this.container);
    return fragment.flowMargin[this.axis.low] + baseline;
  }

  private reachAfter(fragment: Fragment): number {
    const { axis } = this;
    return fragment[axis.size] + bothSides(fragment.flowMargin, axis) - this.reachBefore(fragment);
  }
}
