// Finds the absolutely positioned descendants that a fragment is the containing block of.
import { inset, type Rect, union } from "../../lout/geometry.ts";
import { layOutAbsolute } from "./absolute_layout.ts";
import { type Box, InlineBox } from "../tree/box.ts";
import {
  DEPENDS_ON_HEIGHT,
  type Fragment,
  type FragmentItem,
  HAS_PENDING,
  HAS_PENDING_ABSOLUTE,
  HAS_PENDING_FIXED,
  type InlineFragment,
  type OutOfFlowAnchor,
  type PlacedBox,
} from "../tree/fragment.ts";
import { containsAbsolute, containsFixed } from "../style/queries.ts";
import type { Widget } from "../tree/widget.ts";

/** The box that `widget` is positioned against (CSS 2.1 §10.1). */
function containingBoxOf(widget: Widget): Box | null {
  const isFixed = widget.style.position === "fixed";
  for (let box = widget.outer; box; box = box.outer) {
    const { style } = box;
    if (box instanceof InlineBox) {
      if (style.filter.length > 0 || (!isFixed && style.position !== "static")) return box;
    } else if (isFixed ? containsFixed(style) : containsAbsolute(style)) return box;
  }
  return null;
}

/** The first and the last line's parts of an inline box, in the textblock's coordinates. */
interface InlineExtent {
  first: Rect;
  last: Rect;
}

class OutOfFlowPlacer {
  readonly positioned = new Map<Widget, PlacedBox>();
  private inlineExtents: Map<InlineBox, InlineExtent> | null = null;

  constructor(private readonly fragment: Fragment, private readonly wanted: number) {}

  visitItems(items: Iterable<FragmentItem>, x: number, y: number): void {
    for (const item of items) {
      if (item.kind === "anchor") this.visitAnchor(item, x, y);
      else if (item.kind === "inline") this.visitItems(item.children, x + item.x, y + item.y);
      else if (item.kind === "box") this.visitBox(item, x, y);
    }
  }

  private visitBox({ fragment, x, y }: PlacedBox, outerX: number, outerY: number): void {
    if (!(fragment.flags & this.wanted)) return;
    this.visitItems(fragment.children, outerX + x, outerY + y);
    if (fragment.positioned) this.visitItems(fragment.positioned.values(), outerX + x, outerY + y);
  }

  private visitAnchor(anchor: OutOfFlowAnchor, x: number, y: number): void {
    const { fragment } = this;
    const { widget } = anchor;
    const container = containingBoxOf(widget);
    const isInline = container instanceof InlineBox;
    if (!container || (isInline ? container.parent : container) !== fragment.widget) return;
    const block =
      (isInline
        ? this.inlineContainingBlock(container)
        : fragment.widget.containingBlockFor?.(widget, fragment)) ??
        inset({ x: 0, y: 0, width: fragment.width, height: fragment.height }, fragment.border);
    const staticPlace = { ...anchor, x: anchor.x + x, y: anchor.y + y };
    const placed = layOutAbsolute(staticPlace, block, container.style.direction);
    this.positioned.set(widget, placed);
    fragment.flags |= DEPENDS_ON_HEIGHT | (placed.fragment.flags & HAS_PENDING_FIXED);
    this.visitBox(placed, 0, 0);
  }

  /** From the start of the box's first line to the end of its last (css-position-3 §2.1). */
  private inlineContainingBlock(box: InlineBox): Rect | null {
    if (!this.inlineExtents) {
      this.inlineExtents = new Map();
      for (const child of this.fragment.children) {
        if (child.kind !== "box" || child.fragment.widget.source !== null) continue;
        measureInlines(child.fragment.children, child.x, child.y, this.inlineExtents);
      }
    }
    const extent = this.inlineExtents.get(box);
    if (!extent) return null;
    const { first, last } = extent;
    const height = Math.max(0, last.y + last.height - first.y);
    if (box.style.direction === "ltr") {
      return { x: first.x, y: first.y, width: Math.max(0, last.x + last.width - first.x), height };
    }
    const width = Math.max(0, first.x + first.width - last.x);
    return { x: first.x + first.width - width, y: first.y, width, height };
  }
}

function measureInlines(
  items: readonly FragmentItem[],
  x: number,
  y: number,
  extents: Map<InlineBox, InlineExtent>,
): void {
  for (const item of items) {
    if (item.kind !== "inline") continue;
    if (containsAbsolute(item.box.style)) extend(extents, item, x + item.x, y + item.y);
    measureInlines(item.children, x + item.x, y + item.y, extents);
  }
}

function extend(
  extents: Map<InlineBox, InlineExtent>,
  part: InlineFragment,
  x: number,
  y: number,
): void {
  const rect = inset({ x, y, width: part.width, height: part.height }, part.border);
  const extent = extents.get(part.box);
  if (!extent) return void extents.set(part.box, { first: rect, last: rect });
  if (rect.y === extent.first.y) extent.first = union(extent.first, rect);
  extent.last = rect.y === extent.last.y ? union(extent.last, rect) : rect;
}

/** Lays out the positioned descendants that belong to `fragment`, which has its final size. */
export function placeOutOfFlow(fragment: Fragment): void {
  const { style, hasPositionedInlines } = fragment.widget;
  const contained = (containsAbsolute(style) ? HAS_PENDING_ABSOLUTE : 0) |
    (containsFixed(style) ? HAS_PENDING_FIXED : 0);
  const wanted = hasPositionedInlines ? HAS_PENDING : contained;
  if (!(fragment.flags & wanted)) return;
  const placer = new OutOfFlowPlacer(fragment, wanted);
  placer.visitItems(fragment.children, 0, 0);
  if (placer.positioned.size > 0) fragment.positioned = placer.positioned;
  fragment.flags &= ~contained;
}
