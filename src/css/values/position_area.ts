// The value of `position-area` (css-anchor-position-1 §3.1.2).
import type { AreaSpan, PositionArea } from "../../dw/style/anchoring.ts";
import type { Stream } from "../syntax/stream.ts";
import { constant, type Parser } from "./value.ts";

interface Keyword extends Omit<AreaSpan, "axis"> {
  /** Null where the other keyword or the order decides. */
  readonly axis: AreaSpan["axis"] | null;
  /** Only keywords of one family go together. Null goes with all. */
  readonly family: string | null;
}

const ALL: Keyword = { axis: null, flow: null, from: 0, to: 3, family: null };
const CENTER: Keyword = { ...ALL, from: 1, to: 2 };
const OTHER_AXIS = { x: "y", y: "x", block: "inline", inline: "block" } as const;
const AXES = ["x", "y", "block", "inline"] as const;
const SIDEWAYS =
  /^(span-)?(?:(left|right|top|bottom)|(self-)?(?:(x|y|block|inline)-)?(start|end))$/;

function keyword(input: Stream): Keyword | null {
  const name = input.peekKeyword();
  input.next();
  if (name === "span-all" || name === "center") return name === "center" ? CENTER : ALL;
  const match = SIDEWAYS.exec(name);
  if (!match) return null;
  const [, spans, side, isSelf = "", axisName, edge] = match;
  const isFirst = side === "left" || side === "top" || edge === "start";
  const [from, to] = isFirst ? [0, spans ? 2 : 1] : [spans ? 1 : 2, 3];
  if (side) {
    const axis = side === "left" || side === "right" ? "x" : "y";
    return { axis, flow: null, from, to, family: "physical" };
  }
  const axis = AXES.find((each) => each === axisName) ?? null;
  const family = axis === "x" || axis === "y" ? "physical" : isSelf + (axis ? "logical" : "plain");
  return { axis, flow: isSelf ? "self" : "container", from, to, family };
}

export const positionArea: Parser<PositionArea> = (input) => {
  const first = keyword(input);
  if (!first) return null;
  const second = input.attempt(keyword) ?? (first.axis ? ALL : first);
  if (first.family && second.family && first.family !== second.family) return null;
  if (first.axis && first.axis === second.axis) return null;
  const axis = first.axis ?? (second.axis ? OTHER_AXIS[second.axis] : "block");
  // A keyword without a side is in the writing mode of the other.
  const span = ({ flow, from, to, family }: Keyword, axis: AreaSpan["axis"]): AreaSpan => (
    { axis, from, to, flow: family ? flow : first.flow ?? second.flow }
  );
  return constant([span(first, axis), span(second, OTHER_AXIS[axis])]);
};
