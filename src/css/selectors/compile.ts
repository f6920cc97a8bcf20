import type { StyleElement } from "../element.ts";
import type { DocumentMode } from "../environment.ts";
import { parseComponents } from "../syntax/component.ts";
import { Matcher } from "./matcher.ts";
import { parseSelectors } from "./parser.ts";
import type { Selector } from "./selector.ts";

/** Null if it is no list of selectors. */
export function parseSelectorText(text: string): Selector[] | null {
  return parseSelectors(parseComponents(text), { namespaces: new Map(), parent: null });
}

/** Null if `selectors` is invalid. The test is for one pass over a document that does not change. */
export function compileSelectors(
  selectors: string,
  mode: DocumentMode,
): ((element: StyleElement) => boolean) | null {
  const list = parseSelectorText(selectors);
  const matcher = new Matcher(mode);
  return list &&
    ((element) => list.some((selector) => !selector.pseudo && matcher.matches(selector, element)));
}
