// Borders, outlines, rounded corners and border images.
import { percent } from "../../dw/style/length.ts";
import type { StyleAttrs } from "../../dw/style/style.ts";
import type { LengthPair } from "../../dw/style/values.ts";
import { type Edge, physicalSide } from "../computed/flow.ts";
import type { Components } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { color } from "../values/color.ts";
import { imageOrNone } from "../values/image.ts";
import {
  length,
  positiveLength,
  positiveLengthPercentage,
  positiveNumber,
  positivePercentage,
} from "../values/numeric.ts";
import {
  anyOrder,
  either,
  fourSides,
  keywords,
  keywordTable,
  map,
  orAuto,
  pair,
  type Parser,
  sides,
} from "../values/value.ts";
import {
  boxProperty,
  logical,
  multiFieldProperty,
  type Property,
  shorthand,
  valueProperty,
} from "./property.ts";
import {
  EDGES,
  SIDE_NAMES,
  sideForms,
  SIDES,
  taking,
  unordered,
  webkitAliases,
  webkitSideAliases,
} from "./shorthand_kinds.ts";

/** Rounds down to whole device pixels, but not to nothing (css-values-4 §6). */
const snapped = (parser: Parser<number>): Parser<number> =>
  map(parser, (width, { environment }) => {
    const scale = environment.media.resolution;
    return width &&
      Math.sign(width) * Math.max(1, Math.floor(Math.abs(width) * scale + 1e-4)) / scale;
  });

export const exactLineWidth = either(
  map(keywordTable({ thin: 1, medium: 3, thick: 5 }), (width, { pixel }) => width * pixel),
  positiveLength,
);
export const lineWidth = snapped(exactLineWidth);
const visibleStyle = keywords(
  "none",
  "solid",
  "dotted",
  "dashed",
  "double",
  "groove",
  "ridge",
  "inset",
  "outset",
);
export const lineStyle = either(visibleStyle, keywords("hidden"));

export const lineParts = (
  prefix: string,
): string[] => [`${prefix}-width`, `${prefix}-style`, `${prefix}-color`];

/** One width, style and colour for several sides. */
function lineOnSides(
  name: string,
  sideNames: readonly string[],
  resets: readonly string[] = [],
): Property {
  const parts = sideNames.flatMap((side) => lineParts(`border-${side}`));
  return shorthand(name, [...parts, ...resets], (input) => {
    const line = anyOrder(input, taking(lineWidth), taking(lineStyle), taking(color));
    return line && sideNames.flatMap(() => line);
  });
}

const CORNERS = ["TopLeft", "TopRight", "BottomRight", "BottomLeft"] as const;
const RADII = ["top-left", "top-right", "bottom-right", "bottom-left"].map((corner) =>
  `border-${corner}-radius`
);
export const cornerRadius: Parser<LengthPair> = pair(positiveLengthPercentage);

function logicalRadius(blockEdge: Edge, inlineEdge: Edge): Property {
  return logical(`border-${blockEdge}-${inlineEdge}-radius`, (flow) => {
    const sides = [
      physicalSide(flow, "block", blockEdge),
      physicalSide(flow, "inline", inlineEdge),
    ];
    if (flow.writingMode !== "horizontal-tb") sides.reverse();
    return `border-${sides.join("-")}-radius`;
  });
}

/** The value of `border-radius`, as that of each corner. */
export function splitRadii(input: Stream): Components[] | null {
  const axes = input.separated("/", (part) => {
    const values = part.repeat(taking(positiveLengthPercentage), 4);
    return values.length > 0 ? fourSides(values) : null;
  });
  if (!axes || axes.length > 2) return null;
  return axes[0].map((horizontal, corner) => [...horizontal, ...axes[1]?.[corner] ?? []]);
}

export const factor = map(positiveNumber, (value) => ({ factor: value }));

const imageSlice: Parser<Pick<StyleAttrs, "borderImageSlice" | "borderImageFill">> = (input) => {
  const [slices, fill] = anyOrder(
    input,
    sides(either(positiveNumber, map(positivePercentage, percent))),
    keywords("fill"),
  ) ?? [];
  return slices
    ? (context) => ({ borderImageSlice: slices(context), borderImageFill: fill !== null })
    : null;
};
const imageWidth = sides(orAuto(either(factor, positiveLengthPercentage)));
const imageOutset = sides(either(factor, positiveLength));
const imageRepeat = pair(keywords("stretch", "repeat", "round", "space"));
const IMAGE_PARTS = ["source", "repeat", "slice", "width", "outset"].map((part) =>
  `border-image-${part}`
);

function splitImageGeometry(input: Stream): (Components | null)[] | null {
  const slice = input.take(imageSlice);
  if (!slice || !input.eatDelim("/")) return slice && [slice];
  const width = input.take(imageWidth);
  if (!input.eatDelim("/")) return width && [slice, width];
  const outset = input.take(imageOutset);
  return outset && [slice, width, outset];
}

export const BORDER_PROPERTIES: readonly Property[] = [
  ...SIDES.flatMap((side) => [
    valueProperty(`border${side}Width`, "layout", "continuous", lineWidth),
    boxProperty(`border${side}Style`, "layout", "discrete", lineStyle),
    valueProperty(`border${side}Color`, "paint", "continuous", color),
  ]),
  ...["-width", "-style", "-color"].flatMap((suffix) => sideForms("border", suffix)),
  ...[...SIDE_NAMES, "block-start", "block-end", "inline-start", "inline-end"]
    .map((side) => lineOnSides(`border-${side}`, [side])),
  lineOnSides("border-block", ["block-start", "block-end"]),
  lineOnSides("border-inline", ["inline-start", "inline-end"]),
  ...["", "-width", "-style", "-color"].flatMap((suffix) => webkitSideAliases("border", suffix)),
  lineOnSides("border", SIDE_NAMES, IMAGE_PARTS),

  ...CORNERS.map((corner) =>
    boxProperty(`border${corner}Radius`, "paint", "continuous", cornerRadius)
  ),
  shorthand("border-radius", RADII, splitRadii),
  ...EDGES.flatMap((block) => EDGES.map((inline) => logicalRadius(block, inline))),

  boxProperty("borderImageSource", "overflow", "discrete", imageOrNone),
  multiFieldProperty(["borderImageSlice", "borderImageFill"], "overflow", "continuous", imageSlice),
  boxProperty("borderImageWidth", "overflow", "continuous", imageWidth),
  boxProperty("borderImageOutset", "overflow", "continuous", imageOutset),
  boxProperty("borderImageRepeat", "overflow", "discrete", imageRepeat),
  shorthand("border-image", IMAGE_PARTS, (input) => {
    const found = anyOrder(input, taking(imageOrNone), taking(imageRepeat), splitImageGeometry);
    return found && [found[0], found[1], ...found[2] ?? []];
  }),
  boxProperty("boxDecorationBreak", "layout", "discrete", keywords("slice", "clone")),

  valueProperty("outlineWidth", "overflow", "continuous", lineWidth),
  boxProperty("outlineStyle", "overflow", "discrete", orAuto(visibleStyle)),
  valueProperty("outlineColor", "paint", "continuous", color),
  boxProperty("outlineOffset", "overflow", "continuous", snapped(length)),
  unordered("outline", lineParts("outline")),
  ...webkitAliases("border-radius", ...RADII, "border-image", "box-decoration-break"),
];
