import type { PseudoElement } from "../computed/generated.ts";
import type { Declaration } from "../properties/declaration.ts";
import type { Keyframe } from "../sheet/rules.ts";
import type { Cascade } from "./cascade.ts";

/** A transition's declarations are important, and the lowest origin then wins. */
export const OriginRank = { transition: -1, default: 0, user: 1, author: 2 } as const;

/** Places in the author origin beside the layers of its sheets, which count up from 0. */
export const LayerRank = { hints: -1, styleAttribute: 2 ** 29, animation: 2 ** 29 + 1 } as const;

/** Declarations, and their place in the cascade. */
export interface MatchedRule {
  readonly block: { readonly declarations: readonly Declaration[] };
  readonly origin: number;
  readonly layer: number;
  /** How many trees further out than the element's own the rule's is; negative for further in. */
  readonly context?: number;
  readonly pseudo: PseudoElement | null;
  /** Inside a visited link, colours come from rules that match it as visited; the rest do not. */
  readonly applies: "always" | "colors" | "except-colors";
  /** Set for a rule that only marks the element as one that a shadow tree with these may style. */
  readonly keyframes?: ReadonlyMap<string, readonly Keyframe[]>;
  /** It is inside `@starting-style`. */
  readonly isStarting?: boolean;
}

export const matchedRule = (
  block: MatchedRule["block"],
  origin: number,
  layer: number,
  pseudo: PseudoElement | null = null,
): MatchedRule => ({ block, origin, layer, pseudo, applies: "always" });

/** A list of matched rules, weakest first. Equal lists are the same node of one tree. */
export class RuleNode {
  /** Filled in on demand, by pseudo-element; "" is the element itself. */
  cascades: Partial<Record<PseudoElement | "", Cascade>> | null = null;
  /** The pseudo-elements that any of the rules is for. */
  readonly pseudos: readonly PseudoElement[];
  readonly hasStartingRules: boolean;
  #children: Map<MatchedRule, RuleNode> | null = null;

  constructor(readonly parent: RuleNode | null = null, readonly rule: MatchedRule | null = null) {
    const inherited = parent?.pseudos ?? [];
    this.pseudos = rule?.pseudo && !inherited.includes(rule.pseudo)
      ? [...inherited, rule.pseudo]
      : inherited;
    this.hasStartingRules = !!(rule?.isStarting || parent?.hasStartingRules);
  }

  plus(rule: MatchedRule): RuleNode {
    this.#children ??= new Map();
    let child = this.#children.get(rule);
    if (!child) this.#children.set(rule, child = new RuleNode(this, rule));
    return child;
  }

  rulesFor(pseudo: PseudoElement | null, withStarting = false): MatchedRule[] {
    const rules: MatchedRule[] = [];
    for (let { rule, parent } = this as RuleNode; rule; { rule, parent } = parent!) {
      if (rule.pseudo === pseudo && (withStarting || !rule.isStarting)) rules.push(rule);
    }
    return rules.reverse();
  }
}
