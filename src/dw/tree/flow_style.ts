// Styles hold physical sides and sizes. Layout reads them through this view, in flow-relative terms.
import type { Edges } from "../../lout/geometry.ts";
import type { Length } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type * as V from "../style/values.ts";
import {
  areOrthogonal,
  type FlowEdges,
  type FlowSides,
  isVertical,
  PHYSICAL_SIDES,
  toFlowSides,
} from "../style/writing_modes.ts";
import { type BoxEdges, edgesOfStyle } from "./box_edges.ts";
import type { Surroundings } from "./surroundings.ts";

export type FlowSizeProperty =
  | "inlineSize"
  | "minInlineSize"
  | "maxInlineSize"
  | "blockSize"
  | "minBlockSize"
  | "maxBlockSize";

type SizeNames = Readonly<Record<FlowSizeProperty, V.SizeProperty>>;

const HORIZONTAL_SIZES = {
  inlineSize: "width",
  minInlineSize: "minWidth",
  maxInlineSize: "maxWidth",
  blockSize: "height",
  minBlockSize: "minHeight",
  maxBlockSize: "maxHeight",
} as const satisfies SizeNames;

const VERTICAL_SIZES = {
  inlineSize: "height",
  minInlineSize: "minHeight",
  maxInlineSize: "maxHeight",
  blockSize: "width",
  minBlockSize: "minWidth",
  maxBlockSize: "maxWidth",
} as const satisfies SizeNames;

const isRelative = (value: unknown): boolean => typeof value === "object";
const followsRoom = (size: V.BoxSize | V.MaxBoxSize): boolean =>
  isRelative(size) || size === "stretch";

/** A box's surroundings, whether it joined its parent's flow, and what it told its children. */
interface Derivation {
  readonly own: Surroundings;
  readonly joins: boolean;
  readonly inner: Surroundings;
}

/** A style as seen in `writingMode`: its box's own, or that of the box's container. */
export class FlowStyle {
  /** Whether the box's own writing mode is at right angles to this one. */
  readonly isOrthogonal: boolean;
  /** Whether the box's own start side lies at line-right, and at block-end. */
  readonly startsAtLineRight: boolean;
  readonly startsAtBlockEnd: boolean;

  readonly inlineSize: V.BoxSize;
  readonly minInlineSize: V.BoxSize;
  readonly maxInlineSize: V.MaxBoxSize;
  readonly blockSize: V.BoxSize;
  readonly minBlockSize: V.BoxSize;
  readonly maxBlockSize: V.MaxBoxSize;
  /** Inline size over block size. */
  readonly aspectRatio: Style["aspectRatio"];
  /** The content's size under size containment; null in an axis without it. */
  readonly containedInlineSize: number | null;
  readonly containedBlockSize: number | null;
  readonly overflowInline: V.Overflow;
  readonly overflowBlock: V.Overflow;

  readonly margin: FlowSides<V.LengthOrAuto>;
  readonly border: FlowEdges;
  readonly padding: FlowSides<Length>;
  readonly inset: FlowSides<V.LengthOrAuto>;
  /** The margin vanishes at the edge of a body or a cell in quirks mode. */
  readonly startMarginIsQuirky: boolean;
  readonly endMarginIsQuirky: boolean;

  /** Whether the box's size or place depends on its containing block's block size. */
  readonly usesPercentBlock: boolean;
  /** Whether anything but the box's own inline size depends on its containing block's. */
  readonly usesPercentInline: boolean;

  /** The edges that the style asks for, unless they depend on the containing block. */
  readonly fixedEdges: BoxEdges | null;
  /** Kept for `surroundingsInside`: boxes of one style nearly always have the same surroundings. */
  latestDerivation: Derivation | null = null;

  constructor(readonly style: Style, readonly writingMode: V.WritingMode) {
    const isTurned = isVertical(writingMode);
    const sides = <T>(top: T, right: T, bottom: T, left: T): FlowSides<T> =>
      toFlowSides({ top, right, bottom, left }, writingMode);
    this.isOrthogonal = areOrthogonal(style.writingMode, writingMode);
    this.startsAtLineRight = startsAt(style, PHYSICAL_SIDES[writingMode].lineRight);
    this.startsAtBlockEnd = startsAt(style, PHYSICAL_SIDES[writingMode].blockEnd);

    const names = isTurned ? VERTICAL_SIZES : HORIZONTAL_SIZES;
    this.inlineSize = style[names.inlineSize];
    this.minInlineSize = style[names.minInlineSize];
    this.maxInlineSize = style[names.maxInlineSize];
    this.blockSize = style[names.blockSize];
    this.minBlockSize = style[names.minBlockSize];
    this.maxBlockSize = style[names.maxBlockSize];
    const ratio = style.aspectRatio;
    this.aspectRatio = ratio && isTurned ? { ratio: 1 / ratio.ratio, auto: ratio.auto } : ratio;
    const width = style.containWidth ? style.containIntrinsicWidth ?? 0 : null;
    const height = style.containHeight ? style.containIntrinsicHeight ?? 0 : null;
    this.containedInlineSize = isTurned ? height : width;
    this.containedBlockSize = isTurned ? width : height;
    this.overflowInline = isTurned ? style.overflowY : style.overflowX;
    this.overflowBlock = isTurned ? style.overflowX : style.overflowY;

    this.margin = sides(style.marginTop, style.marginRight, style.marginBottom, style.marginLeft);
    this.border = sides(
      style.borderTopWidth,
      style.borderRightWidth,
      style.borderBottomWidth,
      style.borderLeftWidth,
    );
    this.padding = sides(
      style.paddingTop,
      style.paddingRight,
      style.paddingBottom,
      style.paddingLeft,
    );
    const inset = this.inset = sides(style.top, style.right, style.bottom, style.left);
    const quirks = sides(
      style.marginTopIsQuirky,
      style.marginRightIsQuirky,
      style.marginBottomIsQuirky,
      style.marginLeftIsQuirky,
    );
    this.startMarginIsQuirky = quirks.blockStart;
    this.endMarginIsQuirky = quirks.blockEnd;

    this.usesPercentBlock = followsRoom(this.blockSize) || followsRoom(this.minBlockSize) ||
      followsRoom(this.maxBlockSize) || isRelative(inset.blockStart) || isRelative(inset.blockEnd);
    this.usesPercentInline = Object.values(this.margin).some(isRelative) ||
      Object.values(this.padding).some(isRelative) ||
      isRelative(inset.lineLeft) || isRelative(inset.lineRight);
    this.fixedEdges = this.usesPercentInline ? null : edgesOfStyle(style, writingMode, 0);
  }

  /** The `calc-size()` of a property, if it has one. */
  formulaOf(property: FlowSizeProperty): V.SizeFormula | undefined {
    const names = isVertical(this.writingMode) ? VERTICAL_SIZES : HORIZONTAL_SIZES;
    return this.style.sizeFormulas?.[names[property]];
  }
}

function startsAt({ writingMode, direction }: Style, side: keyof Edges): boolean {
  const own = PHYSICAL_SIDES[writingMode];
  return side === own.blockStart || side === (direction === "ltr" ? own.lineLeft : own.lineRight);
}

const horizontalViews = new WeakMap<Style, FlowStyle>();
const verticalViews = new WeakMap<Style, Partial<Record<V.WritingMode, FlowStyle>>>();
/** One box's style is asked for several times in a row. */
let latest: FlowStyle | undefined;

export function flowStyleOf(style: Style, mode: V.WritingMode = style.writingMode): FlowStyle {
  if (latest?.style === style && latest.writingMode === mode) return latest;
  if (!isVertical(mode)) {
    let view = horizontalViews.get(style);
    if (!view) horizontalViews.set(style, view = new FlowStyle(style, mode));
    return latest = view;
  }
  let views = verticalViews.get(style);
  if (!views) verticalViews.set(style, views = {});
  return latest = views[mode] ??= new FlowStyle(style, mode);
}
