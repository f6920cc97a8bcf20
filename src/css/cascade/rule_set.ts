// Flattens a document's sheets into the rules that apply to the current media.
import { LIMITS } from "../../lout/limits.ts";
import type { ContainerQuery } from "../conditions/container_query.ts";
import { matchesMediaList } from "../conditions/media_query.ts";
import { CounterStyles } from "../counters/counter_styles.ts";
import type { StyleElement } from "../element.ts";
import type { Selector } from "../selectors/selector.ts";
import type { DeclarationBlock } from "../sheet/declaration_block.ts";
import type { Keyframe, LayerName, Rule } from "../sheet/rules.ts";
import type { StyleSheet } from "../sheet/style_sheet.ts";
import { type Components, parseComponents } from "../syntax/component.ts";
import type { Context } from "./context.ts";
import { parseRegistration, type Registration } from "./registration.ts";
import { OriginRank } from "./rule_node.ts";

export type Origin = keyof typeof OriginRank;

export interface SheetUse {
  readonly sheet: StyleSheet;
  readonly origin: Origin;
  /** The `media` attribute. */
  readonly media?: string;
  /** The `<style>` or `<link>` element, whose parent is the root of a bare `@scope`. */
  readonly owner?: StyleElement;
}

export interface Scope {
  /** The selectors of its roots, or its one root; null for the document's. */
  readonly start: readonly Selector[] | StyleElement | null;
  readonly end: readonly Selector[];
  readonly outer: Scope | null;
}

class Layer {
  rank = 0;
  readonly #sublayers = new Map<string | symbol, Layer>();

  sublayer(name: LayerName): Layer {
    const keys: readonly (string | symbol)[] = name.length > 0 ? name : [Symbol()];
    return keys.reduce((outer: Layer, key) => {
      if (!outer.#sublayers.has(key)) outer.#sublayers.set(key, new Layer());
      return outer.#sublayers.get(key)!;
    }, this);
  }

  /** A layer's own rules beat those of its sublayers (css-cascade-5 §6.4.3). */
  assignRanks(): void {
    const strongestFirst: Layer[] = [];
    for (const pending: Layer[] = [this]; pending.length > 0;) {
      const layer = pending.pop()!;
      strongestFirst.push(layer);
      layer.#sublayers.forEach((sublayer) => pending.push(sublayer));
    }
    strongestFirst.reverse().forEach((layer, rank) => layer.rank = rank);
  }
}

/** What the at-rules around a rule make of it. */
export interface Placement {
  readonly origin: number;
  readonly layer: Layer;
  readonly scope: Scope | null;
  /** One of each list must hold. */
  readonly containerQueries: readonly (readonly ContainerQuery[])[];
  readonly owner: StyleElement | null;
}

export interface PlacedRule {
  readonly selectors: readonly Selector[];
  readonly block: DeclarationBlock;
  readonly placement: Placement;
}

export class RuleSet {
  readonly styleRules: PlacedRule[] = [];
  readonly keyframes = new Map<string, readonly Keyframe[]>();
  readonly registrations = new Map<string, Registration>();
  readonly counterStyles = new CounterStyles();
  readonly #definitions: { readonly rule: Rule; readonly placement: Placement }[] = [];
  readonly #mediaResults = new Map<Components, boolean>();
  #selectorSize = 0;

  /** Media queries are evaluated in `context`, and follow its environment. */
  constructor(sheets: readonly SheetUse[], readonly context: Context) {
    const layers = { default: new Layer(), user: new Layer(), author: new Layer() };
    for (const { sheet, origin, media, owner = null } of sheets) {
      if (media && !this.#applies(parseComponents(media))) continue;
      this.#add(sheet.rules, {
        origin: OriginRank[origin],
        layer: layers[origin],
        scope: null,
        containerQueries: [],
        owner,
      });
    }
    for (const layer of Object.values(layers)) layer.assignRanks();
    this.#definitions.sort(({ placement: a }, { placement: b }) =>
      a.origin - b.origin || a.layer.rank - b.layer.rank
    );
    for (const { rule } of this.#definitions) this.#define(rule);
  }

  /** Whether every media query still has the answer that it had. */
  isCurrent(): boolean {
    return [...this.#mediaResults].every(([media, result]) =>
      matchesMediaList(media, this.context) === result
    );
  }

  #applies(media: Components): boolean {
    const result = matchesMediaList(media, this.context);
    this.#mediaResults.set(media, result);
    return result;
  }

  #add(rules: readonly Rule[], placement: Placement): void {
    for (const rule of rules) {
      if (rule.kind === "style") {
        const { selectors, block } = rule;
        for (const { size } of selectors) this.#selectorSize += size;
        if (this.#selectorSize > LIMITS.pageSelectorSize.value) {
          return this.context.environment.limitReached(LIMITS.pageSelectorSize);
        }
        this.styleRules.push({ selectors, block, placement });
      } else this.#addAtRule(rule, placement);
    }
  }

  #addAtRule(rule: Rule, placement: Placement): void {
    const { layer, scope, containerQueries, owner } = placement;
    switch (rule.kind) {
      case "media":
        if (this.#applies(rule.media)) this.#add(rule.rules(), placement);
        break;
      case "import":
        if (this.#applies(rule.media)) {
          this.#add(rule.rules, {
            ...placement,
            layer: rule.layer ? layer.sublayer(rule.layer) : layer,
          });
        }
        break;
      case "layer":
        this.#add(rule.rules, { ...placement, layer: layer.sublayer(rule.name) });
        break;
      case "container":
        this.#add(rule.rules, {
          ...placement,
          containerQueries: [...containerQueries, rule.queries],
        });
        break;
      case "scope":
        this.#add(rule.rules, {
          ...placement,
          scope: { start: rule.start ?? owner?.parentElement ?? null, end: rule.end, outer: scope },
        });
        break;
      default:
        this.#definitions.push({ rule, placement });
    }
  }

  #define(rule: Rule): void {
    if (rule.kind === "keyframes") this.keyframes.set(rule.name, rule.frames);
    else if (rule.kind === "counter-style") {
      this.counterStyles.define(rule.name, rule.block, this.context);
    } else if (rule.kind === "property") {
      const registration = parseRegistration(rule.block);
      if (registration) this.registrations.set(rule.name, registration);
    }
  }
}
