// A grid item's size in its area, and what it asks of its tracks (css-grid-2 §6.2, §6.6, §12.5).
import { clamp } from "../../lout/geometry.ts";
import { areOrthogonal, blockSum, inlineSum } from "../style/writing_modes.ts";
import { contribution } from "../sizing/contribution.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { TrackAscents } from "../tree/parent_tracks.ts";
import { type Surroundings, turnSurroundings } from "../tree/surroundings.ts";
import { isRelative } from "../style/length.ts";
import { BoxSizes, isContentKeyword, resolveSizes } from "../sizing/box_sizes.ts";
import { containedSpace, type Extremes, type Space, withFixedSize } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import { isScrollContainer } from "../style/queries.ts";
import type { Alignment } from "../style/values.ts";
import type { Widget } from "../tree/widget.ts";
import { isBaseline, selfAlignment } from "../items/alignment.ts";
import { type Axis, BLOCK_AXIS, hasAutoMargin, INLINE_AXIS } from "../items/axis.ts";
import { ItemBaseline } from "../items/baselines.ts";
import { Item, leastInlineSize, stretchedInlineSize } from "../items/item.ts";
import type { Span } from "./explicit_grid.ts";
import { NO_ASCENTS } from "./grid_axis.ts";
import type { Contributor } from "./track.ts";

/** How far down to look for a box whose inline size follows from the item's block size. */
const SEARCH_DEPTH = 2;

/** The size of a grid area in the grid's axes; null along one whose tracks have no size yet. */
export interface AreaSize {
  readonly inlineSize: number | null;
  readonly blockSize: number | null;
}

/** The public methods take the grid's axes, and the others the item's own. */
export class GridItem extends Item {
  private readonly justification: Alignment;
  private readonly alignment: Alignment;

  constructor(
    widget: Widget,
    private readonly grid: Style,
    inside: Surroundings,
    readonly columns: Span,
    readonly rows: Span,
  ) {
    super(widget, inside);
    this.justification = selfAlignment(widget.style.justifySelf, grid.justifyItems);
    this.alignment = selfAlignment(widget.style.alignSelf, grid.alignItems);
  }

  /** Whether the rows that it spans may change what the item asks of its columns. */
  get followsRows(): boolean {
    return this.isOrthogonal || inlineSizeFollowsBlockSize(this.widget, SEARCH_DEPTH);
  }

  spanOn(axis: Axis): Span {
    return axis.isInline ? this.columns : this.rows;
  }

  alignmentOn(axis: Axis): Alignment {
    return axis.isInline ? this.justification : this.alignment;
  }

  /** Null unless the item asks to be aligned by it. */
  baselineOn(axis: Axis): ItemBaseline | null {
    const alignment = this.alignmentOn(axis);
    if (!isBaseline(alignment) || hasAutoMargin(this.outerStyle, axis)) return null;
    return new ItemBaseline(this.widget.style, alignment, this.grid, axis);
  }

  /** The baselines that the items of a subgrid share with the grid's. */
  innerAscents(_axis: Axis): TrackAscents {
    return NO_ASCENTS;
  }

  /** The item as the grid sees it. */
  layOutIn(area: AreaSize): Fragment {
    return this.seenIn(area, this.layOut(this.spaceIn(area)));
  }

  /** Along the item's own lines a baseline is synthesised, and for that measuring is enough. */
  layOutForBaseline(axis: Axis, area: AreaSize): Fragment {
    if (!this.turn(axis).isInline) return this.layOutIn(area);
    const space = this.spaceIn(area);
    return this.seenIn(area, this.measure(resolveSizes(this.widget, space).inlineSize, space));
  }

  /** `area` has no size along `axis`, and `shim` is what baseline alignment adds to the item's. */
  contributor(axis: Axis, area: AreaSize, shim: number): Contributor {
    return this.turn(axis).isInline
      ? this.inlineContributor(this.spanOn(axis), area, shim)
      : this.blockContributor(this.spanOn(axis), area, shim);
  }

  /** Lines that the area gives no length yet are as long as they like (§12.1 step 1). */
  protected spaceIn(area: AreaSize): Space {
    const space = this.plainSpace(area);
    if (this.roomIn(area, INLINE_AXIS) === null) {
      const sizes = new BoxSizes(this.widget, space, null);
      const fixedBlock = this.imposedBlockSize(sizes, false);
      const inlineSize = this.inlineExtremes(sizes).max - inlineSum(sizes.flowMargin);
      return withFixedSize(space, inlineSize, fixedBlock);
    }
    const sizes = new BoxSizes(this.widget, space);
    const fixedInline = this.isStretched(INLINE_AXIS, sizes) ? stretchedInlineSize(sizes) : null;
    return withFixedSize(space, fixedInline, this.imposedBlockSize(sizes, space.fillsInline));
  }

  protected roomIn(area: AreaSize, ownAxis: Axis): number | null {
    return area[this.turn(ownAxis).size];
  }

  /** The area as a containing block. Percentage margins and padding are always of its columns. */
  protected plainSpace(area: AreaSize): Space {
    const space = containedSpace(
      turnSurroundings(this.surroundings, this.widget.style.writingMode),
      this.roomIn(area, INLINE_AXIS) ?? 0,
      this.roomIn(area, BLOCK_AXIS),
      this.fills(INLINE_AXIS),
    );
    return this.isOrthogonal ? { ...space, percentEdges: area.inlineSize ?? 0 } : space;
  }

  private seenIn({ inlineSize, blockSize }: AreaSize, fragment: Fragment): Fragment {
    if (this.isInContainersMode) return fragment;
    return fragment.seenIn(containedSpace(this.surroundings, inlineSize ?? 0, blockSize, false));
  }

  private inlineExtremes(sizes: BoxSizes): Extremes {
    const { surroundings, percentBlock, percentEdges } = sizes.space;
    const fixedBlock = this.imposedBlockSize(sizes, false);
    return contribution(this.widget, surroundings, percentBlock, fixedBlock, percentEdges);
  }

  private inlineContributor({ start, end }: Span, area: AreaSize, shim: number): Contributor {
    const sizes = new BoxSizes(this.widget, this.plainSpace(area), null);
    const margins = inlineSum(sizes.flowMargin) + shim;
    let known: Extremes | undefined;
    const extremes = (): Extremes => known ??= this.inlineExtremes(sizes);
    const minContent = (): number => extremes().min + shim;
    return {
      start,
      end,
      minContent,
      maxContent: () => extremes().max + shim,
      minimum: (limit) =>
        this.minimumFromContent(INLINE_AXIS, minContent, limit, sizes.inlineInset + margins) ??
          leastInlineSize(sizes) + margins,
    };
  }

  private blockContributor({ start, end }: Span, area: AreaSize, shim: number): Contributor {
    const space = this.spaceIn(area);
    const { flowMargin, blockInset, minBlockSize } = new BoxSizes(this.widget, space);
    const margins = blockSum(flowMargin) + shim;
    let known: number | undefined;
    const content = (): number => known ??= this.blockSizeIn(space) + margins;
    return {
      start,
      end,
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
    return this.alignmentOn(this.turn(axis)).keyword;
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
      areOrthogonal(child.style.writingMode, style.writingMode) ||
      ((child.usesPercentBlock || !widget.isBlockContainer) &&
        inlineSizeFollowsBlockSize(child, depth - 1))
    );
}
