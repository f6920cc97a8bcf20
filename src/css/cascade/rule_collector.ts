import type { ComputedStyle } from "../computed_style.ts";
import { attributeValue, State, type StyleElement } from "../element.ts";
import type { Matcher } from "../selectors/matcher.ts";
import { AncestorFilter } from "./ancestor_filter.ts";
import { ElementRules } from "./element_rules.ts";
import { type IndexedRule, RuleIndex } from "./rule_index.ts";
import { OriginRank, RuleNode } from "./rule_node.ts";
import type { PlacedRule } from "./rule_set.ts";
import { Scoping } from "./scoping.ts";
import type { StyleEnvironment } from "./style_environment.ts";

/** css-cascade-6 §2.1, importance aside. */
function compareRules(a: IndexedRule, b: IndexedRule): number {
  return a.origin - b.origin || a.layer - b.layer ||
    a.selector.specificity - b.selector.specificity ||
    b.proximity - a.proximity || a.order - b.order;
}

const INSERTION_SORT_LIMIT = 32;

/** Finds the rules that match an element. Most elements cost it no allocation. */
export class RuleCollector {
  readonly #noRules = new RuleNode();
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

  constructor(rules: readonly PlacedRule[], readonly environment: StyleEnvironment) {
    this.#matcher = environment.matcher;
    this.#filter = new AncestorFilter(this.#matcher.ignoresNameCase);
    this.#index = new RuleIndex(rules, this.#filter);
    this.#elementRules = new ElementRules(environment.host);
    this.#scoping = new Scoping(this.#matcher);
  }

  /** Drops what is remembered about the tree and its states. */
  forget(): void {
    this.#matcher.forget();
    this.#scoping.forget();
    this.#filter.moveInto(null);
  }

  collect(
    element: StyleElement,
    parentStyle: ComputedStyle,
    ownStyle: ComputedStyle | null,
  ): RuleNode {
    this.#filter.moveInto(element.parentElement);
    const link = element.state & State.link ? element : this.#filter.link;
    this.#visitedLink = link && link.state & State.visited ? link : null;
    this.#element = element;
    this.#parentStyle = parentStyle;
    this.#ownStyle = ownStyle;
    this.#count = 0;
    this.neededOwnStyle = false;
    this.#index.visit(element, this);
    this.#sortFound();
    return this.#nodeForFound(element, parentStyle);
  }

  visitBucket(rules: readonly IndexedRule[] | undefined): void {
    if (rules === undefined) return;
    for (let i = 0; i < rules.length; i++) {
      const rule = rules[i];
      if (!this.#filter.mayMatch(rule.ancestorSlots)) continue;
      const matched = this.#visitedLink !== null && rule.selector.usesVisited
        ? this.#matchInVisitedLink(rule)
        : this.#matches(rule)
        ? rule
        : null;
      if (matched) this.#found[this.#count++] = matched;
    }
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
    const start = pseudo ? this.#element : this.#element.parentElement;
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

  #nodeForFound(element: StyleElement, parentStyle: ComputedStyle): RuleNode {
    const found = this.#found;
    let node = this.#noRules;
    let next = 0;
    const { lang } = element;
    if (lang !== parentStyle.box.lang) node = node.plus(this.#elementRules.forLanguage(lang));
    for (; next < this.#count && found[next].origin < OriginRank.author; next++) {
      node = node.plus(found[next]);
    }
    const hints = element.presentationalHints();
    for (let i = 0; hints !== null && i < hints.length; i++) {
      node = node.plus(this.#elementRules.forHint(hints[i]));
    }
    for (; next < this.#count; next++) if (node.rule !== found[next]) node = node.plus(found[next]);
    const text = attributeValue(element, "style");
    if (!text || !this.environment.host.readsStyleAttributes) return node;
    return node.plus(this.#elementRules.forStyleAttribute(text));
  }
}
