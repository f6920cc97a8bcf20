// Sizes, margins, padding, offsets, overflow and containment.
import type { LengthOrAuto, Overflow } from "../../dw/style/values.ts";
import type { ComputedValues } from "../computed/values.ts";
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
import { withAnchorFunctions } from "./anchoring.ts";
import { boxArea } from "./background.ts";
import { rectangle } from "./clip_path.ts";
import {
  alias,
  boxProperty,
  hyphenate,
  type Longhand,
  longhand,
  type Property,
  shorthand,
  valueProperty,
} from "./property.ts";
import {
  axisForms,
  repeating,
  SIDE_NAMES,
  sideForms,
  SIDES,
  webkitAliases,
  webkitSideAliases,
} from "./shorthand_kinds.ts";
import { sizeProperty } from "./size.ts";

const offset = orAuto(lengthPercentage);

/** Also notes whether the margin was written in quirky ems, in a document where that counts. */
function marginProperty(side: typeof SIDES[number]): Longhand {
  const key = `margin${side}` as const;
  const quirkKey = `${key}IsQuirky` as const;
  const margin: Parser<readonly [LengthOrAuto, boolean]> = (input) => {
    const isQuirky = input.peek().name === QUIRKY_EM;
    return map(
      offset,
      (value, { environment }) => [value, isQuirky && environment.host.mode === "quirks"] as const,
    )(input);
  };
  function set({ box }: ComputedValues, value: readonly [LengthOrAuto, boolean]): void {
    box[key] = value[0];
    box[quirkKey] = value[1];
  }
  return longhand({
    name: hyphenate(key),
    isInherited: false,
    cost: "layout",
    interpolation: "continuous",
    boxFields: [key, quirkKey],
    parser: margin,
    set,
    copy: ({ box }, to) => set(to, [box[key], box[quirkKey]]),
  });
}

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

/** `auto` is ignored: no last size is remembered (css-sizing-4 §5.2.1). */
const intrinsicSize: Parser<number | null> = (input) => {
  input.eatKeyword("auto");
  return orNone(positiveLength)(input);
};

/** `scroll-state` is accepted, and no query on it matches. */
const containerType = map(
  either(keywordSet(["normal"]), keywordSet(["size", "inline-size"], ["scroll-state"])),
  ([type]) => type === "size" || type === "inline-size" ? type : "normal",
);

export const BOX_MODEL_PROPERTIES: readonly Property[] = [
  boxProperty("boxSizing", "layout", "discrete", keywords("content-box", "border-box")),
  ...(["width", "height", "minWidth", "minHeight"] as const).map((key) =>
    withAnchorFunctions(sizeProperty(key, keywords("auto")))
  ),
  withAnchorFunctions(sizeProperty("maxWidth", keywords("none"))),
  withAnchorFunctions(sizeProperty("maxHeight", keywords("none"))),
  ...["", "min-", "max-"].flatMap((bound) => [
    ...axisForms((axis) => `${bound}${axis}-size`, {
      width: `${bound}width`,
      height: `${bound}height`,
    }),
    alias(`-webkit-${bound}logical-width`, `${bound}inline-size`),
    alias(`-webkit-${bound}logical-height`, `${bound}block-size`),
  ]),
  boxProperty("aspectRatio", "layout", "continuous", aspectRatio),
  boxProperty(
    "objectFit",
    "layout",
    "discrete",
    keywords("fill", "contain", "cover", "none", "scale-down"),
  ),
  boxProperty("objectPosition", "layout", "continuous", position),
  boxProperty("objectViewBox", "layout", "continuous", orNone(rectangle)),

  ...SIDES.map(marginProperty).map(withAnchorFunctions),
  ...sideForms("margin"),
  ...SIDES.map((side) =>
    boxProperty(`padding${side}`, "layout", "continuous", positiveLengthPercentage)
  ),
  ...sideForms("padding"),
  ...webkitSideAliases("margin"),
  ...webkitSideAliases("padding"),
  ...SIDE_NAMES.map((side) =>
    withAnchorFunctions(boxProperty(side, "layout", "continuous", offset))
  ),
  ...sideForms("inset", "", (side) => side),

  boxProperty("overflowX", "layout", "discrete", overflow),
  boxProperty("overflowY", "layout", "discrete", overflow),
  repeating("overflow", ["overflow-x", "overflow-y"]),
  ...axisForms((axis) => `overflow-${axis}`, { width: "overflow-x", height: "overflow-y" }),
  boxProperty("overflowClipMargin", "overflow", "continuous", (input) => {
    const found = anyOrder(input, boxArea, length);
    return found &&
      ((context) => ({
        box: found[0]?.(context) ?? "padding-box",
        margin: found[1]?.(context) ?? 0,
      }));
  }),

  valueProperty("contain", "layout", "not-animatable", contain, {
    boxFields: ["containWidth", "containHeight", "containLayout", "containPaint"],
  }),
  boxProperty("containIntrinsicWidth", "layout", "continuous", intrinsicSize),
  boxProperty("containIntrinsicHeight", "layout", "continuous", intrinsicSize),
  ...axisForms((axis) => `contain-intrinsic-${axis}-size`, {
    width: "contain-intrinsic-width",
    height: "contain-intrinsic-height",
  }),
  repeating("contain-intrinsic-size", ["contain-intrinsic-width", "contain-intrinsic-height"]),
  valueProperty("containerType", "layout", "not-animatable", containerType, {
    boxFields: ["containWidth", "containHeight"],
  }),
  valueProperty(
    "containerName",
    "none",
    "not-animatable",
    listOrNone(spaceList(customName("none", "not", "and", "or"))),
  ),
  shorthand(
    "container",
    ["container-name", "container-type"],
    (input) => input.separated("/", (part) => part.atEnd ? null : part.takeRest()),
  ),
  ...webkitAliases("box-sizing"),
];
