import { positiveLength } from "../values/numeric.ts";
import { keywords } from "../values/value.ts";
import { boxProperty, type Property } from "./property.ts";
import { repeating } from "./shorthand_kinds.ts";

export const TABLE_PROPERTIES: readonly Property[] = [
  boxProperty("tableLayout", "layout", "discrete", keywords("auto", "fixed")),
  boxProperty("borderCollapse", "layout", "discrete", keywords("separate", "collapse")),
  boxProperty("borderSpacingX", "layout", "continuous", positiveLength, {
    name: "-webkit-border-horizontal-spacing",
  }),
  boxProperty("borderSpacingY", "layout", "continuous", positiveLength, {
    name: "-webkit-border-vertical-spacing",
  }),
  repeating("border-spacing", [
    "-webkit-border-horizontal-spacing",
    "-webkit-border-vertical-spacing",
  ]),
  boxProperty("captionSide", "layout", "discrete", keywords("top", "bottom")),
  boxProperty("emptyCells", "layout", "discrete", keywords("show", "hide")),
];
