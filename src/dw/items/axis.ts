import type { Edges } from "../../lout/geometry.ts";
import { resolveDefinite } from "../style/length.ts";
import type { Style } from "../style/style.ts";

/** The names that belong to one axis, so that an algorithm is written once for both. */
export interface Axis {
  readonly isHorizontal: boolean;
  readonly size: "width" | "height";
  readonly minSize: "minWidth" | "minHeight";
  readonly maxSize: "maxWidth" | "maxHeight";
  readonly inset: "insetWidth" | "insetHeight";
  /** The sides with the lower and the higher coordinate. */
  readonly low: "left" | "top";
  readonly high: "right" | "bottom";
  readonly lowMargin: "marginLeft" | "marginTop";
  readonly highMargin: "marginRight" | "marginBottom";
  readonly gap: "columnGap" | "rowGap";
}

export const HORIZONTAL: Axis = {
  isHorizontal: true,
  size: "width",
  minSize: "minWidth",
  maxSize: "maxWidth",
  inset: "insetWidth",
  low: "left",
  high: "right",
  lowMargin: "marginLeft",
  highMargin: "marginRight",
  gap: "columnGap",
};

export const VERTICAL: Axis = {
  isHorizontal: false,
  size: "height",
  minSize: "minHeight",
  maxSize: "maxHeight",
  inset: "insetHeight",
  low: "top",
  high: "bottom",
  lowMargin: "marginTop",
  highMargin: "marginBottom",
  gap: "rowGap",
};

export const bothSides = (sides: Edges, axis: Axis): number => sides[axis.low] + sides[axis.high];

export const hasAutoMargin = (style: Style, axis: Axis): boolean =>
  style[axis.lowMargin] === "auto" || style[axis.highMargin] === "auto";

/** A percentage of an unknown size counts as 0 (css-align-3 §8.3). */
export function resolveGap(style: Style, axis: Axis, contentSize: number | null): number {
  return Math.max(0, resolveDefinite(style[axis.gap], contentSize ?? 0) ?? 0);
}
