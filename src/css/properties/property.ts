// The kinds of property, and helpers for defining them.
import { INHERITED_PROPERTIES, type StyleAttrs } from "../../dw/style/style.ts";
import type { Context } from "../computed/context.ts";
import type { Flow } from "../computed/flow.ts";
import { type ComputedValues, type FinishedValues, INHERITED_VALUES } from "../computed/values.ts";
import type { Components } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import type { Parser } from "../values/value.ts";

/** Stores a computed value in the context's style. */
export type Setter = (context: Context) => void;

/** Properties that others depend on are computed first, from the writing mode and the colour scheme on. */
export const Phase = { modes: 0, font: 1, lineHeight: 2, color: 3, rest: 4 } as const;

export interface Longhand {
  readonly kind: "longhand";
  readonly name: string;
  readonly isInherited: boolean;
  readonly phase: number;
  parse(input: Stream): Setter | null;
  copy(from: FinishedValues, to: ComputedValues): void;
  /** For an initial value that depends on the user's settings. */
  readonly initial: Setter | null;
}

/** Another name for a property. */
export interface Alias {
  readonly kind: "alias";
  readonly name: string;
  readonly target: string;
}

/** It sets one of several longhands that have the same grammar (css-logical-1 §4). */
export interface Logical {
  readonly kind: "logical";
  readonly name: string;
  physical(flow: Flow): string;
}

export interface Shorthand {
  readonly kind: "shorthand";
  readonly name: string;
  readonly parts: readonly string[];
  /** The value of each part, in order; a missing or empty one is `initial`. Null if invalid. */
  split(input: Stream, parts: readonly Longhand[]): readonly (Components | null)[] | null;
}

export type Property = Longhand | Alias | Logical | Shorthand;

type Options = Partial<Pick<Longhand, "name" | "phase" | "initial">>;

export const hyphenate = (key: string): string => key.replace(/[A-Z]/g, "-$&").toLowerCase();

export function longhand<T>(
  name: string,
  isInherited: boolean,
  parser: Parser<T>,
  set: (style: ComputedValues, value: T) => void,
  copy: Longhand["copy"],
  options: Options = {},
): Longhand {
  return {
    kind: "longhand",
    name: options.name ?? name,
    isInherited,
    phase: options.phase ?? Phase.rest,
    parse(input) {
      const value = parser(input);
      return value && ((context) => set(context.style, value(context)));
    },
    copy,
    initial: options.initial ?? null,
  };
}

const inheritedInBox = new Set<string>(INHERITED_PROPERTIES);
const inheritedInValues = new Set<string>(INHERITED_VALUES);

/** A property whose computed value is a field of the Dw style, and is named after it. */
export function boxProperty<K extends keyof StyleAttrs>(
  key: K,
  parser: Parser<NoInfer<StyleAttrs[K]>>,
  options?: Options,
): Longhand {
  const set = ({ box }: ComputedValues, value: StyleAttrs[K]) => void (box[key] = value);
  return longhand(
    hyphenate(key),
    inheritedInBox.has(key),
    parser,
    set,
    (from, to) => set(to, from.box[key]),
    options,
  );
}

/** A property that fills several fields of the Dw style, and is named after the first. */
export function boxFields<K extends keyof StyleAttrs>(
  keys: readonly K[],
  parser: Parser<NoInfer<Pick<StyleAttrs, K>>>,
): Longhand {
  const set = ({ box }: ComputedValues, value: Pick<StyleAttrs, K>) => {
    for (const key of keys) box[key] = value[key];
  };
  return longhand(
    hyphenate(keys[0]),
    inheritedInBox.has(keys[0]),
    parser,
    set,
    (from, to) => set(to, from.box),
  );
}

/** A property whose computed value is a field of `ComputedValues`. */
export function valueProperty<K extends keyof ComputedValues>(
  key: K,
  parser: Parser<NoInfer<ComputedValues[K]>>,
  options?: Options,
): Longhand {
  const set = (style: ComputedValues, value: ComputedValues[K]) => void (style[key] = value);
  const copy = (from: ComputedValues, to: ComputedValues) => set(to, from[key]);
  return longhand(hyphenate(key), inheritedInValues.has(key), parser, set, copy, options);
}

/** A property without effect, which a shorthand has to recognise. */
export function inertProperty(name: string, parser: Parser<unknown>): Longhand {
  return longhand(name, false, parser, () => {}, () => {});
}

export const alias = (name: string, target: string): Alias => ({ kind: "alias", name, target });

export function logical(name: string, physical: Logical["physical"]): Logical {
  return { kind: "logical", name, physical };
}

export function shorthand(
  name: string,
  parts: readonly string[],
  split: Shorthand["split"],
): Shorthand {
  return { kind: "shorthand", name, parts, split };
}
