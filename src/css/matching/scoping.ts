// @scope (css-cascade-6 §2.5).
import type { StyleElement } from "../element.ts";
import type { Matcher } from "../selectors/matcher.ts";
import { crossingOf, type Selector } from "../selectors/selector.ts";
import type { Scope } from "./rule_set.ts";

/** Finds, for one element after another, the scope roots that it lies in. */
export class Scoping {
  /** For each scope and element, the roots whose scope holds it, nearest first. */
  readonly #roots = new Map<Scope, Map<StyleElement, readonly StyleElement[]>>();

  constructor(readonly matcher: Matcher) {}

  forget(): void {
    this.#roots.clear();
  }

  /** The steps up to the nearest root for which the selector matches; -1 if there is none. */
  proximity(selector: Selector, scope: Scope, element: StyleElement): number {
    const start = crossingOf(selector.subject) && this.matcher.beyondBorder || element;
    const root = this.#rootsOf(scope, start).find((candidate) =>
      this.#matches([selector], element, candidate)
    );
    let steps = root ? 0 : -1;
    for (let at = start; root && at !== root; at = at.parentElement!) steps++;
    return steps;
  }

  #matches(
    selectors: readonly Selector[],
    element: StyleElement,
    root: StyleElement | null,
  ): boolean {
    const { matcher } = this;
    matcher.scopeRoot = root;
    const matches = selectors.some((selector) => matcher.matches(selector, element));
    matcher.scopeRoot = null;
    return matches;
  }

  #isRoot({ start, outer }: Scope, element: StyleElement): boolean {
    const outerRoots = outer ? this.#rootsOf(outer, element) : [null];
    if (start !== null && "length" in start) {
      return outerRoots.some((root) => this.#matches(start, element, root));
    }
    return outerRoots.length > 0 && (start ? element === start : element.parentElement === null);
  }

  #rootsOf(scope: Scope, element: StyleElement): readonly StyleElement[] {
    let known = this.#roots.get(scope);
    if (!known) this.#roots.set(scope, known = new Map());
    let roots = known.get(element);
    if (roots) return roots;
    const { matcher } = this;
    const { visitedLink } = matcher;
    matcher.visitedLink = null;
    const parent = element.parentElement;
    roots = parent ? this.#rootsOf(scope, parent) : [];
    if (this.#isRoot(scope, element)) roots = [element, ...roots];
    if (scope.outer && this.#rootsOf(scope.outer, element).length === 0) roots = [];
    if (scope.end.length > 0) {
      roots = roots.filter((root) => !this.#matches(scope.end, element, root));
    }
    matcher.visitedLink = visitedLink;
    known.set(element, roots);
    return roots;
  }
}
