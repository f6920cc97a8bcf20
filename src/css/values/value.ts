// Parsers of values, and ways to combine them.
import type { Context } from "../computed/context.ts";
import { EMPTY } from "../computed/values.ts";
import type { Stream } from "../syntax/stream.ts";
import { lookUp } from "../syntax/text.ts";

/** A specified value: it gives the computed value once the element is known. */
export type Value<T> = (context: Context) => T;

/** Gives null for invalid input, and may then have moved the stream. */
export type Parser<T> = (input: Stream) => Value<T> | null;

export const constant = <const T>(value: T): Value<T> => () => value;

export const all = <T>(values: readonly Value<T>[]): Value<T[]> => (context) =>
  values.map((value) => value(context));

export function keywords<const K extends string>(...names: K[]): Parser<K> {
  return (input) => {
    const name = input.eatOneOf(names);
    return name === null ? null : constant(name);
  };
}

export function keywordTable<const T>(table: Readonly<Record<string, T>>): Parser<T> {
  return (input) => {
    const value = lookUp(table, input.peekKeyword());
    if (value === undefined) return null;
    input.next();
    return constant(value);
  };
}

export function either<A, B>(first: Parser<A>, second: Parser<B>): Parser<A | B> {
  return (input) => input.attempt(first) ?? input.attempt(second);
}

export function map<A, const B>(
  parser: Parser<A>,
  convert: (value: A, context: Context) => B,
): Parser<B> {
  return (input) => {
    const value = parser(input);
    return value && ((context) => convert(value(context), context));
  };
}

export function commaList<T>(parser: Parser<T>): Parser<readonly T[]> {
  return (input) => {
    const items = input.separated(",", parser);
    return items && all(items);
  };
}

export function spaceList<T>(parser: Parser<T>, max = Infinity): Parser<readonly T[]> {
  return (input) => {
    const items = input.repeat(parser, max);
    return items.length > 0 ? all(items) : null;
  };
}

export const orAuto = <T>(parser: Parser<T>) => either(keywords("auto"), parser);
export const orNone = <T>(parser: Parser<T>) => either(keywordTable({ none: null }), parser);
export const listOrNone = <T>(parser: Parser<readonly T[]>): Parser<readonly T[]> =>
  either(keywordTable({ none: EMPTY }), parser);

/** Fills in top, right, bottom and left from one to four values. */
export function fourSides<T>(values: readonly T[]): [T, T, T, T] {
  const [top, right = top, bottom = top, left = right] = values;
  return [top, right, bottom, left];
}

export const sides = <T>(parser: Parser<T>): Parser<readonly [T, T, T, T]> =>
  map(spaceList(parser, 4), fourSides);

/** One or two values; the second defaults to the first. */
export const pair = <T>(parser: Parser<T>): Parser<{ readonly x: T; readonly y: T }> =>
  map(spaceList(parser, 2), ([x, y = x]) => ({ x, y }));

type Parsed<P> = { [K in keyof P]: P[K] extends (input: Stream) => infer R ? R | null : never };

/** The grammar's `||`: each at most once, in any order. Null if none is there. */
export function anyOrder<P extends ((input: Stream) => unknown)[]>(
  input: Stream,
  ...parsers: P
): Parsed<P> | null {
  const results: unknown[] = parsers.map(() => null);
  const start = input.position;
  for (let index = 0; index < parsers.length && !input.atEnd; index++) {
    if (results[index] !== null) continue;
    results[index] = input.attempt(parsers[index]);
    if (results[index] !== null) index = -1;
  }
  return input.position > start ? results as Parsed<P> : null;
}

/** Keywords in any order, at most one from each group. */
export function keywordSet(...groups: (readonly string[])[]): Parser<readonly string[]> {
  return (input) => {
    const found = anyOrder(input, ...groups.map((group) => (at: Stream) => at.eatOneOf(group)));
    return found && constant(found.filter((name) => name !== null));
  };
}

export const WIDE_KEYWORDS = ["initial", "inherit", "unset", "revert", "revert-layer"] as const;
export type WideKeyword = typeof WIDE_KEYWORDS[number];

export const isReserved = (name: string): boolean =>
  name === "default" || (WIDE_KEYWORDS as readonly string[]).includes(name);

/** An identifier that the author made up. */
export function eatCustomName(input: Stream, ...excluded: string[]): string | null {
  const name = input.peekKeyword();
  return name === "" || isReserved(name) || excluded.includes(name) ? null : input.next().text;
}

export const customName = (...excluded: string[]): Parser<string> => (input) => {
  const name = eatCustomName(input, ...excluded);
  return name === null ? null : constant(name);
};

export const string: Parser<string> = (input) => {
  const text = input.eatString();
  return text === null ? null : constant(text);
};

export const dashedName: Parser<string> = (input) =>
  input.peekKeyword().startsWith("--") ? constant(input.next().text) : null;
