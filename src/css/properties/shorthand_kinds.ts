// The common shapes of shorthands and logical properties.
import { type Axis, type LogicalAxis, physicalAxis, physicalSide } from "../computed/flow.ts";
import { COMMA, type Components, parseComponents } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { anyOrder, fourSides } from "../values/value.ts";
import {
  type Alias,
  alias,
  type Logical,
  logical,
  type Property,
  type Shorthand,
  shorthand,
} from "./property.ts";

export const SIDES = ["Top", "Right", "Bottom", "Left"] as const;
export const SIDE_NAMES = ["top", "right", "bottom", "left"] as const;
export const EDGES = ["start", "end"] as const;
const LOGICAL_AXES = ["block", "inline"] as const;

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

/** The flow-relative forms of a pair of properties, one for each physical axis. */
export function axisForms(
  named: (axis: LogicalAxis) => string,
  physical: Readonly<Record<Axis, string>>,
): Logical[] {
  return LOGICAL_AXES.map((axis) =>
    logical(named(axis), (flow) => physical[physicalAxis(flow, axis)])
  );
}

/** WebKit's names for the flow-relative sides of a property. */
export function webkitSideAliases(prefix: string, suffix = ""): Alias[] {
  const sides = {
    before: "block-start",
    after: "block-end",
    start: "inline-start",
    end: "inline-end",
  };
  return Object.entries(sides).map(([old, side]) =>
    alias(`-webkit-${prefix}-${old}${suffix}`, `${prefix}-${side}${suffix}`)
  );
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
    ...LOGICAL_AXES.flatMap((axis) => [
      ...EDGES.map((edge) =>
        logical(
          named(`${axis}-${edge}`),
          (flow) => (physical ?? named)(physicalSide(flow, axis, edge)),
        )
      ),
      repeating(named(axis), [named(`${axis}-start`), named(`${axis}-end`)]),
    ]),
  ];
}

export const webkitAliases = (...names: string[]): Alias[] =>
  names.map((name) => alias(`-webkit-${name}`, name));
