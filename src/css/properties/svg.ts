// The properties that only SVG elements use. They are handed to the SVG renderer as text.
import { alphaOf, blueOf, greenOf, redOf } from "../../dw/core/color.ts";
import { color } from "../color/color.ts";
import { serialize } from "../syntax/component.ts";
import { fraction, lengthPercentage, number } from "../values/numeric.ts";
import { constant, either, keywords, map, type Parser } from "../values/value.ts";
import { type Longhand, longhand } from "./property.ts";

const colorText = map(
  color,
  (value) => `rgba(${redOf(value)},${greenOf(value)},${blueOf(value)},${alphaOf(value) / 255})`,
);

const asWritten: Parser<string> = (input) => constant(serialize(input.takeRest()));

const paint: Parser<string> = (input) => {
  const isReference = input.peek().type === "url" || input.peekFunction() === "url";
  return isReference
    ? asWritten(input)
    : either(keywords("none", "currentcolor"), colorText)(input);
};

const paintText = map(paint, (text) => text === "currentcolor" ? "currentColor" : text);
const numberText = map(fraction, String);
const lengthText = map(
  either(number, lengthPercentage),
  (value) => typeof value === "number" ? `${value}` : `${value.percent}%`,
);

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
  "stroke-dasharray": asWritten,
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
