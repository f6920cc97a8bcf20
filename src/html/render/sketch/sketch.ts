// Decides which elements get styles and boxes while only the view is wanted. It works in rounds:
// some elements are admitted, they are laid out, and a survey finds where the view still has gaps.
import type { StyleEngine } from "../../../css/mod.ts";
import type { Layout } from "../../../dw/layout.ts";
import { isFloating, isOutOfFlow } from "../../../dw/style/queries.ts";
import { childrenChanged, POSTPONED } from "../../dom/flags.ts";
import { flatAncestry, flatChildren, flatSubtree } from "../../dom/flat_tree.ts";
import { Element } from "../../dom/node.ts";
import type { Tree } from "../../dom/tree.ts";
import type { Gate } from "../restyle.ts";
import {
  childrenAndGaps,
  countUpTo,
  type Gap,
  giveSpacer,
  HEIGHT_OF_ELEMENT,
  reopen,
} from "./gaps.ts";
import { isTuckedAway, leavesItsTurn, stacksChildren } from "./steadiness.ts";
import { Survey, type Terrain } from "./survey.ts";

/** Elements in the first round. Each later one has more, so that a dense page takes few. */
const FIRST_ROUND = 160;
const GROWTH = 1.15;
/** How many of a parent's later children are looked at, for one that shows out of turn. */
const LOOK_AHEAD = 24;
/** Past the view's edges, for ink that reaches in, and so that the page is known to scroll. */
const MARGIN = 40;

export interface SketchContext {
  readonly tree: Tree;
  readonly layout: Layout;
  readonly engine: StyleEngine;
  readonly renderer: { readonly countsAcrossPage: boolean };
}

export class Sketch implements Gate, Terrain {
  readonly holders = new Set<Element>();
  private roundSize = FIRST_ROUND;
  private budget = FIRST_ROUND;
  private admittedCount = 0;
  /** Admitted whatever the budget. Those in `unlimited` bring all that they hold. */
  private readonly chosen = new Set<Element>();
  private readonly unlimited = new Set<Element>();
  /** The parents whose gaps have changed in this round, with the children looked at ahead. */
  private readonly changed = new Map<Element, number>();
  /** For each ancestor of the target, its child that leads there. */
  private readonly path = new Map<Element, Element>();

  /** The page opens at `target`, or else at its top. */
  constructor(private readonly page: SketchContext, readonly target: Element | null) {
    for (const element of flatAncestry(target)) {
      this.chosen.add(element);
      if (element.flatParent) this.path.set(element.flatParent, element);
    }
  }

  get layout(): Layout {
    return this.page.layout;
  }

  /** Whether a round has been planned and not yet styled. */
  get isGrowing(): boolean {
    return this.budget > 0;
  }

  admits(element: Element): boolean {
    const isAdmitted = this.wants(element);
    if (isAdmitted) this.admittedCount++;
    return isAdmitted;
  }

  private wants(element: Element): boolean {
    const parent = element.flatParent;
    if (!parent) return true;
    if (element.flags & POSTPONED) return false;
    if (this.unlimited.has(parent)) this.unlimited.add(element);
    if (element === this.target) this.budget = this.roundSize;
    if (this.chosen.delete(element) || this.unlimited.has(element)) return true;
    // The body's style reaches the viewport, and the head's is all that there is to it.
    if (!parent.flatParent) return true;
    const isWanted = !isTuckedAway(parent.computed!.box) &&
      (this.budget-- > 0 || this.showsOutOfTurn(element, parent));
    if (!isWanted) this.postpone(element, parent);
    return isWanted;
  }

  /** After the styles of a round, before its boxes. */
  settle(): void {
    for (const parent of this.changed.keys()) {
      for (const gap of gapsIn(parent)) giveSpacer(gap, this.isAbove(gap));
    }
    this.changed.clear();
    this.unlimited.clear();
    this.budget = 0;
  }

  /** Half of the elements are taken to be hidden or side by side. */
  get awaitedHeight(): number {
    // Room at the end would let a target near there scroll further than it will stay.
    const unbuilt = this.target ? 0 : this.page.tree.elementCount - this.admittedCount;
    return Math.max(0, unbuilt) * HEIGHT_OF_ELEMENT / 2;
  }

  /** After a layout. Marks the next round's elements; false if all within `reach` is built. */
  planRound(reach = 0): boolean {
    const { tree: { root }, layout: { scrollY, viewport }, renderer } = this.page;
    if (!root) return false;
    const margin = MARGIN + reach;
    const band = { top: scrollY - margin, bottom: scrollY + viewport.height + margin };
    const survey = new Survey(this, root, band);
    if (this.target && renderer.countsAcrossPage) {
      survey.whole.push(...this.gaps().filter((gap) => this.precedesTarget(gap)));
    }
    if (survey.isDone) return false;
    this.budget = this.roundSize = Math.ceil(this.roundSize * GROWTH);
    if (survey.above.length > 0) this.fillUpwards(survey.above[survey.above.length - 1]);
    for (const gap of [...survey.below, ...survey.whole]) this.reopen(gap);
    for (const { elements } of survey.whole) elements.forEach((one) => this.unlimited.add(one));
    return true;
  }

  /** Marks all that was put off. The sketch is of no use afterwards. */
  end(): void {
    for (const gap of this.gaps()) this.reopen(gap);
  }

  isAbove(gap: Gap): boolean {
    if (!this.precedesTarget(gap)) return false;
    for (let at = gap.parent; !this.path.has(at); at = at.flatParent!) {
      const { box: style } = at.computed!;
      const isBeside = isFloating(style) || isOutOfFlow(style) || style.position === "sticky" ||
        (this.path.has(at.flatParent!) && !stacksChildren(at.flatParent!.computed!.box));
      if (isBeside) return false;
    }
    return true;
  }

  private precedesTarget({ elements: [first] }: Gap): boolean {
    const branch = flatAncestry(first).find(({ flatParent }) => this.path.has(flatParent!));
    const leading = branch && this.path.get(branch.flatParent!);
    if (!branch || branch === leading) return false;
    let at: Element | null = branch;
    while (at && at !== leading) at = at.nextFlatElement;
    return at !== null;
  }

  /** In document order. */
  private gaps(element = this.page.tree.root, found: Gap[] = []): Gap[] {
    if (!element?.computed || !this.holders.has(element)) return found;
    for (const child of childrenAndGaps(element)) {
      if (child instanceof Element) this.gaps(child, found);
      else found.push(child);
    }
    return found;
  }

  private showsOutOfTurn(element: Element, parent: Element): boolean {
    const looked = this.changed.get(parent) ?? 0;
    // What is pinned over a page mostly comes last in its body, after any number of scripts.
    if (element.tag === "script" || (looked >= LOOK_AHEAD && parent.tag !== "body")) return false;
    if (looked >= LOOK_AHEAD * 4) return false;
    this.changed.set(parent, looked + 1);
    const { box: style } = this.page.engine.styleOf(element, parent.computed);
    return style.display !== "none" && leavesItsTurn(style);
  }

  private postpone(element: Element, parent: Element): void {
    element.flags |= POSTPONED;
    if (!this.changed.has(parent)) this.changed.set(parent, 0);
    for (let at: Element | null = parent; at && !this.holders.has(at); at = at.flatParent) {
      this.holders.add(at);
    }
  }

  private reopen(gap: Gap): void {
    reopen(gap);
    this.changed.set(gap.parent, 0);
    childrenChanged(gap.parent);
  }

  /** Chooses a round's worth of the elements that come last in `lowest` and the gaps above it. */
  private fillUpwards(lowest: Gap): void {
    const gaps = this.gaps().filter((gap) => this.isAbove(gap));
    const end = gaps.findIndex(({ elements }) => elements[0] === lowest.elements[0]);
    let room = this.roundSize;
    const chooseFromEnd = (parent: Element, elements: readonly Element[]): void => {
      for (const element of elements.toReversed()) {
        if (room <= 0) {
          this.postpone(element, parent);
          continue;
        }
        const size = countUpTo([element], room + 1);
        this.chosen.add(element);
        if (size > room) chooseFromEnd(element, [...flatChildren(element)]);
        else {
          for (const inner of flatSubtree(element)) this.chosen.add(inner);
          room -= size;
        }
      }
    };
    for (let at = end; at >= 0 && room > 0; at--) {
      this.reopen(gaps[at]);
      chooseFromEnd(gaps[at].parent, gaps[at].elements);
    }
  }
}

const gapsIn = (parent: Element): Gap[] =>
  childrenAndGaps(parent).filter((child): child is Gap => !(child instanceof Element)).toArray();
