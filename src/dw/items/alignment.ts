// Box alignment (css-align-3). Offsets count from line-left or from block-start.
import type { StaticEdge } from "../tree/fragment_items.ts";
import { quantise } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type { Alignment } from "../style/values.ts";
import { isVertical, runsLeftward } from "../style/writing_modes.ts";
import { type FlowStyle, flowStyleOf } from "../tree/flow_style.ts";
import { type Axis, hasAutoMargin } from "./axis.ts";

/** The share of the free space that goes before a box. */
export type Edge = 0 | 0.5 | 1;

export const opposite = (edge: Edge): Edge => edge === 0 ? 1 : edge === 1 ? 0 : edge;

export const staticEdge = (edge: Edge): StaticEdge =>
  edge === 0 ? "start" : edge === 1 ? "end" : "center";

/** The end of an axis of its container at which a box's own start side lies. */
export const startOf = (style: FlowStyle, axis: Axis): Edge =>
  (axis.isInline ? style.startsAtLineRight : style.startsAtBlockEnd) ? 1 : 0;

/** `align-self` or `justify-self`, with `auto` replaced by the container's `*-items`. */
export const selfAlignment = (own: Alignment, inherited: Alignment): Alignment =>
  own.keyword === "auto" ? inherited : own;

export const isBaseline = ({ keyword }: Alignment): boolean =>
  keyword === "baseline" || keyword === "last-baseline";

export const isStretching = ({ keyword }: Alignment): boolean =>
  keyword === "normal" || keyword === "stretch";

/** Where a row of boxes starts, and what is added to each gap between them. */
export interface Distribution {
  readonly offset: number;
  readonly between: number;
}

/** One axis of a container, with the way that it runs. */
export class AxisFlow {
  readonly start: Edge;
  readonly flexStart: Edge;

  constructor(readonly axis: Axis, private readonly containerStyle: Style, isReversed = false) {
    this.start = startOf(flowStyleOf(containerStyle), axis);
    this.flexStart = isReversed ? opposite(this.start) : this.start;
  }

  /** Where `alignment` puts a lone box of style `self`. */
  edgeOf({ keyword }: Alignment, self: Style): Edge {
    const { writingMode } = this.containerStyle;
    switch (keyword) {
      case "center":
      case "space-around":
      case "space-evenly":
        return 0.5;
      case "start":
      case "baseline":
        return this.start;
      case "end":
      case "last-baseline":
        return opposite(this.start);
      case "self-start":
        return startOf(flowStyleOf(self, writingMode), this.axis);
      case "self-end":
        return opposite(startOf(flowStyleOf(self, writingMode), this.axis));
      case "left":
      case "right":
        if (!this.axis.isInline && !isVertical(writingMode)) return this.start;
        return (keyword === "left") === (!this.axis.isInline && runsLeftward(writingMode)) ? 1 : 0;
      case "flex-end":
        return opposite(this.flexStart);
      default:
        return this.flexStart;
    }
  }

  /** The offset of a margin box that leaves `free`. Automatic margins come before alignment. */
  alignSelf(alignment: Alignment, self: Style, free: number): number {
    const { axis } = this;
    const flowStyle = flowStyleOf(self, this.containerStyle.writingMode);
    const hasAuto = hasAutoMargin(flowStyle, axis);
    if (free < 0 && (hasAuto || alignment.overflow === "safe")) return free * this.start;
    if (!hasAuto) return quantise(free * this.edgeOf(alignment, self));
    if (flowStyle.margin[axis.low] !== "auto") return 0;
    return flowStyle.margin[axis.high] === "auto" ? quantise(free / 2) : free;
  }

  /** css-align-3 §5.1, for `count` boxes that together leave `free`. */
  distribute(
    alignment: Alignment,
    containerStyle: Style,
    free: number,
    count: number,
  ): Distribution {
    const { keyword, overflow } = alignment;
    const isSpaced = keyword === "space-around" || keyword === "space-evenly";
    if (free < 0 && (overflow === "safe" || isSpaced)) {
      return { offset: free * this.start, between: 0 };
    }
    if (free > 0 && count > 1 && (isSpaced || keyword === "space-between")) {
      const shares = count + (keyword === "space-evenly" ? 1 : isSpaced ? 0 : -1);
      const between = free / shares;
      return { offset: (free - between * (count - 1)) / 2, between };
    }
    return { offset: quantise(free * this.edgeOf(alignment, containerStyle)), between: 0 };
  }
}

/** The offset of the box at `index`, which moves by no fraction finer than any other length's. */
export const distributedOffset = ({ offset, between }: Distribution, index: number): number =>
  quantise(offset + between * index);
