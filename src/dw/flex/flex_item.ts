// A flex item's sizes (css-flexbox-1 §9.2 step 3, §4.5, §9.4). All of them are border boxes.
import type { Fragment } from "../tree/fragment.ts";
import type { Journal } from "../tree/journal.ts";
import { isRelative, quantise, resolveLength } from "../style/length.ts";
import { BoxSizes, isContentKeyword, resolveSizes } from "../sizing/box_sizes.ts";
import { type Space, withFixedSize } from "../tree/space.ts";
import { isScrollContainer } from "../style/queries.ts";
import type { Alignment, BoxSize, MaxBoxSize } from "../style/values.ts";
import { areOrthogonal } from "../style/writing_modes.ts";
import { turnSpace } from "../tree/orthogonal.ts";
import type { Widget } from "../tree/widget.ts";
import { isBaseline, isStretching, selfAlignment } from "../items/alignment.ts";
import { type Axis, bothSides, hasAutoMargin, otherAxis } from "../items/axis.ts";
import { ItemBaseline } from "../items/baselines.ts";
import { Item, leastInlineSize, stretchedInlineSize } from "../items/item.ts";
import { captionsBlockSize } from "../table/table_layout.ts";
import type { FlexFrame } from "./flex_frame.ts";

/**
 * The subclasses hold what differs because block sizes follow from inline sizes. Which one an item
 * is depends on its own axes: an orthogonal item in a row is sized like any other in a column.
 */
export abstract class FlexItem extends Item {
  readonly alignment: Alignment;
  readonly stretches: boolean;
  /** Null unless the item is aligned by it. */
  readonly baseline: ItemBaseline | null;
  readonly mainMargins: number;
  readonly crossMargins: number;
  readonly mainInset: number;
  readonly baseSize: number;
  /** False where the base size comes from the content. */
  readonly hasDefiniteBasis: boolean;
  readonly hypotheticalSize: number;
  /** The hypothetical main size, until the line has flexed. */
  mainSize: number;
  /** The container's content box. */
  protected readonly space: Space;
  protected readonly plainSizes: BoxSizes;
  /** As `plainSizes`, but already stretched where the line's cross size is definite. */
  protected readonly sizes: BoxSizes;
  private readonly main: Axis;
  private readonly maxSize: number;
  /** The minimum, or while `minimumIsExact` is false, the most that it can turn out to be. */
  private minSize: number;
  private minimumIsExact: boolean;

  constructor(widget: Widget, protected readonly frame: FlexFrame) {
    super(widget, frame.itemSpace.surroundings);
    const { style } = widget;
    const { flowStyle } = this;
    const { itemSpace, definiteLineSize } = frame;
    const main = this.main = this.turn(frame.main.axis);
    const cross = otherAxis(main);
    this.alignment = selfAlignment(style.alignSelf, frame.style.alignItems);
    const isAligned = !hasAutoMargin(flowStyle, cross);
    this.stretches = flowStyle[cross.size] === "stretch" ||
      (isAligned && flowStyle[cross.size] === "auto" && isStretching(this.alignment));
    this.baseline = isAligned && isBaseline(this.alignment)
      ? new ItemBaseline(style, this.alignment, frame.style, frame.cross.axis, frame.wrapsBackward)
      : null;

    this.space = this.isInContainersMode
      ? itemSpace
      : turnSpace(widget, itemSpace, frame.inlineSize);
    const sizes = this.plainSizes = this.sizesIn(this.space);
    this.sizes = this.stretches && definiteLineSize !== null
      ? this.sizesIn(this.spaceInLine(definiteLineSize))
      : sizes;
    this.mainMargins = bothSides(sizes.flowMargin, main);
    this.crossMargins = bothSides(sizes.flowMargin, cross);
    this.mainInset = sizes[main.inset];

    const basis = style.flexBasis === "auto" ? flowStyle[main.size] : style.flexBasis;
    const specified = basis === "content" ? null : this.resolveMain(basis);
    this.hasDefiniteBasis = specified !== null && basis !== "content" && !isContentKeyword(basis);
    this.baseSize = this.withBasisFormula(specified ?? this.contentSize());
    const max = this.resolveMain(flowStyle[main.maxSize]) ?? Infinity;
    this.maxSize = sizes.withFormula(main.maxSize, max);
    this.minimumIsExact = flowStyle[main.minSize] !== "auto" || isScrollContainer(style);
    this.minSize = this.minimumGiven(Infinity);
    this.mainSize = this.hypotheticalSize = this.withinLimits(this.baseSize);
  }

  /** Measures the content only if its minimum could matter, as it may hold a whole page. */
  withinLimits(size: number): number {
    const limited = Math.min(size, this.maxSize);
    if (!this.minimumIsExact && (limited < this.minSize || this.widget.style.sizeFormulas)) {
      this.minSize = this.minimumGiven(this.leastContentSize());
      this.minimumIsExact = true;
    }
    return Math.max(limited, this.minSize);
  }

  get outerMainSize(): number {
    return this.mainSize + this.mainMargins;
  }

  /** The cross size that the item is stretched to from the start, if any. */
  get imposedCrossSize(): number | null {
    const { fixedInline, fixedBlock } = this.sizes.space;
    return fixedInline ?? fixedBlock;
  }

  /** The cross size at the flexed main size, before any stretching. */
  abstract hypotheticalCrossSize(): number;

  /** The item as its container sees it, stretched if it should be and `lineSize` is known. */
  layOutInLine(lineSize: number | null): Fragment {
    const space = lineSize === null ? this.space : this.spaceInLine(lineSize);
    const fragment = this.layOut(this.flexedSpace(space));
    return this.isInContainersMode ? fragment : fragment.seenIn(this.frame.itemSpace);
  }

  /** Percentages have no base while the container is measured, unless the item is orthogonal. */
  protected sizesIn(space: Space): BoxSizes {
    const percentInline = this.isOrthogonal ? space.percentInline : this.frame.inlineSize;
    return new BoxSizes(this.widget, space, percentInline);
  }

  /** A size along the main axis; null for `auto`, `none` and an unresolved percentage. */
  protected abstract resolveMain(size: BoxSize | MaxBoxSize): number | null;
  /** The size for `flex-basis: content`. */
  protected abstract contentSize(): number;
  /** The content size suggestion of §4.5. */
  protected abstract leastContentSize(): number;
  protected abstract specifiedMinimum(): number;
  protected abstract spaceInLine(lineSize: number): Space;
  protected abstract flexedSpace(space: Space): Space;

  /** Applies `calc-size()`: the size property's under `flex-basis: auto`, then the basis's. */
  private withBasisFormula(size: number): number {
    const { flexBasis, sizeFormulas, boxSizing } = this.widget.style;
    const { isRow, inlineSize, blockSize } = this.frame;
    if (flexBasis === "auto") size = this.sizes.withFormula(this.main.size, size);
    if (!sizeFormulas?.flexBasis) return size;
    const outside = boxSizing === "border-box" ? 0 : this.mainInset;
    const result = sizeFormulas.flexBasis(size - outside, (isRow ? inlineSize : blockSize) ?? 0);
    return Math.max(this.mainInset, quantise(result) + outside);
  }

  private minimumGiven(contentSize: number): number {
    const automatic = this.minimumIsExact ? 0 : this.automaticMinimum(contentSize);
    const min = Math.max(this.specifiedMinimum(), automatic);
    return this.sizes.withFormula(this.main.minSize, min);
  }

  private automaticMinimum(contentSize: number): number {
    const size = this.flowStyle[this.main.size];
    // Toward a field's or an image's minimum, a percentage is of nothing (css-sizing-3 §5.2.2).
    const isCompressed = this.widget.isCompressible && !this.widget.naturalSize && isRelative(size);
    const specified = this.resolveMain(isCompressed ? resolveLength(size, 0) : size);
    return Math.min(specified ?? Infinity, contentSize, this.maxSize);
  }
}

/** An item whose lines run along the main axis. */
class InlineMainItem extends FlexItem {
  override hypotheticalCrossSize(): number {
    return this.blockSizeIn(this.flexedSpace(this.space));
  }

  protected override resolveMain(size: BoxSize | MaxBoxSize): number | null {
    return this.sizes.resolveInlineSize(size);
  }

  protected override contentSize(): number {
    return this.sizes.intrinsicInlineSizes().max;
  }

  protected override leastContentSize(): number {
    const { widget, sizes } = this;
    const { min } = this.sizes.intrinsicInlineSizes();
    if (widget.naturalSize || sizes.ratio === null) return min;
    const content = sizes.contentExtremes(sizes.definiteContentBlockSize).min + sizes.inlineInset;
    return Math.max(min, sizes.blockSize === null ? 0 : content);
  }

  protected override specifiedMinimum(): number {
    return leastInlineSize(this.sizes);
  }

  protected override spaceInLine(lineSize: number): Space {
    if (!this.stretches) return this.space;
    return withFixedSize(this.space, null, this.stretchedBlockSize(this.plainSizes, lineSize));
  }

  protected override flexedSpace(space: Space): Space {
    return withFixedSize(space, this.mainSize, space.fixedBlock);
  }
}

/** An item whose lines run across the main axis. */
class BlockMainItem extends FlexItem {
  override hypotheticalCrossSize(): number {
    return resolveSizes(this.widget, this.flexedSpace(this.space)).inlineSize;
  }

  protected override resolveMain(size: BoxSize | MaxBoxSize): number | null {
    if (isContentKeyword(size)) return this.contentSize();
    const blockSize = this.sizes.resolveBlockSize(size);
    // A table's specified block sizes leave out its captions.
    return blockSize !== null && this.isTable
      ? blockSize + captionsBlockSize(this.measureContent())
      : blockSize;
  }

  protected override contentSize(): number {
    const { sizes, widget } = this;
    const { blockSize } = this.measureContent();
    return sizes.ratio === null || widget.naturalSize
      ? blockSize
      : sizes.blockSizeFromRatio(this.inlineSize());
  }

  protected override leastContentSize(): number {
    const { blockSize, intrinsicBlockSize } = this.measureContent();
    const { sizes, widget } = this;
    if (widget.naturalSize || sizes.ratio === null) return blockSize;
    const maxInlineSize = sizes.resolveInlineSize(sizes.flowStyle.maxInlineSize);
    const most = maxInlineSize === null ? Infinity : sizes.blockSizeFromRatio(maxInlineSize);
    return Math.min(Math.max(blockSize, intrinsicBlockSize), most);
  }

  protected override specifiedMinimum(): number {
    const min = this.resolveMain(this.flowStyle.minBlockSize) ?? this.mainInset;
    return this.isTable ? Math.max(min, this.contentSize()) : min;
  }

  /** Items fit their line, which may be larger than the container. */
  protected override spaceInLine(lineSize: number): Space {
    const isSame = lineSize === this.space.availableInline;
    const space = isSame ? this.space : { ...this.space, availableInline: lineSize };
    if (!this.stretches) return space;
    const sizes = isSame ? this.plainSizes : new BoxSizes(this.widget, space);
    return withFixedSize(this.space, stretchedInlineSize(sizes), null);
  }

  /** The flexed block size is definite if the container's is, or the basis (§9.8, rule 2). */
  protected override flexedSpace(space: Space): Space {
    const isDefinite = this.frame.isRow || this.frame.blockSize !== null || this.hasDefiniteBasis ||
      this.sizes.ratio !== null;
    return withFixedSize(space, space.fixedInline, this.mainSize, isDefinite);
  }

  /** The inline size before flexing. A replaced box's content size ignores its own `block-size`. */
  private inlineSize(): number {
    const { widget, sizes: { space } } = this;
    if (space.fixedInline !== null) return space.fixedInline;
    const measuresContentBlock = widget.naturalSize !== null;
    return this.sizesIn({ ...space, measuresContentBlock }).resolve().inlineSize;
  }

  private measureContent(): Fragment {
    return this.measure(this.inlineSize(), this.space);
  }
}

export function createItems(
  widgets: readonly Widget[],
  frame: FlexFrame,
  journal: Journal,
): FlexItem[] {
  return journal.map(widgets, (widget) => {
    const isParallel = !areOrthogonal(widget.style.writingMode, frame.style.writingMode);
    return new (frame.isRow === isParallel ? InlineMainItem : BlockMainItem)(widget, frame);
  });
}
