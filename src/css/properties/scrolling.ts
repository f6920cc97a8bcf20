// How a box scrolls, and where it comes to rest (css-scroll-snap-1, css-overflow-3, css-ui-4).
import { length, positiveLengthPercentage } from "../values/numeric.ts";
import {
  anyOrder,
  constant,
  either,
  keywords,
  keywordTable,
  map,
  orNone,
  pair,
} from "../values/value.ts";
import { boxProperty, type Property } from "./property.ts";
import { sideForms, SIDES } from "./shorthand_kinds.ts";

const padding = either(keywordTable({ auto: 0 }), positiveLengthPercentage);

export const SCROLLING_PROPERTIES: readonly Property[] = [
  boxProperty("scrollbarWidth", "layout", "discrete", keywords("auto", "thin", "none")),
  boxProperty(
    "scrollbarGutter",
    "layout",
    "discrete",
    either(keywords("auto"), (input) => {
      const [stable, both] = anyOrder(input, keywords("stable"), keywords("both-edges")) ?? [];
      return stable ? both ?? stable : null;
    }),
  ),
  boxProperty(
    "resize",
    "paint",
    "discrete",
    keywords("none", "both", "horizontal", "vertical", "block", "inline"),
  ),
  // Snap positions are found anew only after a layout.
  ...SIDES.map((side) => boxProperty(`scrollMargin${side}`, "layout", "continuous", length)),
  ...sideForms("scroll-margin"),
  ...SIDES.map((side) => boxProperty(`scrollPadding${side}`, "layout", "continuous", padding)),
  ...sideForms("scroll-padding"),
  boxProperty(
    "scrollSnapType",
    "layout",
    "discrete",
    orNone((input) => {
      const axis = input.eatOneOf(["x", "y", "block", "inline", "both"]);
      const isMandatory = input.eatOneOf(["mandatory", "proximity"]) === "mandatory";
      return axis && constant({ axis, isMandatory });
    }),
  ),
  boxProperty(
    "scrollSnapAlign",
    "layout",
    "discrete",
    map(
      pair(keywords("none", "start", "center", "end")),
      ({ x: block, y: inline }) => block === "none" && inline === "none" ? null : { block, inline },
    ),
  ),
  boxProperty("scrollSnapStop", "none", "discrete", keywords("normal", "always")),
];
