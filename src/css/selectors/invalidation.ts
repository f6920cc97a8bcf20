// Finds the elements whose matching rules can change when one element's state or attribute does.
// Each compound that reads such a thing gets the route from it to its selector's subject.
import { nextInFlatTree, nextInTree, type StyleElement } from "../element.ts";
import type { Matcher } from "./matcher.ts";
import type { Argument, Combinator, Compound, Selector } from "./selector.ts";

type Move =
  | "self"
  | "children"
  | "descendants"
  | "next"
  | "following"
  | "parent"
  | "ancestors"
  | "previous"
  | "preceding"
  | "siblings"
  | "shadow-root"
  | "shadow-roots-within"
  | "flat-descendants";

/** Move, keep the elements that `compound` could match, and go on. */
interface Route {
  readonly move: Move;
  /** Null keeps them all. */
  readonly compound: Compound | null;
  readonly rest: Route | null;
}

const RIGHTWARD: Record<Combinator, Move> = {
  " ": "descendants",
  ">": "children",
  "+": "next",
  "~": "following",
  slotted: "flat-descendants",
  part: "flat-descendants",
};
const LEFTWARD: Partial<Record<Combinator, Move>> = {
  " ": "ancestors",
  ">": "parent",
  "+": "previous",
  "~": "preceding",
};

/** From the element that a selector in an argument matches, to the one that has the argument. */
const OUTWARD: Record<Exclude<Argument["kind"], "has">, Move> = {
  is: "self",
  not: "self",
  nth: "siblings",
  host: "shadow-root",
  "host-context": "shadow-roots-within",
};

/** One search cannot pause, so past this it is better to restyle everything, which can. */
const MAX_STEPS = 1_000_000;

/** Null for every element. */
export type Affected = Set<StyleElement> | null;

/** For the selectors that bound an `@scope`. */
export const WHOLE_SUBTREE: Route = { move: "descendants", compound: null, rest: null };

function firstReached(move: Move, from: StyleElement): StyleElement | null {
  if (move === "self" || move === "shadow-root" || move === "shadow-roots-within") return from;
  if (move === "flat-descendants") return (from.host ?? from).firstFlatElement;
  if (move === "children" || move === "descendants") return from.firstElement;
  if (move === "next" || move === "following") return from.nextElement;
  if (move === "previous" || move === "preceding") return from.previousElement;
  return move === "siblings" ? from.parentElement?.firstElement ?? from : from.parentElement;
}

function nextReached(move: Move, from: StyleElement, at: StyleElement): StyleElement | null {
  if (move === "children" || move === "following" || move === "siblings") return at.nextElement;
  if (move === "descendants") return nextInTree(at, from);
  if (move === "flat-descendants" || move === "shadow-roots-within") {
    return nextInFlatTree(at, from.host ?? from);
  }
  if (move === "preceding") return at.previousElement;
  return move === "ancestors" ? at.parentElement : null;
}

export class Invalidation {
  readonly #routes: Route[] = [];
  #states = 0;

  /** `counter` counts the elements that are looked at. */
  constructor(readonly matcher: Matcher, private readonly counter: { searchSteps: number }) {}

  /** `onward` leads on from the selector's subject. */
  add({ subject }: Selector, onward: Route | null = null): void {
    for (let compound: Compound | null = subject; compound; compound = compound.left) {
      this.#addCompound(compound, onward);
      onward = { move: RIGHTWARD[compound.combinator], compound, rest: onward };
    }
  }

  #addRelative({ first }: Selector, anchor: Compound, onward: Route | null): void {
    for (let compound: Compound | null = first; compound; compound = compound.right) {
      onward = {
        move: LEFTWARD[compound.combinator]!,
        compound: compound.left ?? anchor,
        rest: onward,
      };
      this.#addCompound(compound, onward);
    }
  }

  #addCompound(compound: Compound, rest: Route | null): void {
    if (compound.readStates !== 0 || compound.readAttributes) {
      this.#routes.push({ move: "self", compound, rest });
      this.#states |= compound.readStates;
    }
    for (const { kind, selectors } of compound.arguments ?? []) {
      for (const selector of selectors) {
        if (kind === "has") this.#addRelative(selector, compound, rest);
        else this.add(selector, { move: OUTWARD[kind], compound, rest });
      }
    }
  }

  affectedByState(element: StyleElement, states: number): Affected {
    if ((states & this.#states) === 0) return new Set();
    return this.#affected(element, ({ readStates }) => (readStates & states) !== 0);
  }

  affectedByAttribute(element: StyleElement, name: string): Affected {
    return this.#affected(
      element,
      ({ readAttributes }) => readAttributes?.some((read) => read.name === name) === true,
    );
  }

  #affected(element: StyleElement, reads: (compound: Compound) => boolean): Affected {
    const lastStep = this.counter.searchSteps + MAX_STEPS;
    const affected = new Set<StyleElement>();
    for (const route of this.#routes) {
      if (!reads(route.compound!) || !this.matcher.matchesNames(route.compound!, element)) continue;
      let reached = [element];
      for (let step = route.rest; step && reached.length > 0; step = step.rest) {
        if (step === WHOLE_SUBTREE) reached.forEach((root) => affected.add(root.host ?? root));
        reached = this.#take(step, reached);
        if (this.counter.searchSteps > lastStep) return null;
      }
      for (const found of reached) affected.add(found.host ?? found);
    }
    return affected;
  }

  #take({ move, compound }: Route, starts: readonly StyleElement[]): StyleElement[] {
    const reached: StyleElement[] = [];
    const seen = starts.length > 1 ? new Set<StyleElement>() : null;
    for (const from of starts) {
      for (let at = firstReached(move, from); at; at = nextReached(move, from, at)) {
        this.counter.searchSteps++;
        if (seen?.has(at)) {
          // An earlier start has been all the way from here, unless its subtree lies inside this one.
          if (move.endsWith("descendants") && !seen.has(from)) continue;
          if (move === "shadow-roots-within" && at !== from) continue;
          break;
        }
        seen?.add(at);
        const found = move === "shadow-root" || move === "shadow-roots-within" ? at.shadowRoot : at;
        if (found && (!compound || this.matcher.matchesNames(compound, found))) reached.push(found);
      }
    }
    return reached;
  }
}
