// Most selectors ask only for the tags, ids and classes of an element and its ancestors. Elements
// that agree in all of those form a group, and such selectors are matched once for all of them.
import type { RuleNode } from "../cascade/rule_node.ts";
import type { StyleElement } from "../element.ts";
import type { Compound, Selector } from "../selectors/selector.ts";
import { asciiLower } from "../syntax/text.ts";
import type { IndexedRule } from "./rule_index.ts";

export class MatchGroup {
  /** The rules that match each of its elements, weakest first. Null until one is styled. */
  matched: readonly IndexedRule[] | null = null;
  /** The rules that ask for more than names, and may match. */
  candidates: readonly IndexedRule[] = [];
  /** The node of the matched rules alone. */
  node: RuleNode | null = null;
  children: Map<Names, MatchGroup> | null = null;
}

/** Whether `selector` matches all the elements of a group or none. */
export function asksOnlyForNames({ subject }: Selector): boolean {
  for (let compound: Compound | null = subject; compound; compound = compound.left) {
    const { tests, requiredStates, combinator } = compound;
    if (tests || requiredStates !== 0 || combinator === "+" || combinator === "~") return false;
  }
  return true;
}

/** A tag, with the id and classes that selectors know of. Equal ones are the same object. */
class Names {
  #refinements: Map<string, Names> | null = null;

  and(name: string): Names {
    let refined = (this.#refinements ??= new Map()).get(name);
    if (!refined) this.#refinements.set(name, refined = new Names());
    return refined;
  }
}

export class MatchGroups {
  /** The ids and classes that any selector mentions. The others tell no elements apart. */
  readonly #mentioned = new Set<string>();
  /** Nested rules share their parent's selectors as the argument of `&`. */
  readonly #notedArguments = new Set<Selector>();
  readonly #names = new Names();
  readonly #root = new MatchGroup();

  constructor(private readonly ignoresNameCase: boolean) {}

  /** To be called for each selector, before `of`. */
  noteNames({ subject }: Selector): void {
    for (let compound: Compound | null = subject; compound; compound = compound.left) {
      if (compound.id !== null) this.#mentioned.add(this.#key(compound.id));
      compound.classes?.forEach((name) => this.#mentioned.add(this.#key(name)));
      compound.arguments?.forEach(({ selectors }) => selectors.forEach(this.#noteArgument, this));
    }
  }

  #noteArgument(selector: Selector): void {
    if (this.#notedArguments.has(selector)) return;
    this.#notedArguments.add(selector);
    this.noteNames(selector);
  }

  /** `parent` is the group of the element's parent, and null for the root. */
  of(element: StyleElement, parent: MatchGroup | null): MatchGroup {
    const names = this.#namesOf(element);
    const siblings = (parent ?? this.#root).children ??= new Map();
    let group = siblings.get(names);
    if (!group) siblings.set(names, group = new MatchGroup());
    return group;
  }

  #namesOf({ namespace, localName, id, classes }: StyleElement): Names {
    let names = this.#names.and(namespace).and(localName);
    // No class is empty, so that marks the id.
    if (id !== "" && this.#mentioned.has(this.#key(id))) names = names.and("").and(id);
    for (let i = 0; i < classes.length; i++) {
      if (this.#mentioned.has(this.#key(classes[i]))) names = names.and(classes[i]);
    }
    return names;
  }

  #key(name: string): string {
    return this.ignoresNameCase ? asciiLower(name) : name;
  }
}
