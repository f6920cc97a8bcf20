// Flexbox, box alignment and gaps.
import type { Alignment } from "../../dw/style/values.ts";
import type { Components } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { integer, positiveLengthPercentage, positiveNumber } from "../values/numeric.ts";
import { anyOrder, constant, either, keywords, type Parser } from "../values/value.ts";
import { alias, boxProperty, type Property, shorthand } from "./property.ts";
import { literal, repeating, taking, unordered, webkitAliases } from "./shorthand_kinds.ts";
import { sizeProperty } from "./size.ts";

type Keyword = Alignment["keyword"];

const CONTENT_POSITIONS: readonly Keyword[] = ["center", "start", "end", "flex-start", "flex-end"];
const SELF_POSITIONS: readonly Keyword[] = [...CONTENT_POSITIONS, "self-start", "self-end"];
const DISTRIBUTIONS: readonly Keyword[] = [
  "normal",
  "stretch",
  "space-between",
  "space-around",
  "space-evenly",
];
const SIDEWAYS: readonly Keyword[] = ["left", "right"];

const aligned = (keyword: Keyword, overflow: Alignment["overflow"] = "default") =>
  constant({ keyword, overflow });

/** `positions` may follow `safe` or `unsafe`; `others` stand alone. */
function alignment(
  others: readonly Keyword[],
  positions: readonly Keyword[],
  takesBaseline = true,
): Parser<Alignment> {
  return (input) => {
    const other = input.eatOneOf(others);
    if (other) return aligned(other);
    const overflow = input.eatOneOf(["safe", "unsafe"]);
    const position = input.eatOneOf(positions);
    if (position) return aligned(position, overflow ?? "default");
    const which = input.eatOneOf(["first", "last"]);
    if (overflow || !takesBaseline || !input.eatKeyword("baseline")) return null;
    return aligned(which === "last" ? "last-baseline" : "baseline");
  };
}

/** css-anchor-position-1 §4.2 */
const anchorCenter: Parser<Alignment> = (input) => {
  const overflow = input.eatOneOf(["safe", "unsafe"]) ?? "default";
  return input.eatKeyword("anchor-center")
    ? constant({ keyword: "center", overflow, isOnAnchor: true })
    : null;
};

/** Unlike in css-align-3 §7.1, descendants do not inherit a `legacy` value. */
const legacyAlignment: Parser<Alignment> = (input) => {
  const [legacy, side] =
    anyOrder(input, keywords("legacy"), (at) => at.eatOneOf(["left", "right", "center"])) ?? [];
  return legacy ? aligned(side ?? "normal") : null;
};

/** `place-*`: the second value defaults to the first. */
function placement(subject: string): Property {
  return shorthand(
    `place-${subject}`,
    [`align-${subject}`, `justify-${subject}`],
    (input, [align]) => {
      const block = input.take(align.parse);
      if (!block || !input.atEnd) return block && [block, input.takeRest()];
      return [
        block,
        subject === "content" && block.at(-1)!.name === "baseline" ? literal("start") : block,
      ];
    },
  );
}

const flexBasis = sizeProperty("flexBasis", keywords("auto", "content"));

function splitFlex(input: Stream): Components[] | null {
  if (input.eatKeyword("none")) return ["0", "0", "auto"].map(literal);
  const parseFactors = (at: Stream) => {
    const factors = at.repeat(taking(positiveNumber), 2);
    return factors.length > 0 ? factors : null;
  };
  const found = anyOrder(input, parseFactors, taking(flexBasis.parse));
  const [grow = literal("1"), shrink = literal("1")] = found?.[0] ?? [];
  // css-flexbox-1 §7.1 gives a missing basis as `0`, but pages rely on every browser's `0%`.
  return found && [grow, shrink, found[1] ?? literal("0%")];
}

const gap = either(keywords("normal"), positiveLengthPercentage);

export const FLEX_PROPERTIES: readonly Property[] = [
  boxProperty(
    "flexDirection",
    "layout",
    "discrete",
    keywords("row", "row-reverse", "column", "column-reverse"),
  ),
  boxProperty("flexWrap", "layout", "discrete", keywords("nowrap", "wrap", "wrap-reverse")),
  unordered("flex-flow", ["flex-direction", "flex-wrap"]),
  boxProperty("flexGrow", "layout", "continuous", positiveNumber),
  boxProperty("flexShrink", "layout", "continuous", positiveNumber),
  flexBasis,
  shorthand("flex", ["flex-grow", "flex-shrink", "flex-basis"], splitFlex),
  boxProperty("order", "layout", "continuous", integer),

  boxProperty("alignContent", "layout", "discrete", alignment(DISTRIBUTIONS, CONTENT_POSITIONS)),
  boxProperty(
    "justifyContent",
    "layout",
    "discrete",
    alignment(DISTRIBUTIONS, [...CONTENT_POSITIONS, ...SIDEWAYS], false),
  ),
  boxProperty("alignItems", "layout", "discrete", alignment(["normal", "stretch"], SELF_POSITIONS)),
  boxProperty(
    "justifyItems",
    "layout",
    "discrete",
    either(legacyAlignment, alignment(["normal", "stretch"], [...SELF_POSITIONS, ...SIDEWAYS])),
  ),
  boxProperty(
    "alignSelf",
    "layout",
    "discrete",
    either(anchorCenter, alignment(["auto", "normal", "stretch"], SELF_POSITIONS)),
  ),
  boxProperty(
    "justifySelf",
    "layout",
    "discrete",
    either(
      anchorCenter,
      alignment(["auto", "normal", "stretch"], [...SELF_POSITIONS, ...SIDEWAYS]),
    ),
  ),
  ...["content", "items", "self"].map(placement),

  boxProperty("rowGap", "layout", "continuous", gap),
  boxProperty("columnGap", "layout", "continuous", gap),
  repeating("gap", ["row-gap", "column-gap"]),
  ...["gap", "row-gap", "column-gap"].map((name) => alias(`grid-${name}`, name)),
  ...webkitAliases(
    "flex",
    "flex-direction",
    "flex-wrap",
    "flex-flow",
    "flex-grow",
    "flex-shrink",
    "flex-basis",
    "order",
    "align-content",
    "align-items",
    "align-self",
    "justify-content",
    "column-gap",
  ),
];
