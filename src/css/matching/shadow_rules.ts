// The rules of shadow trees, and those that reach across their borders (css-shadow-1 §3 and §5).
import { LIMITS } from "../../lout/limits.ts";
import type { ComputedStyle } from "../cascade/computed_style.ts";
import {
  LayerRank,
  type MatchedRule,
  matchedRule,
  OriginRank,
  type RuleNode,
} from "../cascade/rule_node.ts";
import type { StyleEnvironment } from "../cascade/style_environment.ts";
import { attributeValue, isSlot, type StyleElement, type StyleShadowRoot } from "../element.ts";
import type { Crossing } from "../selectors/selector.ts";
import type { StyleSheet } from "../sheet/style_sheet.ts";
import type { Steps } from "../steps.ts";
import { exportedParts, partsOf } from "./parts.ts";
import { compareRules, RuleCollector } from "./rule_collector.ts";
import type { IndexedRule } from "./rule_index.ts";
import { RuleSet, type SheetUse } from "./rule_set.ts";

/** The rules of one tree's sheets, by where their subject lies: in the tree, or across a border. */
interface TreeRules {
  readonly rules: RuleSet;
  readonly collectors: ReadonlyMap<Crossing | null, RuleCollector>;
  /** The rules that carry its keyframes, by context. */
  readonly markers: Map<number, MatchedRule>;
}

const NO_RULES: readonly IndexedRule[] = [];

const MARKER = matchedRule({ declarations: [] }, OriginRank.default, 0);

const isAuthorsOwn = (rule: MatchedRule | null): rule is MatchedRule =>
  rule?.origin === OriginRank.author && rule.layer !== LayerRank.hints;

/** Made for a document once it has a shadow tree. */
export class ShadowRules {
  /** Null is the document, of which only the rules with `::part()` are here. */
  readonly #trees = new Map<StyleShadowRoot | null, TreeRules>();
  /** A component has the same sheets wherever it is used, and they are indexed once. */
  readonly #bySheets = new Map<string, TreeRules>();
  readonly #sheetNumbers = new Map<StyleSheet, number>();
  /** The default and user rules, which hold in every tree. */
  #common: RuleCollector | null = null;
  /** Those that have looked at the tree since they last forgot it. */
  readonly #used = new Set<RuleCollector>();
  readonly #users = new Map<TreeRules, number>();
  /** The parts in all the selectors of shadow trees. */
  selectorSize = 0;
  #hasKeyframes = false;

  // The element in hand.
  #parentStyle!: ComputedStyle;
  #ownStyle: ComputedStyle | null = null;
  /** See `RuleCollector.neededOwnStyle`. */
  neededOwnStyle = false;

  constructor(private readonly environment: StyleEnvironment) {}

  /** Those of the shadow trees, each once. */
  get ruleSets(): RuleSet[] {
    return [...this.#users.keys()].map(({ rules }) => rules);
  }

  rulesOf(root: StyleShadowRoot): RuleSet | undefined {
    return this.#trees.get(root)?.rules;
  }

  *setDocumentRules(rules: RuleSet): Steps {
    const common = new RuleCollector(this.environment);
    yield* common.index(
      rules.styleRules.filter(({ placement }) => placement.origin !== OriginRank.author),
    );
    const tree = yield* this.#index(rules, ["part"]);
    this.#common = common;
    this.#trees.set(null, tree);
  }

  /** Whether every media query still has the answer that it had. */
  *isCurrent(): Steps<boolean> {
    for (const rules of this.ruleSets) if (!(yield* rules.isCurrent())) return false;
    return true;
  }

  *setSheets(root: StyleShadowRoot, sheets: readonly SheetUse[]): Steps {
    const key = this.#keyOf(sheets);
    let tree = this.#bySheets.get(key);
    if (!tree && this.#users.size >= LIMITS.shadowSheetSets.value) {
      return this.environment.limitReached(LIMITS.shadowSheetSets);
    }
    if (!tree) {
      const sizeElsewhere = this.selectorSize + (this.#trees.get(null)?.rules.selectorSize ?? 0);
      const rules = new RuleSet(sheets, this.environment.initialContext(), sizeElsewhere);
      yield* rules.gather();
      tree = yield* this.#index(rules, [null, "slotted", "part"]);
      this.#hasKeyframes ||= rules.keyframes.size > 0;
      if (!rules.dependsOnOwner) this.#bySheets.set(key, tree);
    }
    const old = this.#trees.get(root);
    this.#trees.set(root, tree);
    this.#countUser(tree, 1);
    if (old) this.#countUser(old, -1);
  }

  #countUser(tree: TreeRules, change: 1 | -1): void {
    const before = this.#users.get(tree) ?? 0;
    this.#users.set(tree, before + change);
    if (before === 0 || before + change === 0) {
      this.selectorSize += change * tree.rules.selectorSize;
    }
    if (before + change > 0) return;
    this.#users.delete(tree);
    this.#bySheets.delete(this.#keyOf(tree.rules.sheets));
  }

  #keyOf(sheets: readonly SheetUse[]): string {
    return JSON.stringify(sheets.map(({ sheet, media }) => [this.#numberOf(sheet), media]));
  }

  #numberOf(sheet: StyleSheet): number {
    if (!this.#sheetNumbers.has(sheet)) this.#sheetNumbers.set(sheet, this.#sheetNumbers.size);
    return this.#sheetNumbers.get(sheet)!;
  }

  *#index(rules: RuleSet, crossings: readonly (Crossing | null)[]): Steps<TreeRules> {
    const collectors = new Map<Crossing | null, RuleCollector>();
    for (const crossing of crossings) {
      if (!rules.crossings.has(crossing)) continue;
      const collector = new RuleCollector(this.environment);
      yield* collector.index(rules.styleRules, crossing);
      collectors.set(crossing, collector);
    }
    return { rules, collectors, markers: new Map() };
  }

  forget(): void {
    for (const collector of this.#used) collector.forget();
    this.#used.clear();
  }

  /** `inDocument` has the rules for the elements of the document's own tree. */
  collect(
    element: StyleElement,
    parentStyle: ComputedStyle,
    ownStyle: ComputedStyle | null,
    inDocument: RuleCollector,
  ): RuleNode {
    const { scope, shadowRoot } = element;
    const collector = scope && this.#common || inDocument;
    let node = collector.collect(element, parentStyle, ownStyle);
    this.neededOwnStyle = collector.neededOwnStyle;
    if (!scope && !shadowRoot && !element.assignedSlot) return node;
    this.#used.add(collector);
    this.#parentStyle = parentStyle;
    this.#ownStyle = ownStyle;

    // An outer tree's rules beat an inner one's, whatever their specificity (css-cascade-5 §6.1).
    const own: MatchedRule[] = [];
    for (; isAuthorsOwn(node.rule); node = node.parent!) own.push(node.rule);
    const inner = this.#slottedRules(element);
    if (shadowRoot) inner.push(this.#matching(shadowRoot, null, shadowRoot));
    for (let i = inner.length - 1; i >= 0; i--) node = this.#plus(node, inner[i], -1 - i);
    const [scoped = NO_RULES, ...outer] = scope ? this.#rulesFromWithinAndAbove(element) : [];
    node = own.reduceRight((list, rule) => list.plus(rule), this.#plus(node, scoped, 0));
    node = outer.reduce((list, rules, i) => this.#plus(list, rules, i + 1), node);
    return this.#hasKeyframes ? this.#withKeyframes(node, element, inner.length) : node;
  }

  /** Adds those of each tree that may name an animation for the element, innermost first. */
  #withKeyframes(node: RuleNode, element: StyleElement, innerCount: number): RuleNode {
    const roots: (StyleShadowRoot | null)[] = [];
    for (let slot = isSlot(element) ? null : element.assignedSlot; slot; slot = slot.assignedSlot) {
      roots.unshift(slot.scope);
    }
    if (element.shadowRoot) roots.unshift(element.shadowRoot);
    for (let root = element.scope; root; root = root.host.scope) roots.push(root);
    return roots.reduce((list, root, index) => {
      const tree = this.#trees.get(root);
      if (!tree?.rules.keyframes.size) return list;
      const { markers, rules: { keyframes } } = tree;
      const context = index - innerCount;
      if (!markers.has(context)) markers.set(context, { ...MARKER, context, keyframes });
      return list.plus(markers.get(context)!);
    }, node);
  }

  /** From the tree of its slot, then from the tree of that slot's slot, and so on. */
  #slottedRules(element: StyleElement): (readonly IndexedRule[])[] {
    const lists = [];
    for (let slot = isSlot(element) ? null : element.assignedSlot; slot; slot = slot.assignedSlot) {
      this.environment.matcher.beyondBorder = slot;
      lists.push(this.#matching(slot.scope, "slotted", element));
    }
    return lists;
  }

  /** From its own tree, then from each tree around that to which it is exposed as a part. */
  #rulesFromWithinAndAbove(element: StyleElement): (readonly IndexedRule[])[] {
    const { matcher } = this.environment;
    const lists = [];
    let rules = this.#matching(element.scope, null, element);
    let names = partsOf(attributeValue(element, "part"));
    for (let root = element.scope; root && names.size > 0; root = root.host.scope) {
      matcher.partNames = names;
      matcher.beyondBorder = root;
      lists.push([...rules, ...this.#matching(root, "part", element)].sort(compareRules));
      matcher.beyondBorder = root.host;
      rules = this.#matching(root.host.scope, "part", element);
      names = exportedParts(root.host, names);
    }
    return [...lists, rules];
  }

  #matching(
    tree: StyleShadowRoot | null,
    crossing: Crossing | null,
    subject: StyleElement,
  ): readonly IndexedRule[] {
    const collector = this.#trees.get(tree)?.collectors.get(crossing);
    if (!collector) return NO_RULES;
    this.#used.add(collector);
    const rules = collector.matching(subject, this.#parentStyle, this.#ownStyle);
    this.neededOwnStyle ||= collector.neededOwnStyle;
    return rules;
  }

  #plus(node: RuleNode, rules: readonly IndexedRule[], context: number): RuleNode {
    for (const rule of rules) {
      const placed = rule.inContext(context);
      if (node.rule !== placed) node = node.plus(placed);
    }
    return node;
  }
}
