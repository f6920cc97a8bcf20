// Trimming the room over and under text (css-inline-3 §4).
import type { Style } from "../../dw/style/style.ts";
import { anyOrder, keywords, type Parser } from "../values/value.ts";
import { boxProperty, type Property, shorthand } from "./property.ts";
import { literal, taking } from "./shorthand_kinds.ts";

const over = keywords("text", "cap", "ex");
const under = keywords("text", "alphabetic");

const edge: Parser<Style["textBoxEdge"]> = (input) => {
  if (input.eatKeyword("auto")) return () => ["text", "text"];
  const isWhole = input.peekKeyword() === "text";
  const first = over(input);
  const second = first === null ? null : input.attempt(under);
  if (!first || (!second && !isWhole)) return null;
  return (context) => [first(context), second?.(context) ?? "text"];
};

export const TEXT_BOX_PROPERTIES: readonly Property[] = [
  boxProperty(
    "textBoxTrim",
    "layout",
    "discrete",
    keywords("none", "trim-start", "trim-end", "trim-both"),
  ),
  boxProperty("textBoxEdge", "layout", "discrete", edge),
  shorthand("text-box", ["text-box-trim", "text-box-edge"], (input, [trim, edge]) => {
    if (input.eatKeyword("normal")) return [literal("none"), literal("auto")];
    const parts = anyOrder(input, taking(trim.parse), taking(edge.parse));
    return parts && [parts[0] ?? literal("trim-both"), parts[1]];
  }),
];
