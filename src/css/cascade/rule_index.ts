// Files each selector under something that its subject must have, so an element meets few of them.
import { HTML_NAMESPACE, type StyleElement } from "../element.ts";
import type { PseudoElement } from "../generated_values.ts";
import type { Compound, Selector } from "../selectors/selector.ts";
import { asciiLower } from "../syntax/text.ts";
import type { AncestorFilter } from "./ancestor_filter.ts";
import type { MatchedRule } from "./rule_node.ts";
import type { PlacedRule, Placement } from "./rule_set.ts";

/** One selector of one rule. */
export class IndexedRule implements MatchedRule {
  readonly block: MatchedRule["block"];
  readonly placement: Placement;
  readonly origin: number;
  readonly layer: number;
  /** The steps from the element being styled up to the root of the rule's scope. */
  proximity = Number.MAX_SAFE_INTEGER;
  #variants: Partial<Record<MatchedRule["applies"], IndexedRule>> | null = null;

  constructor(
    { block, placement }: Pick<IndexedRule, "block" | "placement">,
    readonly selector: Selector,
    readonly pseudo: PseudoElement | null,
    readonly order: number,
    readonly ancestorSlots: readonly number[],
    readonly applies: MatchedRule["applies"] = "always",
  ) {
    this.block = block;
    this.placement = placement;
    this.origin = placement.origin;
    this.layer = placement.layer.rank;
  }

  applying(applies: MatchedRule["applies"]): IndexedRule {
    const { selector, pseudo, order, ancestorSlots } = this;
    const variant = (this.#variants ??= {})[applies] ??= new IndexedRule(
      this,
      selector,
      pseudo,
      order,
      ancestorSlots,
      applies,
    );
    variant.proximity = this.proximity;
    return variant;
  }
}

/** Up to this many, it is cheaper to try a repeated class's rules again than to look for repeats. */
const FEW_BUCKETS = 16;

type Buckets = Map<string, IndexedRule[]>;
type Key = readonly [Buckets, string];

export class RuleIndex {
  readonly #byId: Buckets = new Map();
  readonly #byClass: Buckets = new Map();
  readonly #byAttribute: Buckets = new Map();
  readonly #byTag: Buckets = new Map();
  readonly #stateful: IndexedRule[] = [];
  readonly #universal: IndexedRule[] = [];
  /** Every state that one of the stateful selectors requires. */
  #states = 0;
  #order = 0;

  constructor(readonly filter: AncestorFilter) {}

  /** To be called in the order of the sheets. */
  add(rule: PlacedRule, selector: Selector): void {
    const { pseudo, subject } = selector;
    if (pseudo === "other") return;
    this.#file(
      new IndexedRule(rule, selector, pseudo, this.#order++, this.filter.slotsFor(subject)),
    );
  }

  #file(rule: IndexedRule): void {
    const { subject } = rule.selector;
    const keys = this.#keysFor(subject);
    if (!keys) {
      (subject.requiredStates === 0 ? this.#universal : this.#stateful).push(rule);
      this.#states |= subject.requiredStates;
      return;
    }
    for (const [buckets, name] of keys) {
      const bucket = buckets.get(name);
      if (!bucket) buckets.set(name, [rule]);
      else if (bucket[bucket.length - 1] !== rule) bucket.push(rule);
    }
  }

  /** A matching element has at least one of these. Null if there is no telling. */
  #keysFor(compound: Compound): Key[] | null {
    if (compound.id !== null) return [[this.#byId, this.#name(compound.id)]];
    if (compound.classes) {
      return [[this.#byClass, this.#name(compound.classes[compound.classes.length - 1])]];
    }
    if (compound.readAttributes) return [[this.#byAttribute, compound.readAttributes[0]]];
    if (compound.lowerTag !== null) return [[this.#byTag, compound.lowerTag]];
    for (const { kind, selectors } of compound.arguments ?? []) {
      const alternatives = kind === "is"
        ? selectors.map(({ subject }) => this.#keysFor(subject))
        : null;
      if (alternatives?.every((keys) => keys !== null)) return alternatives.flat();
    }
    return null;
  }

  #name(name: string): string {
    return this.filter.ignoresNameCase ? asciiLower(name) : name;
  }

  /** The buckets of the element's tag, id and classes. A rule may be in several. */
  namedBuckets({ localName, namespace, id, classes }: StyleElement): (readonly IndexedRule[])[] {
    const buckets = [
      this.#byTag.get(namespace === HTML_NAMESPACE ? localName : asciiLower(localName)),
      this.#universal,
      id === "" ? undefined : this.#byId.get(this.#name(id)),
    ];
    for (const name of classes) buckets.push(this.#byClass.get(this.#name(name)));
    const found = buckets.filter((bucket) => bucket !== undefined);
    return found.length > FEW_BUCKETS ? [...new Set(found)] : found;
  }

  /** Hands `visitor` the other buckets that may hold rules for it: by state and by attribute. */
  visitOthers(
    { namespace, state, attrs }: StyleElement,
    visitor: { visitBucket(rules: readonly IndexedRule[]): void },
  ): void {
    if ((state & this.#states) !== 0) visitor.visitBucket(this.#stateful);
    for (let i = 0; i < attrs.length; i++) {
      const { name } = attrs[i];
      const bucket = this.#byAttribute.get(namespace === HTML_NAMESPACE ? name : asciiLower(name));
      if (bucket) visitor.visitBucket(bucket);
    }
  }
}
