// A grid item's size in its area, and what it asks of its tracks (css-grid-2 §6.2, §6.6, §12.5).
import { clamp, horizontal, vertical } from "../../lout/geometry.ts";
import { isRelative } from "../style/length.ts";
import { BoxSizes, contribution, isContentKeyword } from "../sizing/box_sizes.ts";
import { containedSpace, type Extremes, type Space } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import { isScrollContainer } from "../style/queries.ts";
import type { Alignment } from "../style/values.ts";
import type { Widget } from "../tree/widget.ts";
import { isBaseline, selfAlignment } from "../items/alignment.ts";
import { type Axis, hasAutoMargin, HORIZONTAL, VERTICAL } from "../items/axis.ts";
import { Item, leastWidth, stretchedWidth, withFixedSize } from "../items/item.ts";
import type { Span } from "./explicit_grid.ts";
import type { Contributor } from "./track.ts";

/** How far down to look for a box whose width follows from the item's height. */
const RATIO_SEARCH_DEPTH = 2;

export class GridItem extends Item {
  readonly justification: Alignment;
  readonly alignment: Alignment;

  constructor(widget: Widget, grid: Style, readonly columns: Span, readonly rows: Span) {
    super(widget);
    this.justification = selfAlignment(widget.style.justifySelf, grid.justifyItems);
    this.alignment = selfAlignment(widget.style.alignSelf, grid.alignItems);
  }

  get alignsByBaseline(): boolean {
    return isBaseline(this.alignment) && !hasAutoMargin(this.widget.style, VERTICAL);
  }

  /** Whether the height of its area may change the width that the item asks for. */
  get widthFollowsHeight(): boolean {
    return widthFollowsHeight(this.widget, RATIO_SEARCH_DEPTH);
  }

  /** The item's space in an area of that size. */
  spaceIn(width: number, height: number | null): Space {
    const space = containedSpace(width, height, this.fills(HORIZONTAL));
    const sizes = new BoxSizes(this.widget, space);
    const fixedInline = this.isStretched(HORIZONTAL, sizes) ? stretchedWidth(sizes) : null;
    return withFixedSize(space, fixedInline, this.imposedHeight(sizes, space.fillsInline));
  }

  columnContributor(areaHeight: number | null): Contributor {
    const { widget } = this;
    const sizes = new BoxSizes(widget, containedSpace(0, areaHeight, false), null);
    const margins = horizontal(sizes.margin);
    let known: Extremes | undefined;
    const extremes = (): Extremes =>
      known ??= contribution(widget, areaHeight, this.imposedHeight(sizes, false));
    const minContent = (): number => extremes().min;
    return {
      start: this.columns.start,
      end: this.columns.end,
      minContent,
      maxContent: () => extremes().max,
      minimum: (limit) =>
        this.minimumFromContent(HORIZONTAL, minContent, limit, sizes.insetWidth + margins) ??
          leastWidth(sizes) + margins,
    };
  }

  /** `shim` is what baseline alignment adds to the item's height. */
  rowContributor(areaWidth: number, shim: number): Contributor {
    const space = this.spaceIn(areaWidth, null);
    const { margin, insetHeight, minHeight } = new BoxSizes(this.widget, space);
    const margins = vertical(margin) + shim;
    let known: number | undefined;
    const content = (): number => known ??= this.heightIn(space) + margins;
    return {
      start: this.rows.start,
      end: this.rows.end,
      minContent: content,
      maxContent: content,
      minimum: (limit) =>
        this.minimumFromContent(VERTICAL, content, limit, insetHeight + margins) ??
          (isContentKeyword(this.widget.style.minHeight) ? content() : minHeight + margins),
    };
  }

  /** The minimum contribution, or null where the item's specified minimum decides it. */
  private minimumFromContent(
    axis: Axis,
    minContent: () => number,
    limit: number | null,
    empty: number,
  ): number | null {
    const { style } = this.widget;
    const size = style[axis.size];
    const followsArea = size === "auto" || size === "stretch" || size === "fit-content" ||
      isRelative(size);
    if (!followsArea) return minContent();
    if (limit === null || style[axis.minSize] !== "auto" || isScrollContainer(style)) return null;
    return clamp(minContent(), empty, limit);
  }

  /** With a ratio, `normal` stretches the height only if nothing else gives the width. */
  private imposedHeight(sizes: BoxSizes, fillsWidth: boolean): number | null {
    const { percentBlock: areaHeight } = sizes.space;
    const { width } = this.widget.style;
    const hasWidth = fillsWidth ||
      (typeof width !== "string" && sizes.resolveWidth(width) !== null);
    const stretches = hasWidth ? this.isStretched(VERTICAL, sizes) : this.fills(VERTICAL);
    if (areaHeight === null || !stretches) return null;
    return this.stretchedHeight(sizes, areaHeight);
  }

  private keywordOn(axis: Axis): Alignment["keyword"] {
    return (axis.isHorizontal ? this.justification : this.alignment).keyword;
  }

  /** `normal` stretches all but replaced boxes. */
  private fills(axis: Axis): boolean {
    const { style, naturalSize } = this.widget;
    const keyword = this.keywordOn(axis);
    return style[axis.size] === "auto" && !hasAutoMargin(style, axis) &&
      (keyword === "stretch" || (keyword === "normal" && !naturalSize));
  }

  /** Only an explicit `stretch` overrides a ratio. */
  private isStretched(axis: Axis, sizes: BoxSizes): boolean {
    return this.fills(axis) && (sizes.ratio === null || this.keywordOn(axis) === "stretch");
  }
}

/** The search is shallow, so that nested grids do not each measure their content twice. */
function widthFollowsHeight(widget: Widget, depth: number): boolean {
  const { style, naturalSize, children } = widget;
  if (style.aspectRatio || naturalSize?.ratio) return true;
  if (style.flexWrap !== "nowrap" && style.flexDirection.startsWith("column")) return true;
  return depth > 0 &&
    children.some((child) =>
      (child.usesPercentBlock || !widget.isBlockContainer) && widthFollowsHeight(child, depth - 1)
    );
}
