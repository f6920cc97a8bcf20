// The common shapes of shorthands and logical properties.
import { COMMA, type Components, parseComponents } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { anyOrder, fourSides } from "../values/value.ts";
import { type Alias, alias, type Property, type Shorthand, shorthand } from "./property.ts";

export const SIDES = ["Top", "Right", "Bottom", "Left"] as const;
export const SIDE_NAMES = ["top", "right", "bottom", "left"] as const;

/** Turns a parser into one that gives the components it accepted. */
export const taking = (parse: (input: Stream) => unknown) => (input: Stream): Components | null =>
  input.take(parse);

const literals = new Map<string, Components>();

/** The components of a value that a shorthand implies. */
export function literal(text: string): Components {
  let components = literals.get(text);
  if (!components) literals.set(text, components = parseComponents(text));
  return components;
}

/** One value for each part, with later ones copied as `margin` and `gap` do. */
export function repeating(name: string, parts: readonly string[]): Shorthand {
  return shorthand(name, parts, (input, [first]) => {
    const values = input.repeat(taking(first.parse), parts.length);
    return values.length > 0 ? fourSides(values) : null;
  });
}

/** The parts' values in any order. */
export function unordered(name: string, parts: readonly string[]): Shorthand {
  return shorthand(
    name,
    parts,
    (input, longhands) => anyOrder(input, ...longhands.map(({ parse }) => taking(parse))),
  );
}

/** Comma-separated layers, each with a value or null for every part. `defaults` fills the gaps. */
export function joinLayers(
  layers: readonly (readonly (Components | null)[])[],
  defaults: readonly string[],
): Components[] {
  return defaults.map((fallback, part) =>
    layers.flatMap((layer) => [COMMA, ...layer[part] ?? literal(fallback)]).slice(1)
  );
}

/** The four flow-relative names of `physical(side)`. Only horizontal writing is supported. */
function logicalSides(logical: (side: string) => string, physical = logical): Alias[] {
  return [
    alias(logical("block-start"), physical("top")),
    alias(logical("block-end"), physical("bottom")),
    alias(logical("inline-start"), physical("left"), physical("right")),
    alias(logical("inline-end"), physical("right"), physical("left")),
  ];
}

/** For a property on four sides: its shorthand, and its logical longhands and shorthands. */
export function sideForms(
  prefix: string,
  suffix = "",
  physical?: (side: string) => string,
): Property[] {
  const named = (side: string) => `${prefix}-${side}${suffix}`;
  return [
    repeating(prefix + suffix, SIDE_NAMES.map(physical ?? named)),
    ...logicalSides(named, physical),
    ...["block", "inline"].map((axis) =>
      repeating(named(axis), [named(`${axis}-start`), named(`${axis}-end`)])
    ),
  ];
}

export const webkitAliases = (...names: string[]): Alias[] =>
  names.map((name) => alias(`-webkit-${name}`, name));
