// A grid item's size in its area, and what it asks of its tracks (css-grid-2 §6.2, §6.6, §12.5).
import { clamp } from "../../lout/geometry.ts";
import { blockSum, inlineSum } from "../style/writing_modes.ts";
import { contribution } from "../sizing/contribution.ts";
import type { Surroundings } from "../tree/surroundings.ts";
import { isRelative } from "../style/length.ts";
import { BoxSizes, isContentKeyword } from "../sizing/box_sizes.ts";
import { containedSpace, type Extremes, type Space, withFixedSize } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import { isScrollContainer } from "../style/queries.ts";
import type { Alignment } from "../style/values.ts";
import type { Widget } from "../tree/widget.ts";
import { isBaseline, selfAlignment } from "../items/alignment.ts";
import { type Axis, BLOCK_AXIS, hasAutoMargin, INLINE_AXIS } from "../items/axis.ts";
import { Item, leastInlineSize, stretchedInlineSize } from "../items/item.ts";
import type { Span } from "./explicit_grid.ts";
import type { Contributor } from "./track.ts";

/** How far down to look for a box whose inline size follows from the item's block size. */
const RATIO_SEARCH_DEPTH = 2;

export class GridItem extends Item {
  readonly justification: Alignment;
  readonly alignment: Alignment;

  constructor(
    widget: Widget,
    grid: Style,
    inside: Surroundings,
    readonly columns: Span,
    readonly rows: Span,
  ) {
    super(widget, inside);
    this.justification = selfAlignment(widget.style.justifySelf, grid.justifyItems);
    this.alignment = selfAlignment(widget.style.alignSelf, grid.alignItems);
  }

  get alignsByBaseline(): boolean {
    return isBaseline(this.alignment) && !hasAutoMargin(this.flowStyle, BLOCK_AXIS);
  }

  /** Whether the block size of its area may change the inline size that the item asks for. */
  get inlineSizeFollowsBlockSize(): boolean {
    return this.flowStyle.isOrthogonal ||
      inlineSizeFollowsBlockSize(this.widget, RATIO_SEARCH_DEPTH);
  }

  /** The item's space in an area of that size. */
  spaceIn(inlineSize: number, blockSize: number | null): Space {
    const space = containedSpace(this.surroundings, inlineSize, blockSize, this.fills(INLINE_AXIS));
    const sizes = new BoxSizes(this.widget, space);
    const fixedInline = this.isStretched(INLINE_AXIS, sizes) ? stretchedInlineSize(sizes) : null;
    return withFixedSize(space, fixedInline, this.imposedBlockSize(sizes, space.fillsInline));
  }

  columnContributor(areaBlockSize: number | null): Contributor {
    const { widget } = this;
    const sizes = new BoxSizes(
      widget,
      containedSpace(this.surroundings, 0, areaBlockSize, false),
      null,
    );
    const margins = inlineSum(sizes.flowMargin);
    let known: Extremes | undefined;
    const extremes = (): Extremes =>
      known ??= contribution(
        widget,
        this.surroundings,
        areaBlockSize,
        this.imposedBlockSize(sizes, false),
      );
    const minContent = (): number => extremes().min;
    return {
      start: this.columns.start,
      end: this.columns.end,
      minContent,
      maxContent: () => extremes().max,
      minimum: (limit) =>
        this.minimumFromContent(INLINE_AXIS, minContent, limit, sizes.inlineInset + margins) ??
          leastInlineSize(sizes) + margins,
    };
  }

  /** `shim` is what baseline alignment adds to the item's block size. */
  rowContributor(areaInlineSize: number, shim: number): Contributor {
    const space = this.spaceIn(areaInlineSize, null);
    const { flowMargin, blockInset, minBlockSize } = new BoxSizes(this.widget, space);
    const margins = blockSum(flowMargin) + shim;
    let known: number | undefined;
    const content = (): number => known ??= this.blockSizeIn(space) + margins;
    return {
      start: this.rows.start,
      end: this.rows.end,
      minContent: content,
      maxContent: content,
      minimum: (limit) =>
        this.minimumFromContent(BLOCK_AXIS, content, limit, blockInset + margins) ??
          (isContentKeyword(this.flowStyle.minBlockSize) ? content() : minBlockSize + margins),
    };
  }

  /** The minimum contribution, or null where the item's specified minimum decides it. */
  private minimumFromContent(
    axis: Axis,
    minContent: () => number,
    limit: number | null,
    empty: number,
  ): number | null {
    const { flowStyle, widget: { style } } = this;
    const size = flowStyle[axis.size];
    const followsArea = size === "auto" || size === "stretch" || size === "fit-content" ||
      isRelative(size);
    if (!followsArea) return minContent();
    if (limit === null || flowStyle[axis.minSize] !== "auto" || isScrollContainer(style)) {
      return null;
    }
    return clamp(minContent(), empty, limit);
  }

  /** With a ratio, `normal` stretches the block size only if nothing else gives the inline size. */
  private imposedBlockSize(sizes: BoxSizes, fillsInlineSize: boolean): number | null {
    const { percentBlock: areaBlockSize } = sizes.space;
    const { inlineSize } = this.flowStyle;
    const hasInlineSize = fillsInlineSize ||
      (typeof inlineSize !== "string" && sizes.resolveInlineSize(inlineSize) !== null);
    const stretches = hasInlineSize ? this.isStretched(BLOCK_AXIS, sizes) : this.fills(BLOCK_AXIS);
    if (areaBlockSize === null || !stretches) return null;
    return this.stretchedBlockSize(sizes, areaBlockSize);
  }

  private keywordOn(axis: Axis): Alignment["keyword"] {
    return (axis.isInline ? this.justification : this.alignment).keyword;
  }

  /** `normal` stretches all but replaced boxes. */
  private fills(axis: Axis): boolean {
    const { flowStyle, widget: { naturalSize } } = this;
    const keyword = this.keywordOn(axis);
    return flowStyle[axis.size] === "auto" && !hasAutoMargin(flowStyle, axis) &&
      (keyword === "stretch" || (keyword === "normal" && !naturalSize));
  }

  /** Only an explicit `stretch` overrides a ratio. */
  private isStretched(axis: Axis, sizes: BoxSizes): boolean {
    return this.fills(axis) && (sizes.ratio === null || this.keywordOn(axis) === "stretch");
  }
}

/** The search is shallow, so that nested grids do not each measure their content twice. */
function inlineSizeFollowsBlockSize(widget: Widget, depth: number): boolean {
  const { style, naturalSize, children } = widget;
  if (style.aspectRatio || naturalSize?.ratio) return true;
  if (style.flexWrap !== "nowrap" && style.flexDirection.startsWith("column")) return true;
  return depth > 0 &&
    children.some((child) =>
      (child.usesPercentBlock || !widget.isBlockContainer) &&
      inlineSizeFollowsBlockSize(child, depth - 1)
    );
}
