// Computes styles from matched rules, once for each pair of parent style and rules.
import type { PseudoElement } from "../computed/generated.ts";
import type { StyleElement } from "../element.ts";
import { longhandNamed } from "../properties/registry.ts";
import { DeclarationBlock } from "../sheet/declaration_block.ts";
import { NO_SOURCE } from "../syntax/stream.ts";
import { Cascade } from "./cascade.ts";
import { computeStyle } from "./compute.ts";
import { type ComputedStyle, MutableStyle } from "./computed_style.ts";
import { restingDeclarations } from "./resting_keyframes.ts";
import { LayerRank, matchedRule, OriginRank, type RuleNode } from "./rule_node.ts";
import { StyleContext } from "./style_context.ts";
import type { StyleEnvironment } from "./style_environment.ts";

export const builtInRule = (text: string, pseudo: PseudoElement | null = null) =>
  matchedRule(new DeclarationBlock(text, NO_SOURCE), OriginRank.default, -1, pseudo);

/** css-lists-3 §3.1.1 */
const MARKER_DEFAULTS = builtInRule(
  `unicode-bidi: isolate; font-variant-numeric: tabular-nums; text-transform: none;
   text-indent: 0; text-align: start; text-align-last: auto`,
  "marker",
);

function cascadeOf(rules: RuleNode, pseudo: PseudoElement | null): Cascade {
  const cascades = rules.cascades ??= {};
  return cascades[pseudo ?? ""] ??= new Cascade([
    ...pseudo?.endsWith("marker") ? [MARKER_DEFAULTS] : [],
    ...rules.rulesFor(pseudo),
  ]);
}

export class Styler {
  /** The initial style outlives a change of sheets, so it does not hold its children. */
  readonly #rootStyles = new Map<RuleNode, ComputedStyle>();

  constructor(readonly environment: StyleEnvironment) {}

  elementStyle(element: StyleElement, rules: RuleNode, parent: MutableStyle): ComputedStyle {
    const shared = parent.rules === null ? this.#rootStyles : parent.children ??= new Map();
    const known = shared.get(rules);
    if (known) return known;
    const { style, usedElement } = this.#compute(element, rules, parent, null);
    if (!usedElement) shared.set(rules, style);
    return style;
  }

  pseudoStyle(
    element: StyleElement,
    owner: MutableStyle,
    pseudo: PseudoElement,
    parent: ComputedStyle,
  ): ComputedStyle | null {
    const rules = owner.rules!;
    if (pseudo !== "marker" && (owner.pseudo || !rules.pseudos.includes(pseudo))) return null;
    if (owner.pseudo === "before" || owner.pseudo === "after") pseudo = `${owner.pseudo}::marker`;
    const shared = (owner.pseudos ??= {})[pseudo] ??= new Map();
    const known = shared.get(parent);
    if (known !== undefined) return known;
    const needsContent = pseudo === "before" || pseudo === "after";
    const isPossible = !needsContent || cascadeOf(rules, pseudo).winner(longhandNamed("content"));
    const context = isPossible ? this.#compute(element, rules, parent, pseudo) : null;
    const style = context && !(needsContent && typeof context.style.content === "string")
      ? context.style
      : null;
    if (!context?.usedElement) shared.set(parent, style);
    return style;
  }

  /** The same rules under another parent. */
  reparent(element: StyleElement, style: ComputedStyle, parent: ComputedStyle): ComputedStyle {
    if (!style.pseudo) return this.elementStyle(element, style.rules!, parent);
    return this.#compute(element, style.rules!, parent, style.pseudo).style;
  }

  #compute(
    element: StyleElement,
    rules: RuleNode,
    parent: ComputedStyle,
    pseudo: PseudoElement | null,
  ): StyleContext {
    const { environment } = this;
    const root = parent.rules === null ? null : parent.root ?? parent;
    const run = (cascade: Cascade): StyleContext => {
      const context = new StyleContext(
        environment,
        new MutableStyle(rules, root, pseudo),
        parent,
        element,
      );
      computeStyle(context, cascade);
      return context;
    };
    const cascade = cascadeOf(rules, pseudo);
    const still = run(cascade);
    const declarations = restingDeclarations(still.style, environment);
    if (declarations.length === 0) return still;
    const animated = run(
      new Cascade([
        ...cascade.rules,
        matchedRule({ declarations }, OriginRank.author, LayerRank.animation, pseudo),
      ]),
    );
    animated.usedElement ||= still.usedElement;
    return animated;
  }
}
