// The computed values of anchor positioning (css-anchor-position-1). `dw/anchor` acts on them.
import type { Point, Rect } from "../../lout/geometry.ts";
import type { Alignment, BoxSize, LengthOrAuto, MaxBoxSize } from "./values.ts";

export type Side = "top" | "right" | "bottom" | "left";

/** `anchor()` or `anchor-size()`. A null name means the default anchor. */
export type AnchorQuery =
  | {
    readonly kind: "edge";
    readonly name: string | null;
    /** A number is the share of the way from the start. */
    readonly edge: Side | "inside" | "outside" | "self-start" | "self-end" | number;
  }
  | {
    readonly kind: "size";
    readonly name: string | null;
    /** Null for the property's own axis. */
    readonly size: "width" | "height" | "block" | "inline" | "self-block" | "self-inline" | null;
  };

/** Null if a query without a fallback has no answer. `base` is for percentages. */
export type AnchoredLength = (
  answer: (query: AnchorQuery) => number | null,
  base: number,
) => number | null;

/** The properties that take `anchor()` or `anchor-size()`. */
export type PlacingLengths =
  & Record<Side | `margin${Capitalize<Side>}`, LengthOrAuto>
  & Record<"width" | "height" | "minWidth" | "minHeight", BoxSize>
  & Record<"maxWidth" | "maxHeight", MaxBoxSize>;

/** The properties that `@position-try` may set in a style. */
export interface PlacingAttrs extends PlacingLengths {
  alignSelf: Alignment;
  justifySelf: Alignment;
}

export type AnchoredLengths = Readonly<Partial<Record<keyof PlacingLengths, AnchoredLength>>>;

/** Some of the three tracks around an anchor, between two of the lines 0 to 3. */
export interface AreaSpan {
  readonly axis: "x" | "y" | "block" | "inline";
  /** Whose writing mode says where line 0 is. Null puts it at the left or the top. */
  readonly flow: "container" | "self" | null;
  readonly from: number;
  readonly to: number;
}

export type PositionArea = readonly [AreaSpan, AreaSpan];
export type Flip = "flip-block" | "flip-inline" | "flip-start" | "flip-x" | "flip-y";

/** One way to place a box. */
export interface PositionOption {
  /** The values that hold where `lengths` has none. */
  readonly attrs: Readonly<PlacingAttrs>;
  readonly lengths: AnchoredLengths | null;
  /** The value of `position-anchor`. */
  readonly anchor: string;
  readonly area: PositionArea | null;
  readonly flips: readonly Flip[];
}

export interface Anchoring {
  /** The box's own, then its fallbacks. */
  readonly options: readonly PositionOption[];
  /** The size of the room by which to sort them. */
  readonly order: "width" | "height" | "block" | "inline" | null;
  /** What must hold for the box to show. */
  readonly conditions: readonly ("anchor-valid" | "anchor-visible" | "no-overflow")[];
}

/** What a box's anchors make of its place. Coordinates start at its containing block's corner. */
export interface AnchoredPlace {
  /** Stands in for the containing block. */
  readonly area: Rect;
  /** What `anchor-center` aligns with. */
  readonly center: Point | null;
  readonly isHidden: boolean;
}
