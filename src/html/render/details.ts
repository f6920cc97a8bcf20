// <details>: a summary, and the rest in a `::details-content` box (HTML §15.5.5).
import { type ComputedStyle, State, type StyleEngine } from "../../css/mod.ts";
import type { Element } from "../dom/node.ts";
import { ancestry, firstChildNamed, subtree } from "../dom/traversal.ts";
import type { Page } from "../page.ts";
import { requestRebuild } from "./flags.ts";

const summaries = new WeakMap<Element, Element>();

export function summaryOf(details: Element): Element | null {
  const summary = summaries.get(details) ?? firstChildNamed(details, "summary");
  if (summary) summaries.set(details, summary);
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

export function addMissingSummary(page: Page, details: Element): void {
  if (summaryOf(details)) return;
  const summary = page.tree.append(details, "summary");
  page.tree.insertText(summary, "Details");
  page.tree.impliedElements.add(summary);
}

/** Opening one closes the others of the same `name`. */
export function setOpen(page: Page, details: Element, isOpen: boolean): void {
  if (details.has("open") === isOpen) return;
  const name = isOpen && details.attribute("name");
  for (const other of name ? subtree(page.tree.root) : []) {
    if (other.tag === "details" && other.attribute("name") === name) setOpen(page, other, false);
  }
  details.setAttribute("open", isOpen ? "" : null);
  page.restyle(page.engine.affectedByAttribute(details, "open"));
  page.setState(details, State.open, isOpen);
  if (details.computed) requestRebuild(details);
}

/** Opens whatever hides `element` until it is asked for. */
export function reveal(page: Page, element: Element): void {
  for (const at of ancestry(element)) {
    const parent = at.parentElement;
    if (parent?.tag === "details" && at !== summaryOf(parent)) setOpen(page, parent, true);
    if (at.keyword("hidden") !== "until-found") continue;
    at.setAttribute("hidden", null);
    page.restyle([at, ...page.engine.affectedByAttribute(at, "hidden")]);
  }
}
