// Vertical alignment within a line (CSS 2.1 §10.8).
import { synthesisedBaseline } from "../sizing/baseline.ts";
import type { Style } from "../style/style.ts";
import { blockSum, flipsLines } from "../style/writing_modes.ts";
import type { Fragment } from "../tree/fragment.ts";
import { quantise, resolveLength } from "../style/length.ts";
import { isScrollContainer } from "../style/queries.ts";
import type { VerticalAlign } from "../style/values.ts";
import type { InlineStyle, LayoutBounds } from "./inline_style.ts";

/** Something that `vertical-align` moves: an inline box's part on one line, or an atomic inline. */
export class AlignedBox {
  /** How far it and what is aligned within it reach; -Infinity while there is nothing. */
  above = -Infinity;
  below = -Infinity;
  /** How far its baseline lies below its parent's, or below the line's when `isOnEdge`. */
  private shift = 0;
  private isOnEdge = false;
  private knownDrop: number | null = null;

  /** An atomic inline has the style of the box around it. */
  constructor(readonly enclosing: AlignedBox | null, readonly style: InlineStyle) {}

  /** How far its baseline lies below the line's. Only once the whole line is aligned. */
  get drop(): number {
    return this.knownDrop ??= this.shift + (this.isOnEdge ? 0 : this.enclosing?.drop ?? 0);
  }

  include({ above, below }: LayoutBounds, shift: number = 0): void {
    if (above - shift > this.above) this.above = above - shift;
    if (below + shift > this.below) this.below = below + shift;
  }

  /**
   * Joins the parent once all content is in. A box for the line's edge waits in `onEdges`. The
   * baseline that is aligned is the parent's dominant one (css-writing-modes-4 §4.4).
   */
  align(alignment: VerticalAlign, lineHeight: number, onEdges: [AlignedBox, boolean][]): void {
    const parent = this.enclosing;
    if (!parent) return;
    if (alignment === "top" || alignment === "bottom") {
      this.isOnEdge = true;
      onEdges.push([this, alignment === "top"]);
      return;
    }
    this.shift = this.shiftFor(alignment, lineHeight, parent.style);
    parent.include(this, this.shift);
  }

  /** Called on the line's root: makes room for the boxes at its top and bottom, and places them. */
  alignEdges(onEdges: readonly [AlignedBox, boolean][]): void {
    if (this.above === -Infinity) this.above = this.below = 0;
    for (const [box, isTop] of onEdges) {
      const excess = box.above + box.below - (this.above + this.below);
      if (excess > 0 && isTop) this.below += excess;
      else if (excess > 0) this.above += excess;
    }
    for (const [box, isTop] of onEdges) {
      if (box.above !== -Infinity) {
        box.shift = isTop ? box.above - this.above : this.below - box.below;
      }
    }
  }

  /** The distances for `sub` and `super` are Chromium's. */
  private shiftFor(
    alignment: Exclude<VerticalAlign, "top" | "bottom">,
    lineHeight: number,
    parent: InlineStyle,
  ): number {
    const isEmpty = this.above === -Infinity;
    const above = isEmpty ? 0 : this.above;
    const below = isEmpty ? 0 : this.below;
    const drop = this.style.dropWithin(parent);
    switch (alignment) {
      case "baseline":
        return drop;
      case "sub":
        return drop + quantise(parent.computed.fontSize / 5) + 1;
      case "super":
        return drop - quantise(parent.computed.fontSize / 3) - 1;
      case "text-top":
        return above - parent.ascent;
      case "text-bottom":
        return parent.descent - below;
      case "middle":
        return quantise((above - below) / 2) - Math.round(parent.font.metrics.xHeight * 32) / 64;
      case "-webkit-baseline-middle":
        return quantise((above - below) / 2);
      default:
        return drop - resolveLength(alignment, lineHeight);
    }
  }
}

/** How far an atomic inline's margin box reaches from the baseline that it is aligned by. */
export function layoutBoundsOfAtomic(fragment: Fragment, around: Style): LayoutBounds {
  const { widget, flowMargin: margin } = fragment;
  const height = fragment.blockSize + blockSum(margin);
  const baseline = !widget.isBlockContainer
    ? fragment.firstBaseline
    : isScrollContainer(widget.style)
    ? null
    : fragment.lastBaseline;
  const before = baseline === null
    ? synthesisedBaseline(height, around)
    : margin.blockStart + baseline;
  const above = flipsLines(fragment.writingMode) ? height - before : before;
  return { above, below: height - above };
}
