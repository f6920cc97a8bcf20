// Baseline alignment (css-align-3 §9).
import { clamp } from "../../lout/geometry.ts";
import { synthesisedBaseline } from "../sizing/baseline.ts";
import { isScrollContainer } from "../style/queries.ts";
import type { Style } from "../style/style.ts";
import type { Alignment, WritingMode } from "../style/values.ts";
import { areOrthogonal, isVertical, PHYSICAL_SIDES } from "../style/writing_modes.ts";
import type { Fragment } from "../tree/fragment.ts";
import { type Edge, opposite } from "./alignment.ts";
import { type Axis, bothSides } from "./axis.ts";

/** Null unless the box has lines, and they are in `mode`. */
function ownBaseline(
  { inOwnMode: own }: Fragment,
  isLast: boolean,
  mode: WritingMode,
): number | null {
  const baseline = isLast ? own.lastBaseline : own.firstBaseline;
  if (baseline === null || own.writingMode !== mode) return null;
  return isScrollContainer(own.widget.style) ? clamp(baseline, 0, own.blockSize) : baseline;
}

/** The baseline that an item lends its container, from its block-start border edge. */
export function baselineOf(fragment: Fragment, isLast: boolean, containerStyle: Style): number {
  return ownBaseline(fragment, isLast, containerStyle.writingMode) ??
    synthesisedBaseline(fragment.blockSize, containerStyle);
}

/** The writing mode, with lines across `axis`, in which an item's baseline is found (§9.1). */
function baselineMode(item: WritingMode, containerStyle: Style, axis: Axis): WritingMode {
  const { writingMode, direction } = containerStyle;
  if (areOrthogonal(item, writingMode) === axis.isInline) return item;
  if (!axis.isInline) return writingMode;
  if (isVertical(writingMode)) return "horizontal-tb";
  return direction === "ltr" ? "vertical-lr" : "vertical-rl";
}

/** The baseline by which an item is aligned along one axis of its container. */
export class ItemBaseline {
  /**
   * The side of its line or area that the item keeps to. Those at one side share a baseline: first
   * baselines of one block flow, and last baselines of the opposite one (§9.2).
   */
  readonly edge: Edge;
  private readonly isLast: boolean;
  private readonly mode: WritingMode;
  private readonly blockStart: Edge;

  constructor(
    item: Style,
    { keyword }: Alignment,
    private readonly containerStyle: Style,
    readonly axis: Axis,
    isReversed = false,
  ) {
    this.isLast = keyword === "last-baseline";
    this.mode = baselineMode(item.writingMode, containerStyle, axis);
    const low = PHYSICAL_SIDES[containerStyle.writingMode][axis.low];
    this.blockStart = PHYSICAL_SIDES[this.mode].blockStart === low ? 0 : 1;
    this.edge = this.isLast === isReversed ? this.blockStart : opposite(this.blockStart);
  }

  isSynthesisedIn(fragment: Fragment): boolean {
    return ownBaseline(fragment, this.isLast, this.mode) === null;
  }

  /** From the border edge with the lower offset. */
  offsetIn(fragment: Fragment): number {
    const size = fragment[this.axis.size];
    const baseline = ownBaseline(fragment, this.isLast, this.mode) ??
      synthesisedBaseline(size, this.containerStyle, this.mode);
    return this.blockStart === 0 ? baseline : size - baseline;
  }

  /** How far the margin box reaches from the baseline toward `edge`. */
  ascentOf(fragment: Fragment): number {
    const { flowMargin } = fragment;
    const { size, low, high } = this.axis;
    const offset = this.offsetIn(fragment);
    return this.edge === 0 ? flowMargin[low] + offset : flowMargin[high] + fragment[size] - offset;
  }
}

/** Boxes that share a baseline. */
export class BaselineGroup {
  /** Boxes outside the group may raise it. */
  ascent = -Infinity;
  private descent = -Infinity;

  get size(): number {
    return Math.max(0, this.ascent + this.descent);
  }

  add(baseline: ItemBaseline, fragment: Fragment): void {
    const { axis } = baseline;
    const ascent = baseline.ascentOf(fragment);
    const outerSize = fragment[axis.size] + bothSides(fragment.flowMargin, axis);
    this.ascent = Math.max(this.ascent, ascent);
    this.descent = Math.max(this.descent, outerSize - ascent);
  }

  /** The room between a member's margin box and the side that it keeps to. */
  shimOf(baseline: ItemBaseline, fragment: Fragment): number {
    return this.ascent - baseline.ascentOf(fragment);
  }

  /** The offset of a member's margin box, which leaves `free` of its line or area. */
  offsetOf(baseline: ItemBaseline, fragment: Fragment, free: number): number {
    const shim = this.shimOf(baseline, fragment);
    return baseline.edge === 0 ? shim : free - shim;
  }
}
