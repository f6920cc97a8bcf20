// Parses calc() and the other math functions into typed expressions (css-values-4 §10).
import { type Length, percent } from "../../dw/style/length.ts";
import type { Stream } from "../syntax/stream.ts";
import { lookUp } from "../syntax/text.ts";
import { combine, product, sum } from "./length_math.ts";
import { MATH_FUNCTIONS, type MathFunction, ROUNDINGS } from "./math_functions.ts";
import { constantNamed, Dimension, unitNamed } from "./units.ts";
import { constant, type Value } from "./value.ts";

export interface Expression {
  readonly dimension: number;
  readonly value: Value<Length>;
}

export interface CalcScope {
  /**
   * The type that percentages stand in for, in which case they stay unresolved; or
   * `Dimension.percentage`, which makes them plain numbers; or null where they are not allowed.
   */
  readonly percentages: number | null;
  /** Identifiers with a meaning here, such as a relative colour's channels. */
  readonly names?: Readonly<Record<string, Expression>>;
  /** Likewise functions. Each reads its arguments. */
  readonly functions?: Readonly<Record<string, (contents: Stream) => Expression | null>>;
}

export const plainNumber = (value: Value<number>): Expression => ({
  dimension: Dimension.number,
  value,
});

function apply(
  dimension: number,
  operands: readonly Expression[],
  operation: (values: Length[]) => Length,
): Expression {
  return { dimension, value: (context) => operation(operands.map(({ value }) => value(context))) };
}

const scaled = (operand: Expression, factor: number): Expression =>
  apply(operand.dimension, [operand], ([value]) => product([value, factor]));

const inverted = (operand: Expression): Expression =>
  apply(-operand.dimension, [operand], (values) => combine(values, ([value]) => 1 / value));

const haveOneType = (operands: readonly Expression[]): boolean =>
  operands.every(({ dimension }) => dimension === operands[0].dimension);

export function parseSum(input: Stream, scope: CalcScope): Expression | null {
  const terms: Expression[] = [];
  for (let sign = 1;;) {
    const term = parseProduct(input, scope);
    if (!term) return null;
    terms.push(sign < 0 ? scaled(term, -1) : term);
    if (!input.peek().spaceBefore || !input.peek(1).spaceBefore) break;
    if (input.eatDelim("+")) sign = 1;
    else if (input.eatDelim("-")) sign = -1;
    else break;
  }
  if (terms.length === 1) return terms[0];
  return haveOneType(terms) ? apply(terms[0].dimension, terms, sum) : null;
}

function parseProduct(input: Stream, scope: CalcScope): Expression | null {
  const factors: Expression[] = [];
  let divides = false;
  do {
    const factor = parseOperand(input, scope);
    if (!factor) return null;
    factors.push(divides ? inverted(factor) : factor);
    divides = input.eatDelim("/");
  } while (divides || input.eatDelim("*"));
  if (factors.length === 1) return factors[0];
  return apply(factors.reduce((total, { dimension }) => total + dimension, 0), factors, product);
}

function parseOperand(input: Stream, scope: CalcScope): Expression | null {
  if (input.peek().type === "(") return input.inside((contents) => parseSum(contents, scope));
  const known = constantNamed(input.peekKeyword());
  if (known === undefined) return parseNumeric(input, scope);
  input.next();
  return plainNumber(constant(known));
}

/** A number, percentage, dimension, math function or one of the scope's names. */
export function parseNumeric(input: Stream, scope: CalcScope): Expression | null {
  if (input.peek().type === "function") return parseMathFunction(input, scope);
  const { type, name, number } = input.next();
  if (type === "number") return plainNumber(constant(number));
  if (type === "ident") return (scope.names && lookUp(scope.names, name)) ?? null;
  if (type === "percentage" && scope.percentages !== null) {
    const value = scope.percentages === Dimension.percentage ? number : percent(number);
    return { dimension: scope.percentages, value: constant(value) };
  }
  const unit = type === "dimension" && unitNamed(name);
  if (!unit) return null;
  const { dimension, size } = unit;
  if (typeof size !== "number") return { dimension, value: (context) => number * size(context) };
  if (dimension !== Dimension.length) return { dimension, value: constant(number * size) };
  return { dimension, value: ({ pixel }) => number * size * pixel };
}

function parseMathFunction(input: Stream, scope: CalcScope): Expression | null {
  const name = input.peekFunction();
  if (name === "calc" || name === "-webkit-calc") {
    return input.inside((contents) => parseSum(contents, scope));
  }
  if (name === "sibling-index" || name === "sibling-count") {
    return input.inside(() => plainNumber((context) => context.siblingNumber(name)));
  }
  const own = scope.functions && lookUp(scope.functions, name);
  if (own) return input.inside(own);
  const definition = lookUp(MATH_FUNCTIONS, name);
  if (!definition) return null;
  return input.inside((contents) => {
    if (name === "clamp") return parseClamp(contents, scope);
    const strategy = name === "round" && contents.eatOneOf(["nearest", "up", "down", "to-zero"]);
    if (strategy && !contents.eatDelim(",")) return null;
    const operands = contents.separated(",", (part) => parseSum(part, scope));
    if (name === "round" && operands?.length === 1 && operands[0].dimension !== 0) return null;
    return operands && call(strategy ? ROUNDINGS[strategy] : definition, operands);
  });
}

function parseClamp(input: Stream, scope: CalcScope): Expression | null {
  const parts = input.separated(",", (part) => part.eatOneOf(["none"]) ?? parseSum(part, scope));
  if (parts?.length !== 3 || parts[1] === "none") return null;
  const { dimension } = parts[1];
  const operands = parts.map((part, index) =>
    part === "none" ? { dimension, value: constant(index === 0 ? -Infinity : Infinity) } : part
  );
  return call(MATH_FUNCTIONS.clamp, operands);
}

function call(definition: MathFunction, operands: readonly Expression[]): Expression | null {
  const { minArguments, maxArguments, takes, gives, compute } = definition;
  if (operands.length < minArguments || operands.length > maxArguments) return null;
  const { dimension } = operands[0];
  if (!haveOneType(operands) || takes?.includes(dimension) === false) return null;
  if (takes && dimension === Dimension.angle) operands = [scaled(operands[0], Math.PI / 180)];
  return apply(gives ?? dimension, operands, (values) => combine(values, compute));
}
