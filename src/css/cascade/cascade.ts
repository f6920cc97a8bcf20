// Picks the winning declaration of each property (css-cascade-5 §6).
import { type Flow, INITIAL_FLOW } from "../computed/flow.ts";
import type { PseudoElement } from "../computed/generated.ts";
import {
  type CustomDeclaration,
  type Declaration,
  inFlow,
  isCustom,
  type LonghandDeclaration,
} from "../properties/declaration.ts";
import type { Longhand } from "../properties/property.ts";
import { LayerRank, type MatchedRule, OriginRank } from "./rule_node.ts";

/** A declaration, and the one that would win without it. */
export interface Candidate<D = LonghandDeclaration> {
  readonly declaration: D;
  readonly rule: MatchedRule;
  readonly beaten: Candidate<D> | null;
}

function isInLowerLayer({ layer, context = 0 }: MatchedRule, than: MatchedRule): boolean {
  return context === (than.context ?? 0) || layer === LayerRank.hints
    ? layer < than.layer
    : context < (than.context ?? 0);
}

export function rollBack<D>(
  { rule, beaten }: Candidate<D>,
  keyword: "revert" | "revert-layer",
): Candidate<D> | null {
  for (let at = beaten; at; at = at.beaten) {
    const { origin } = at.rule;
    if (
      origin < rule.origin ||
      (keyword === "revert-layer" && origin === rule.origin && isInLowerLayer(at.rule, rule))
    ) return at;
  }
  return null;
}

const COLORS = /(?:^|-)color$|^fill$|^stroke$/;
const DECORATIONS = /^background-|^border-(?!collapse)/;

const TEXT =
  "font|color$|line-height|(?:letter|word)-spacing|-webkit-text-fill|text-(?:shadow|transform|underline)";
const LINE = `${TEXT}|background|text-decoration|text-justify|vertical-align|opacity|visibility`;

const MARKER = new RegExp(
  `^(?:${TEXT}|content$|direction|unicode-bidi|white-space|text-wrap|word-break|overflow-wrap|` +
    "line-break|hyphens|tab-size|quotes|cursor|animation|transition|text-combine-upright|text-orientation)",
);

/** The properties that apply to some pseudo-elements are limited (css-pseudo-4). */
const PSEUDO_PROPERTIES: Partial<Record<PseudoElement, RegExp>> = {
  "first-line": new RegExp(`^(?:${LINE}|ruby-position)`),
  "first-letter": new RegExp(`^(?:${LINE}|margin|padding|border|float|box-shadow)`),
  marker: MARKER,
  "before::marker": MARKER,
  "after::marker": MARKER,
};

/** Importance turns the order of origins, trees and layers around, but a style attribute stays on top. */
function compareImportant(
  [a]: [MatchedRule, Declaration],
  [b]: [MatchedRule, Declaration],
): number {
  const rank = ({ layer }: MatchedRule) => layer === LayerRank.styleAttribute ? -layer : layer;
  return b.origin - a.origin || (b.context ?? 0) - (a.context ?? 0) || rank(b) - rank(a);
}

export class Cascade {
  readonly variables = new Map<string, Candidate<CustomDeclaration>>();
  hasAuthorDecoration = false;
  readonly #winners = new Map<Longhand, Candidate>();
  #ordered: readonly Candidate[] | null = null;
  #inOtherFlows: Map<string, Cascade> | null = null;

  /** `rules` are weakest first, by origin, tree and layer and then by specificity and order. */
  constructor(readonly rules: readonly MatchedRule[], readonly flow = INITIAL_FLOW) {
    const important: [MatchedRule, Declaration][] = [];
    for (const rule of rules) {
      for (const declaration of rule.block.declarations) {
        if (declaration.isImportant) important.push([rule, declaration]);
        else this.#add(rule, declaration);
      }
    }
    for (const [rule, declaration] of important.sort(compareImportant)) {
      this.#add(rule, declaration);
    }
  }

  #add(rule: MatchedRule, declaration: Declaration): void {
    if (isCustom(declaration)) {
      if (rule.applies === "colors") return;
      const beaten = this.variables.get(declaration.property) ?? null;
      this.variables.set(declaration.property, { declaration, rule, beaten });
      return;
    }
    this.#addLonghand(rule, inFlow(declaration, this.flow));
  }

  #addLonghand(rule: MatchedRule, declaration: LonghandDeclaration): void {
    const { property } = declaration;
    if (
      rule.origin !== OriginRank.default && rule.pseudo &&
      PSEUDO_PROPERTIES[rule.pseudo]?.test(property.name) === false
    ) return;
    if (rule.origin === OriginRank.author && rule.applies !== "colors") {
      this.hasAuthorDecoration ||= declaration.value !== "revert" &&
        DECORATIONS.test(property.name);
    }
    if (rule.applies !== "always" && COLORS.test(property.name) !== (rule.applies === "colors")) {
      return;
    }
    this.#winners.set(property, { declaration, rule, beaten: this.#winners.get(property) ?? null });
  }

  winner(property: Longhand): Candidate | null {
    return this.#winners.get(property) ?? null;
  }

  /** The winners in the order in which to compute them. */
  get ordered(): readonly Candidate[] {
    return this.#ordered ??= [...this.#winners.values()].sort((a, b) =>
      a.declaration.property.phase - b.declaration.property.phase
    );
  }

  /** The same rules, with logical properties mapped for `flow`. */
  forFlow({ writingMode, direction }: Flow): Cascade {
    if (writingMode === this.flow.writingMode && direction === this.flow.direction) return this;
    const key = `${writingMode} ${direction}`;
    const cascades = this.#inOtherFlows ??= new Map<string, Cascade>();
    if (!cascades.has(key)) cascades.set(key, new Cascade(this.rules, { writingMode, direction }));
    return cascades.get(key)!;
  }
}
