// The bits of `Element.flags`: what must be done to bring an element's boxes up to date.
import { nextFlatOutside, nextInFlatTree } from "./flat_tree.ts";
import type { Element } from "./node.ts";

/** Match the element's rules again. */
export const RESTYLE = 1 << 0;
export const RESTYLE_SUBTREE = 1 << 1;
/** Some descendant is to be restyled, or has never been styled. */
export const RESTYLE_BELOW = 1 << 2;
/** Make the element's box anew. */
export const REBUILD = 1 << 3;
/** Put the children's text and boxes into the element's box again. */
export const REFILL = 1 << 4;
export const REBUILD_BELOW = 1 << 5;

/** Anonymous boxes took their style from this element's, so that any change needs a refill. */
export const HAS_DERIVED_STYLES = 1 << 6;
/** The element has a `::first-line` or `::first-letter`. */
export const STYLES_FIRST_LINE = 1 << 7;
/** The block holds the first line of an ancestor that styles it. */
export const HOLDS_FIRST_LINE = 1 << 8;
/** One of the two bits above was set when the children's bits were last brought up to date. */
export const HAD_FIRST_LINE = 1 << 9;
/** The element shows something in place of its children. */
export const REPLACED = 1 << 10;
/** It has no style yet, because it is out of view. Its box, if any, only keeps its place. */
export const POSTPONED = 1 << 11;

export const ANY_RESTYLE = RESTYLE | RESTYLE_SUBTREE | RESTYLE_BELOW;
export const ANY_REBUILD = REBUILD | REFILL | REBUILD_BELOW;

function markAncestors(element: Element, flags: number): void {
  for (let at = element.flatParent; at; at = at.flatParent) at.flags |= flags;
}

export function requestRestyle(element: Element, withSubtree = false): void {
  element.flags |= withSubtree ? RESTYLE | RESTYLE_SUBTREE : RESTYLE;
  markAncestors(element, RESTYLE_BELOW);
}

/** Something other than its style has changed what box the element needs. */
export function requestRebuild(element: Element): void {
  element.flags |= RESTYLE | REBUILD;
  markAncestors(element, RESTYLE_BELOW | REBUILD_BELOW);
}

export function requestRefill(element: Element): void {
  element.flags |= REFILL;
  markAncestors(element, REBUILD_BELOW);
}

export function childrenChanged(element: Element): void {
  if ((element.flags & (REFILL | RESTYLE_BELOW)) === (REFILL | RESTYLE_BELOW)) return;
  element.flags |= REFILL | RESTYLE_BELOW;
  markAncestors(element, RESTYLE_BELOW | REBUILD_BELOW);
}

/** Drops the styles and boxes of `root` and all inside it. */
export function forgetRendering(root: Element): void {
  for (let at: Element | null = root; at;) {
    const wasStyled: boolean = at.computed !== null;
    at.computed = at.box = at.pseudos = null;
    at.flags = 0;
    at = wasStyled ? nextInFlatTree(at, root) : nextFlatOutside(at, root);
  }
}
