// Anchor positioning (css-anchor-position-1).
import type { Flip, PlacingLengths } from "../../dw/style/anchoring.ts";
import { INITIAL_STYLE } from "../../dw/style/style.ts";
import { EMPTY, type PositionFallback } from "../computed/values.ts";
import type { Stream } from "../syntax/stream.ts";
import { anchoredValue, hasAnchorFunction } from "../values/anchor_functions.ts";
import { positionArea } from "../values/position_area.ts";
import {
  anyOrder,
  commaList,
  constant,
  dashedName,
  either,
  keywords,
  keywordTable,
  listOrNone,
  map,
  orNone,
  type Parser,
} from "../values/value.ts";
import { type Longhand, type Property, shorthand, valueProperty } from "./property.ts";

/** Lets an inset, a margin or a size take the anchor functions. */
export function withAnchorFunctions(property: Longhand): Longhand {
  const key = property.boxFields[0] as keyof PlacingLengths;
  const isSize = /width|height/i.test(key);
  const anchored = anchoredValue(!isSize && !key.startsWith("margin"), isSize ? 0 : -Infinity);
  return {
    ...property,
    parse(input) {
      if (!hasAnchorFunction(input.peek())) return property.parse(input);
      const value = anchored(input);
      return value && ((context) => {
        const { length, fallback } = value(context);
        const { style } = context;
        Object.assign(style.box, { [key]: fallback ?? INITIAL_STYLE[key] });
        style.anchoredLengths = { ...style.anchoredLengths, [key]: length };
      });
    },
  };
}

const FLIPS: readonly Flip[] = ["flip-block", "flip-inline", "flip-start", "flip-x", "flip-y"];

/** They apply in the order in which they are written. */
function flips(input: Stream): Flip[] | null {
  const found = input.repeat((at) => at.eatOneOf(FLIPS), FLIPS.length);
  return found.length > 0 && new Set(found).size === found.length ? found : null;
}

const namedFallback: Parser<PositionFallback> = (input) => {
  const found = anyOrder(input, dashedName, flips);
  return found &&
    ((context) => ({ name: found[0]?.(context) ?? null, flips: found[1] ?? EMPTY, area: null }));
};

const fallback = either(
  namedFallback,
  map(positionArea, (area): PositionFallback => ({ name: null, flips: EMPTY, area })),
);

const order = keywordTable({
  normal: null,
  "most-width": "width",
  "most-height": "height",
  "most-block-size": "block",
  "most-inline-size": "inline",
});

/** Two of the conditions have an older name in the plural. */
const conditions: Parser<readonly ("anchor-valid" | "anchor-visible" | "no-overflow")[]> = (
  input,
) => {
  const found = anyOrder(
    input,
    (at) => at.eatOneOf(["anchor-valid", "anchors-valid"]) && "anchor-valid" as const,
    (at) => at.eatOneOf(["anchor-visible", "anchors-visible"]) && "anchor-visible" as const,
    (at) => at.eatOneOf(["no-overflow"]),
  );
  return found && constant(found.filter((name) => name !== null));
};

const names = listOrNone(commaList(dashedName));
const IN_ANCHORING = { boxFields: ["anchoring", "anchoredPlace"] } as const;

export const ANCHOR_PROPERTIES: readonly Property[] = [
  valueProperty("anchorName", "layout", "discrete", names),
  valueProperty("anchorScope", "layout", "discrete", either(keywords("all"), names)),
  valueProperty(
    "positionAnchor",
    "layout",
    "discrete",
    either(keywords("normal", "none", "auto", "match-parent"), dashedName),
  ),
  valueProperty("positionArea", "layout", "discrete", orNone(positionArea), IN_ANCHORING),
  valueProperty(
    "positionTryFallbacks",
    "layout",
    "discrete",
    listOrNone(commaList(fallback)),
    IN_ANCHORING,
  ),
  valueProperty("positionTryOrder", "layout", "discrete", order, IN_ANCHORING),
  shorthand(
    "position-try",
    ["position-try-order", "position-try-fallbacks"],
    (input) => {
      const first = input.take(order);
      return input.atEnd ? null : [first, input.takeRest()];
    },
  ),
  valueProperty(
    "positionVisibility",
    "layout",
    "discrete",
    either(keywordTable({ always: EMPTY }), conditions),
    IN_ANCHORING,
  ),
];
