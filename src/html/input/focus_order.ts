// Which elements take the focus, and in what order Tab visits them (HTML §6.6).
import { State } from "../../css/mod.ts";
import { flatChildren, nextFlatOutside, nextInFlatTree } from "../dom/flat_tree.ts";
import { parseInteger } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import { subtree } from "../dom/traversal.ts";
import type { Tree } from "../dom/tree.ts";
import { Toggle, type ToggleGroup } from "../forms/choice_controls.ts";
import { detailsOf } from "../dom/details.ts";
import type { Forms } from "../forms/forms.ts";

const CONTROLS = new Set(["input", "button", "select", "textarea", "iframe", "frame"]);

export function isFocusable(element: Element): boolean {
  const { box, state } = element;
  if (!box || box.style.visibility !== "visible" || state & State.disabled) return false;
  if (element.shadowRoot?.delegatesFocus) return false;
  return box.link !== null || CONTROLS.has(element.tag) || detailsOf(element) !== null ||
    tabIndexOf(element) !== null;
}

/** The element itself if it can take the focus, or the one that it hands the focus to. */
export function focusTargetOf(element: Element): Element | null {
  const root = element.shadowRoot;
  if (!root?.delegatesFocus) return isFocusable(element) ? element : null;
  const targets = subtree(root).filter((at) => at.computed).map((at) => ({
    at,
    target: focusTargetOf(at),
  }))
    .filter(({ target }) => target).toArray();
  return (targets.find(({ at }) => at.has("autofocus")) ?? targets[0])?.target ?? null;
}

const tabIndexOf = (element: Element): number | null => parseInteger(element.attribute("tabindex"));

const isLive = (element: Element): boolean => element.computed !== null && !element.has("inert");

/** The elements that have been styled, outside anything `inert`, in the flat tree's order. */
export function* liveElements(tree: Tree): Generator<Element> {
  for (let at = tree.root; at;) {
    if (isLive(at)) yield at;
    at = isLive(at) ? nextInFlatTree(at) : nextFlatOutside(at);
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

/** Elements that follow each other in the order, at the place of this `tabindex`. */
interface Run {
  readonly rank: number;
  readonly elements: readonly Element[];
}

/** `tabindex` orders the elements of each shadow tree and of each slot among themselves (§6.6.3). */
function inTabOrder(
  tops: Iterable<Element>,
  from: Element | null,
  isStop: (element: Element) => boolean,
): Element[] {
  const runs: Run[] = [];
  const visit = (element: Element): void => {
    if (!isLive(element)) return;
    const elements = isStop(element) || element === from ? [element] : [];
    const ownsScope = element.shadowRoot !== null ||
      (element.tag === "slot" && element.scope !== null);
    const index = elements.length > 0 || ownsScope ? tabIndexOf(element) ?? 0 : 0;
    const inner = ownsScope ? inTabOrder(flatChildren(element), from, isStop) : [];
    // Tab leads out of a scope that it does not lead into.
    const all = index < 0 && !(from && inner.includes(from)) ? elements : elements.concat(inner);
    if (all.length > 0) {
      runs.push({ rank: index > 0 ? index : Number.MAX_SAFE_INTEGER, elements: all });
    }
    if (!ownsScope) flatChildren(element).forEach(visit);
  };
  for (const top of tops) visit(top);
  return runs.sort((a, b) => a.rank - b.rank).flatMap(({ elements }) => elements);
}

/** The stop after or before `from`, which need not be one itself. Null past either end. */
export function nextTabStop(
  tree: Tree,
  forms: Forms,
  from: Element | null,
  backwards: boolean,
): Element | null {
  const stops = inTabOrder(tree.root ? [tree.root] : [], from, tabStopTest(forms));
  if (backwards) stops.reverse();
  return stops[from ? stops.indexOf(from) + 1 : 0] ?? null;
}
