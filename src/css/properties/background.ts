// Backgrounds and masks, which are both lists of image layers.
import { BLEND_MODES } from "../../dw/graphics/canvas.ts";
import type { LayerRepeat, LayerSize, StyleImage } from "../../dw/style/values.ts";
import type { Components } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { color } from "../values/color.ts";
import { imageOrNone } from "../values/image.ts";
import { positiveLengthPercentage } from "../values/numeric.ts";
import { positionX, positionY, splitPosition } from "../values/position.ts";
import {
  anyOrder,
  commaList,
  either,
  keywords,
  keywordTable,
  map,
  orAuto,
  pair,
  type Parser,
  spaceList,
} from "../values/value.ts";
import { boxProperty, type Property, shorthand } from "./property.ts";
import { joinLayers, literal, taking, webkitAliases } from "./shorthand_kinds.ts";

const layerSize: Parser<LayerSize> = either(
  keywords("cover", "contain"),
  map(spaceList(orAuto(positiveLengthPercentage), 2), ([x, y]) => ({ x, y: y ?? "auto" })),
);

const layerRepeat: Parser<LayerRepeat> = either(
  keywordTable({
    "repeat-x": { x: "repeat", y: "no-repeat" },
    "repeat-y": { x: "no-repeat", y: "repeat" },
  }),
  pair(keywords("repeat", "no-repeat", "space", "round")),
);

export const boxArea = keywords("border-box", "padding-box", "content-box");
const attachment = keywords("scroll", "fixed", "local");
const backgroundClip = either(boxArea, keywords("text", "border-area"));
/** A CSS box has no SVG geometry of its own (css-masking-1 §7.5). */
export const geometryBox = either(
  boxArea,
  keywordTable({ "fill-box": "content-box", "stroke-box": "border-box", "view-box": "border-box" }),
);
const maskClip = either(geometryBox, keywords("no-clip"));
const maskMode = keywords("match-source", "alpha", "luminance");
const maskComposite = keywordTable({
  add: "source-over",
  subtract: "source-out",
  intersect: "source-in",
  exclude: "xor",
});
/** The values of `-webkit-mask-composite`. */
const compositeOperator = keywords(
  "clear",
  "copy",
  "source-over",
  "source-in",
  "source-out",
  "source-atop",
  "destination-over",
  "destination-in",
  "destination-out",
  "destination-atop",
  "xor",
);

function splitLayerPosition(input: Stream): Components[] | null {
  return splitPosition(input, [1, 2, 3, 4])?.map((axis) =>
    axis.length > 0 ? axis : literal("center")
  ) ?? null;
}

function splitPlacement(input: Stream): Components[] | null {
  const axes = splitLayerPosition(input);
  if (!axes || !input.eatDelim("/")) return axes;
  const size = input.take(layerSize);
  return size && [...axes, size];
}

/** The parts that backgrounds and masks share, in the order that `splitLayer` gives them. */
const LAYER_PARTS = ["image", "position-x", "position-y", "size", "repeat", "origin", "clip"];
const LAYER_DEFAULTS = ["none", "0%", "0%", "auto", "repeat"];

function splitLayer(
  input: Stream,
  origin: Parser<string>,
  clip: Parser<string>,
  ...others: Parser<unknown>[]
): (Components | null)[] | null {
  const found = anyOrder(
    input,
    splitPlacement,
    taking(imageOrNone),
    taking(layerRepeat),
    taking(origin),
    taking(clip),
    ...others.map(taking),
  );
  if (!found) return null;
  const [placement, image, repeat, originBox, clipBox, ...rest] = found;
  const [x = null, y = null, size = null] = placement ?? [];
  return [image, x, y, size, repeat, originBox, clipBox ?? originBox, ...rest];
}

/** A lone fragment names a `<mask>`, and no file. */
const maskImage: Parser<StyleImage | null> = either((input) => {
  const url = input.eatUrl();
  return url?.startsWith("#") ? (context) => context.environment.image(url) : null;
}, imageOrNone);

function layerProperties(prefix: "background" | "mask"): Property[] {
  return [
    boxProperty(
      `${prefix}Image`,
      "paint",
      "discrete",
      commaList(prefix === "mask" ? maskImage : imageOrNone),
    ),
    boxProperty(`${prefix}PositionX`, "paint", "continuous", commaList(positionX)),
    boxProperty(`${prefix}PositionY`, "paint", "continuous", commaList(positionY)),
    boxProperty(`${prefix}Size`, "paint", "continuous", commaList(layerSize)),
    boxProperty(`${prefix}Repeat`, "paint", "discrete", commaList(layerRepeat)),
    shorthand(`${prefix}-position`, [`${prefix}-position-x`, `${prefix}-position-y`], (input) => {
      const layers = input.separated(",", splitLayerPosition);
      return layers && joinLayers(layers, ["0%", "0%"]);
    }),
  ];
}

function splitBackground(input: Stream): (Components | null)[] | null {
  const layers = input.separated(
    ",",
    (layer, isLast) =>
      splitLayer(layer, boxArea, backgroundClip, attachment, isLast ? color : () => null),
  );
  if (!layers) return null;
  const fill = layers[layers.length - 1].pop() ?? null;
  const defaults = [...LAYER_DEFAULTS, "padding-box", "border-box", "scroll"];
  return [...layers.length === 1 ? layers[0] : joinLayers(layers, defaults), fill];
}

function splitMask(input: Stream): Components[] | null {
  const layers = input.separated(
    ",",
    (layer) => splitLayer(layer, geometryBox, maskClip, maskMode, maskComposite),
  );
  return layers &&
    joinLayers(layers, [...LAYER_DEFAULTS, "border-box", "border-box", "match-source", "add"]);
}

export const BACKGROUND_PROPERTIES: readonly Property[] = [
  ...layerProperties("background"),
  boxProperty("backgroundColor", "paint", "continuous", color),
  boxProperty("backgroundOrigin", "paint", "discrete", commaList(boxArea)),
  boxProperty("backgroundClip", "paint", "discrete", commaList(backgroundClip)),
  boxProperty("backgroundAttachment", "paint", "discrete", commaList(attachment)),
  boxProperty("backgroundBlendMode", "paint", "discrete", commaList(keywords(...BLEND_MODES))),
  shorthand(
    "background",
    [...LAYER_PARTS, "attachment", "color", "blend-mode"].map((part) => `background-${part}`),
    splitBackground,
  ),
  ...webkitAliases("background-clip", "background-origin", "background-size"),

  ...layerProperties("mask"),
  boxProperty("maskOrigin", "paint", "discrete", commaList(geometryBox)),
  boxProperty("maskClip", "paint", "discrete", commaList(maskClip)),
  boxProperty("maskMode", "paint", "discrete", commaList(maskMode)),
  boxProperty(
    "maskComposite",
    "paint",
    "discrete",
    commaList(either(maskComposite, compositeOperator)),
  ),
  shorthand("mask", [...LAYER_PARTS, "mode", "composite"].map((part) => `mask-${part}`), splitMask),
  ...webkitAliases(
    "mask",
    "mask-position",
    "mask-composite",
    ...LAYER_PARTS.map((part) => `mask-${part}`),
  ),
];
