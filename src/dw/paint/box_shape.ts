// The boxes of one fragment, and the clips and transform that its style derives from them.
import { type Edges, inset, NO_EDGES, type Point, type Rect } from "../../lout/geometry.ts";
import type { RoundedRect } from "../graphics/canvas.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { FragmentItem, InlineFragment } from "../tree/fragment_items.ts";
import { MAX_LENGTH } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import { isOutOfFlow, isScrollContainer } from "../style/queries.ts";
import type { BoxArea } from "../style/values.ts";
import { borderShape, rounded, shrink, spread } from "./rounded_rect.ts";

/** A border box, with what lies between it and the content. */
export interface BoxShape extends Rect {
  readonly border: Edges;
  readonly padding: Edges;
  /** What the box holds, for `background-clip: text`. */
  readonly children?: readonly FragmentItem[];
  /** Where their coordinates start, if not at the corner. */
  readonly childrenOrigin?: Point;
}

const FAR = 4 * MAX_LENGTH;

export function shapeOf(fragment: Fragment | InlineFragment, x: number, y: number): BoxShape {
  const { width, height, border, padding, children } = fragment;
  return { x, y, width, height, border, padding, children };
}

export function edgesOf({ border, padding }: BoxShape, area: BoxArea): Edges {
  if (area !== "content-box") return area === "border-box" ? NO_EDGES : border;
  return {
    top: border.top + padding.top,
    right: border.right + padding.right,
    bottom: border.bottom + padding.bottom,
    left: border.left + padding.left,
  };
}

export const areaOf = (shape: BoxShape, area: BoxArea): Rect => inset(shape, edgesOf(shape, area));

export const roundedAreaOf = (shape: BoxShape, style: Style, area: BoxArea): RoundedRect =>
  shrink(borderShape(shape, style), edgesOf(shape, area));

export const isRowOrGroup = ({ display }: Style): boolean =>
  display === "table-row" || display === "table-row-group" || display === "table-header-group" ||
  display === "table-footer-group";

export const isColumn = ({ display }: Style): boolean =>
  display === "table-column" || display === "table-column-group";

export const scrolls = (style: Style): boolean => isScrollContainer(style) && !isRowOrGroup(style);

export const clipsOverflow = (style: Style): boolean =>
  (style.overflowX !== "visible" || style.overflowY !== "visible" || style.containPaint) &&
  !isRowOrGroup(style);

/** What a box that `clipsOverflow` lets its content show in (css-overflow-3 §3). */
export function overflowClip(
  shape: BoxShape,
  style: Style,
  margin: Style["overflowClipMargin"] = isScrollContainer(style) ? null : style.overflowClipMargin,
): RoundedRect {
  const edge = roundedAreaOf(shape, style, "padding-box");
  if (style.overflowX === "visible" && !style.containPaint) {
    return rounded({ x: -FAR, y: edge.y, width: 2 * FAR, height: edge.height }, null);
  }
  if (style.overflowY === "visible" && !style.containPaint) {
    return rounded({ x: edge.x, y: -FAR, width: edge.width, height: 2 * FAR }, null);
  }
  if (!margin) return edge;
  const reference = edgesOf(shape, margin.box);
  const by = (side: keyof Edges): number => margin.margin + shape.border[side] - reference[side];
  return spread(edge, {
    top: by("top"),
    right: by("right"),
    bottom: by("bottom"),
    left: by("left"),
  });
}

/** The `clip` property's rectangle (CSS 2.1 §11.1.2). */
export function legacyClip(box: Rect, style: Style): Rect | null {
  if (!style.clip || !isOutOfFlow(style)) return null;
  const [top, right, bottom, left] = style.clip.map((edge, side) =>
    edge === "auto" ? [0, box.width, box.height, 0][side] : edge
  );
  const width = Math.max(0, right - left);
  return { x: box.x + left, y: box.y + top, width, height: Math.max(0, bottom - top) };
}
