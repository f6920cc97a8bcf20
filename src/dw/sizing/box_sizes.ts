// A box's own size from its style and space: CSS 2.1 §10, css-sizing-3 and -4.
import { clamp, type Edges, horizontal, NO_EDGES, vertical } from "../../lout/geometry.ts";
import { resolveMargins, resolvePadding } from "../tree/box_edges.ts";
import { isRelative, quantise, resolveDefinite } from "../style/length.ts";
import { borrowedPercentBase, filledContentHeight, viewportFillHeight } from "./quirks.ts";
import { replacedSize } from "./replaced_size.ts";
import { containedSpace, type Extremes, ownPercentBlock, type Space } from "../tree/space.ts";
import { isInlineLevel, isOutOfFlow, isScrollContainer } from "../style/queries.ts";
import type { BoxSize, MaxBoxSize, SizeProperty } from "../style/values.ts";
import type { Widget } from "../tree/widget.ts";

/** All that is known of a box's size before its content is laid out. Sizes are border boxes. */
export class BoxSizes {
  readonly margin: Edges;
  readonly padding: Edges;
  /** Border and padding, on both sides together. */
  readonly insetWidth: number;
  readonly insetHeight: number;
  width = 0;
  /** Within its limits; null when the content decides. */
  height: number | null = null;
  minHeight: number;
  maxHeight = Infinity;
  private heightIsDefinite = true;
  private heightFollowsRatio = false;

  /** `percentInline` is null while measuring intrinsic widths, when percentages have no base. */
  constructor(
    readonly widget: Widget,
    readonly space: Space,
    private readonly percentInline: number | null = space.percentInline,
    readonly border: Edges = widget.borderWidths,
  ) {
    const { style } = widget;
    this.margin = resolveMargins(style, percentInline ?? 0);
    this.padding = widget.ignoresPadding ? NO_EDGES : resolvePadding(style, percentInline ?? 0);
    this.insetWidth = horizontal(this.border) + horizontal(this.padding);
    this.insetHeight = this.minHeight = vertical(this.border) + vertical(this.padding);
    if (space.fixedBlock !== null) {
      this.height = this.minHeight = this.maxHeight = Math.max(space.fixedBlock, this.insetHeight);
      this.heightIsDefinite = space.fixedBlockIsDefinite;
    } else if (!space.measuresContentBlock) {
      this.minHeight = this.resolveHeight(style.minHeight) ??
        this.minimumWithoutBase(style.minHeight, this.insetHeight);
      this.maxHeight = Math.max(this.minHeight, this.resolveHeight(style.maxHeight) ?? Infinity);
      const height = this.resolveHeight(style.height);
      if (height !== null) this.height = clamp(height, this.minHeight, this.maxHeight);
    }
  }

  get contentX(): number {
    return this.border.left + this.padding.left;
  }

  get contentY(): number {
    return this.border.top + this.padding.top;
  }

  get contentWidth(): number {
    return Math.max(0, this.width - this.insetWidth);
  }

  /** The content height that children's percentages resolve against, if definite. */
  get definiteContentHeight(): number | null {
    return this.height !== null && this.heightIsDefinite ? this.height - this.insetHeight : null;
  }

  /** What the children's percentage heights are of. Quirks mode finds more than definite heights. */
  get childPercentBase(): number | null {
    return this.definiteContentHeight ?? filledContentHeight(this) ?? borrowedPercentBase(this);
  }

  /** The preferred aspect ratio, natural or specified. */
  get ratio(): number | null {
    const { aspectRatio: specified, containWidth } = this.widget.style;
    if (specified && !specified.auto) return specified.ratio;
    // Size containment hides the natural ratio too (css-contain-2 §3.1).
    return (containWidth ? null : this.widget.naturalSize?.ratio) ?? specified?.ratio ?? null;
  }

  /** A value of `height`, `min-height` or `max-height`; null if it needs the content. */
  resolveHeight(value: BoxSize | MaxBoxSize): number | null {
    if (typeof value !== "string") {
      return this.toBorderBox(resolveDefinite(value, this.space.percentBlock), this.insetHeight);
    }
    const room = value === "stretch" ? ownPercentBlock(this.space) : null;
    return room === null ? null : Math.max(this.insetHeight, room - this.marginsInsideParent());
  }

  /** A value of `width`, `min-width` or `max-width`; null for `auto`, `none` and the unresolvable. */
  resolveWidth(value: BoxSize | MaxBoxSize): number | null {
    switch (value) {
      case "auto":
      case "none":
        return null;
      case "min-content":
        return this.intrinsicWidths().min;
      case "max-content":
        return this.intrinsicWidths().max;
      case "fit-content":
        return this.fitContentWidth();
      case "stretch":
        return this.percentInline === null ? null : this.stretchedWidth();
      default:
        return this.toBorderBox(resolveDefinite(value, this.percentInline), this.insetWidth);
    }
  }

  /** The border box's min- and max-content widths, which a ratio and a known height override. */
  intrinsicWidths(): Extremes {
    if (this.widget.naturalSize) {
      const { width } = replacedSize(this, null, this.insetWidth, Infinity);
      return { min: width, max: width };
    }
    if (this.height !== null && this.ratio !== null) {
      const width = this.widthFromRatio(this.height);
      return { min: width, max: width };
    }
    const { min, max } = this.widget.getExtremes(this.childPercentBase);
    return {
      min: this.withinTransferredLimits(min + this.insetWidth),
      max: this.withinTransferredLimits(max + this.insetWidth),
    };
  }

  stretchedWidth(): number {
    return Math.max(this.insetWidth, this.space.availableInline - horizontal(this.margin));
  }

  widthFromRatio(height: number): number {
    const ratio = this.ratio ?? 0;
    if (this.ratioIsOfBorderBox()) return Math.max(this.insetWidth, quantise(height * ratio));
    return quantise((height - this.insetHeight) * ratio) + this.insetWidth;
  }

  heightFromRatio(width: number): number {
    const ratio = this.ratio ?? Infinity;
    if (this.ratioIsOfBorderBox()) return Math.max(this.insetHeight, quantise(width / ratio));
    return quantise((width - this.insetWidth) / ratio) + this.insetHeight;
  }

  /** The final border-box height, given the height of the laid-out content. */
  usedHeight(contentHeight: number, fillHeight: number | null = viewportFillHeight(this)): number {
    if (this.space.fixedBlock !== null) return this.minHeight;
    const { style } = this.widget;
    let intrinsic = this.intrinsicHeight(Math.max(contentHeight, fillHeight ?? 0));
    let height = this.height ?? intrinsic;
    if (this.heightFollowsRatio && style.minHeight === "auto" && !isScrollContainer(style)) {
      height = Math.max(height, intrinsic); // css-sizing-4 §4.3
    }
    if (style.aspectRatio) intrinsic = this.heightFromRatio(this.width);
    if (this.space.measuresContentBlock) return height;
    const min = isContentKeyword(style.minHeight) ? intrinsic : this.minHeight;
    const max = isContentKeyword(style.maxHeight) ? intrinsic : this.maxHeight;
    if (!style.sizeFormulas) return clamp(height, min, max);
    return clamp(
      this.withFormula("height", height),
      this.withFormula("minHeight", min),
      this.withFormula("maxHeight", max),
    );
  }

  /** The border-box height that content of this height asks for. */
  intrinsicHeight(contentHeight: number): number {
    const { containHeight, containIntrinsicHeight } = this.widget.style;
    return (containHeight ? containIntrinsicHeight ?? 0 : contentHeight) + this.insetHeight;
  }

  /** Decides `width`, and `height` where it follows from the width. */
  resolve(): this {
    const { style } = this.widget;
    const { fixedInline } = this.space;
    let preferred = fixedInline === null ? null : Math.max(fixedInline, this.insetWidth);
    const min = preferred ?? this.minWidth();
    const max = preferred ??
      this.withFormula("maxWidth", this.resolveWidth(style.maxWidth) ?? Infinity);
    preferred ??= this.resolveWidth(style.width);
    if (fixedInline === null && style.sizeFormulas?.width) {
      preferred ??= this.widget.naturalSize ? this.intrinsicWidths().max : this.automaticWidth();
      preferred = this.withFormula("width", preferred);
    }
    if (this.widget.naturalSize) {
      ({ width: this.width, height: this.height } = replacedSize(this, preferred, min, max));
      return this;
    }
    preferred ??= this.automaticWidth();
    if (style.aspectRatio) preferred = Math.max(preferred, this.automaticMinWidth());
    this.width = clamp(preferred, min, max);
    if (fixedInline === null && this.widget.keepsMinContentWidth) {
      this.width = Math.max(this.width, this.widget.getExtremes().min + this.insetWidth);
    }
    if (this.height === null && style.aspectRatio) {
      this.height = clamp(this.heightFromRatio(this.width), this.minHeight, this.maxHeight);
      this.heightFollowsRatio = true;
    }
    return this;
  }

  private minWidth(): number {
    const { minWidth } = this.widget.style;
    const min = this.resolveWidth(minWidth) ?? this.minimumWithoutBase(minWidth, this.insetWidth);
    return this.withFormula("minWidth", min);
  }

  private automaticWidth(): number {
    const { widget } = this;
    const { style } = widget;
    if (style.aspectRatio && this.height !== null) return this.widthFromRatio(this.height);
    // Between insets, a button or a field stretches; a table never does.
    const shrinks = widget.shrinksToFit && (!isOutOfFlow(style) || style.display === "table");
    const fills = this.space.fillsInline && !shrinks;
    return fills ? this.withinTransferredLimits(this.stretchedWidth()) : this.fitContentWidth();
  }

  /** The height's limits reach the width through an aspect ratio (css-sizing-4 §4.4). */
  private withinTransferredLimits(width: number): number {
    if (!this.widget.style.aspectRatio) return width;
    const max = this.maxHeight === Infinity ? Infinity : this.widthFromRatio(this.maxHeight);
    return clamp(width, this.widthFromRatio(this.minHeight), max);
  }

  /** A width that follows from the ratio still holds the content (css-sizing-4 §4.3). */
  private automaticMinWidth(): number {
    const { style } = this.widget;
    const followsRatio = this.height !== null &&
      (style.width === "auto" || isContentKeyword(style.width));
    if (!followsRatio || style.minWidth !== "auto" || isScrollContainer(style)) return 0;
    const { min } = this.widget.getExtremes(this.definiteContentHeight);
    return this.withFormula("minWidth", min + this.insetWidth);
  }

  /** A margin that collapses with the parent's takes no room from `stretch` (css-sizing-4 §6.1). */
  private marginsInsideParent(): number {
    const { parent, style } = this.widget;
    const { top, bottom } = this.margin;
    if (
      !parent?.sharesFloats || isOutOfFlow(style) || style.float !== "none" || isInlineLevel(style)
    ) {
      return top + bottom;
    }
    const { borderTopWidth, paddingTop, borderBottomWidth, paddingBottom } = parent.style;
    return (borderTopWidth || paddingTop ? top : 0) +
      (borderBottomWidth || paddingBottom ? bottom : 0);
  }

  private fitContentWidth(): number {
    const { min, max } = this.intrinsicWidths();
    return clamp(this.stretchedWidth(), min, max);
  }

  /** A percentage minimum without a base resolves against zero (css-sizing-3 §5.2.1). */
  private minimumWithoutBase(value: BoxSize, inset: number): number {
    return this.toBorderBox(isRelative(value) ? resolveDefinite(value, 0) : 0, inset) ?? inset;
  }

  /** Applies the `calc-size()` of a property, if it has one, to the size that its keyword gave. */
  withFormula(property: SizeProperty, size: number): number {
    const { sizeFormulas, boxSizing } = this.widget.style;
    const formula = sizeFormulas?.[property];
    if (!formula || size === Infinity) return size;
    const isHeight = /height$/i.test(property);
    const inset = isHeight ? this.insetHeight : this.insetWidth;
    const outside = boxSizing === "border-box" ? 0 : inset;
    const base = (isHeight ? this.space.percentBlock : this.percentInline) ?? 0;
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

/**
 * What `widget`'s margin box adds to its parent's intrinsic widths (css-sizing-3 §5.2).
 * `percentBlock` is the parent's content height, if definite; `fixedBlock` a stretched height.
 */
export function contribution(
  widget: Widget,
  percentBlock: number | null = null,
  fixedBlock: number | null = null,
): Extremes {
  const { style } = widget;
  const widthIn = (availableInline: number): BoxSizes => {
    const space = containedSpace(0, percentBlock, false, null, availableInline);
    const imposed = fixedBlock === null
      ? space
      : { ...space, fixedBlock, fixedBlockIsDefinite: true };
    return new BoxSizes(widget, imposed, null);
  };
  const narrow = widthIn(-Infinity).resolve();
  const margins = horizontal(narrow.margin);
  const max = widthIn(Infinity).resolve().width + margins;
  if (widget.isCompressible && (isRelative(style.width) || isRelative(style.maxWidth))) {
    return { min: (narrow.resolveWidth(style.minWidth) ?? narrow.insetWidth) + margins, max };
  }
  return { min: narrow.width + margins, max };
}
