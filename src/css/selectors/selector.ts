import type { PseudoElement } from "../computed/generated.ts";
import type { StyleElement } from "../element.ts";
import type { Matcher } from "./matcher.ts";

/** From a slot to what `::slotted()` names, or from a host to what `::part()` does. */
export type Crossing = "slotted" | "part";
export type Combinator = " " | ">" | "+" | "~" | Crossing;
export type Test = (element: StyleElement, matcher: Matcher) => boolean;

/** The selectors inside a pseudo-class, and which elements they are matched against. */
export interface Argument {
  readonly kind: "is" | "not" | "has" | "nth" | "host" | "host-context";
  readonly selectors: readonly Selector[];
}

/** Both are in lower case. */
export interface ReadAttribute {
  readonly name: string;
  /** What any matching value contains. */
  readonly text: string;
}

/** Most lists here have one item, and a first `push` would set room aside for many. */
export function appended<Item>(list: Item[] | null, item: Item): Item[] {
  list?.push(item);
  return list ?? [item];
}

/** The conditions on one element. A complex selector is a chain of these. */
export class Compound {
  tag: string | null = null;
  lowerTag: string | null = null;
  /** Null for any. */
  namespace: string | null = null;
  id: string | null = null;
  classes: string[] | null = null;
  /** `State` bits that must be set. */
  requiredStates = 0;
  tests: Test[] | null = null;
  /** Whether all of it may match a shadow host from inside its tree. */
  mayMatchHost = false;

  /** What joins it to `left`, or in a relative selector to the anchor. */
  combinator: Combinator = " ";
  left: Compound | null = null;
  right: Compound | null = null;

  /** What the tests read, so that a change restyles only what it touches. */
  readStates = 0;
  readAttributes: ReadAttribute[] | null = null;
  arguments: Argument[] | null = null;

  addTest(test: Test): void {
    this.tests = appended(this.tests, test);
  }
}

export interface Selector {
  readonly first: Compound;
  readonly subject: Compound;
  readonly specificity: number;
  /** "other" is valid, but names nothing that exists here. */
  readonly pseudo: PseudoElement | "other" | null;
  /** The number of compounds, with arguments and `&` written out. */
  readonly size: number;
  /** Whether `:link` or `:visited` occurs in it. */
  readonly usesVisited: boolean;
}

export const Specificity = { type: 1, class: 2 ** 16, id: 2 ** 32 } as const;

/** Null if the subject is in the tree of the selector's sheet. */
export function crossingOf({ combinator }: Compound): Crossing | null {
  return combinator === "slotted" || combinator === "part" ? combinator : null;
}
