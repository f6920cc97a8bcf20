// The properties that only SVG elements use (SVG 2 §7, §11 and §13).
import type { Length } from "../../dw/style/length.ts";
import { clamp } from "../../lout/geometry.ts";
import type { Baseline, InheritedSvgValues, OwnSvgValues, SvgPaint } from "../computed/svg.ts";
import type { ComputedValues } from "../computed/values.ts";
import { color } from "../values/color.ts";
import {
  fraction,
  lengthPercentage,
  number,
  numberFrom,
  positiveLengthPercentage,
  positiveNumber,
} from "../values/numeric.ts";
import { eatPathData, reference } from "../values/reference.ts";
import {
  commaList,
  constant,
  either,
  keywords,
  keywordTable,
  listOrNone,
  map,
  orAuto,
  orNone,
  type Parser,
  spaceList,
} from "../values/value.ts";
import {
  hyphenate,
  type Interpolation,
  type Longhand,
  longhand,
  type Property,
  shorthand,
} from "./property.ts";

function inherited<K extends keyof InheritedSvgValues>(
  key: K,
  interpolation: Interpolation,
  parser: Parser<NoInfer<InheritedSvgValues[K]>>,
): Longhand {
  return longhand({
    name: hyphenate(key),
    isInherited: true,
    cost: "paint",
    interpolation,
    valueFields: ["svg"],
    parser,
    set: (style, value) => style.svg = { ...style.svg, [key]: value },
    copy: (from, to) => to.svg = { ...to.svg, [key]: from.svg[key] },
  });
}

function own<K extends keyof OwnSvgValues>(
  key: K,
  interpolation: Interpolation,
  parser: Parser<NoInfer<OwnSvgValues[K]>>,
): Longhand {
  return longhand({
    name: hyphenate(key),
    isInherited: false,
    cost: "paint",
    interpolation,
    valueFields: ["ownSvg"],
    parser,
    set: (style, value) => style.ownSvg = { ...style.ownSvg, [key]: value },
    copy: (from, to) => to.ownSvg = { ...to.ownSvg, [key]: from.ownSvg[key] },
  });
}

const svgColor = either(keywords("currentcolor"), color);
const plainPaint = either(keywords("none", "context-fill", "context-stroke"), svgColor);

const paint: Parser<SvgPaint> = (input) => {
  const server = input.attempt(reference);
  const plain = input.attempt(plainPaint) ?? (server && constant("none"));
  return plain && ((context) => ({ server: server && server(context), color: plain(context) }));
};

/** `zoom` scales the drawing as a whole, and so is taken out of each length. */
const userUnits = (plain: Parser<number>, withUnit: Parser<Length>): Parser<Length> =>
  either(
    plain,
    map(withUnit, (value, { pixel }) => typeof value === "number" ? value / pixel : value),
  );

const coordinate = userUnits(number, lengthPercentage);
const extent = userUnits(positiveNumber, positiveLengthPercentage);
const opacity = map(fraction, (value) => clamp(value, 0, 1));
const windingRule = keywords("nonzero", "evenodd");
const dashes = listOrNone(map(commaList(spaceList(extent)), (groups) => groups.flat()));

const PAINTED = ["fill", "stroke", "markers"] as const;
const paintOrder = map(
  either(keywordTable({ normal: PAINTED }), (input) => {
    const names = input.repeat((at) => at.eatOneOf(PAINTED));
    return names.length > 0 && new Set(names).size === names.length ? constant(names) : null;
  }),
  (names) => [...new Set([...names, ...PAINTED])],
);

const baseline: Parser<Baseline> = either(
  keywords(
    "auto",
    "alphabetic",
    "ideographic",
    "middle",
    "central",
    "mathematical",
    "hanging",
    "text-top",
    "text-bottom",
  ),
  keywordTable({
    baseline: "auto",
    "before-edge": "text-top",
    "text-before-edge": "text-top",
    "after-edge": "text-bottom",
    "text-after-edge": "text-bottom",
  }),
);

const pathData: Parser<OwnSvgValues["d"]> = either(keywords("none"), (input) => {
  const data = input.peekFunction() === "path" ? input.inside(eatPathData) : null;
  return data && constant(data);
});

/** A box only takes the pointer or does not. The other values are about a shape's fill and stroke. */
const pointerEvents = longhand({
  name: "pointer-events",
  isInherited: true,
  cost: "paint",
  interpolation: "discrete",
  boxFields: ["pointerEvents"],
  valueFields: ["svg"],
  parser: keywords(
    "auto",
    "none",
    "all",
    "bounding-box",
    ...["", "visible"].flatMap((prefix) => ["painted", "fill", "stroke"].map((it) => prefix + it)),
    "visible",
  ),
  set: setPointerEvents,
  copy: (from, to) => setPointerEvents(to, from.svg.pointerEvents),
});

function setPointerEvents(style: ComputedValues, pointerEvents: string): void {
  style.box.pointerEvents = pointerEvents === "none" ? "none" : "auto";
  if (pointerEvents !== style.svg.pointerEvents) style.svg = { ...style.svg, pointerEvents };
}

export const SVG_PROPERTIES: readonly Property[] = [
  pointerEvents,
  inherited("fill", "continuous", paint),
  inherited("fillOpacity", "continuous", opacity),
  inherited("fillRule", "discrete", windingRule),
  inherited("clipRule", "discrete", windingRule),
  inherited("stroke", "continuous", paint),
  inherited("strokeOpacity", "continuous", opacity),
  inherited("strokeWidth", "continuous", extent),
  inherited("strokeLinecap", "discrete", keywords("butt", "round", "square")),
  inherited("strokeLinejoin", "discrete", keywords("miter", "round", "bevel")),
  inherited("strokeMiterlimit", "continuous", numberFrom(0)),
  inherited("strokeDasharray", "continuous", dashes),
  inherited("strokeDashoffset", "continuous", coordinate),
  inherited("markerStart", "discrete", orNone(reference)),
  inherited("markerMid", "discrete", orNone(reference)),
  inherited("markerEnd", "discrete", orNone(reference)),
  shorthand("marker", ["marker-start", "marker-mid", "marker-end"], (input) => {
    const value = input.take(orNone(reference));
    return value && [value, value, value];
  }),
  inherited("paintOrder", "discrete", paintOrder),
  inherited(
    "shapeRendering",
    "discrete",
    keywordTable({
      auto: "auto",
      geometricprecision: "auto",
      optimizespeed: "crispedges",
      crispedges: "crispedges",
    }),
  ),
  inherited(
    "colorInterpolationFilters",
    "discrete",
    keywordTable({ auto: "srgb", srgb: "srgb", linearrgb: "linearrgb" }),
  ),
  inherited("textAnchor", "discrete", keywords("start", "middle", "end")),
  inherited("dominantBaseline", "discrete", baseline),
  own("alignmentBaseline", "discrete", baseline),
  own(
    "baselineShift",
    "continuous",
    either(keywordTable({ baseline: 0, sub: "sub", super: "super" }), coordinate),
  ),
  own("stopColor", "continuous", svgColor),
  own("stopOpacity", "continuous", opacity),
  own("floodColor", "continuous", svgColor),
  own("floodOpacity", "continuous", opacity),
  own("lightingColor", "continuous", svgColor),
  own("vectorEffect", "discrete", keywords("none", "non-scaling-stroke")),
  own("maskType", "discrete", keywords("luminance", "alpha")),
  own(
    "transformBox",
    "discrete",
    either(
      keywords("view-box", "fill-box", "stroke-box"),
      keywordTable({ "content-box": "fill-box", "border-box": "stroke-box" }),
    ),
  ),
  ...(["x", "y", "cx", "cy"] as const).map((key) => own(key, "continuous", coordinate)),
  own("r", "continuous", extent),
  own("rx", "continuous", orAuto(extent)),
  own("ry", "continuous", orAuto(extent)),
  own("d", "continuous", pathData),
];
