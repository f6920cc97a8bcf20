// Tells Dw's anchor positioning which boxes a name may mean (css-anchor-position-1 §2). It is loaded
// only for a page that has an anchored box.
import type { AnchorDirectory } from "../../dw/anchor/anchors.ts";
import { AnchorPositioner } from "../../dw/anchor/positioner.ts";
import { containsAbsolute } from "../../dw/style/queries.ts";
import type { Box } from "../../dw/tree/box.ts";
import { Widget } from "../../dw/tree/widget.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Signal } from "../../lout/signal.ts";
import { flatAncestry } from "../dom/flat_tree.ts";
import { Element, PSEUDO } from "../dom/node.ts";
import { TreeWalk } from "../dom/traversal.ts";
import type { RenderContext } from "./context.ts";

/** An element's number in the order of the tree, and the first number after all that it holds. */
interface Extent {
  readonly start: number;
  end: number;
}

function elementAround(box: Box | null): Element | null {
  while (box && !(box.source instanceof Element)) box = box.outer;
  return box && box.source as Element;
}

/** The shadow tree that an element is in; null for the document's own. */
function treeOf(element: Element): Element | null {
  return element.namespace === PSEUDO && element.parentElement
    ? treeOf(element.parentElement)
    : element.scope;
}

/** What keeps a name of `tree` to itself: the innermost `anchor-scope` around `element`, or the tree. */
function scopeOf(element: Element, name: string, tree = treeOf(element)): Element | null {
  return flatAncestry(element).find((at) => {
    const scope = at.computed?.anchorScope;
    return (scope === "all" || scope?.includes(name)) && treeOf(at) === tree;
  }) ?? tree;
}

/** What the page's elements were at one rendering. */
class Index {
  readonly anchored: Widget[] = [];
  /** Only for the elements that have a name, are positioned or can be containing blocks. */
  readonly extents = new Map<Element, Extent>();
  /** By scope and name, in order. */
  readonly named = new Map<Element | null, Map<string, Element[]>>();
  private count = 0;

  constructor(private readonly page: RenderContext) {
    new TreeWalk(page.tree.root, this).run(Infinity);
  }

  enter(element: Element): boolean {
    const { computed, box, pseudos } = element;
    if (!computed) return false;
    const names = box ? computed.anchorName : [];
    if (box && (names.length > 0 || containsAbsolute(box.style))) {
      this.extents.set(element, { start: this.count++, end: Infinity });
    }
    for (const name of names) this.addName(element, name);
    if (box instanceof Widget && box.style.anchoring) {
      if (this.anchored.length < LIMITS.anchoredBoxes.value) this.anchored.push(box);
      else this.page.limitReached(LIMITS.anchoredBoxes);
    }
    if (pseudos) this.visitPseudo(pseudos.before);
    return true;
  }

  leave(element: Element): void {
    if (element.pseudos) this.visitPseudo(element.pseudos.after);
    const extent = this.extents.get(element);
    if (extent) extent.end = this.count;
  }

  private visitPseudo(pseudo: Element | null): void {
    if (pseudo && this.enter(pseudo)) this.leave(pseudo);
  }

  private addName(element: Element, name: string): void {
    const scope = scopeOf(element, name);
    const byName = this.named.get(scope) ?? new Map<string, Element[]>();
    if (!byName.get(name)?.push(element)) this.named.set(scope, byName.set(name, [element]));
  }
}

class PageAnchors implements AnchorDirectory {
  private index: Index | null = null;

  constructor(private readonly page: RenderContext, rendered: Signal) {
    rendered.connect(() => this.index = null);
  }

  get anchored(): readonly Widget[] {
    return this.current.anchored;
  }

  private get current(): Index {
    return this.index ??= new Index(this.page);
  }

  *named(name: string, widget: Widget, within: Box): Generator<Box> {
    const element = elementAround(widget);
    if (!element) return;
    if (name === "match-parent") name = inheritedAnchorName(element);
    // A name that a shadow tree lacks is looked for further out (css-shadow-1 §3.5).
    for (let tree = treeOf(element);; tree = treeOf(tree.host)) {
      yield* this.namedIn(scopeOf(element, name, tree), name, element, within);
      if (!tree?.host) return;
    }
  }

  private *namedIn(
    scope: Element | null,
    name: string,
    element: Element,
    within: Box,
  ): Generator<Box> {
    const { named, extents } = this.current;
    const elements = named.get(scope)?.get(name) ?? [];
    const container = elementAround(within);
    const { start, end } = (container && extents.get(container)) ?? { start: -1, end: Infinity };
    const startOf = (anchor: Element): number => extents.get(anchor)?.start ?? -1;
    for (const above of flatAncestry(element.flatParent)) {
      const isNamed = above.computed?.anchorName.includes(name) && scopeOf(above, name) === scope;
      if (isNamed && above.box && startOf(above) > start) yield above.box;
    }
    let [low, high] = [0, elements.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (startOf(elements[middle]) < end) low = middle + 1;
      else high = middle;
    }
    while (--low >= 0 && startOf(elements[low]) > start) {
      const { box } = elements[low];
      if (box) yield box;
    }
  }

  implicitAnchorOf(widget: Widget): Box | null {
    const element = elementAround(widget);
    return element?.namespace === PSEUDO ? element.parentElement?.box ?? null : null;
  }

  precedes(first: Widget, second: Widget): boolean {
    const [a, b] = [first, second].map((widget) => {
      const element = elementAround(widget);
      return element && this.current.extents.get(element);
    });
    return !!a && !!b && a.start < b.start;
  }
}

/** What `position-anchor: match-parent` stands for. */
function inheritedAnchorName(element: Element): string {
  return flatAncestry(element).map(({ computed }) => computed?.positionAnchor)
    .find((name) => name !== "match-parent") ?? "none";
}

/** From now on, the page's anchored boxes are placed after each layout. */
export function startAnchoring(page: RenderContext, rendered: Signal): void {
  const { layout } = page;
  layout.positioner = new AnchorPositioner(layout, new PageAnchors(page, rendered));
  layout.queueUpdate();
}
