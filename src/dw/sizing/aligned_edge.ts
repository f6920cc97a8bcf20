import type { Alignment } from "../style/values.ts";
import type { StaticEdge } from "../tree/fragment_items.ts";

/**
 * The side that a self-alignment keyword means; "start" is the one with the lower offset. An axis
 * is flipped for a box whose start side is the other, and `leftIsFlipped` if line-left is.
 */
export function alignedEdge(
  { keyword }: Alignment,
  isFlipped: boolean,
  selfIsFlipped: boolean,
  leftIsFlipped: boolean = false,
): StaticEdge {
  switch (keyword) {
    case "center":
      return "center";
    case "left":
      return leftIsFlipped ? "end" : "start";
    case "right":
      return leftIsFlipped ? "start" : "end";
    case "self-start":
      return selfIsFlipped ? "end" : "start";
    case "self-end":
      return selfIsFlipped ? "start" : "end";
    case "end":
    case "flex-end":
    case "last-baseline":
      return isFlipped ? "start" : "end";
    default:
      return isFlipped ? "end" : "start";
  }
}
