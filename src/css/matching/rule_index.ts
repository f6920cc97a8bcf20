// Files each selector under something that a match must have, so an element meets few of them.
import type { MatchedRule } from "../cascade/rule_node.ts";
import type { PseudoElement } from "../computed/generated.ts";
import type { StyleElement } from "../element.ts";
import { type Compound, crossingOf, type Selector } from "../selectors/selector.ts";
import type { AncestorFilter } from "./ancestor_filter.ts";
import {
  type Buckets,
  BucketTable,
  emptier,
  file,
  largestBucketSize,
  type Place,
} from "./bucket_table.ts";
import type { PlacedRule, Placement } from "./rule_set.ts";
import type { BucketVisitor } from "./value_buckets.ts";

/** One selector of one rule. */
export class IndexedRule implements MatchedRule {
  readonly block: MatchedRule["block"];
  readonly placement: Placement;
  readonly origin: number;
  readonly layer: number;
  /** The steps from the element being styled up to the root of the rule's scope. */
  proximity = Number.MAX_SAFE_INTEGER;
  #variants: Partial<Record<MatchedRule["applies"] | number, IndexedRule>> | null = null;

  constructor(
    { block, placement }: Pick<IndexedRule, "block" | "placement">,
    readonly selector: Selector,
    readonly pseudo: PseudoElement | null,
    readonly order: number,
    readonly ancestorSlots: readonly number[],
    readonly applies: MatchedRule["applies"] = "always",
    readonly context = 0,
  ) {
    this.block = block;
    this.placement = placement;
    this.origin = placement.origin;
    this.layer = placement.layer.rank;
  }

  get isStarting(): boolean {
    return this.placement.isStarting;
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

  inContext(context: number): IndexedRule {
    if (context === this.context) return this;
    const { selector, pseudo, order, ancestorSlots, applies } = this;
    return (this.#variants ??= {})[context] ??= new IndexedRule(
      this,
      selector,
      pseudo,
      order,
      ancestorSlots,
      applies,
      context,
    );
  }
}

export type Bucket = readonly IndexedRule[];

/** A rule looks for another place if its bucket has this many. The filter rejects rules cheaply. */
const BUCKET_LIMIT = 32;
const FILTERED_BUCKET_LIMIT = 512;
/** An ancestor's bucket is tried for all its descendants, so it must be this many times emptier. */
const ANCESTOR_HANDICAP = 8;

export class RuleIndex {
  readonly #bySubject: BucketTable<IndexedRule>;
  /** For rules that would crowd their subject's bucket. Most pages have none. */
  #byAncestor: BucketTable<IndexedRule> | null = null;
  /** For subjects that have no names. */
  readonly #unnamed: Buckets<IndexedRule> = new Map();
  /** Every state that one of the stateful selectors requires. */
  #states = 0;

  constructor(private readonly ignoresNameCase: boolean) {
    this.#bySubject = new BucketTable(ignoresNameCase);
  }

  add(rule: PlacedRule, selector: Selector, order: number, filter: AncestorFilter): void {
    const { pseudo, subject } = selector;
    if (pseudo === "other") return;
    const slots = filter.slotsFor(subject);
    const limit = slots.length > 0 ? FILTERED_BUCKET_LIMIT : BUCKET_LIMIT;
    let place = this.#bySubject.placeFor(subject, limit) ?? this.#unnamedPlace(subject);
    if (largestBucketSize(place) >= limit) {
      const above = this.#placeAbove(subject);
      if (above && largestBucketSize(above) * ANCESTOR_HANDICAP < largestBucketSize(place)) {
        place = above;
      }
    }
    file(new IndexedRule(rule, selector, pseudo, order, slots), place);
  }

  #unnamedPlace({ requiredStates }: Compound): Place<IndexedRule> {
    this.#states |= requiredStates;
    return [[this.#unnamed, requiredStates === 0 ? "universal" : "stateful"]];
  }

  /** The emptiest place that an ancestor of any element matching `subject` leads to. */
  #placeAbove(subject: Compound): Place<IndexedRule> | null {
    let best: Place<IndexedRule> | null = null;
    for (let compound: Compound | null = subject; compound; compound = compound.left) {
      const { left, combinator } = compound;
      for (const { kind, selectors } of compound.arguments ?? []) {
        if (kind !== "is") continue;
        const places = selectors.map((selector) => this.#placeAbove(selector.subject));
        if (places.every((place) => place !== null)) best = emptier(best, places.flat());
      }
      if (crossingOf(compound)) break;
      if (left && (combinator === " " || combinator === ">")) {
        this.#byAncestor ??= new BucketTable(this.ignoresNameCase);
        best = emptier(best, this.#byAncestor.placeFor(left, 1));
      }
    }
    return best;
  }

  /** The buckets that are the same for all of a group. A rule may be in several. */
  namedBuckets(element: StyleElement): Bucket[] {
    const buckets = this.#bySubject.namedBuckets(element);
    const universal = this.#unnamed.get("universal");
    if (universal) buckets.push(universal);
    return buckets;
  }

  /** Hands `visitor` the element's other buckets: by state and by attribute. */
  visitOthers(element: StyleElement, visitor: BucketVisitor<IndexedRule>): void {
    const stateful = (element.state & this.#states) !== 0 && this.#unnamed.get("stateful");
    if (stateful) visitor.visitBucket(stateful);
    this.#bySubject.visitAttributes(element, visitor);
  }

  /** The buckets to try for the descendants of `element`, given those to try for itself. */
  bucketsBelow(element: StyleElement, outer: readonly Bucket[]): readonly Bucket[] {
    if (!this.#byAncestor) return outer;
    const own = this.#byAncestor.namedBuckets(element);
    this.#byAncestor.visitAttributes(element, { visitBucket: (bucket) => own.push(bucket) });
    return own.length === 0 ? outer : [...new Set([...outer, ...own])];
  }
}
