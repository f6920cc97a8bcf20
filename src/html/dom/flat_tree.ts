// The tree that is rendered (css-shadow-1 §4.1): a host holds its shadow tree, and a slot the nodes
// assigned to it. It changes only as rendering starts, so it is the tree that the boxes were made of.
import type { Element, Node } from "./node.ts";

export function firstFlatNode(element: Element): Node | null {
  const { shadowRoot, scope } = element;
  if (shadowRoot) return shadowRoot.firstChild;
  return scope?.places.get(element)?.nextNode ?? element.firstChild;
}

/** `parent` is the node's in the flat tree, since text does not know its own. */
export function nextFlatNode(node: Node, parent: Element): Node | null {
  const place = parent.scope?.places.get(node);
  return place?.slot === parent ? place.nextNode : node.nextSibling;
}

export function* flatNodes(parent: Element): Generator<Node, void> {
  for (let node = firstFlatNode(parent); node; node = nextFlatNode(node, parent)) yield node;
}

export function* flatChildren(parent: Element): Generator<Element, void> {
  for (let child = parent.firstFlatElement; child; child = child.nextFlatElement) yield child;
}

/** `element` and its ancestors, innermost first. */
export function* flatAncestry(element: Element | null): Generator<Element, void> {
  for (let at = element; at; at = at.flatParent) yield at;
}

/** The element after `element` and all that it shows, without leaving `root`. */
export function nextFlatOutside(element: Element, root: Element | null = null): Element | null {
  for (let at: Element | null = element; at && at !== root; at = at.flatParent) {
    const next = at.nextFlatElement;
    if (next) return next;
  }
  return null;
}

export function nextInFlatTree(element: Element, root: Element | null = null): Element | null {
  return element.firstFlatElement ?? nextFlatOutside(element, root);
}

/** `root` and the elements that it shows, in order. */
export function* flatSubtree(root: Element | null): Generator<Element, void> {
  for (let at = root; at; at = nextInFlatTree(at, root)) yield at;
}
