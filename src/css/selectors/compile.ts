import type { StyleElement } from "../element.ts";
import type { DocumentMode } from "../environment.ts";
import { parseComponents } from "../syntax/component.ts";
import { Matcher } from "./matcher.ts";
import { parseSelectors } from "./parser.ts";

/** Null if `selectors` is invalid. The test is for one pass over a document that does not change. */
export function compileSelectors(
  selectors: string,
  mode: DocumentMode,
): ((element: StyleElement) => boolean) | null {
  const list = parseSelectors(parseComponents(selectors), { namespaces: new Map(), parent: null });
  const matcher = new Matcher(mode);
  return list &&
    ((element) => list.some((selector) => !selector.pseudo && matcher.matches(selector, element)));
}
