import type { ComputedStyle } from "../cascade/computed_style.ts";
import { OriginRank, RuleNode } from "../cascade/rule_node.ts";
import type { StyleEnvironment } from "../cascade/style_environment.ts";
import { attributeValue, type Hint, State, type StyleElement } from "../element.ts";
import type { Matcher } from "../selectors/matcher.ts";
import { type Crossing, crossingOf } from "../selectors/selector.ts";
import { Pace, type Steps } from "../steps.ts";
import type { AncestorFilter } from "./ancestor_filter.ts";
import { AncestorPath } from "./ancestor_path.ts";
import { ElementRules } from "./element_rules.ts";
import { asksOnlyForNames, type MatchGroup, MatchGroups } from "./match_group.ts";
import { type IndexedRule, RuleIndex } from "./rule_index.ts";
import type { PlacedRule } from "./rule_set.ts";
import { Scoping } from "./scoping.ts";

/** css-cascade-6 §2.1, importance aside. */
export function compareRules(a: IndexedRule, b: IndexedRule): number {
  return a.origin - b.origin || a.layer - b.layer ||
    a.selector.specificity - b.selector.specificity ||
    b.proximity - a.proximity || a.order - b.order;
}

const INSERTION_SORT_LIMIT = 32;

/** Finds the rules that match an element. Most elements cost it no allocation. */
export class RuleCollector {
  readonly #noRules = new RuleNode();
  readonly #lists = new Map<RuleNode, readonly IndexedRule[]>();
  readonly #groups: MatchGroups;
  readonly #path: AncestorPath;
  readonly #filter: AncestorFilter;
  readonly #index: RuleIndex;
  readonly #elementRules: ElementRules;
  readonly #matcher: Matcher;
  readonly #scoping: Scoping;

  // The element in hand, and the rules found for it so far.
  #element!: StyleElement;
  #parentStyle!: ComputedStyle;
  #ownStyle: ComputedStyle | null = null;
  #visitedLink: StyleElement | null = null;
  readonly #found: IndexedRule[] = [];
  #count = 0;
  /** Set when a pseudo-element's rule queried a container, which may be the element itself. */
  neededOwnStyle = false;

  constructor(readonly environment: StyleEnvironment) {
    this.#matcher = environment.matcher;
    this.#groups = new MatchGroups(this.#matcher.isQuirky);
    this.#index = new RuleIndex(this.#matcher.isQuirky);
    this.#path = new AncestorPath(this.#matcher.isQuirky, this.#groups, this.#index);
    this.#filter = this.#path.filter;
    this.#elementRules = new ElementRules(environment.host);
    this.#scoping = new Scoping(this.#matcher);
  }

  /** To be finished before the first `collect`. It takes the selectors that have that `crossing`. */
  *index(rules: readonly PlacedRule[], crossing: Crossing | null = null): Steps {
    const pace = new Pace();
    for (let i = 0, order = 0; i < rules.length; i++) {
      const { selectors } = rules[i];
      for (let j = 0; j < selectors.length; j++, order++) {
        if (crossingOf(selectors[j].subject) !== crossing) continue;
        this.#groups.noteNames(selectors[j]);
        this.#index.add(rules[i], selectors[j], order, this.#filter);
        if (pace.isDue(selectors[j].size)) yield;
      }
    }
  }

  /** Drops what is remembered about the tree and its states. */
  forget(): void {
    this.#matcher.forget();
    this.#scoping.forget();
    this.#path.forget();
  }

  /** Only the rules of its sheets, weakest first. */
  matching(
    element: StyleElement,
    parentStyle: ComputedStyle,
    ownStyle: ComputedStyle | null,
  ): readonly IndexedRule[] {
    const matched = this.#find(element, parentStyle, ownStyle).matched!;
    if (this.#count === 0) return matched;
    return [...matched, ...this.#found.slice(0, this.#count)].sort(compareRules);
  }

  /** Finds the element's rules: those of the group that it answers, and the others in `#found`. */
  #find(
    element: StyleElement,
    parentStyle: ComputedStyle,
    ownStyle: ComputedStyle | null,
  ): MatchGroup {
    this.#path.moveInto(element.parentElement);
    const link = element.state & State.link ? element : this.#path.link;
    this.#visitedLink = link && link.state & State.visited ? link : null;
    this.#element = element;
    this.#parentStyle = parentStyle;
    this.#ownStyle = ownStyle;
    this.#count = 0;
    this.neededOwnStyle = false;
    const group = this.#path.groupOf(element);
    group.matched ??= this.#partitionRules(group, element);
    const { candidates } = group;
    for (let i = 0; i < candidates.length; i++) this.#addIfMatching(candidates[i]);
    this.#index.visitOthers(element, this);
    const { buckets } = this.#path;
    for (let i = 0; i < buckets.length; i++) this.visitBucket(buckets[i]);
    return group;
  }

  collect(
    element: StyleElement,
    parentStyle: ComputedStyle,
    ownStyle: ComputedStyle | null,
  ): RuleNode {
    const group = this.#find(element, parentStyle, ownStyle);
    const matched = group.matched!;
    const hints = element.presentationalHints();
    const start = element.lang === parentStyle.box.lang
      ? this.#noRules
      : this.#noRules.plus(this.#elementRules.forLanguage(element.lang));
    const isTypical = this.#count === 0 && hints === null && start === this.#noRules;
    const node = isTypical
      ? group.node ??= this.#nodeWith(matched, start, null)
      : this.#nodeWith(matched, start, hints);
    const text = attributeValue(element, "style");
    if (!text || !this.environment.host.readsStyleAttribute(text)) return node;
    return node.plus(this.#elementRules.forStyleAttribute(text));
  }

  /** Finds the rules that match all of `group`, and those that may, by one of its elements. */
  #partitionRules(group: MatchGroup, element: StyleElement): readonly IndexedRule[] {
    const matched: IndexedRule[] = [];
    const candidates: IndexedRule[] = [];
    for (const bucket of this.#index.namedBuckets(element)) {
      for (let i = 0; i < bucket.length; i++) {
        const rule = bucket[i];
        if (!this.#filter.mayMatch(rule.ancestorSlots)) continue;
        const { selector, placement: { scope, containerQueries } } = rule;
        if (!scope && containerQueries.length === 0 && asksOnlyForNames(selector)) {
          if (this.#matcher.matches(selector, element)) matched.push(rule);
        } else if (this.#matcher.matchesNames(selector.subject, element)) candidates.push(rule);
      }
    }
    group.candidates = this.#sharedList(candidates);
    return this.#sharedList(matched.sort(compareRules));
  }

  /** MatchGroups are many and their lists few, which bounds the memory that they take. */
  #sharedList(rules: readonly IndexedRule[]): readonly IndexedRule[] {
    const node = rules.reduce((list, rule) => list.plus(rule), this.#noRules);
    let shared = this.#lists.get(node);
    if (!shared) this.#lists.set(node, shared = rules.slice());
    return shared;
  }

  visitBucket(rules: readonly IndexedRule[]): void {
    for (let i = 0; i < rules.length; i++) {
      if (this.#filter.mayMatch(rules[i].ancestorSlots)) this.#addIfMatching(rules[i]);
    }
  }

  #addIfMatching(rule: IndexedRule): void {
    const matched = this.#visitedLink !== null && rule.selector.usesVisited
      ? this.#matchInVisitedLink(rule)
      : this.#matches(rule)
      ? rule
      : null;
    if (matched) this.#found[this.#count++] = matched;
  }

  #matches(rule: IndexedRule): boolean {
    const { scope, containerQueries } = rule.placement;
    if (scope) rule.proximity = this.#scoping.proximity(rule.selector, scope, this.#element);
    if (scope ? rule.proximity < 0 : !this.#matcher.matches(rule.selector, this.#element)) {
      return false;
    }
    return containerQueries.length === 0 || this.#matchesContainers(rule);
  }

  #matchesContainers({ pseudo, placement }: IndexedRule): boolean {
    this.neededOwnStyle ||= pseudo !== null;
    const element = this.#element.host ?? this.#element;
    const start = pseudo ? element : element.flatParent;
    const style = pseudo ? this.#ownStyle : this.#parentStyle;
    return style !== null &&
      placement.containerQueries.every((queries) =>
        queries.some((query) => this.environment.containers.matches(query, start, style))
      );
  }

  /** Whether a link was visited may show in colours only, or a page could read the history. */
  #matchInVisitedLink(rule: IndexedRule): IndexedRule | null {
    const unvisited = this.#matches(rule) ? rule.applying("except-colors") : null;
    this.#matcher.visitedLink = this.#visitedLink;
    const isMatched = this.#matches(rule);
    this.#matcher.visitedLink = null;
    return !isMatched ? unvisited : unvisited ? rule : rule.applying("colors");
  }

  #sortFound(): void {
    const found = this.#found;
    if (this.#count > INSERTION_SORT_LIMIT) {
      found.length = this.#count;
      found.sort(compareRules);
      return;
    }
    for (let i = 1; i < this.#count; i++) {
      const rule = found[i];
      let place = i;
      for (; place > 0 && compareRules(found[place - 1], rule) > 0; place--) {
        found[place] = found[place - 1];
      }
      found[place] = rule;
    }
  }

  /** `node` and then, in cascade order, the group's `matched` rules, those found and the hints. */
  #nodeWith(
    matched: readonly IndexedRule[],
    node: RuleNode,
    hints: readonly Hint[] | null,
  ): RuleNode {
    const found = this.#found;
    for (let i = 0; i < matched.length; i++) found[this.#count++] = matched[i];
    this.#sortFound();
    let next = 0;
    for (; next < this.#count && found[next].origin < OriginRank.author; next++) {
      node = node.plus(found[next]);
    }
    for (let i = 0; hints !== null && i < hints.length; i++) {
      node = node.plus(this.#elementRules.forHint(hints[i]));
    }
    for (; next < this.#count; next++) if (node.rule !== found[next]) node = node.plus(found[next]);
    return node;
  }
}
