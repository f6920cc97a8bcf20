// What a fragment holds. Every x and y is relative to the top left corner of the border box of the
// fragment or inline fragment whose `children` hold the item. Layout makes the same items with x
// and width in the inline axis, and y and height in the block axis: see `Fragment.flowItems`.
import type { Edges } from "../../lout/geometry.ts";
import type { Canvas } from "../graphics/canvas.ts";
import type { Color } from "../graphics/color.ts";
import type { Font } from "../graphics/font.ts";
import type { Style } from "../style/style.ts";
import type { Box, InlineBox } from "./box.ts";
import type { Fragment } from "./fragment.ts";
import type { Widget } from "./widget.ts";

/** A child widget's fragment in its place. Relative offsets are included; sticky ones are not. */
export class PlacedBox {
  readonly kind = "box";

  constructor(
    /** Which phase of CSS 2.1 Appendix E paints it. Flex and grid items and markers are "atomic". */
    readonly role: "block" | "float" | "atomic",
    readonly fragment: Fragment,
    readonly x: number,
    readonly y: number,
  ) {}
}

/** The part of an inline box on one line. Its rectangle is the border box. */
export interface InlineFragment {
  readonly kind: "inline";
  readonly box: InlineBox;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Zero on a side where the box is cut. */
  readonly border: Edges;
  readonly padding: Edges;
  /** Whether the box really ends at line-left and at line-right, and is not just cut there. */
  readonly hasLeftEdge: boolean;
  readonly hasRightEdge: boolean;
  /** Along the line: where this part would start, and the total, were all parts on one line. */
  readonly sliceOffset: number;
  readonly sliceWidth: number;
  readonly style: Style;
  readonly children: readonly FragmentItem[];
}

/** Glyphs of one style and direction on one line. Its rectangle spans ascent and descent. */
export interface TextFragment {
  readonly kind: "text";
  /** The innermost box around the text. */
  readonly box: Box;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** The alphabetic one, from the line-over edge. */
  readonly baseline: number;
  readonly style: Style;
  readonly font: Font;
  /** The range in the text of the paragraph whose fragment holds it. */
  readonly start: number;
  readonly end: number;
  /** Spaces at the end of the line, which are no reason to scroll (css-text-3 §8.2). */
  readonly hangs: boolean;
  /**
   * Draws the glyphs alone, with the rectangle's top left corner at (x, y). With a `strokeWidth`,
   * their outlines are stroked and not filled.
   */
  draw(canvas: Canvas, x: number, y: number, color: Color, strokeWidth?: number): void;
  /** The distance from the line-left edge to the caret before `offset`. */
  xOf(offset: number): number;
  /** The caret position nearest to `x`, which counts from the line-left edge. */
  offsetAt(x: number): number;
}

export type StaticEdge = "start" | "center" | "end";

/**
 * Where an absolutely positioned widget would have been. It keeps the widget's turn in painting
 * order; the box itself is in the `positioned` map of the nearest ancestor fragment that lists it.
 */
export interface OutOfFlowAnchor {
  readonly kind: "anchor";
  readonly widget: Widget;
  /** The static-position rectangle. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Where in the rectangle the margin box sits; "start" is left and top. */
  readonly alignX: StaticEdge;
  readonly alignY: StaticEdge;
}

export type FragmentItem = PlacedBox | InlineFragment | TextFragment | OutOfFlowAnchor;

export const NO_ITEMS: readonly FragmentItem[] = [];
