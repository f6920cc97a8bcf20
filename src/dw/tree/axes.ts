// The physical axes and sides of a box, and where its writing mode puts its own.
import type { Style } from "../style/style.ts";
import { isVertical } from "../style/writing_modes.ts";
import { flowStyleOf } from "./flow_style.ts";

export type Axis = "x" | "y";

export const AXES: readonly Axis[] = ["x", "y"];
export const EXTENTS = { x: "width", y: "height" } as const;
export const MARGINS = {
  top: "marginTop",
  right: "marginRight",
  bottom: "marginBottom",
  left: "marginLeft",
} as const;

export function physicalAxis(axis: Axis | "block" | "inline", { writingMode }: Style): Axis {
  if (axis === "x" || axis === "y") return axis;
  return (axis === "block") === isVertical(writingMode) ? "x" : "y";
}

/** Whether a box of that style starts at the right or the bottom. */
export function startsHigh(style: Style, axis: Axis): boolean {
  const { startsAtLineRight, startsAtBlockEnd } = flowStyleOf(style, "horizontal-tb");
  return axis === "x" ? startsAtLineRight : startsAtBlockEnd;
}
