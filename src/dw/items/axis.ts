import { resolveDefinite } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type { FlowEdges } from "../style/writing_modes.ts";
import type { FlowStyle } from "../tree/flow_style.ts";

/** The names that belong to one axis, so that an algorithm is written once for both. */
export interface Axis {
  readonly isInline: boolean;
  readonly size: "inlineSize" | "blockSize";
  readonly minSize: "minInlineSize" | "minBlockSize";
  readonly maxSize: "maxInlineSize" | "maxBlockSize";
  readonly inset: "inlineInset" | "blockInset";
  /** The sides with the lower and the higher offset. */
  readonly low: "lineLeft" | "blockStart";
  readonly high: "lineRight" | "blockEnd";
  readonly gap: "columnGap" | "rowGap";
}

export const INLINE_AXIS: Axis = {
  isInline: true,
  size: "inlineSize",
  minSize: "minInlineSize",
  maxSize: "maxInlineSize",
  inset: "inlineInset",
  low: "lineLeft",
  high: "lineRight",
  gap: "columnGap",
};

export const BLOCK_AXIS: Axis = {
  isInline: false,
  size: "blockSize",
  minSize: "minBlockSize",
  maxSize: "maxBlockSize",
  inset: "blockInset",
  low: "blockStart",
  high: "blockEnd",
  gap: "rowGap",
};

export const otherAxis = (axis: Axis): Axis => axis.isInline ? BLOCK_AXIS : INLINE_AXIS;

export const bothSides = (sides: FlowEdges, axis: Axis): number =>
  sides[axis.low] + sides[axis.high];

export const hasAutoMargin = ({ margin }: FlowStyle, axis: Axis): boolean =>
  margin[axis.low] === "auto" || margin[axis.high] === "auto";

/** A percentage of an unknown size counts as 0 (css-align-3 §8.3). */
export function resolveGap(style: Style, axis: Axis, contentSize: number | null): number {
  return Math.max(0, resolveDefinite(style[axis.gap], contentSize ?? 0) ?? 0);
}
