import type { Layout } from "../../../dw/layout.ts";
import { boundingRect, hitTest } from "../../../dw/paint/mod.ts";
import { EMPTY_RECT, type Point, type Rect, translate } from "../../../lout/geometry.ts";
import type { Element } from "../../dom/node.ts";
import { elementOf } from "../../input/interaction.ts";
import { type Census, Contents } from "./census.ts";

const NOTHING = new Contents();
/** Each visits all the boxes in view, and a page may have thousands that call for one. */
const MOST_HIT_TESTS = 20;

/** A page as it is laid out now, for those that look for its faults. */
export class Survey {
  readonly whole: Contents;
  private hitTests = 0;

  constructor(readonly layout: Layout, readonly root: Element, readonly census: Census) {
    this.whole = this.contentsOf(root);
  }

  get view(): Rect {
    return { x: 0, y: 0, ...this.layout.viewport };
  }

  contentsOf(element: Element): Contents {
    return this.census.get(element) ?? NOTHING;
  }

  /** Relative to the view. */
  rectOf({ box }: Element): Rect {
    const { layout } = this;
    const rect = box && boundingRect(layout, box);
    return rect ? translate(rect, -layout.scrollX, -layout.scrollY) : EMPTY_RECT;
  }

  /** The topmost at a point of the view, if it can be told. */
  elementAt({ x, y }: Point): Element | null {
    if (++this.hitTests > MOST_HIT_TESTS) return null;
    return elementOf(hitTest(this.layout, x, y)?.box ?? null);
  }

  /** Whether it has the main content, or more than half of what is displayed. */
  holdsPage(element: Element): boolean {
    const { hasMain, displayed } = this.contentsOf(element);
    return this.isOutermost(element) || (hasMain && displayed > 0) ||
      2 * displayed > this.whole.displayed;
  }

  isOutermost(element: Element): boolean {
    return element === this.root || element.tag === "body";
  }
}
