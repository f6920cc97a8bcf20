// The declarations that an element brings itself. Equal ones are shared, so that styles can be.
import { LayerRank, type MatchedRule, matchedRule, OriginRank } from "../cascade/rule_node.ts";
import type { Hint } from "../element.ts";
import type { StyleHost } from "../environment.ts";
import { expandDeclaration, type LonghandDeclaration } from "../properties/declaration.ts";
import { LANGUAGE } from "../properties/registry.ts";
import { DeclarationBlock } from "../sheet/declaration_block.ts";
import { parseComponents } from "../syntax/component.ts";
import type { Source } from "../syntax/stream.ts";

export class ElementRules {
  readonly #hints = new Map<string, Map<string, MatchedRule>>();
  readonly #attributes = new Map<string, MatchedRule>();
  readonly #languages = new Map<string, MatchedRule>();

  constructor(readonly host: StyleHost) {}

  get #source(): Source {
    return { url: this.host.baseUrl, quirks: this.host.mode === "quirks" };
  }

  forHint(hint: Hint): MatchedRule {
    let byValue = this.#hints.get(hint[0]);
    if (!byValue) this.#hints.set(hint[0], byValue = new Map());
    let rule = byValue.get(hint[1]);
    if (rule) return rule;
    const declarations = expandDeclaration(hint[0], parseComponents(hint[1]), this.#source) ?? [];
    byValue.set(hint[1], rule = matchedRule({ declarations }, OriginRank.author, LayerRank.hints));
    return rule;
  }

  forStyleAttribute(text: string): MatchedRule {
    let rule = this.#attributes.get(text);
    if (rule) return rule;
    rule = matchedRule(
      new DeclarationBlock(text, this.#source),
      OriginRank.author,
      LayerRank.styleAttribute,
    );
    this.#attributes.set(text, rule);
    return rule;
  }

  forLanguage(lang: string): MatchedRule {
    let rule = this.#languages.get(lang);
    if (rule) return rule;
    const declaration: LonghandDeclaration = {
      property: LANGUAGE,
      value: ({ style }) => void (style.box.lang = lang),
      isImportant: false,
    };
    this.#languages.set(
      lang,
      rule = matchedRule({ declarations: [declaration] }, OriginRank.default, 0),
    );
    return rule;
  }
}
