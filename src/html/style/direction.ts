// The directionality of elements (HTML §3.2.6.4). Tree has already copied the parent's.
import { State } from "../../css/mod.ts";
import { type Element, Text } from "../dom/node.ts";
import { nextElement, nextOutside } from "../dom/traversal.ts";
import type { Page } from "../page.ts";

const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefe\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const SKIPPED_TAGS = new Set(["bdi", "script", "style", "textarea"]);

const setsDirection = (element: Element): boolean =>
  /^(ltr|rtl|auto)$/.test(element.keyword("dir"));

function firstStrongCharacter(text: string): string | null {
  return /[\p{L}\u200e\u200f]/u.exec(text)?.[0] ?? null;
}

function firstStrongIn(element: Element): string | null {
  for (let node = element.firstChild; node; node = node.nextSibling) {
    const found = node instanceof Text
      ? firstStrongCharacter(node.data)
      : SKIPPED_TAGS.has(node.tag) || setsDirection(node)
      ? null
      : firstStrongIn(node);
    if (found) return found;
  }
  return null;
}

export function applyDirection(element: Element): void {
  const dir = element.keyword("dir");
  const isRightToLeft = dir === "auto" && element.tag === "input"
    ? RIGHT_TO_LEFT.test(firstStrongCharacter(element.attribute("value") ?? "") ?? "")
    : dir === "rtl";
  if (isRightToLeft) element.state |= State.rightToLeft;
  else if (dir === "ltr" || dir === "auto") element.state &= ~State.rightToLeft;
}

/** For `dir=auto` and `<bdi>`, once their text has come. */
export function applyAutoDirection(page: Page, element: Element): void {
  const isAuto = element.keyword("dir") === "auto" ||
    (element.tag === "bdi" && !setsDirection(element));
  if (!isAuto) return;
  const isRightToLeft = RIGHT_TO_LEFT.test(firstStrongIn(element) ?? "");
  for (let at: Element | null = element; at;) {
    const inherits: boolean = at === element || (at.tag !== "bdi" && !setsDirection(at));
    if (inherits) page.setState(at, State.rightToLeft, isRightToLeft);
    at = inherits ? nextElement(at, element) : nextOutside(at, element);
  }
}
