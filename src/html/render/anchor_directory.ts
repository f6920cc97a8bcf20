// Tells Dw's anchor positioning which boxes a name may mean (css-anchor-position-1 §2). It is loaded
// only for a page that has an anchored box.
import type { AnchorDirectory } from "../../dw/anchor/anchors.ts";
import { AnchorPositioner } from "../../dw/anchor/positioner.ts";
import { containsAbsolute } from "../../dw/style/queries.ts";
import type { Box } from "../../dw/tree/box.ts";
import { Widget } from "../../dw/tree/widget.ts";
import { countWhile } from "../../lout/bisect.ts";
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

interface Candidate {
  readonly box: Box;
  readonly turn: number;
}

type TurnOf = (anchor: Box) => number;

const WHOLE_PAGE: Extent = { start: -1, end: Infinity };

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
  private readonly extents = new Map<Element, Extent>();
  /** By scope and name, in order. */
  private readonly named = new Map<Element | null, Map<string, Element[]>>();
  private readonly knownCandidates = new Map<readonly Element[], Map<Box, readonly Candidate[]>>();
  count = 0;

  constructor(private readonly page: RenderContext) {
    new TreeWalk(page.tree.root, this).run(Infinity);
  }

  extentOf(box: Box): Extent {
    const element = elementAround(box);
    return (element && this.extents.get(element)) ?? WHOLE_PAGE;
  }

  /** From the last in the tree back, leaving out those that are laid out no sooner than a later one. */
  candidates(
    scope: Element | null,
    name: string,
    within: Box,
    turnOf: TurnOf,
  ): readonly Candidate[] {
    const elements = this.named.get(scope)?.get(name);
    if (!elements) return [];
    const known = this.knownCandidates.get(elements) ?? new Map<Box, readonly Candidate[]>();
    this.knownCandidates.set(elements, known);
    if (known.has(within)) return known.get(within)!;
    const { start, end } = this.extentOf(within);
    const startOf = (element: Element): number => this.extents.get(element)!.start;
    const found: Candidate[] = [];
    let soonest = Infinity;
    let at = countWhile(elements.length, (each) => startOf(elements[each]) < end);
    while (soonest >= 0 && --at >= 0 && startOf(elements[at]) > start) {
      const { box } = elements[at];
      const turn = box ? turnOf(box) : Infinity;
      if (box && turn < soonest) found.push({ box, turn: soonest = turn });
    }
    known.set(within, found);
    return found;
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

  named(name: string, widget: Widget, within: Box, turnOf: TurnOf): Box | null {
    const element = elementAround(widget);
    if (!element) return null;
    if (name === "match-parent") name = inheritedAnchorName(element);
    const { current: index } = this;
    const turn = this.turnOf(widget);
    const { start } = index.extentOf(within);
    // A name that a shadow tree lacks is looked for further out (css-shadow-1 §3.5).
    for (let tree = treeOf(element);; tree = treeOf(tree.host)) {
      const scope = scopeOf(element, name, tree);
      const above = flatAncestry(element.flatParent).find((at) =>
        at.box && at.computed?.anchorName.includes(name) && scopeOf(at, name) === scope &&
        index.extentOf(at.box).start > start && turnOf(at.box) < turn
      );
      if (above) return above.box;
      const candidates = index.candidates(scope, name, within, turnOf);
      const last = candidates[countWhile(candidates.length, (at) => candidates[at].turn >= turn)];
      if (last || !tree?.host) return last?.box ?? null;
    }
  }

  implicitAnchorOf(widget: Widget): Box | null {
    const element = elementAround(widget);
    if (element?.namespace === PSEUDO) return element.parentElement?.box ?? null;
    return (element && this.page.tree.topLayer.get(element)?.box) ?? null;
  }

  /** The top layer comes after all else, in its own order. */
  turnOf(positioned: Widget): number {
    const level = this.page.layout.topLayer.indexOf(positioned);
    return level < 0 ? this.current.extentOf(positioned).start : this.current.count + level;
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
