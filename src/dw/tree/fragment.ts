// The result of layout: an immutable tree. Every x and y is relative to the top left corner of the
// border box of the fragment or inline fragment whose `children` hold the item.
import { type Edges, NO_EDGES } from "../../lout/geometry.ts";
import type { Box, InlineBox } from "./box.ts";
import type { Canvas } from "../graphics/canvas.ts";
import type { Color } from "../graphics/color.ts";
import type { FloatContext } from "./float_context.ts";
import type { Font } from "../graphics/font.ts";
import type { Space } from "./space.ts";
import { NO_STRUT, type Strut } from "./strut.ts";
import type { Style } from "../style/style.ts";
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
  /** Whether the box really ends on that side, and is not just cut by the line. */
  readonly hasLeftEdge: boolean;
  readonly hasRightEdge: boolean;
  /** Where this part would start, and the total width, were all parts on one line. */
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
  /** The alphabetic one, from the top of the rectangle. */
  readonly baseline: number;
  readonly style: Style;
  readonly font: Font;
  /** The range in the text of the paragraph whose fragment holds it. */
  readonly start: number;
  readonly end: number;
  /** Draws the glyphs alone, with the rectangle's top left corner at (x, y). */
  draw(canvas: Canvas, x: number, y: number, color: Color): void;
  /** The distance from the left edge to the caret before `offset`. */
  xOf(offset: number): number;
  /** The caret position nearest to `x`, which counts from the left edge. */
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

/** Bits of `Fragment.flags`: summaries that let a walk skip a subtree. */
export const HAS_PENDING_ABSOLUTE = 1; // An anchor below still waits for its containing block.
export const HAS_PENDING_FIXED = 2;
export const HAS_PENDING = HAS_PENDING_ABSOLUTE | HAS_PENDING_FIXED;
export const DEPENDS_ON_HEIGHT = 4; // Another height would change the children too.
export const COLLAPSES_THROUGH = 8; // The top and bottom margins adjoin.

export const NO_ITEMS: readonly FragmentItem[] = [];

/** A widget laid out in one `Space`. Made by `FragmentBuilder`. */
export class Fragment {
  /** The border box. */
  width: number;
  height: number;
  /** The border-box height that the content asked for, whatever `height` says. */
  intrinsicHeight: number;
  /** Used values; `auto` margins count as 0, and the parent resolves them. */
  margin: Edges = NO_EDGES;
  border: Edges = NO_EDGES;
  padding: Edges = NO_EDGES;
  /** From the top border edge; null without a line to take it from. */
  firstBaseline: number | null = null;
  lastBaseline: number | null = null;
  /** In painting order. */
  children: readonly FragmentItem[] = NO_ITEMS;
  /** The absolutely positioned descendants whose containing block is here. */
  positioned: ReadonlyMap<Widget, PlacedBox> | null = null;
  flags = 0;

  /** Children's margins that collapse through the top and bottom edge; the box's own are not in. */
  startStrut: Strut = NO_STRUT;
  endStrut: Strut = NO_STRUT;
  /** `space.floats` and the floats from within that the parent's flow must avoid. */
  floats: FloatContext | null = null;

  /** What the widget's own class wants to remember for drawing: lines, column edges, borders. */
  detail: object | null = null;
  /** Painting's memo of what it derives from this fragment alone. */
  paintMemo: object | null = null;
  /** The widget's cache: the next older fragment, and the last pass to ask for this one. */
  older: Fragment | null = null;
  usedInPass = 0;

  constructor(readonly widget: Widget, readonly space: Space) {
    // Not field initialisers, for the reason given in Widget's constructor.
    this.width = this.height = this.intrinsicHeight = 0;
  }
}
