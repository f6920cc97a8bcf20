// The properties that only SVG elements use. They are handed to the SVG renderer as text.
import { alphaOf, blueOf, greenOf, redOf } from "../../dw/graphics/color.ts";
import { color } from "../values/color.ts";
import { fraction, lengthPercentage, number } from "../values/numeric.ts";
import {
  commaList,
  constant,
  either,
  keywords,
  keywordTable,
  map,
  type Parser,
  spaceList,
} from "../values/value.ts";
import { type Longhand, longhand } from "./property.ts";

const colorText = map(
  color,
  (value) => `rgba(${redOf(value)},${greenOf(value)},${blueOf(value)},${alphaOf(value) / 255})`,
);

const plainPaint = either(keywordTable({ none: "none", currentcolor: "currentColor" }), colorText);

/** Only a paint server in the same picture can be referred to. */
const paintText: Parser<string> = (input) => {
  const url = input.eatUrl();
  if (url === null) return plainPaint(input);
  const fallback = input.attempt(plainPaint) ?? constant("none");
  return /^#[\w.:-]+$/.test(url) ? (context) => `url(${url}) ${fallback(context)}` : fallback;
};

const numberText = map(fraction, String);
const lengthText = map(
  either(number, lengthPercentage),
  (value) => typeof value === "number" ? `${value}` : `${value.percent}%`,
);

const dashes = map(commaList(spaceList(lengthText)), (groups) => groups.flat().join(" "));

const PARSERS: Readonly<Record<string, Parser<string>>> = {
  fill: paintText,
  "fill-opacity": numberText,
  "fill-rule": keywords("nonzero", "evenodd"),
  "clip-rule": keywords("nonzero", "evenodd"),
  stroke: paintText,
  "stroke-width": lengthText,
  "stroke-opacity": numberText,
  "stroke-linecap": keywords("butt", "round", "square"),
  "stroke-linejoin": keywords("miter", "round", "bevel"),
  "stroke-miterlimit": numberText,
  "stroke-dasharray": either(keywords("none"), dashes),
  "stroke-dashoffset": lengthText,
  "stop-color": colorText,
  "stop-opacity": numberText,
  "text-anchor": keywords("start", "middle", "end"),
};

export const SVG_PROPERTIES: readonly Longhand[] = Object.entries(PARSERS).map(([name, parser]) =>
  longhand(
    name,
    false,
    parser,
    (style, text) => style.svgStyle += `${name}:${text};`,
    (_, to) => to.svgStyle += `${name}:inherit;`,
  )
);
