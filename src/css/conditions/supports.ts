// css-conditional-4 §2
import { parseDeclaration } from "../properties/declaration.ts";
import { isPartlySupported } from "../properties/registry.ts";
import { parseSelectors } from "../selectors/parser.ts";
import type { Namespaces } from "../selectors/qualified_name.ts";
import type { Components } from "../syntax/component.ts";
import { NO_SOURCE, Stream } from "../syntax/stream.ts";
import { type Grammar, parseCondition } from "./condition.ts";

const AT_RULES =
  /^(?:media|supports|container|layer|scope|import|namespace|property|counter-style|keyframes)$/;

export function supportsDeclaration(components: Components): boolean {
  return parseDeclaration(components, NO_SOURCE) !== null && !isPartlySupported(components[0].name);
}

function isSupported(name: string, contents: Components, namespaces: Namespaces): boolean {
  if (name === "") return supportsDeclaration(contents);
  if (name === "selector") {
    return parseSelectors(contents, { namespaces, parent: null, isStrict: true })?.length === 1;
  }
  return name === "at-rule" && contents.length === 1 && contents[0].type === "at-keyword" &&
    AT_RULES.test(contents[0].name);
}

/** Null if the condition is invalid. */
export function evaluateSupports(condition: Components, namespaces: Namespaces): boolean | null {
  const grammar: Grammar<void> = {
    leaf: (contents, name) =>
      isSupported(name, contents.takeRest(), namespaces) ? () => true : null,
    otherwise: false,
  };
  return new Stream(condition).whole((input) => parseCondition(input, grammar))?.() ?? null;
}
