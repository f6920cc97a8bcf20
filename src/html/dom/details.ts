// <details>: a summary, and the rest in a `::details-content` box (HTML §15.5.5).
import { type ComputedStyle, State, type StyleEngine } from "../../css/mod.ts";
import type { Element } from "./node.ts";
import type { StyledTree } from "./styled_tree.ts";
import { flatAncestry } from "./flat_tree.ts";
import { subtree } from "./traversal.ts";
import { requestRebuild } from "./flags.ts";
import type { Tree } from "./tree.ts";
import { DOM_WORK } from "./work.ts";

/** The summary, or else where to go on looking: each child asks, also before a summary has come. */
const searchStarts = new WeakMap<Element, Element | null>();

export function summaryOf(details: Element): Element | null {
  const start = searchStarts.get(details);
  let child = start?.parentElement === details ? start : details.firstElement;
  while (child?.nextElement && child.tag !== "summary") {
    child = child.nextElement;
    DOM_WORK.summaryCandidates++;
  }
  const summary = child?.tag === "summary" ? child : null;
  // The parser may yet put a summary before the last child, if that is a table.
  const next = summary ?? child?.previousElement ?? null;
  if (next !== start) searchStarts.set(details, next);
  return summary;
}

/** The `<details>` that `element` opens and closes, if any. */
export function detailsOf(element: Element): Element | null {
  const parent = element.parentElement;
  return element.tag === "summary" && parent?.tag === "details" && summaryOf(parent) === element
    ? parent
    : null;
}

/** Null if there is no such box. */
export function detailsContentStyle(engine: StyleEngine, details: Element): ComputedStyle | null {
  const style = details.computed &&
    engine.pseudoStyle(details, details.computed, "details-content");
  return style?.box.display === "none" ? null : style;
}

export function addMissingSummary(tree: Tree, details: Element): void {
  if (summaryOf(details)) return;
  const summary = tree.append(details, "summary");
  tree.insertText(summary, "Details");
  tree.impliedElements.add(summary);
}

/** Opening one closes the others of the same `name`. */
export function setOpen(page: StyledTree, details: Element, isOpen: boolean): void {
  if (details.has("open") === isOpen) return;
  const name = isOpen && details.attribute("name");
  for (const other of name ? subtree(details.scope ?? page.tree.root) : []) {
    if (other.tag === "details" && other.attribute("name") === name) setOpen(page, other, false);
  }
  details.setAttribute("open", isOpen ? "" : null);
  page.restyle(page.engine.affectedByAttribute(details, "open"));
  page.setState(details, State.open, isOpen);
  if (details.computed) requestRebuild(details);
}

/** Opens whatever hides `element` until it is asked for. */
export function reveal(page: StyledTree, element: Element): void {
  for (const at of flatAncestry(element)) {
    const parent = at.parentElement;
    if (parent?.tag === "details" && at !== summaryOf(parent)) setOpen(page, parent, true);
    if (at.keyword("hidden") !== "until-found") continue;
    at.setAttribute("hidden", null);
    page.restyle([at]);
    page.restyle(page.engine.affectedByAttribute(at, "hidden"));
  }
}
