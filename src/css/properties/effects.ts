// Opacity, shadows, filters, clipping, and what else makes a stacking context.
import { BLEND_MODES } from "../../dw/graphics/canvas.ts";
import type { Filter, Shadow, Sides } from "../../dw/style/values.ts";
import { clamp } from "../../lout/geometry.ts";
import { EMPTY } from "../computed/values.ts";
import { lookUp } from "../syntax/text.ts";
import { color } from "../values/color.ts";
import {
  angleOrZero,
  fraction,
  length,
  positiveFraction,
  positiveLength,
} from "../values/numeric.ts";
import { reference } from "../values/reference.ts";
import {
  all,
  anyOrder,
  commaList,
  constant,
  customName,
  either,
  keywords,
  keywordTable,
  listOrNone,
  map,
  orAuto,
  type Parser,
  spaceList,
} from "../values/value.ts";
import { clipPath } from "./clip_path.ts";
import { boxProperty, type Property, valueProperty } from "./property.ts";
import { webkitAliases } from "./shorthand_kinds.ts";

function shadow(isBoxShadow: boolean): Parser<Shadow> {
  const lengths: Parser<readonly number[]> = (input) => {
    const values = input.repeat(length, 2);
    const blur = input.attempt(positiveLength);
    const spread = blur && isBoxShadow ? input.attempt(length) : null;
    return values.length === 2
      ? all([...values, blur ?? constant(0), spread ?? constant(0)])
      : null;
  };
  return (input) => {
    const [sizes, tint, inset] = anyOrder(input, lengths, color, keywords("inset")) ?? [];
    if (!sizes || (inset && !isBoxShadow)) return null;
    return (context) => {
      const [x, y, blur, spread] = sizes(context);
      return {
        x,
        y,
        blur,
        spread,
        color: tint ? tint(context) : context.currentColor().packed,
        inset: inset !== null,
      };
    };
  };
}

export const shadows = (isBoxShadow: boolean): Parser<readonly Shadow[]> =>
  listOrNone(commaList(shadow(isBoxShadow)));

const upToOne = map(positiveFraction, (value) => Math.min(value, 1));

const FILTERS: Readonly<
  Record<Exclude<Filter["kind"], "drop-shadow">, readonly [Parser<number>, fallback: number]>
> = {
  blur: [positiveLength, 0],
  brightness: [positiveFraction, 1],
  contrast: [positiveFraction, 1],
  grayscale: [upToOne, 1],
  "hue-rotate": [angleOrZero, 0],
  invert: [upToOne, 1],
  opacity: [upToOne, 1],
  saturate: [positiveFraction, 1],
  sepia: [upToOne, 1],
};

const filterReference = map(
  reference,
  (reference): Filter => ({ kind: "opacity", amount: 1, reference }),
);

const dropShadow = map(
  shadow(false),
  ({ x, y, blur, color }): Filter => ({
    kind: "drop-shadow",
    amount: blur,
    shadow: { x, y, color },
  }),
);

const filterFunction: Parser<Filter> = (input) => {
  const referred = input.attempt(filterReference);
  if (referred) return referred;
  const name = input.peekFunction();
  if (name === "drop-shadow") return input.inside(dropShadow);
  const definition = lookUp(FILTERS, name);
  if (!definition) return null;
  const amount = input.inside((contents) =>
    contents.atEnd ? constant(definition[1]) : definition[0](contents)
  );
  return amount && ((context) => ({ kind: name as Filter["kind"], amount: amount(context) }));
};

const filters = listOrNone(spaceList(filterFunction));

const clipRect: Parser<Sides<number | "auto">> = (input) => {
  if (input.peekFunction() !== "rect") return null;
  const edge = orAuto(length);
  return input.inside((contents) => {
    contents.allowsQuirks = input.allowsQuirks;
    const edges = contents.peek(1).isDelim(",")
      ? contents.separated(",", edge)
      : contents.repeat(edge);
    if (edges?.length !== 4) return null;
    return (
      context,
    ) => [edges[0](context), edges[1](context), edges[2](context), edges[3](context)];
  });
};

const willChange = either(
  keywordTable({ auto: EMPTY }),
  commaList(customName("none", "all", "auto", "will-change")),
);

export const EFFECT_PROPERTIES: readonly Property[] = [
  boxProperty("opacity", "paint", "continuous", map(fraction, (value) => clamp(value, 0, 1))),
  boxProperty("boxShadow", "overflow", "continuous", shadows(true)),
  boxProperty("filter", "overflow", "continuous", filters),
  boxProperty("clip", "overflow", "continuous", either(keywordTable({ auto: null }), clipRect)),
  boxProperty("clipPath", "overflow", "continuous", clipPath),
  boxProperty("backdropFilter", "overflow", "continuous", filters),
  valueProperty(
    "isolation",
    "layout",
    "discrete",
    keywordTable({ auto: false, isolate: true }),
    { boxFields: ["forcesStackingContext"] },
  ),
  boxProperty("mixBlendMode", "paint", "discrete", keywords(...BLEND_MODES, "plus-lighter")),
  valueProperty("willChange", "layout", "not-animatable", willChange, {
    boxFields: ["forcesContainingBlock", "forcesStackingContext"],
  }),
  ...webkitAliases("opacity", "box-shadow", "filter", "clip-path"),
];
