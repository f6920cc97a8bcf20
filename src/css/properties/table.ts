import { positiveLength } from "../values/numeric.ts";
import { keywords, map } from "../values/value.ts";
import { boxProperty, type Property } from "./property.ts";
import { repeating } from "./shorthand_kinds.ts";

/** Chromium keeps spacing in whole pixels. */
const spacing = map(positiveLength, (pixels) => Math.floor(pixels + 0.01));

export const TABLE_PROPERTIES: readonly Property[] = [
  boxProperty("tableLayout", keywords("auto", "fixed")),
  boxProperty("borderCollapse", keywords("separate", "collapse")),
  boxProperty("borderSpacingX", spacing, { name: "-webkit-border-horizontal-spacing" }),
  boxProperty("borderSpacingY", spacing, { name: "-webkit-border-vertical-spacing" }),
  repeating("border-spacing", [
    "-webkit-border-horizontal-spacing",
    "-webkit-border-vertical-spacing",
  ]),
  boxProperty("captionSide", keywords("top", "bottom")),
  boxProperty("emptyCells", keywords("show", "hide")),
];
