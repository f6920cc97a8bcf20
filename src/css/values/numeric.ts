// Parsers of numbers, lengths, angles and the like, each of which also takes math functions.
import { evaluateLength, type Length, MAX_LENGTH } from "../../dw/style/length.ts";
import { clamp } from "../../lout/geometry.ts";
import { MAX_NUMBER } from "../syntax/component.ts";
import { type CalcScope, parseNumeric } from "./calc.ts";
import { clampLength } from "./length_math.ts";
import { Dimension } from "./units.ts";
import { constant, either, map, type Parser } from "./value.ts";

const ANY = -Infinity;
const MAX_INTEGER = 2 ** 31 - 1;

/** A literal below `min` is invalid; a calculation is clamped to it. */
function numeric(dimension: number, scope: CalcScope, min: number): Parser<Length> {
  const max = dimension === Dimension.length ? MAX_LENGTH : MAX_NUMBER;
  return (input) => {
    const { type, number } = input.peek();
    if (type === "ident" || (type !== "function" && number < min)) return null;
    if (type === "number" && dimension === Dimension.length) {
      if (number !== 0 && !input.allowsQuirks) return null;
      input.next();
      return number === 0 ? constant(0) : ({ pixel }) => clamp(number * pixel, -max, max);
    }
    const expression = input.attempt((at) => {
      const parsed = parseNumeric(at, scope);
      return parsed?.dimension === dimension ? parsed : null;
    });
    return expression && ((context) => clampLength(expression.value(context), min, max));
  };
}

/** With no unresolved percentages in its scope, a calculation gives a plain number. */
function plain(dimension: number, min = ANY): Parser<number> {
  const percentages = dimension === Dimension.percentage ? dimension : null;
  return numeric(dimension, { percentages }, min) as Parser<number>;
}

export const numberFrom = (min: number): Parser<number> => plain(Dimension.number, min);
export const number = numberFrom(ANY);
export const positiveNumber = numberFrom(0);
export const percentage = plain(Dimension.percentage);
export const positivePercentage = plain(Dimension.percentage, 0);
export const length = plain(Dimension.length);
export const positiveLength = plain(Dimension.length, 0);
export const angle = plain(Dimension.angle);
export const time = plain(Dimension.time);
export const positiveTime = plain(Dimension.time, 0);
export const resolution = plain(Dimension.resolution, 0);

const OF_LENGTH: CalcScope = { percentages: Dimension.length };
export const lengthPercentage = numeric(Dimension.length, OF_LENGTH, ANY);
export const positiveLengthPercentage = numeric(Dimension.length, OF_LENGTH, 0);

export function integerFrom(min: number): Parser<number> {
  const parse = map(
    numberFrom(min),
    (value) => clamp(Math.round(value), -MAX_INTEGER - 1, MAX_INTEGER),
  );
  return (input) => input.peek().type === "number" && !input.peek().isInteger ? null : parse(input);
}

export const integer = integerFrom(ANY);

const zero: Parser<number> = (input) => {
  const { type, number } = input.next();
  return type === "number" && number === 0 ? constant(0) : null;
};

export const angleOrZero = either(angle, zero);

/** In degrees. */
export const anglePercentage: Parser<number> = either(
  map(
    numeric(Dimension.angle, { percentages: Dimension.angle }, ANY),
    (value) => evaluateLength(value, 360),
  ),
  zero,
);

/** A number, or a percentage as a fraction. */
export const fraction = either(number, map(percentage, (value) => value / 100));
export const positiveFraction = either(
  positiveNumber,
  map(positivePercentage, (value) => value / 100),
);

/** Zero, infinite or NaN if degenerate. */
export const ratio: Parser<number> = (input) => {
  const width = positiveNumber(input);
  const height = width && input.eatDelim("/") ? positiveNumber(input) : constant(1);
  return width && height && ((context) => width(context) / height(context));
};
