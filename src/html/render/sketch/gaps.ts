// Runs of siblings whose styles and boxes are put off. An empty block keeps the place of each.
import { Textblock } from "../../../dw/block/textblock.ts";
import { createStyle } from "../../../dw/style/style.ts";
import type { Widget } from "../../../dw/tree/widget.ts";
import { POSTPONED } from "../../dom/flags.ts";
import { flatSubtree } from "../../dom/flat_tree.ts";
import type { Element } from "../../dom/node.ts";

/** About what an element of a long text takes, in pixels. */
export const HEIGHT_OF_ELEMENT = 6;
/** Enough to reach past any window. */
const MAX_COUNTED = 1000;

export interface Gap {
  readonly parent: Element;
  readonly elements: readonly Element[];
}

export const spacerOf = ({ elements }: Gap): Widget | null => elements[0].box as Widget | null;

/** The elements in the subtrees of `roots`, counting no further than `most`. */
export function countUpTo(roots: readonly Element[], most: number): number {
  let count = 0;
  for (const root of roots) for (const _ of flatSubtree(root)) if (++count >= most) return count;
  return count;
}

/** The gaps among the children of `parent`, between the children that are built, in order. */
export function* childrenAndGaps(parent: Element): Generator<Element | Gap, void> {
  for (let child = parent.firstFlatElement; child;) {
    const elements: Element[] = [];
    for (; child && child.flags & POSTPONED; child = child.nextFlatElement) elements.push(child);
    if (elements.length > 0) yield { parent, elements };
    if (!child) return;
    yield child;
    child = child.nextFlatElement;
  }
}

/** A gap above the view needs a height, or what lies beside it would seem to be in view. */
export function giveSpacer({ parent, elements }: Gap, hasHeight: boolean): void {
  const height = hasHeight ? countUpTo(elements, MAX_COUNTED) * HEIGHT_OF_ELEMENT : 0;
  for (const element of elements) element.box = null;
  const style = createStyle({ display: "block", height, flexShrink: 0 }, parent.computed?.box);
  elements[0].box = new Textblock(style);
}

export function reopen({ elements }: Gap): void {
  for (const element of elements) {
    element.flags &= ~POSTPONED;
    element.box = null;
  }
}
