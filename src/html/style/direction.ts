// The directionality of elements (HTML §3.2.6.4). Tree has already copied the parent's.
import { State } from "../../css/mod.ts";
import { firstStrongDirection } from "../../dw/inline/bidi.ts";
import { type Element, Text } from "../dom/node.ts";
import type { ElementStates } from "../dom/styled_tree.ts";
import { nextElement, nextOutside } from "../dom/traversal.ts";

const SKIPPED_TAGS = new Set(["bdi", "script", "style", "textarea"]);
const UNDIRECTED_TYPES =
  /^(checkbox|color|date|datetime-local|file|image|month|number|radio|range|time|week)$/;

const setsDirection = (element: Element): boolean =>
  /^(ltr|rtl|auto)$/.test(element.keyword("dir"));

/** It runs from left to right whatever is around it. */
const isPhoneNumber = (element: Element): boolean =>
  element.tag === "input" && element.keyword("type") === "tel";

/** Whether `dir=auto` goes by the element's value, and `dirname` applies to it. */
export const hasDirectionalValue = (element: Element): boolean =>
  element.tag === "textarea" ||
  (element.tag === "input" && !UNDIRECTED_TYPES.test(element.keyword("type")));

function firstStrongIn(element: Element): "ltr" | "rtl" | null {
  for (let node = element.firstChild; node; node = node.nextSibling) {
    const found = node instanceof Text
      ? firstStrongDirection(node.data)
      : SKIPPED_TAGS.has(node.tag) || setsDirection(node)
      ? null
      : firstStrongIn(node);
    if (found) return found;
  }
  return null;
}

export function applyDirection(element: Element): void {
  const dir = element.keyword("dir");
  const isRightToLeft = dir === "auto" && hasDirectionalValue(element)
    ? firstStrongDirection(element.attribute("value") ?? "") === "rtl"
    : dir === "rtl";
  if (isRightToLeft) element.state |= State.rightToLeft;
  else if (dir === "ltr" || dir === "auto" || isPhoneNumber(element)) {
    element.state &= ~State.rightToLeft;
  }
}

/** A field with `dir=auto` turns round as its text changes. */
export function followValueDirection(page: ElementStates, field: Element, text: string): void {
  if (field.keyword("dir") !== "auto" || !hasDirectionalValue(field)) return;
  page.setState(field, State.rightToLeft, firstStrongDirection(text) === "rtl");
}

/** For `dir=auto` and `<bdi>`, once their text has come. */
export function applyAutoDirection(page: ElementStates, element: Element): void {
  const isAuto = element.keyword("dir") === "auto" ||
    (element.tag === "bdi" && !setsDirection(element));
  if (!isAuto || hasDirectionalValue(element)) return;
  spreadDirection(page, element, firstStrongIn(element) === "rtl");
}

function spreadDirection(page: ElementStates, element: Element, isRightToLeft: boolean): void {
  for (let at: Element | null = element; at;) {
    const inherits: boolean = at === element ||
      (at.tag !== "bdi" && !setsDirection(at) && !isPhoneNumber(at));
    if (inherits) page.setState(at, State.rightToLeft, isRightToLeft);
    if (inherits && at.shadowRoot) spreadDirection(page, at.shadowRoot, isRightToLeft);
    at = inherits ? nextElement(at, element) : nextOutside(at, element);
  }
}
