import { type Element, Text } from "./node.ts";

/** The element after `element` and all that it holds, without leaving `root`. */
export function nextOutside(element: Element, root: Element | null = null): Element | null {
  for (let at: Element | null = element; at && at !== root; at = at.parentElement) {
    const next = at.nextElement;
    if (next) return next;
  }
  return null;
}

/** The element after `element` in document order, without leaving `root`. */
export function nextElement(element: Element, root: Element | null = null): Element | null {
  return element.firstElement ?? nextOutside(element, root);
}

/** `root` and the elements inside it, in document order. */
export function* subtree(root: Element | null): Generator<Element, void> {
  for (let at = root; at; at = nextElement(at, root)) yield at;
}

/** The same with the shadow trees, each between its host and the host's children. */
export function* subtreeWithShadows(root: Element | null): Generator<Element, void> {
  for (let at = root; at; at = nextElement(at, root)) {
    yield at;
    if (at.shadowRoot) yield* subtreeWithShadows(at.shadowRoot);
  }
}

export function* childElements(parent: Element): Generator<Element, void> {
  for (let child = parent.firstElement; child; child = child.nextElement) yield child;
}

/** `element` and its ancestors in its own tree, innermost first. */
export function* ancestry(element: Element | null): Generator<Element, void> {
  for (let at = element; at; at = at.parentElement) yield at;
}

/** `element`, or its nearest ancestor, if it is an HTML element named `tag`. */
export function closest(element: Element | null, tag: string): Element | null {
  let at = element;
  while (at && at.tag !== tag) at = at.parentElement;
  return at;
}

export function firstChildNamed(parent: Element, tag: string): Element | null {
  let child = parent.firstElement;
  while (child && child.tag !== tag) child = child.nextElement;
  return child;
}

export function textContent(element: Element): string {
  let text = "";
  for (let node = element.firstChild; node; node = node.nextSibling) {
    if (node instanceof Text) text += node.data;
    else if (node.localName !== "script") text += textContent(node);
  }
  return text;
}

export interface Visitor {
  /** Answers whether to visit the children. */
  enter(element: Element): boolean;
  leave(element: Element): void;
  /** Whether the last element may have taken long. */
  readonly wasCostly?: boolean;
}

/** Reading the clock costs about as much as visiting an element. */
const ELEMENTS_PER_CLOCK_READING = 64;

/** A depth-first walk of the flat tree that can be paused. The tree must keep its shape meanwhile. */
export class TreeWalk {
  constructor(private next: Element | null, private readonly visitor: Visitor) {}

  /** Answers false if `deadline` came before the end. */
  run(deadline: number): boolean {
    const { visitor } = this;
    let at = this.next;
    for (let count = 1; at; count++) {
      const isDue = count % ELEMENTS_PER_CLOCK_READING === 0 || (count > 1 && visitor.wasCostly);
      if (isDue && performance.now() > deadline) break;
      let next = visitor.enter(at) ? at.firstFlatElement : null;
      while (!next && at) {
        visitor.leave(at);
        next = at.nextFlatElement;
        if (!next) at = at.flatParent;
      }
      at = next;
    }
    this.next = at;
    return at === null;
  }
}
