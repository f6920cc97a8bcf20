import type { Point } from "../../lout/geometry.ts";
import {
  DEPENDS_ON_HEIGHT,
  Fragment,
  type FragmentItem,
  HAS_PENDING,
  HAS_PENDING_ABSOLUTE,
  HAS_PENDING_FIXED,
  type OutOfFlowAnchor,
  PlacedBox,
} from "../tree/fragment.ts";
import { resolveDefinite } from "../style/length.ts";
import { placeOutOfFlow } from "./out_of_flow.ts";
import type { BoxSizes } from "./box_sizes.ts";
import { ownPercentBlock, type Space } from "../tree/space.ts";
import type { Style } from "../style/style.ts";

const NO_OFFSET: Point = { x: 0, y: 0 };

/** How far `position: relative` moves a box in a containing block of that size (CSS 2.1 §9.4.3). */
export function relativeOffset(
  style: Style,
  width: number,
  height: number | null,
  direction: Style["direction"],
): Point {
  if (style.position !== "relative") return NO_OFFSET;
  const left = resolveDefinite(style.left, width);
  const right = resolveDefinite(style.right, width);
  const x = left !== null && (right === null || direction === "ltr") ? left : 0 - (right ?? 0);
  const y = resolveDefinite(style.top, height) ?? 0 - (resolveDefinite(style.bottom, height) ?? 0);
  return { x, y };
}

/** Puts a child's border box at (x, y), and moves it by its relative offset. */
export function placeBox(
  fragment: Fragment,
  x: number,
  y: number,
  role: PlacedBox["role"],
): PlacedBox {
  const { widget, space } = fragment;
  if (widget.style.position !== "relative") return new PlacedBox(role, fragment, x, y);
  const { direction } = (widget.parent ?? widget).style;
  const offset = relativeOffset(
    widget.style,
    space.percentInline,
    ownPercentBlock(space),
    direction,
  );
  return new PlacedBox(role, fragment, x + offset.x, y + offset.y);
}

function summarise(items: readonly FragmentItem[]): number {
  let flags = 0;
  for (const item of items) {
    if (item.kind === "box") {
      const { widget } = item.fragment;
      flags |= item.fragment.flags & HAS_PENDING;
      if (widget.usesPercentBlock) flags |= DEPENDS_ON_HEIGHT;
    } else if (item.kind === "inline") {
      flags |= summarise(item.children);
    } else if (item.kind === "anchor") {
      const isFixed = item.widget.style.position === "fixed";
      flags |= isFixed ? HAS_PENDING_FIXED : HAS_PENDING_ABSOLUTE;
    }
  }
  return flags;
}

/**
 * Collects a widget's children, and does what every formatting context has in common: relative
 * offsets, the final height, summary bits and absolutely positioned descendants.
 */
export class FragmentBuilder {
  /** Set baselines, struts, floats, flags and `detail` here before `finish`. */
  readonly fragment: Fragment;
  readonly items: FragmentItem[] = [];

  constructor(readonly sizes: BoxSizes) {
    const fragment = this.fragment = new Fragment(sizes.widget, sizes.space);
    fragment.margin = sizes.margin;
    fragment.border = sizes.border;
    fragment.padding = sizes.padding;
  }

  /** (x, y) is the child's border box, from this one's, before any relative offset. */
  addBox(child: Fragment, x: number, y: number, role: PlacedBox["role"]): void {
    this.items.push(placeBox(child, x, y, role));
  }

  addAnchor(anchor: Omit<OutOfFlowAnchor, "kind">): void {
    const { widget, x, y, width, height, alignX, alignY } = anchor;
    this.items.push({ kind: "anchor", widget, x, y, width, height, alignX, alignY });
  }

  /** `height` is the border box's, for a widget that does not follow the usual rules. */
  finish(contentHeight: number, height: number = this.sizes.usedHeight(contentHeight)): Fragment {
    const { fragment, sizes, items } = this;
    fragment.width = sizes.width;
    fragment.height = height;
    fragment.intrinsicHeight = sizes.intrinsicHeight(contentHeight);
    if (fragment.widget.style.containLayout) fragment.firstBaseline = fragment.lastBaseline = null;
    if (items.length === 0) return fragment;
    // A copy, because an array that has grown keeps spare room.
    fragment.children = items.slice();
    fragment.flags |= summarise(items);
    if (fragment.flags & HAS_PENDING) placeOutOfFlow(fragment);
    return fragment;
  }
}

/**
 * `fragment` at another height, with its content moved down by `shift`: a stretch without a second
 * layout. Only for a fragment without `DEPENDS_ON_HEIGHT`.
 */
export function stretchFragment(
  fragment: Fragment,
  space: Space,
  height: number,
  shift: number,
): Fragment {
  const copy = new Fragment(fragment.widget, space);
  copy.width = fragment.width;
  copy.height = height;
  copy.intrinsicHeight = fragment.intrinsicHeight;
  copy.margin = fragment.margin;
  copy.border = fragment.border;
  copy.padding = fragment.padding;
  copy.flags = fragment.flags;
  copy.detail = fragment.detail;
  copy.firstBaseline = fragment.firstBaseline === null ? null : fragment.firstBaseline + shift;
  copy.lastBaseline = fragment.lastBaseline === null ? null : fragment.lastBaseline + shift;
  copy.children = shift === 0 ? fragment.children : shiftItems(fragment.children, shift);
  return copy;
}

/** The children of a block container, moved down. */
export function shiftItems(items: readonly FragmentItem[], shift: number): FragmentItem[] {
  return items.map((item) =>
    item.kind === "box"
      ? new PlacedBox(item.role, item.fragment, item.x, item.y + shift)
      : { ...item, y: item.y + shift }
  );
}
