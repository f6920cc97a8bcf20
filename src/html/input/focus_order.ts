// Which elements take the focus, and in what order Tab visits them (HTML §6.6).
import { State } from "../../css/mod.ts";
import { flatAncestry, flatChildren, nextFlatOutside, nextInFlatTree } from "../dom/flat_tree.ts";
import { isInert } from "../dom/inertness.ts";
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

/** The elements that have been styled, and are not inert, in the flat tree's order. */
export function* liveElements(tree: Tree): Generator<Element> {
  yield* liveWithin(tree.modalDialog ?? tree.root);
}

function* liveWithin(root: Element | null): Generator<Element> {
  for (let at = root; at;) {
    if (isLive(at)) yield at;
    at = isLive(at) ? nextInFlatTree(at, root) : nextFlatOutside(at, root);
  }
}

/** What a popup asks to have focused as it opens, which may be itself. */
export function autofocusTargetIn(popup: Element): Element | null {
  if (popup.tag === "dialog" && popup.has("autofocus")) return popup;
  return liveWithin(popup).filter((at) => at.has("autofocus")).map(focusTargetOf).find(Boolean) ??
    null;
}

export function firstTabStopIn(dialog: Element): Element | null {
  return liveWithin(dialog).find((at) => isFocusable(at) && (tabIndexOf(at) ?? 0) >= 0) ?? null;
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

/**
 * `tabindex` orders the elements of each shadow tree, slot and popover among themselves, and a
 * popover comes after the button that opened it (§6.6.3).
 */
class TabOrder {
  /** The popovers that show, by their buttons. */
  private readonly invoked = new Map<Element, Element>();
  private readonly moved = new Set<Element>();

  constructor(
    tree: Tree,
    private readonly from: Element | null,
    private readonly isStop: (element: Element) => boolean,
  ) {
    for (const [popover, invoker] of tree.topLayer) {
      const follows = popover.state & State.popoverOpen && invoker.computed &&
        !isInert(tree, invoker) && !isInert(tree, popover) &&
        !flatAncestry(invoker).some((at) => at === popover);
      if (!follows) continue;
      this.invoked.set(invoker, popover);
      this.moved.add(popover);
    }
  }

  of(tops: Iterable<Element>): Element[] {
    const runs: Run[] = [];
    for (const top of tops) this.visit(top, runs);
    return runs.sort((a, b) => a.rank - b.rank).flatMap(({ elements }) => elements);
  }

  private visit(element: Element, runs: Run[]): void {
    if (!isLive(element) || this.moved.has(element)) return;
    const { from } = this;
    const own = this.isStop(element) || element === from ? [element] : [];
    const ownsScope = element.shadowRoot !== null || (element.tag === "slot" && !!element.scope);
    const popover = this.invoked.get(element);
    if (own.length > 0 || ownsScope || popover) {
      const index = tabIndexOf(element) ?? 0;
      const inner = ownsScope ? this.of(flatChildren(element)) : [];
      // Tab leads out of a scope that it does not lead into.
      const isEntered = index >= 0 || (from !== null && inner.includes(from));
      const opened = popover && this.moved.delete(popover) ? this.of([popover]) : [];
      if (popover) this.moved.add(popover);
      const elements = own.concat(isEntered ? inner : [], opened);
      runs.push({ rank: index > 0 ? index : Number.MAX_SAFE_INTEGER, elements });
    }
    for (const child of ownsScope ? [] : flatChildren(element)) this.visit(child, runs);
  }
}

/** The stop after or before `from`, which need not be one itself. Null past either end. */
export function nextTabStop(
  tree: Tree,
  forms: Forms,
  from: Element | null,
  backwards: boolean,
): Element | null {
  const top = tree.modalDialog ?? tree.root;
  const stops = new TabOrder(tree, from, tabStopTest(forms)).of(top ? [top] : []);
  if (backwards) stops.reverse();
  return stops[from ? stops.indexOf(from) + 1 : 0] ?? null;
}
