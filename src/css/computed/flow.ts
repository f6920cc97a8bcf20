// From flow-relative sides and axes to physical ones (css-writing-modes-4 §6.4).
import type { Style } from "../../dw/style/style.ts";

/** The used values that say which way a box's lines and blocks run. */
export type Flow = Pick<Style, "writingMode" | "direction">;

export const INITIAL_FLOW: Flow = { writingMode: "horizontal-tb", direction: "ltr" };

export type Side = "top" | "right" | "bottom" | "left";
export type Edge = "start" | "end";
export type LogicalAxis = "inline" | "block";
export type Axis = "width" | "height";

/** Each from start to end, in left-to-right text. */
const SIDES: Record<Flow["writingMode"], Record<LogicalAxis, readonly [Side, Side]>> = {
  "horizontal-tb": { block: ["top", "bottom"], inline: ["left", "right"] },
  "vertical-rl": { block: ["right", "left"], inline: ["top", "bottom"] },
  "vertical-lr": { block: ["left", "right"], inline: ["top", "bottom"] },
  "sideways-rl": { block: ["right", "left"], inline: ["top", "bottom"] },
  "sideways-lr": { block: ["left", "right"], inline: ["bottom", "top"] },
};

export function physicalSide(flow: Flow, axis: LogicalAxis, edge: Edge): Side {
  const isReversed = axis === "inline" && flow.direction === "rtl";
  return SIDES[flow.writingMode][axis][(edge === "start") === isReversed ? 1 : 0];
}

export function physicalAxis({ writingMode }: Flow, axis: Axis | LogicalAxis): Axis {
  if (axis === "width" || axis === "height") return axis;
  return (axis === "inline") === (writingMode === "horizontal-tb") ? "width" : "height";
}

/** Whether every glyph stands upright in a vertical line (§5.1). */
export const isUpright = ({ writingMode, textOrientation }: Style): boolean =>
  textOrientation === "upright" && (writingMode === "vertical-rl" || writingMode === "vertical-lr");
