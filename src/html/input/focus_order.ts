// Which elements take the focus, and in what order Tab visits them (HTML §6.6).
import { State } from "../../css/mod.ts";
import { parseInteger } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import { nextElement, nextOutside } from "../dom/traversal.ts";
import type { Tree } from "../dom/tree.ts";
import { Toggle, type ToggleGroup } from "../forms/choice_controls.ts";
import { detailsOf } from "../dom/details.ts";
import type { Forms } from "../forms/forms.ts";

const CONTROLS = new Set(["input", "button", "select", "textarea", "iframe", "frame"]);

export function isFocusable(element: Element): boolean {
  const { box, state } = element;
  if (!box || box.style.visibility !== "visible" || state & State.disabled) return false;
  return box.link !== null || CONTROLS.has(element.tag) || detailsOf(element) !== null ||
    tabIndexOf(element) !== null;
}

const tabIndexOf = (element: Element): number | null => parseInteger(element.attribute("tabindex"));

/** The elements that have been styled, outside anything `inert`, in document order. */
export function* liveElements(tree: Tree): Generator<Element> {
  for (let at = tree.root; at;) {
    const isLive: boolean = at.computed !== null && !at.has("inert");
    if (isLive) yield at;
    at = isLive ? nextElement(at) : nextOutside(at);
  }
}

/** To be asked in document order. Radio buttons are one stop: the checked one, or else the first. */
function tabStopTest(forms: Forms): (element: Element) => boolean {
  const passedGroups = new Set<ToggleGroup>();
  return (element) => {
    if (!isFocusable(element) || (tabIndexOf(element) ?? 0) < 0) return false;
    const control = forms.controlOf(element);
    if (!(control instanceof Toggle) || control.resource.checked) return true;
    const { group } = control;
    const isFirst = !passedGroups.has(group);
    passedGroups.add(group);
    return isFirst && !(group.checked && isFocusable(group.checked.element));
  };
}

/** The stop after or before `from`, which need not be one itself. Null past either end. */
export function nextTabStop(
  tree: Tree,
  forms: Forms,
  from: Element | null,
  backwards: boolean,
): Element | null {
  const isStop = tabStopTest(forms);
  const rank = (element: Element): number => {
    const index = tabIndexOf(element) ?? 0;
    return index > 0 ? index : Number.MAX_SAFE_INTEGER;
  };
  const stops = liveElements(tree).filter((element) => isStop(element) || element === from)
    .toArray().sort((a, b) => rank(a) - rank(b));
  if (backwards) stops.reverse();
  return stops[from ? stops.indexOf(from) + 1 : 0] ?? null;
}
