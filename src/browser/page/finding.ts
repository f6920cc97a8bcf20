import { focusedInput } from "../../dw/input/keys.ts";
import { type Find, findOf } from "../../dw/reading/find.ts";
import type { Page } from "./page.ts";

/** The searches of the page and of each of its frames, starting with the one that has the focus. */
export function findsIn(page: Page): Find[] {
  const layouts = page.documents.map(({ layout }) => layout);
  return startingAt(layouts, focusedInput(page.layout).layout).map(findOf);
}

/** The same items, as a ring that starts at `first` if that is among them. */
export function startingAt<Item>(items: readonly Item[], first: Item | null): Item[] {
  const index = Math.max(0, items.findIndex((item) => item === first));
  return [...items.slice(index), ...items.slice(0, index)];
}
