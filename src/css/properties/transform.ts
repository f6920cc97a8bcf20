// css-transforms-1 and -2.
import type { Length } from "../../dw/style/length.ts";
import type { TransformStep } from "../../dw/style/values.ts";
import type { Matrix } from "../../lout/geometry.ts";
import { lookUp } from "../syntax/text.ts";
import {
  angle,
  angleOrZero,
  fraction,
  length,
  lengthPercentage,
  number,
  positiveLength,
} from "../values/numeric.ts";
import { positionOf } from "../values/position.ts";
import {
  all,
  anyOrder,
  either,
  keywords,
  keywordTable,
  listOrNone,
  map,
  orNone,
  type Parser,
  spaceList,
} from "../values/value.ts";
import { boxProperty, multiFieldProperty, type Property, valueProperty } from "./property.ts";
import { webkitAliases } from "./shorthand_kinds.ts";

const matrix = (...entries: Matrix): TransformStep => ({ kind: "matrix", matrix: entries });
const translate = (x: Length, y: Length = 0, z = 0): TransformStep => ({
  kind: "translate",
  by: { x, y },
  z,
});
const scale = (x: number, y = x, z = 1): TransformStep => ({ kind: "scale", x, y, z });
const skew = (x: number, y = 0): TransformStep => ({ kind: "skew", x, y });
const rotate = (degrees: number, axis: readonly number[] = [0, 0, 1]): TransformStep => ({
  kind: "rotate",
  axis,
  degrees,
});

/** A function of `min` to `max` arguments, all read by `parser`. */
function ofArguments<T>(
  parser: Parser<T>,
  min: number,
  max: number,
  make: (values: T[]) => TransformStep,
): Parser<TransformStep> {
  return map<T[], TransformStep>((input) => {
    const values = input.separated(",", parser);
    return values && values.length >= min && values.length <= max ? all(values) : null;
  }, make);
}

const translate3d: Parser<TransformStep> = (input) => {
  const x = lengthPercentage(input);
  const y = x && input.eatDelim(",") && lengthPercentage(input);
  const z = y && input.eatDelim(",") && length(input);
  return z ? (context) => translate(x(context), y(context), z(context)) : null;
};

const rotate3d: Parser<TransformStep> = (input) => {
  const parts = input.separated(",", (part, isLast) => isLast ? angleOrZero(part) : number(part));
  if (parts?.length !== 4) return null;
  return (context) => rotate(parts[3](context), all(parts.slice(0, 3))(context));
};

const FUNCTIONS: Readonly<Record<string, Parser<TransformStep>>> = {
  matrix: ofArguments(number, 6, 6, ([a, b, c, d, e, f]) => matrix(a, b, c, d, e, f)),
  matrix3d: ofArguments(number, 16, 16, (matrix) => ({ kind: "matrix3d", matrix })),
  translate: ofArguments(lengthPercentage, 1, 2, ([x, y]) => translate(x, y)),
  translate3d,
  translatex: map(lengthPercentage, (x) => translate(x)),
  translatey: map(lengthPercentage, (y) => translate(0, y)),
  translatez: map(length, (z) => translate(0, 0, z)),
  scale: ofArguments(fraction, 1, 2, ([x, y]) => scale(x, y)),
  scale3d: ofArguments(fraction, 3, 3, ([x, y, z]) => scale(x, y, z)),
  scalex: map(fraction, (x) => scale(x, 1)),
  scaley: map(fraction, (y) => scale(1, y)),
  scalez: map(fraction, (z) => scale(1, 1, z)),
  rotate: map(angleOrZero, (degrees) => rotate(degrees)),
  rotatex: map(angleOrZero, (degrees) => rotate(degrees, [1, 0, 0])),
  rotatey: map(angleOrZero, (degrees) => rotate(degrees, [0, 1, 0])),
  rotatez: map(angleOrZero, (degrees) => rotate(degrees)),
  rotate3d,
  skew: ofArguments(angleOrZero, 1, 2, ([x, y]) => skew(x, y)),
  skewx: map(angleOrZero, (x) => skew(x)),
  skewy: map(angleOrZero, (y) => skew(0, y)),
  perspective: map(
    orNone(positiveLength),
    (distance) => ({ kind: "perspective", distance: distance ?? Infinity }),
  ),
};

export const transformFunction: Parser<TransformStep> = (input) => {
  const parse = lookUp(FUNCTIONS, input.peekFunction());
  return parse ? input.inside(parse) : null;
};

const axis: Parser<readonly number[]> = either(
  keywordTable({ x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] }),
  (input) => {
    const values = input.repeat(number, 3);
    return values.length === 3 ? all(values) : null;
  },
);

const rotation: Parser<readonly TransformStep[]> = (input) => {
  const [degrees, about] = anyOrder(input, angle, axis) ?? [];
  return degrees ? (context) => [rotate(degrees(context), about?.(context))] : null;
};

const translation: Parser<readonly TransformStep[]> = (input) => {
  const [x, y] = input.repeat(lengthPercentage, 2);
  const z = y === undefined ? null : input.attempt(length);
  return x ? (context) => [translate(x(context), y?.(context), z?.(context))] : null;
};

const originInPlane = positionOf([1, 2]);

export const TRANSFORM_PROPERTIES: readonly Property[] = [
  valueProperty("transform", "overflow", "continuous", listOrNone(spaceList(transformFunction))),
  valueProperty(
    "translate",
    "overflow",
    "continuous",
    listOrNone(translation),
    { boxFields: ["transform"] },
  ),
  valueProperty("rotate", "overflow", "continuous", listOrNone(rotation), {
    boxFields: ["transform"],
  }),
  valueProperty(
    "scale",
    "overflow",
    "continuous",
    listOrNone(map(spaceList(fraction, 3), ([x, y, z]) => [scale(x, y, z)])),
    { boxFields: ["transform"] },
  ),
  multiFieldProperty(["transformOrigin", "transformOriginZ"], "overflow", "continuous", (input) => {
    const origin = originInPlane(input);
    const z = input.attempt(length);
    return origin &&
      ((context) => ({ transformOrigin: origin(context), transformOriginZ: z?.(context) ?? 0 }));
  }),
  boxProperty("perspective", "overflow", "continuous", orNone(positiveLength)),
  boxProperty("perspectiveOrigin", "overflow", "continuous", positionOf([1, 2, 4])),
  boxProperty("backfaceVisibility", "overflow", "discrete", keywords("visible", "hidden")),
  valueProperty("transformStyle", "layout", "discrete", keywords("flat", "preserve-3d"), {
    boxFields: ["preserves3d", "forcesContainingBlock"],
  }),
  ...webkitAliases(
    "transform",
    "transform-origin",
    "perspective",
    "perspective-origin",
    "transform-style",
    "backface-visibility",
  ),
];
