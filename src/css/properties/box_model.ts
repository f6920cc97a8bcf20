// Sizes, margins, padding, offsets, overflow and containment.
import type { LengthOrAuto, Overflow } from "../../dw/style/values.ts";

import {
  length,
  lengthPercentage,
  positiveLength,
  positiveLengthPercentage,
  ratio,
} from "../values/numeric.ts";
import { position } from "../values/position.ts";
import { QUIRKY_EM } from "../values/units.ts";
import {
  anyOrder,
  customName,
  either,
  keywords,
  keywordSet,
  keywordTable,
  listOrNone,
  map,
  orAuto,
  orNone,
  type Parser,
  spaceList,
} from "../values/value.ts";
import { rectangle } from "./clip_path.ts";
import { boxArea } from "./background.ts";
import { sizeProperty } from "./size.ts";
import {
  alias,
  boxFields,
  boxProperty,
  type Property,
  shorthand,
  valueProperty,
} from "./property.ts";
import {
  repeating,
  SIDE_NAMES,
  sideForms,
  SIDES,
  taking,
  webkitAliases,
} from "./shorthand_kinds.ts";

const offset = orAuto(lengthPercentage);

/** Also says whether the margin was written in quirky ems, in a document where that counts. */
const blockMargin: Parser<readonly [LengthOrAuto, boolean]> = (input) => {
  const isQuirky = input.peek().name === QUIRKY_EM;
  return map(
    offset,
    (margin, { environment }) => [margin, isQuirky && environment.host.mode === "quirks"],
  )(input);
};

const aspectRatio: Parser<{ ratio: number; auto: boolean } | null> = (input) => {
  const found = anyOrder(input, keywords("auto"), ratio);
  return found && ((context) => {
    const value = found[1]?.(context) ?? 0;
    return value > 0 && value < Infinity ? { ratio: value, auto: found[0] !== null } : null;
  });
};

const overflow: Parser<Overflow> = either(
  keywords("visible", "hidden", "clip", "scroll", "auto"),
  keywordTable({ overlay: "auto" }),
);

const contain = either(
  keywordTable({
    none: [],
    strict: ["size", "layout", "style", "paint"],
    content: ["layout", "style", "paint"],
  }),
  keywordSet(["size", "inline-size"], ["layout"], ["style"], ["paint"]),
);

const intrinsicSize: Parser<number | null> = (input) => {
  input.eatKeyword("auto");
  return orNone(positiveLength)(input);
};

const containerType = map(
  either(keywordSet(["normal"]), keywordSet(["size", "inline-size"], ["scroll-state"])),
  ([type]) => type === "size" || type === "inline-size" ? type : "normal",
);

export const BOX_MODEL_PROPERTIES: readonly Property[] = [
  boxProperty("boxSizing", keywords("content-box", "border-box")),
  ...(["width", "height", "minWidth", "minHeight"] as const).map((key) =>
    sizeProperty(key, keywords("auto"))
  ),
  sizeProperty("maxWidth", keywords("none")),
  sizeProperty("maxHeight", keywords("none")),
  ...["", "min-", "max-"].flatMap((bound) => [
    alias(`${bound}inline-size`, `${bound}width`),
    alias(`${bound}block-size`, `${bound}height`),
  ]),
  boxProperty("aspectRatio", aspectRatio),
  boxProperty("objectFit", keywords("fill", "contain", "cover", "none", "scale-down")),
  boxProperty("objectPosition", position),
  boxProperty("objectViewBox", orNone(rectangle)),

  boxFields(
    ["marginTop", "marginTopIsQuirky"],
    map(blockMargin, ([marginTop, marginTopIsQuirky]) => ({ marginTop, marginTopIsQuirky })),
  ),
  boxFields(
    ["marginBottom", "marginBottomIsQuirky"],
    map(
      blockMargin,
      ([marginBottom, marginBottomIsQuirky]) => ({ marginBottom, marginBottomIsQuirky }),
    ),
  ),
  boxProperty("marginLeft", offset),
  boxProperty("marginRight", offset),
  ...sideForms("margin"),
  ...SIDES.map((side) => boxProperty(`padding${side}`, positiveLengthPercentage)),
  ...sideForms("padding"),
  ...["margin", "padding"].flatMap((name) => [
    alias(`-webkit-${name}-before`, `${name}-top`),
    alias(`-webkit-${name}-after`, `${name}-bottom`),
    alias(`-webkit-${name}-start`, `${name}-left`, `${name}-right`),
    alias(`-webkit-${name}-end`, `${name}-right`, `${name}-left`),
  ]),
  ...SIDE_NAMES.map((side) => boxProperty(side, offset)),
  ...sideForms("inset", "", (side) => side),

  boxProperty("overflowX", overflow),
  boxProperty("overflowY", overflow),
  repeating("overflow", ["overflow-x", "overflow-y"]),
  alias("overflow-inline", "overflow-x"),
  alias("overflow-block", "overflow-y"),
  boxProperty("overflowClipMargin", (input) => {
    const found = anyOrder(input, boxArea, length);
    return found &&
      ((context) => ({
        box: found[0]?.(context) ?? "padding-box",
        margin: found[1]?.(context) ?? 0,
      }));
  }),
  boxProperty("scrollbarWidth", keywords("auto", "thin", "none")),
  boxProperty("scrollMarginTop", length),
  alias("scroll-margin-block-start", "scroll-margin-top"),
  ...["scroll-margin", "scroll-margin-block"].map((name) =>
    shorthand(name, ["scroll-margin-top"], (input) => {
      const values = input.repeat(taking(length), 4);
      return values.length > 0 ? values : null;
    })
  ),

  valueProperty("contain", contain),
  boxProperty("containIntrinsicWidth", intrinsicSize),
  boxProperty("containIntrinsicHeight", intrinsicSize),
  alias("contain-intrinsic-inline-size", "contain-intrinsic-width"),
  alias("contain-intrinsic-block-size", "contain-intrinsic-height"),
  repeating("contain-intrinsic-size", ["contain-intrinsic-width", "contain-intrinsic-height"]),
  valueProperty("containerType", containerType),
  valueProperty("containerName", listOrNone(spaceList(customName("none", "not", "and", "or")))),
  shorthand(
    "container",
    ["container-name", "container-type"],
    (input) => input.separated("/", (part) => part.atEnd ? null : part.takeRest()),
  ),
  ...webkitAliases("box-sizing"),
];
