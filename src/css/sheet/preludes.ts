// What comes between an at-rule's name and its block or semicolon.
import { evaluateSupports, supportsDeclaration } from "../conditions/supports.ts";
import { parseSelectors, type SelectorContext } from "../selectors/parser.ts";
import type { Namespaces } from "../selectors/qualified_name.ts";
import type { Selector } from "../selectors/selector.ts";
import type { Stream } from "../syntax/stream.ts";
import { interned, resolveUrl } from "../syntax/text.ts";
import { eatCustomName } from "../values/value.ts";
import type { ImportRule, LayerName, ScopeRule } from "./rules.ts";

export function parseLayerName(input: Stream): LayerName | null {
  if (input.components.some((part, index) => index > 0 && part.spaceBefore)) return null;
  return input.separated(".", (part) => eatCustomName(part));
}

/** Null if the rule is invalid, and "unused" if it is valid but cannot apply. */
export function parseImport(input: Stream, namespaces: Namespaces): ImportRule | "unused" | null {
  const written = input.eatString() ?? input.eatUrl();
  if (written === null) return null;
  const isAnonymous = input.eatKeyword("layer");
  const layer = isAnonymous
    ? []
    : input.peekFunction() === "layer"
    ? input.inside(parseLayerName)
    : null;
  if (input.peekFunction() === "supports") {
    const { children } = input.next();
    const isSupported = evaluateSupports(children, namespaces, input.source) ??
      supportsDeclaration(children, input.source);
    if (!isSupported) return "unused";
  }
  const url = resolveUrl(written, input.source.url);
  return url === null
    ? "unused"
    : { kind: "import", url, layer, media: input.takeRest(), rules: [] };
}

export function parseNamespace(input: Stream): [prefix: string, namespace: string] | null {
  const prefix = input.peek().type === "ident" ? input.next().text : "";
  const namespace = input.eatString() ?? input.eatUrl();
  return namespace === null ? null : [prefix, interned(namespace)];
}

function parseBound(input: Stream, context: SelectorContext): Selector[] | null {
  const { type, children } = input.next();
  const selectors = type === "(" ? parseSelectors(children, context) : null;
  return selectors?.every(({ pseudo }) => !pseudo) ? selectors : null;
}

export function parseScope(
  input: Stream,
  context: SelectorContext,
): Pick<ScopeRule, "start" | "end"> | null {
  const hasStart = input.peek().type === "(";
  const start = hasStart ? parseBound(input, context) : null;
  const end = input.eatKeyword("to") ? parseBound(input, { ...context, parent: "scope" }) : [];
  return (hasStart && !start) || !end ? null : { start, end };
}

export const parseKeyframesName = (input: Stream): string | null =>
  input.eatString() ?? eatCustomName(input, "none");

export function parseKeyframeOffsets(input: Stream): number[] | null {
  return input.separated(",", (part) => {
    const edge = part.eatOneOf(["from", "to"]);
    if (edge) return edge === "from" ? 0 : 1;
    const { type, number } = part.next();
    return type === "percentage" && number >= 0 && number <= 100 ? number / 100 : null;
  });
}
