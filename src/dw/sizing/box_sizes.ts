// A box's own size from its style and space: CSS 2.1 §10, css-sizing-3 and -4.
import { clamp, type Edges, NO_EDGES } from "../../lout/geometry.ts";
import { isRelative, quantise, resolveDefinite } from "../style/length.ts";
import { isInlineLevel, isOutOfFlow, isScrollContainer } from "../style/queries.ts";
import type { BoxSize, MaxBoxSize } from "../style/values.ts";
import { blockSum, type FlowEdges, inlineSum, isVertical } from "../style/writing_modes.ts";
import {
  type BoxEdges,
  boxEdges,
  isSameEdges,
  resolveMargins,
  resolvePadding,
} from "../tree/box_edges.ts";
import { type FlowSizeProperty, type FlowStyle } from "../tree/flow_style.ts";
import { turnSpace } from "../tree/orthogonal.ts";
import { type Extremes, ownPercentBlock, type Space, withFixedSize } from "../tree/space.ts";
import type { Surroundings } from "../tree/surroundings.ts";
import type { Widget } from "../tree/widget.ts";
import { surroundingsInside } from "./inside.ts";
import { borrowedPercentBase, filledContentBlockSize, viewportFillBlockSize } from "./quirks.ts";
import { replacedSize } from "./replaced_size.ts";

function usedEdges(widget: Widget, flowStyle: FlowStyle, border: Edges, base: number): BoxEdges {
  const { fixedEdges: fixed, style, writingMode } = flowStyle;
  const margin = widget.ignoresMargins ? NO_EDGES : fixed?.margin ?? resolveMargins(style, base);
  const padding = widget.ignoresPadding ? NO_EDGES : fixed?.padding ?? resolvePadding(style, base);
  const isUsual = fixed?.margin === margin && fixed.padding === padding &&
    isSameEdges(fixed.border, border);
  return isUsual ? fixed : boxEdges(writingMode, margin, border, padding);
}

/**
 * All that is known of a box's size before its content is laid out. Sizes are border boxes, in the
 * axes of `space`: a parent may work out those of a child in another writing mode.
 */
export class BoxSizes {
  readonly flowStyle: FlowStyle;
  readonly edges: BoxEdges;
  /** Border and padding, on both sides together. */
  readonly inlineInset: number;
  readonly blockInset: number;
  inlineSize = 0;
  /** Within its limits; null when the content decides. */
  blockSize: number | null = null;
  minBlockSize: number;
  maxBlockSize = Infinity;
  private blockSizeIsDefinite = true;
  private blockSizeFollowsRatio = false;

  /** `percentInline` is null while intrinsic sizes are measured, when percent sizes have no base. */
  constructor(
    readonly widget: Widget,
    readonly space: Space,
    private readonly percentInline: number | null = space.percentInline,
    border: Edges = widget.borderWidths,
  ) {
    const style = this.flowStyle = widget.flowStyleIn(space.surroundings.writingMode);
    const base = space.percentEdges;
    const { flowBorder, flowPadding } = this.edges = usedEdges(widget, style, border, base);
    this.inlineInset = inlineSum(flowBorder) + inlineSum(flowPadding);
    this.blockInset = this.minBlockSize = blockSum(flowBorder) + blockSum(flowPadding);
    if (space.fixedBlock !== null) {
      this.blockSize = this.minBlockSize = this.maxBlockSize = Math.max(
        space.fixedBlock,
        this.blockInset,
      );
      this.blockSizeIsDefinite = space.fixedBlockIsDefinite;
    } else if (!space.measuresContentBlock) {
      this.minBlockSize = this.resolveBlockSize(style.minBlockSize) ??
        this.minimumWithoutBase(style.minBlockSize, this.blockInset);
      this.maxBlockSize = Math.max(
        this.minBlockSize,
        this.resolveBlockSize(style.maxBlockSize) ?? Infinity,
      );
      const blockSize = this.resolveBlockSize(style.blockSize);
      if (blockSize !== null) {
        this.blockSize = clamp(blockSize, this.minBlockSize, this.maxBlockSize);
      }
    }
  }

  get flowMargin(): FlowEdges {
    return this.edges.flowMargin;
  }

  /** The surroundings of the children, for sizes in the widget's own writing mode. */
  get inside(): Surroundings {
    return surroundingsInside(this.widget, this.space.surroundings);
  }

  get contentLineLeft(): number {
    return this.edges.flowBorder.lineLeft + this.edges.flowPadding.lineLeft;
  }

  get contentBlockStart(): number {
    return this.edges.flowBorder.blockStart + this.edges.flowPadding.blockStart;
  }

  get contentInlineSize(): number {
    return Math.max(0, this.inlineSize - this.inlineInset);
  }

  /** The content block size that children's percentages resolve against, if definite. */
  get definiteContentBlockSize(): number | null {
    return this.blockSize !== null && this.blockSizeIsDefinite
      ? this.blockSize - this.blockInset
      : null;
  }

  /** What the children's percentage block sizes are of. Quirks mode needs no definite size. */
  get childPercentBase(): number | null {
    return this.definiteContentBlockSize ?? filledContentBlockSize(this) ??
      borrowedPercentBase(this);
  }

  /** The preferred aspect ratio, natural or specified. */
  get ratio(): number | null {
    const { aspectRatio: specified, containedInlineSize, writingMode } = this.flowStyle;
    if (specified && !specified.auto) return specified.ratio;
    // Size containment hides the natural ratio too (css-contain-2 §3.1).
    const natural = containedInlineSize === null ? this.widget.naturalSize?.ratio ?? null : null;
    if (natural === null) return specified?.ratio ?? null;
    return isVertical(writingMode) ? 1 / natural : natural;
  }

  /** A value of `block-size` or of its limits; null if it needs the content. */
  resolveBlockSize(value: BoxSize | MaxBoxSize): number | null {
    if (typeof value !== "string") {
      return this.toBorderBox(resolveDefinite(value, this.space.percentBlock), this.blockInset);
    }
    const room = value === "stretch" ? ownPercentBlock(this.space) : null;
    return room === null ? null : Math.max(this.blockInset, room - this.marginsInsideParent());
  }

  /** A value of `inline-size` or of its limits; null for `auto`, `none` and the unresolvable. */
  resolveInlineSize(value: BoxSize | MaxBoxSize): number | null {
    switch (value) {
      case "auto":
      case "none":
        return null;
      case "min-content":
        return this.intrinsicInlineSizes().min;
      case "max-content":
        return this.intrinsicInlineSizes().max;
      case "fit-content":
        return this.fitContentInlineSize();
      case "stretch":
        return this.percentInline === null ? null : this.stretchedInlineSize();
      default:
        return this.toBorderBox(resolveDefinite(value, this.percentInline), this.inlineInset);
    }
  }

  /** The min- and max-content inline sizes, which a ratio and a known block size override. */
  intrinsicInlineSizes(): Extremes {
    if (this.widget.naturalSize) {
      const { inlineSize } = replacedSize(this, null, this.inlineInset, Infinity);
      return { min: inlineSize, max: inlineSize };
    }
    if (this.blockSize !== null && this.ratio !== null) {
      const inlineSize = this.inlineSizeFromRatio(this.blockSize);
      return { min: inlineSize, max: inlineSize };
    }
    const { min, max } = this.contentExtremes(this.childPercentBase);
    return {
      min: this.withinTransferredLimits(min + this.inlineInset),
      max: this.withinTransferredLimits(max + this.inlineInset),
    };
  }

  /** The content box's extremes. An orthogonal box has to be laid out (css-writing-modes-4 §7.3). */
  contentExtremes(contentBlockSize: number | null = null): Extremes {
    const { widget, space } = this;
    if (!this.flowStyle.isOrthogonal) {
      return widget.getExtremes(contentBlockSize, space.surroundings);
    }
    const own = turnSpace(widget, space, this.percentInline);
    const measured = widget.sizeRequest(withFixedSize(own, own.fixedInline, null, false, true));
    const size = Math.max(0, measured.blockSize - this.inlineInset);
    return { min: size, max: size };
  }

  stretchedInlineSize(): number {
    return Math.max(this.inlineInset, this.space.availableInline - inlineSum(this.flowMargin));
  }

  inlineSizeFromRatio(blockSize: number): number {
    const ratio = this.ratio ?? 0;
    if (this.ratioIsOfBorderBox()) return Math.max(this.inlineInset, quantise(blockSize * ratio));
    return quantise((blockSize - this.blockInset) * ratio) + this.inlineInset;
  }

  blockSizeFromRatio(inlineSize: number): number {
    const ratio = this.ratio ?? Infinity;
    if (this.ratioIsOfBorderBox()) return Math.max(this.blockInset, quantise(inlineSize / ratio));
    return quantise((inlineSize - this.inlineInset) / ratio) + this.blockInset;
  }

  /** The final border-box block size, given the block size of the laid-out content. */
  usedBlockSize(
    contentBlockSize: number,
    fillBlockSize: number | null = viewportFillBlockSize(this),
  ): number {
    if (this.space.fixedBlock !== null) return this.minBlockSize;
    const { flowStyle, widget: { style } } = this;
    let intrinsic = this.intrinsicBlockSize(Math.max(contentBlockSize, fillBlockSize ?? 0));
    let blockSize = this.blockSize ?? intrinsic;
    // css-sizing-4 §4.3. In Chromium a percentage has no such minimum, even if it acts as `auto`.
    const growsForContent = this.blockSizeFollowsRatio && flowStyle.minBlockSize === "auto" &&
      typeof flowStyle.blockSize === "string" && !isScrollContainer(style);
    if (growsForContent) blockSize = Math.max(blockSize, intrinsic);
    if (style.aspectRatio) intrinsic = this.blockSizeFromRatio(this.inlineSize);
    if (this.space.measuresContentBlock) return blockSize;
    const min = isContentKeyword(flowStyle.minBlockSize) ? intrinsic : this.minBlockSize;
    const max = isContentKeyword(flowStyle.maxBlockSize) ? intrinsic : this.maxBlockSize;
    if (!style.sizeFormulas) return clamp(blockSize, min, max);
    return clamp(
      this.withFormula("blockSize", blockSize),
      this.withFormula("minBlockSize", min),
      this.withFormula("maxBlockSize", max),
    );
  }

  /** The border-box block size that content of this block size asks for. */
  intrinsicBlockSize(contentBlockSize: number): number {
    return (this.flowStyle.containedBlockSize ?? contentBlockSize) + this.blockInset;
  }

  /** Decides `inlineSize`, and `blockSize` where it follows from the inline size. */
  resolve(): this {
    const style = this.flowStyle;
    const { fixedInline } = this.space;
    let preferred = fixedInline === null ? null : Math.max(fixedInline, this.inlineInset);
    const min = preferred ?? this.minInlineSize();
    const max = preferred ??
      this.withFormula("maxInlineSize", this.resolveInlineSize(style.maxInlineSize) ?? Infinity);
    preferred ??= this.resolveInlineSize(style.inlineSize);
    if (fixedInline === null && style.formulaOf("inlineSize")) {
      preferred ??= this.widget.naturalSize
        ? this.intrinsicInlineSizes().max
        : this.automaticInlineSize();
      preferred = this.withFormula("inlineSize", preferred);
    }
    if (this.widget.naturalSize) {
      ({ inlineSize: this.inlineSize, blockSize: this.blockSize } = replacedSize(
        this,
        preferred,
        min,
        max,
      ));
      return this;
    }
    preferred ??= this.automaticInlineSize();
    if (style.aspectRatio) preferred = Math.max(preferred, this.automaticMinInlineSize());
    this.inlineSize = clamp(preferred, min, max);
    if (fixedInline === null && this.widget.keepsMinContentWidth) {
      this.inlineSize = Math.max(this.inlineSize, this.contentExtremes().min + this.inlineInset);
    }
    if (this.blockSize === null && style.aspectRatio) {
      this.blockSize = clamp(
        this.blockSizeFromRatio(this.inlineSize),
        this.minBlockSize,
        this.maxBlockSize,
      );
      this.blockSizeFollowsRatio = true;
    }
    return this;
  }

  private minInlineSize(): number {
    const { minInlineSize } = this.flowStyle;
    const min = this.resolveInlineSize(minInlineSize) ??
      this.minimumWithoutBase(minInlineSize, this.inlineInset);
    return this.withFormula("minInlineSize", min);
  }

  private automaticInlineSize(): number {
    const { widget } = this;
    const { style } = widget;
    if (style.aspectRatio && this.blockSize !== null) {
      return this.inlineSizeFromRatio(this.blockSize);
    }
    // Between insets, a button or a field stretches; a table never does.
    const shrinks = widget.shrinksToFit && (!isOutOfFlow(style) || style.display === "table");
    const fills = this.space.fillsInline && !shrinks && !this.flowStyle.isOrthogonal;
    return fills
      ? this.withinTransferredLimits(this.stretchedInlineSize())
      : this.fitContentInlineSize();
  }

  /** The block size's limits reach the inline size through an aspect ratio (css-sizing-4 §4.4). */
  private withinTransferredLimits(inlineSize: number): number {
    if (!this.widget.style.aspectRatio) return inlineSize;
    const max = this.maxBlockSize === Infinity
      ? Infinity
      : this.inlineSizeFromRatio(this.maxBlockSize);
    return clamp(inlineSize, this.inlineSizeFromRatio(this.minBlockSize), max);
  }

  /** An inline size that follows from the ratio still holds the content (css-sizing-4 §4.3). */
  private automaticMinInlineSize(): number {
    const { style, inlineSize, minInlineSize } = this.flowStyle;
    const followsRatio = this.blockSize !== null &&
      (inlineSize === "auto" || isContentKeyword(inlineSize));
    if (!followsRatio || minInlineSize !== "auto" || isScrollContainer(style)) return 0;
    const { min } = this.contentExtremes(this.definiteContentBlockSize);
    return this.withFormula("minInlineSize", min + this.inlineInset);
  }

  /** A margin that collapses with the parent's takes no room from `stretch` (css-sizing-4 §6.1). */
  private marginsInsideParent(): number {
    const { style } = this.widget;
    const { blockStart, blockEnd } = this.flowMargin;
    if (isOutOfFlow(style) || style.float !== "none" || isInlineLevel(style)) {
      return blockStart + blockEnd;
    }
    const { absorbsStartMargin, absorbsEndMargin } = this.space.surroundings;
    return (absorbsStartMargin ? 0 : blockStart) + (absorbsEndMargin ? 0 : blockEnd);
  }

  private fitContentInlineSize(): number {
    const { min, max } = this.intrinsicInlineSizes();
    return clamp(this.stretchedInlineSize(), min, max);
  }

  /** A percentage minimum without a base resolves against zero (css-sizing-3 §5.2.1). */
  private minimumWithoutBase(value: BoxSize, inset: number): number {
    return this.toBorderBox(isRelative(value) ? resolveDefinite(value, 0) : 0, inset) ?? inset;
  }

  /** Applies the `calc-size()` of a property, if it has one, to the size that its keyword gave. */
  withFormula(property: FlowSizeProperty, size: number): number {
    const { sizeFormulas, boxSizing } = this.widget.style;
    const formula = sizeFormulas && this.flowStyle.formulaOf(property);
    if (!formula || size === Infinity) return size;
    const isBlockSize = /blockSize$/i.test(property);
    const inset = isBlockSize ? this.blockInset : this.inlineInset;
    const outside = boxSizing === "border-box" ? 0 : inset;
    const base = (isBlockSize ? this.space.percentBlock : this.percentInline) ?? 0;
    return Math.max(inset, quantise(formula(size - outside, base)) + outside);
  }

  private toBorderBox(size: number | null, inset: number): number | null {
    if (size === null) return null;
    return this.widget.style.boxSizing === "border-box"
      ? Math.max(size, inset)
      : Math.max(size, 0) + inset;
  }

  private ratioIsOfBorderBox(): boolean {
    const { aspectRatio, boxSizing } = this.widget.style;
    return boxSizing === "border-box" && aspectRatio !== null && !aspectRatio.auto;
  }
}

export function isContentKeyword(value: BoxSize | MaxBoxSize): boolean {
  return value === "min-content" || value === "max-content" || value === "fit-content";
}

/** The sizes of `widget` in `space`: the first step of every `sizeRequestImpl`. */
export function resolveSizes(widget: Widget, space: Space): BoxSizes {
  return new BoxSizes(widget, space).resolve();
}
