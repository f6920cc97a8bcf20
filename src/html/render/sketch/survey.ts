// Finds the gaps that must be filled before what is in view is as it will stay.
import type { Layout } from "../../../dw/layout.ts";
import { boundingRect } from "../../../dw/paint/mod.ts";
import { isOutOfFlow } from "../../../dw/style/queries.ts";
import { type Box, InlineBox } from "../../../dw/tree/box.ts";
import { Element } from "../../dom/node.ts";
import { childrenAndGaps, type Gap, spacerOf } from "./gaps.ts";
import { isSteady, isTuckedAway, stacksChildren } from "./steadiness.ts";

/** The rows of the canvas that count. */
export interface Band {
  readonly top: number;
  readonly bottom: number;
}

export interface Terrain {
  readonly layout: Layout;
  /** The elements with a gap somewhere inside. */
  readonly holders: ReadonlySet<Element>;
  /** Whether the gap lies above the place at which the page opens. */
  isAbove(gap: Gap): boolean;
}

const followsInline = ({ elements }: Gap): boolean =>
  elements[elements.length - 1].nextFlatElement?.box instanceof InlineBox;

/** Whether the end of the gap can be built without its start. */
const fillsFromEnd = (gap: Gap): boolean =>
  stacksChildren(gap.parent.computed!.box) && !followsInline(gap);

export class Survey {
  /** Each is in document order. These are to be built from their start, for as far as they show. */
  readonly below: Gap[] = [];
  /** These likewise from their end. */
  readonly above: Gap[] = [];
  /** These are needed whole. */
  readonly whole: Gap[] = [];

  constructor(private readonly terrain: Terrain, root: Element, band: Band) {
    this.visit(root, band, false);
  }

  get isDone(): boolean {
    return this.below.length + this.above.length + this.whole.length === 0;
  }

  private visit(element: Element, band: Band, isNeededWhole: boolean): void {
    const { computed, box } = element;
    if (!computed || !this.terrain.holders.has(element) || isTuckedAway(computed.box)) return;
    // Nothing outside depends on what a positioned box holds.
    if (isOutOfFlow(computed.box)) isNeededWhole = false;
    if (box && !isNeededWhole && element.flatParent && element.tag !== "body") {
      const rect = boundingRect(this.terrain.layout, box);
      const { width } = this.terrain.layout.viewport;
      if (rect && isOutOfFlow(box.style) && (rect.x >= width || rect.x + rect.width < 0)) return;
      if (rect && box.style.overflowY !== "visible") {
        band = { ...band, bottom: Math.min(band.bottom, rect.y + rect.height + 1) };
      }
    }
    isNeededWhole ||= !isSteady(element) && this.shows(box, band);
    for (const child of childrenAndGaps(element)) {
      if (child instanceof Element) this.visit(child, band, isNeededWhole);
      else if (isNeededWhole) this.whole.push(child);
      else this.judge(child, band);
    }
  }

  private judge(gap: Gap, band: Band): void {
    const isAbove = this.terrain.isAbove(gap);
    if (isAbove && (!fillsFromEnd(gap) || gap.parent.tag === "ol")) {
      if (this.shows(gap.parent.box ?? spacerOf(gap), band)) this.whole.push(gap);
    } else if (isAbove) {
      if (this.shows(spacerOf(gap), band)) this.above.push(gap);
    } else if (this.shows(spacerOf(gap), { ...band, top: -Infinity })) this.below.push(gap);
  }

  private shows(box: Box | null, { top, bottom }: Band): boolean {
    const rect = box && boundingRect(this.terrain.layout, box);
    return !!rect && rect.y < bottom && rect.y + rect.height >= top;
  }
}
