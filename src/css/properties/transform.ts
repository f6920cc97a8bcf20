// css-transforms-1, with each 3D function of level 2 projected flat onto the page.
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
import { boxProperty, type Property, valueProperty } from "./property.ts";
import { webkitAliases } from "./shorthand_kinds.ts";

const matrix = (...entries: Matrix): TransformStep => ({ kind: "matrix", matrix: entries });
const translate = (x: Length, y: Length = 0): TransformStep => ({
  kind: "translate",
  by: { x, y },
});
const scale = (x: number, y = x): TransformStep => matrix(x, 0, 0, y, 0, 0);
const tangent = (degrees: number): number => Math.tan(degrees * Math.PI / 180);
const skew = (x: number, y = 0): TransformStep => matrix(1, tangent(y), tangent(x), 1, 0, 0);

/** Exact at right angles, so that such a box stays on the pixel grid. */
function sine(degrees: number): number {
  const value = Math.sin(degrees * Math.PI / 180);
  return degrees % 90 === 0 ? Math.round(value) + 0 : value;
}

/** The rotations that show a box's back. */
const turnsAway = new WeakSet<TransformStep>();

export const showsBack = (steps: readonly TransformStep[]): boolean =>
  steps.filter((step) => turnsAway.has(step)).length % 2 === 1;

/** Rodrigues' formula, without the terms in z. */
function rotate(degrees: number, axis: readonly number[] = [0, 0, 1]): TransformStep {
  const norm = Math.hypot(...axis);
  if (norm === 0) return scale(1);
  const [x, y, z] = axis.map((value) => value / norm);
  const sin = sine(degrees);
  const cos = sine(degrees + 90);
  const rest = 1 - cos;
  const step = matrix(
    cos + x * x * rest,
    x * y * rest + z * sin,
    x * y * rest - z * sin,
    cos + y * y * rest,
    0,
    0,
  );
  if (cos + z * z * rest < 0) turnsAway.add(step);
  return step;
}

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

/** An argument for the z axis is parsed like those for x and y, which is laxer than the grammar. */
const FUNCTIONS: Readonly<Record<string, Parser<TransformStep>>> = {
  matrix: ofArguments(number, 6, 6, ([a, b, c, d, e, f]) => matrix(a, b, c, d, e, f)),
  matrix3d: ofArguments(number, 16, 16, (m) => matrix(m[0], m[1], m[4], m[5], m[12], m[13])),
  translate: ofArguments(lengthPercentage, 1, 2, ([x, y]) => translate(x, y)),
  translate3d: ofArguments(lengthPercentage, 3, 3, ([x, y]) => translate(x, y)),
  translatex: map(lengthPercentage, (x) => translate(x)),
  translatey: map(lengthPercentage, (y) => translate(0, y)),
  translatez: map(length, () => translate(0)),
  scale: ofArguments(fraction, 1, 2, ([x, y]) => scale(x, y)),
  scale3d: ofArguments(fraction, 3, 3, ([x, y]) => scale(x, y)),
  scalex: map(fraction, (x) => scale(x, 1)),
  scaley: map(fraction, (y) => scale(1, y)),
  scalez: map(fraction, () => scale(1)),
  rotate: map(angleOrZero, (degrees) => rotate(degrees)),
  rotatex: map(angleOrZero, (degrees) => rotate(degrees, [1, 0, 0])),
  rotatey: map(angleOrZero, (degrees) => rotate(degrees, [0, 1, 0])),
  rotatez: map(angleOrZero, (degrees) => rotate(degrees)),
  rotate3d: ofArguments(
    either(number, angle),
    4,
    4,
    ([x, y, z, degrees]) => rotate(degrees, [x, y, z]),
  ),
  skew: ofArguments(angleOrZero, 1, 2, ([x, y]) => skew(x, y)),
  skewx: map(angleOrZero, (x) => skew(x)),
  skewy: map(angleOrZero, (y) => skew(0, y)),
  perspective: map(orNone(positiveLength), () => scale(1)),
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

const originInPlane = positionOf([1, 2]);

export const TRANSFORM_PROPERTIES: readonly Property[] = [
  valueProperty("transform", "overflow", "continuous", listOrNone(spaceList(transformFunction))),
  valueProperty(
    "translate",
    "overflow",
    "continuous",
    listOrNone(map(spaceList(lengthPercentage, 3), ([x, y]) => [translate(x, y)])),
    { boxFields: ["transform"] },
  ),
  valueProperty("rotate", "overflow", "continuous", listOrNone(rotation), {
    boxFields: ["transform"],
  }),
  valueProperty(
    "scale",
    "overflow",
    "continuous",
    listOrNone(map(spaceList(fraction, 3), ([x, y]) => [scale(x, y)])),
    { boxFields: ["transform"] },
  ),
  boxProperty("transformOrigin", "overflow", "continuous", (input) => {
    const origin = originInPlane(input);
    input.attempt(length);
    return origin;
  }),
  valueProperty(
    "perspective",
    "layout",
    "continuous",
    map(orNone(positiveLength), (distance) => distance !== null),
    { boxFields: ["forcesContainingBlock"] },
  ),
  valueProperty("backfaceVisibility", "layout", "discrete", keywords("visible", "hidden"), {
    boxFields: ["visibility"],
  }),
  valueProperty(
    "transformStyle",
    "layout",
    "discrete",
    keywordTable({ flat: false, "preserve-3d": true }),
    { boxFields: ["forcesContainingBlock"] },
  ),
  ...webkitAliases(
    "transform",
    "transform-origin",
    "perspective",
    "transform-style",
    "backface-visibility",
  ),
];
