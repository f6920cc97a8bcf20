// Multiple columns, and where they break.
import { color } from "../values/color.ts";
import { integerFrom, positiveLength } from "../values/numeric.ts";
import { anyOrder, either, keywords, keywordTable, map, orAuto } from "../values/value.ts";
import { lineParts, lineStyle, lineWidth } from "./border.ts";
import { alias, boxProperty, type Property, shorthand, valueProperty } from "./property.ts";
import { taking, unordered, webkitAliases } from "./shorthand_kinds.ts";

const count = integerFrom(1);

/** A screen has no pages to break. */
const breakInside = keywordTable({
  auto: "auto",
  avoid: "avoid",
  "avoid-column": "avoid",
  "avoid-page": "auto",
});
const breakBetween = either(
  either(breakInside, keywords("column")),
  map(keywords("page", "left", "right", "recto", "verso", "always"), () => "auto"),
);

export const COLUMN_PROPERTIES: readonly Property[] = [
  boxProperty("columnCount", "box", "continuous", orAuto(count)),
  boxProperty("columnWidth", "box", "continuous", orAuto(positiveLength)),
  shorthand("columns", ["column-count", "column-width"], (input) => {
    const values = input.takeRest();
    const rest = input.over(values.filter((value) => !value.isKeyword("auto")));
    if (values.length > 2) return null;
    return rest.atEnd
      ? []
      : rest.whole((at) => anyOrder(at, taking(count), taking(positiveLength)));
  }),
  boxProperty("columnFill", "layout", "discrete", keywords("balance", "auto")),
  boxProperty("columnSpan", "box", "discrete", keywords("none", "all")),
  valueProperty("columnRuleWidth", "layout", "continuous", lineWidth),
  boxProperty("columnRuleStyle", "layout", "discrete", lineStyle),
  valueProperty("columnRuleColor", "paint", "continuous", color),
  unordered("column-rule", lineParts("column-rule")),
  boxProperty("breakBefore", "layout", "discrete", breakBetween),
  boxProperty("breakAfter", "layout", "discrete", breakBetween),
  boxProperty("breakInside", "layout", "discrete", breakInside),
  // css-break-3 §3.4 makes these shorthands with fewer values. Here they take all.
  ...["before", "after", "inside"].map((place) => alias(`page-break-${place}`, `break-${place}`)),
  alias("-webkit-column-break-inside", "break-inside"),
  boxProperty("orphans", "layout", "continuous", count),
  boxProperty("widows", "layout", "continuous", count),
  ...webkitAliases(
    "columns",
    "column-count",
    "column-width",
    "column-span",
    "column-rule",
    ...lineParts("column-rule"),
  ),
];
