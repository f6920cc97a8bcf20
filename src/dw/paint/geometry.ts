// Where boxes are on the canvas and in the viewport.
import {
  EMPTY_RECT,
  isEmpty,
  NO_EDGES,
  type Point,
  type Projection,
  type Rect,
  translate,
  union,
} from "../../lout/geometry.ts";
import { type Box, InlineBox } from "../tree/box.ts";
import { type Fragment, HAS_PENDING } from "../tree/fragment.ts";
import type { FragmentItem } from "../tree/fragment_items.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import type { Widget } from "../tree/widget.ts";
import { joinsContext, placementOf } from "./depth.ts";
import { translation } from "./matrix.ts";
import { flatten } from "./matrix3d.ts";
import { compose, invertProjection, projectPoint, projectRect } from "./projection.ts";
import { holdsSticky, overflowOf, RESISTS_SCROLLING } from "./overflow.ts";
import { blurOutset, boxOutset, INK_SLACK, textOutset } from "./ink_outsets.ts";
import { inflate } from "./rounded_rect.ts";
import { ShownBox, stickyShift } from "./shown_box.ts";
import { isPlane } from "./transforms.ts";

/** Without a device, positions keep the precision of layout. */
const LAYOUT_SCALE = 64;

export function shownRoot(layout: LayoutBase, scale: number = LAYOUT_SCALE): ShownBox | null {
  const { rootFragment, scrollX: x, scrollY: y } = layout;
  return rootFragment && new ShownBox(rootFragment, 0, 0, null, scale, { x, y });
}

const toContent = ({ innerX, innerY }: ShownBox): Projection => translation(-innerX, -innerY);

export interface Location {
  readonly shown: ShownBox;
  /** From the shown box's coordinates to the viewport's. */
  readonly matrix: Projection;
}

/**
 * Null for a widget that is not part of the layout on show. With `within`, an ancestor, the matrix
 * leads to the coordinates of its content instead.
 */
export function locate(layout: LayoutBase, widget: Widget, within?: Widget): Location | null {
  const chain: Widget[] = [];
  let top = widget;
  for (; top.container; top = top.container) chain.push(top);
  let shown = top.fragment === layout.rootFragment ? shownRoot(layout) : null;
  let matrix: Projection = shown && top === within ? toContent(shown) : translation(0, 0);
  let outsideContext: Projection = matrix;
  for (const { fragment, x, y, style } of chain.reverse()) {
    if (!shown || !fragment) return null;
    shown = shown.child(fragment, x, y);
    if (fragment.widget === within) outsideContext = matrix = toContent(shown);
    if (fragment.widget === within || !isPlane(style)) continue;
    if (!joinsContext(shown)) outsideContext = matrix;
    matrix = compose(outsideContext, flatten(placementOf(shown)));
  }
  return shown && { shown, matrix };
}

/** `rect` is relative to the widget's border box. */
export function toViewport(layout: LayoutBase, widget: Widget, rect: Rect): Rect {
  const place = locate(layout, widget);
  return place ? projectRect(place.matrix, translate(rect, place.shown.x, place.shown.y)) : rect;
}

/** A point of the viewport, relative to the widget's border box. */
export function fromViewport(layout: LayoutBase, widget: Widget, x: number, y: number): Point {
  const place = locate(layout, widget);
  const inverse = place && invertProjection(place.matrix);
  const point = inverse && projectPoint(inverse, x, y);
  if (!point) return { x, y };
  return { x: point.x - place.shown.x, y: point.y - place.shown.y };
}

/** By the children, so that the parts go when a paragraph is folded. */
const partsByParagraph = new WeakMap<readonly FragmentItem[], Map<InlineBox, Rect[]>>();

/** Indexed for each paragraph, so that asking for all its boxes in turn takes linear time. */
function partsIn(paragraph: Fragment): ReadonlyMap<InlineBox, readonly Rect[]> {
  const known = partsByParagraph.get(paragraph.children);
  if (known) return known;
  const parts = new Map<InlineBox, Rect[]>();
  const gather = (items: readonly FragmentItem[], x: number, y: number): void => {
    for (const item of items) {
      if (item.kind !== "inline") continue;
      const rect = translate(item, x, y);
      if (!parts.get(item.box)?.push(rect)) parts.set(item.box, [rect]);
      gather(item.children, rect.x, rect.y);
    }
  };
  gather(paragraph.children, 0, 0);
  partsByParagraph.set(paragraph.children, parts);
  return parts;
}

/** The blocks that split an inline box, each as wide as the box's container. */
function splittingBlocks(box: InlineBox): Widget[] {
  if (box.paragraphs.length < 2 || !box.parent) return [];
  const { children } = box.parent;
  const from = children.indexOf(box.paragraphs[0]);
  return children.slice(from, children.indexOf(box.paragraphs[box.paragraphs.length - 1], from))
    .filter((child) => child.inlineParent !== null && child.container === box.parent);
}

function inlineRects(layout: LayoutBase, box: InlineBox, within?: Widget): Rect[] {
  const rects: Rect[] = [];
  for (const paragraph of box.paragraphs) {
    const place = locate(layout, paragraph, within);
    if (!place) continue;
    const { shown, matrix } = place;
    for (const part of partsIn(shown.fragment).get(box) ?? []) {
      let rect = translate(part, shown.innerX, shown.innerY);
      if (box.style.position === "sticky") {
        const shift = stickyShift(shown, box.style, rect, NO_EDGES, null);
        rect = translate(rect, shift.x, shift.y);
      }
      rects.push(projectRect(matrix, rect));
    }
  }
  for (const block of splittingBlocks(box)) {
    const place = locate(layout, block, within);
    const outer = place?.shown.parent;
    const lines = box.paragraphs[0].fragment;
    if (!outer || !lines) continue;
    const { fragment, innerX, innerY } = outer;
    const { flowBorder, flowPadding } = fragment.inOwnMode;
    const stretched = fragment.toPhysical({
      ...fragment.toFlow(translate(place.shown, -innerX, -innerY)),
      inlineOffset: flowBorder.lineLeft + flowPadding.lineLeft,
      inlineSize: lines.inlineSize,
    });
    rects.push(projectRect(place.matrix, translate(stretched, innerX, innerY)));
  }
  return rects;
}

function viewportRects(layout: LayoutBase, box: Box, within?: Widget): Rect[] {
  if (box instanceof InlineBox) return inlineRects(layout, box, within);
  const place = locate(layout, box as Widget, within);
  return place ? [projectRect(place.matrix, place.shown)] : [];
}

/** The border boxes of a box's parts, on the canvas. */
export function clientRects(layout: LayoutBase, box: Box): Rect[] {
  return viewportRects(layout, box).map((rect) => translate(rect, layout.scrollX, layout.scrollY));
}

/** As `getBoundingClientRect`, but on the canvas. Null for a box that is not laid out. */
export function boundingRect(layout: LayoutBase, box: Box): Rect | null {
  return boundsOf(clientRects(layout, box));
}

/** As `boundingRect`, in the coordinates that the children of `ancestor` have before it scrolls. */
export function rectWithin(layout: LayoutBase, box: Box, ancestor: Widget): Rect | null {
  return boundsOf(viewportRects(layout, box, ancestor));
}

function boundsOf(rects: readonly Rect[]): Rect | null {
  const filled = rects.filter((rect) => !isEmpty(rect));
  return filled.length > 0 ? filled.reduce(union) : rects[0] ?? null;
}

/** What of the viewport a change to the box's looks can touch; null for all of it. */
export function damageRect(layout: LayoutBase, box: Box): Rect | null {
  if (box === layout.canvasBox) return null;
  // An inline box may hold anything, so its paragraphs stand in for it.
  const widgets = box instanceof InlineBox
    ? [...box.paragraphs, ...splittingBlocks(box)]
    : [box as Widget];
  let damage: Rect | null = null;
  for (const widget of widgets) {
    const place = locate(layout, widget);
    if (!place) continue;
    const { shown, matrix } = place;
    if (shown.fragment.flags & HAS_PENDING || widget.style.preserves3d) return null;
    const { ink, flags } = overflowOf(shown.fragment);
    if (flags & RESISTS_SCROLLING && !holdsSticky(shown.fragment)) return null;
    let reach = INK_SLACK + Math.max(boxOutset(box.style), textOutset(box.style));
    for (let around: ShownBox | null = shown; around; around = around.parent) {
      reach += blurOutset(around.fragment.widget.style);
    }
    const rect = projectRect(
      matrix,
      inflate(ink ? translate(ink, shown.x, shown.y) : shown, reach),
    );
    damage = damage ? union(damage, rect) : rect;
  }
  return damage ?? EMPTY_RECT;
}
