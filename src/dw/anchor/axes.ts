// The sides of an anchored box, and how flips move them (css-anchor-position-1 §6.5.2).
import type { Flip, Side } from "../style/anchoring.ts";
import type { Style } from "../style/style.ts";
import { type Axis, physicalAxis, startsHigh } from "../tree/axes.ts";

/** The side with the lower offset comes first. */
export const SIDES_OF = { x: ["left", "right"], y: ["top", "bottom"] } as const;

export const axisOf = (side: Side): Axis => side === "left" || side === "right" ? "x" : "y";
export const isLow = (side: Side): boolean => side === "left" || side === "top";

/** Where some flips take what was written for one axis. */
export interface Turn {
  readonly to: Axis;
  readonly reverses: boolean;
}

export function turnOf(axis: Axis, flips: readonly Flip[], container: Style): Turn {
  let reverses = false;
  for (const flip of flips) {
    if (flip === "flip-start") {
      axis = axis === "x" ? "y" : "x";
      if (startsHigh(container, "x") !== startsHigh(container, "y")) reverses = !reverses;
    } else if (physicalAxis(FLIPPED_AXES[flip], container) === axis) reverses = !reverses;
  }
  return { to: axis, reverses };
}

const FLIPPED_AXES = {
  "flip-x": "x",
  "flip-y": "y",
  "flip-block": "block",
  "flip-inline": "inline",
} as const;
