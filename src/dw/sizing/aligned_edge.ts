import type { StaticEdge } from "../tree/fragment.ts";
import type { Alignment } from "../style/values.ts";

/** The side that a self-alignment keyword means. An axis is flipped when it runs right to left. */
export function alignedEdge(
  { keyword }: Alignment,
  isFlipped: boolean,
  selfIsFlipped: boolean,
): StaticEdge {
  switch (keyword) {
    case "center":
      return "center";
    case "left":
      return "start";
    case "right":
      return "end";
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
