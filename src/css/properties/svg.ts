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
import { type Interpolation, type Longhand, longhand } from "./property.ts";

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

/** A picture is drawn from its elements' styles when its box is made. */
function svgProperty(name: string, interpolation: Interpolation, parser: Parser<string>): Longhand {
  return longhand({
    name,
    isInherited: false,
    cost: "box",
    interpolation,
    valueFields: ["svgStyle"],
    parser,
    set: (style, text) => style.svgStyle += `${name}:${text};`,
    copy: (_, to) => to.svgStyle += `${name}:inherit;`,
  });
}

export const SVG_PROPERTIES: readonly Longhand[] = [
  svgProperty("fill", "continuous", paintText),
  svgProperty("fill-opacity", "continuous", numberText),
  svgProperty("fill-rule", "discrete", keywords("nonzero", "evenodd")),
  svgProperty("clip-rule", "discrete", keywords("nonzero", "evenodd")),
  svgProperty("stroke", "continuous", paintText),
  svgProperty("stroke-width", "continuous", lengthText),
  svgProperty("stroke-opacity", "continuous", numberText),
  svgProperty("stroke-linecap", "discrete", keywords("butt", "round", "square")),
  svgProperty("stroke-linejoin", "discrete", keywords("miter", "round", "bevel")),
  svgProperty("stroke-miterlimit", "continuous", numberText),
  svgProperty("stroke-dasharray", "continuous", either(keywords("none"), dashes)),
  svgProperty("stroke-dashoffset", "continuous", lengthText),
  svgProperty("stop-color", "continuous", colorText),
  svgProperty("stop-opacity", "continuous", numberText),
  svgProperty("text-anchor", "discrete", keywords("start", "middle", "end")),
];
