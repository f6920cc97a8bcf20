// Feature tests such as `(min-width: 40em)` and `(10px < height <= 20px)` (mediaqueries-4 §2.4).
import type { Context } from "../computed/context.ts";
import type { Component } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { lookUp } from "../syntax/text.ts";
import { length, ratio } from "../values/numeric.ts";
import { keywords, map, type Parser } from "../values/value.ts";
import type { Condition } from "./condition.ts";

/** What a query asks about. */
export interface QuerySubject {
  /** Resolves the query's units. */
  readonly context: Context;
  /** Null where it cannot be asked about. */
  readonly width: number | null;
  readonly height: number | null;
}

export interface Feature {
  readonly parse: Parser<number | string>;
  readonly isRange: boolean;
  read(subject: QuerySubject): number | string | null;
}

export type Features = Readonly<Record<string, Feature>>;

export const range = (
  parse: Parser<number>,
  read: (subject: QuerySubject) => number | null,
): Feature => ({ parse, read, isRange: true });

/** A feature that always has the first of its values. */
export const fixed = (...values: string[]): Feature => ({
  parse: keywords(...values),
  read: () => values[0],
  isRange: false,
});

export const WIDTH = range(length, ({ width }) => width);
export const HEIGHT = range(length, ({ height }) => height);
export const ASPECT_RATIO = range(
  map(ratio, (value) => Number.isNaN(value) ? Infinity : value),
  ({ width, height }) => width === null || height === null ? null : width / height,
);

export const SIZE_FEATURES: Features = {
  width: WIDTH,
  height: HEIGHT,
  "aspect-ratio": ASPECT_RATIO,
  orientation: {
    parse: keywords("portrait", "landscape"),
    isRange: false,
    read: ({ width, height }) =>
      width === null || height === null ? null : width > height ? "landscape" : "portrait",
  },
};

const TOLERANCE = 1e-5;

function compare(actual: number | string, operator: string, wanted: number | string): boolean {
  if (actual === wanted || Math.abs(Number(actual) - Number(wanted)) < TOLERANCE) {
    return operator.includes("=");
  }
  return operator.includes(actual < wanted ? "<" : ">");
}

function comparison(
  feature: Feature | undefined,
  operator: string,
  input: Stream,
): Condition<QuerySubject> | null {
  const wanted = feature && (feature.isRange || operator === "=") && input.whole(feature.parse);
  if (!wanted) return null;
  return (subject) => {
    const actual = feature.read(subject);
    return actual === null ? null : compare(actual, operator, wanted(subject.context));
  };
}

function parsePlain(input: Stream, features: Features): Condition<QuerySubject> | null {
  const [, vendor = "", bound, name] = /^(-webkit-)?(?:(min|max)-)?([^]*)$/.exec(
    input.next().name,
  )!;
  const feature = lookUp(features, vendor + name);
  if (input.eatDelim(":")) {
    return comparison(feature, bound ? (bound === "min" ? ">=" : "<=") : "=", input);
  }
  if (!feature || bound) return null;
  return (subject) => {
    const value = feature.read(subject);
    return value === null ? null : value !== 0 && value !== "none" && value !== "no-preference";
  };
}

function parseRange(input: Stream, features: Features): Condition<QuerySubject> | null {
  const operands: Component[][] = [[]];
  const operators: string[] = [];
  while (!input.atEnd) {
    const next = input.next();
    if (next.type === "delim" && "<=>".includes(next.text)) {
      const orEqual = next.text !== "=" && !input.peek().spaceBefore && input.eatDelim("=");
      operators.push(orEqual ? `${next.text}=` : next.text);
      operands.push([]);
    } else operands.at(-1)!.push(next);
  }
  const [first, second] = operands.map(([name, more]) =>
    name?.type === "ident" && !more ? lookUp(features, name.name) : undefined
  );
  const against = (feature: Feature | undefined, operator: string, index: number) =>
    feature?.isRange ? comparison(feature, operator, input.over(operands[index])) : null;
  if (operators.length === 1 && first) return against(first, operators[0], 1);
  const mirrored = operators[0]?.replace(/[<>]/, (sign) => sign === "<" ? ">" : "<");
  const lower = against(second, mirrored, 0);
  if (operators.length < 2) return lower;
  if (operators.length > 2 || operators[0] === "=" || operators[0][0] !== operators[1][0]) {
    return null;
  }
  const upper = against(second, operators[1], 2);
  return lower && upper && ((subject) => lower(subject) && upper(subject));
}

export function parseFeatureTest(
  input: Stream,
  features: Features,
): Condition<QuerySubject> | null {
  const isPlain = input.peek().type === "ident" &&
    (input.components.length === 1 || input.peek(1).isDelim(":"));
  return isPlain ? parsePlain(input, features) : parseRange(input, features);
}
