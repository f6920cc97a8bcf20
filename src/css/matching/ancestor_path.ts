import { State, type StyleElement } from "../element.ts";
import { AncestorFilter } from "./ancestor_filter.ts";
import type { MatchGroup, MatchGroups } from "./match_group.ts";
import type { Bucket, RuleIndex } from "./rule_index.ts";

/** The ancestors of the element being styled, each with its group, nearest link and buckets. */
export class AncestorPath {
  readonly filter: AncestorFilter;
  readonly #ancestors: StyleElement[] = [];
  readonly #groups: MatchGroup[] = [];
  readonly #links: (StyleElement | null)[] = [];
  readonly #buckets: (readonly Bucket[])[] = [[]];
  /** The element that was styled last, which is often the next one's parent. */
  #latest: StyleElement | null = null;
  #latestGroup: MatchGroup | null = null;

  constructor(
    ignoresNameCase: boolean,
    private readonly allGroups: MatchGroups,
    private readonly index: RuleIndex,
  ) {
    this.filter = new AncestorFilter(ignoresNameCase, this.#ancestors);
  }

  /** The nearest ancestor that is a link. */
  get link(): StyleElement | null {
    return this.#links.length > 0 ? this.#links[this.#links.length - 1] : null;
  }

  /** The rules that are filed under any of the ancestors. */
  get buckets(): readonly Bucket[] {
    return this.#buckets[this.#buckets.length - 1];
  }

  /** Of a child of the innermost ancestor. */
  groupOf(element: StyleElement): MatchGroup {
    const groups = this.#groups;
    this.#latest = element;
    return this.#latestGroup = this.allGroups.of(
      element,
      groups.length > 0 ? groups[groups.length - 1] : null,
    );
  }

  /** For when elements may have moved, or gained names. */
  forget(): void {
    this.moveInto(null);
    this.#latest = null;
  }

  /** Makes `parent` the innermost ancestor. In document order that takes a step or two. */
  moveInto(parent: StyleElement | null): void {
    const ancestors = this.#ancestors;
    while (ancestors.length > 0) {
      const innermost = ancestors[ancestors.length - 1];
      if (innermost === parent) return;
      if (parent && innermost === parent.parentElement) return this.#push(parent);
      this.#pop();
    }
    const path: StyleElement[] = [];
    for (let at = parent; at; at = at.parentElement) path.push(at);
    while (path.length > 0) this.#push(path.pop()!);
  }

  #push(element: StyleElement): void {
    this.#groups.push(element === this.#latest && this.#latestGroup || this.groupOf(element));
    this.#links.push(element.state & State.link ? element : this.link);
    this.#buckets.push(this.index.bucketsBelow(element, this.buckets));
    this.#ancestors.push(element);
  }

  #pop(): void {
    this.#ancestors.pop();
    this.#buckets.pop();
    this.#links.pop();
    this.#groups.pop();
    this.filter.ancestorLeft();
  }
}
