import { LIMITS } from "../../lout/limits.ts";
import { HTML_NAMESPACE, State, type StyleElement } from "../element.ts";
import type { DocumentMode } from "../environment.ts";
import { asciiLower } from "../syntax/text.ts";
import type { Compound, Selector } from "./selector.ts";

// A failure also says which other candidates cannot do better, which bounds the backtracking.
const MATCHED = 0;
const FAILED_HERE = 1;
const FAILED_FOR_SIBLINGS = 2;
const FAILED_FOR_ANCESTORS = 3;
/** Added to a remembered result that rested on an unfinished element. */
const PROVISIONAL = 4;

/** Walks along siblings that get longer than this are remembered, to keep long lists linear. */
const SHORT_WALK = 16;

type IndexCache = Map<StyleElement, number>;

/** Matches selectors against the elements of one document. */
export class Matcher {
  readonly isHtmlDocument: boolean;
  readonly isQuirky: boolean;
  /** The element that `:scope` matches; null for the root. */
  scopeRoot: StyleElement | null = null;
  /** The one link that `:visited` matches. */
  visitedLink: StyleElement | null = null;
  /** The slot that `::slotted()` is tried for, or the host that `::part()` is. */
  beyondBorder: StyleElement | null = null;
  /** What the element is called as a part of that host. */
  partNames: ReadonlySet<string> = new Set();
  /** Set when an answer may change as the parser adds to the document. */
  isProvisional = false;
  /** The selectors that took too long, and no longer match. */
  readonly abandoned = new Set<Selector>();
  /** How many selectors and compounds have been tried: a measure of work for tests. */
  trials = 0;

  #steps = 0;
  readonly #memos = new Map<unknown, IndexCache>();
  readonly #memosFromEnd = new Map<unknown, IndexCache>();

  constructor(mode: DocumentMode) {
    this.isHtmlDocument = mode !== "xml";
    this.isQuirky = mode === "quirks";
  }

  /** Must be called when the document or an element's state changes. */
  forget(): void {
    this.#memos.clear();
    this.#memosFromEnd.clear();
  }

  matches(selector: Selector, element: StyleElement): boolean {
    if (this.abandoned.size > 0 && this.abandoned.has(selector)) return false;
    this.trials++;
    this.#steps = 0;
    const result = this.#matchFrom(selector.subject, element);
    if (this.#steps <= LIMITS.selectorSteps.value) return result === MATCHED;
    this.abandoned.add(selector);
    this.forget();
    return false;
  }

  matchesAny(selectors: readonly Selector[], element: StyleElement): boolean {
    for (let i = 0; i < selectors.length; i++) {
      if (this.#matchFrom(selectors[i].subject, element) === MATCHED) return true;
    }
    return false;
  }

  /** `:host-context()` */
  matchesAround(selectors: readonly Selector[], host: StyleElement | null): boolean {
    for (let at = host; at; at = at.flatParent) if (this.matchesAny(selectors, at)) return true;
    return false;
  }

  /** Notes that the answer depends on `parent` getting no more children. */
  lookInto(parent: StyleElement | null): void {
    if (parent && parent.state & State.unfinished) this.isProvisional = true;
  }

  /** Compares ids or class names. */
  sameName(actual: string, wanted: string): boolean {
    return actual === wanted ||
      (this.isQuirky && actual.length === wanted.length &&
        asciiLower(actual) === asciiLower(wanted));
  }

  /** Checks only the tag, id and classes, which never change. */
  matchesNames(
    { tag, lowerTag, namespace, id, classes }: Compound,
    element: StyleElement,
  ): boolean {
    this.trials++;
    if (tag !== null && element.localName !== tag) {
      if (element.localName !== lowerTag) return false;
      if (!this.isHtmlDocument || element.namespace !== HTML_NAMESPACE) return false;
    }
    if (namespace !== null && element.namespace !== namespace) return false;
    if (id !== null && !this.sameName(element.id, id)) return false;
    for (let i = 0; classes !== null && i < classes.length; i++) {
      if (!this.#hasClass(element.classes, classes[i])) return false;
    }
    return true;
  }

  #hasClass(classes: readonly string[], wanted: string): boolean {
    for (let i = 0; i < classes.length; i++) if (this.sameName(classes[i], wanted)) return true;
    return false;
  }

  #matchesCompound(compound: Compound, element: StyleElement): boolean {
    const { requiredStates, tests } = compound;
    if (requiredStates !== 0 && (element.state & requiredStates) !== requiredStates) return false;
    if (!this.matchesNames(compound, element)) return false;
    if (element.host !== null && !compound.mayMatchHost) return false;
    for (let i = 0; tests !== null && i < tests.length; i++) {
      if (!tests[i](element, this)) return false;
    }
    return true;
  }

  /** Matches `compound` and everything to its left. */
  #matchFrom(compound: Compound, element: StyleElement): number {
    if (++this.#steps > LIMITS.selectorSteps.value) return FAILED_FOR_ANCESTORS;
    if (!this.#matchesCompound(compound, element)) return FAILED_HERE;
    const { left, combinator } = compound;
    if (left === null) return MATCHED;
    if (combinator === "~") return this.#matchEarlierSibling(left, element);
    if (combinator === "+") {
      const previous = element.previousElement;
      return previous ? this.#matchFrom(left, previous) : FAILED_FOR_SIBLINGS;
    }
    if (combinator === "slotted" || combinator === "part") {
      return this.beyondBorder ? this.#matchFrom(left, this.beyondBorder) : FAILED_FOR_ANCESTORS;
    }
    for (let ancestor = element.parentElement; ancestor; ancestor = ancestor.parentElement) {
      const result = this.#matchFrom(left, ancestor);
      if (result === MATCHED || result === FAILED_FOR_ANCESTORS) return result;
      if (combinator === ">") return FAILED_FOR_SIBLINGS;
    }
    return FAILED_FOR_ANCESTORS;
  }

  #matchEarlierSibling(compound: Compound, element: StyleElement): number {
    const memo = this.#memo(compound, this.#memos);
    let result = FAILED_HERE;
    let walked = 0;
    for (let at = element.previousElement; at && result === FAILED_HERE; at = at.previousElement) {
      result = memo.get(at) ?? this.#matchFrom(compound, at);
      walked++;
    }
    if (result >= PROVISIONAL) this.isProvisional = true;
    result = result === FAILED_HERE ? FAILED_FOR_SIBLINGS : result % PROVISIONAL;
    if (walked <= SHORT_WALK) return result;
    for (let at = element.previousElement; at && walked-- > 0; at = at.previousElement) {
      memo.set(at, this.isProvisional ? result + PROVISIONAL : result);
    }
    return result;
  }

  /** Answers that depend on the scope or on a visited link are not kept. */
  #memo(key: unknown, memos: Map<unknown, IndexCache>): IndexCache {
    if (this.scopeRoot !== null || this.visitedLink !== null) return new Map();
    let memo = memos.get(key);
    if (!memo) memos.set(key, memo = new Map());
    return memo;
  }

  /** From 1, among the siblings that match `selectors`, or among all of them. */
  indexAmong(
    selectors: readonly Selector[] | null,
    element: StyleElement,
    fromEnd: boolean,
  ): number {
    if (selectors) this.lookInto(element.parentElement);
    return this.#index(
      selectors,
      element,
      fromEnd,
      (sibling) => !selectors || this.matchesAny(selectors, sibling),
    );
  }

  indexOfType(element: StyleElement, fromEnd: boolean): number {
    const { localName, namespace } = element;
    return this.#index(
      localName,
      element,
      fromEnd,
      (sibling) => sibling.localName === localName && sibling.namespace === namespace,
    );
  }

  #index(
    key: unknown,
    element: StyleElement,
    fromEnd: boolean,
    counts: (sibling: StyleElement) => boolean,
  ): number {
    if (fromEnd) this.lookInto(element.parentElement);
    const memo = this.#memo(key, fromEnd ? this.#memosFromEnd : this.#memos);
    const counted: StyleElement[] = [];
    let beyond = 0;
    let walked = 0;
    for (
      let at: StyleElement | null = element;
      at;
      at = fromEnd ? at.nextElement : at.previousElement
    ) {
      beyond = memo.get(at) ?? 0;
      if (beyond > 0) break;
      if (counts(at)) counted.push(at);
      walked++;
    }
    const index = beyond + counted.length;
    if (walked > SHORT_WALK) {
      counted.forEach((sibling, distance) => memo.set(sibling, index - distance));
    }
    return index;
  }

  /** `:has()` */
  hasRelative(selectors: readonly Selector[], anchor: StyleElement): boolean {
    return selectors.some(({ first }) => {
      this.lookInto(
        first.combinator === "+" || first.combinator === "~" ? anchor.parentElement : anchor,
      );
      return this.#reaches(anchor, first, this.#memo(first, this.#memosFromEnd));
    });
  }

  /** Whether `compound` and everything to its right match, going by its combinator from `from`. */
  #reaches(from: StyleElement, compound: Compound, memo: IndexCache): boolean {
    const { combinator } = compound;
    if (combinator === "+") {
      return from.nextElement !== null && this.#matchesOnward(compound, from.nextElement);
    }
    const start = combinator === "~" ? from.nextElement : from.firstElement;
    if (!start) return false;
    let found = memo.get(from);
    if (found !== undefined) return found === 1;
    let at: StyleElement | null = start;
    for (; at && found === undefined; at = at.nextElement) {
      if (
        this.#matchesOnward(compound, at) ||
        (combinator === " " && this.#reaches(at, compound, memo))
      ) found = 1;
      else if (combinator === "~") found = memo.get(at);
    }
    memo.set(from, found ??= 0);
    // The siblings that were passed on the way have the same answer.
    for (
      let passed = start;
      combinator === "~" && passed.nextElement !== at;
      passed = passed.nextElement!
    ) {
      memo.set(passed, found);
    }
    return found === 1;
  }

  #matchesOnward(compound: Compound, element: StyleElement): boolean {
    if (this.#steps > LIMITS.selectorSteps.value || !this.#matchesCompound(compound, element)) {
      return false;
    }
    const { right } = compound;
    if (right === null) return true;
    this.#steps++;
    return this.#reaches(element, right, this.#memo(right, this.#memosFromEnd));
  }
}
