// Between text positions and points.
import { type Rect, translate } from "../../lout/geometry.ts";
import { ListItem } from "../block/list_item.ts";
import { Paragraph } from "../inline/paragraph.ts";
import { fromViewport, hitTest, revealRect, toViewport } from "../paint/mod.ts";
import { BAND_SIZE, overflowOf } from "../paint/overflow.ts";
import { scrollOffsetOf } from "../paint/shown_box.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { FragmentItem, PlacedBox } from "../tree/fragment_items.ts";
import { standsAlone, type TextPosition, type TextRange } from "./iterators.ts";
import { distanceTo, lineIndexAt, offsetInLine, rectInLine, shownLines } from "./lines.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import type { Widget } from "../tree/widget.ts";

/** For a pointer, the line at its height wins over any that is nearer across. */
const POINTER_WEIGHT = 1000;

/** Only lines whose middle lies between these heights count. */
export interface Strip {
  readonly top: number;
  readonly bottom: number;
}

const EVERYWHERE: Strip = { top: -Infinity, bottom: Infinity };

/** A list marker is not among its item's children, and has no positions. */
const isMarker = (widget: Widget): boolean =>
  widget.parent instanceof ListItem && widget.parent.marker === widget;

function gatherBoxes(items: Iterable<FragmentItem>, x: number, y: number, into: PlacedBox[]): void {
  for (const item of items) {
    if (item.kind === "inline") gatherBoxes(item.children, x + item.x, y + item.y, into);
    else if (item.kind === "box") {
      into.push(x || y ? { ...item, x: x + item.x, y: y + item.y } : item);
    }
  }
}

/** Finds the line nearest to a point, skipping the boxes that are too far away to hold it. */
class NearestSearch {
  position: TextPosition | null = null;
  private distance = Infinity;

  constructor(
    private readonly x: number,
    private readonly y: number,
    private readonly verticalWeight: number,
    private readonly strip: Strip,
  ) {}

  /** The fragment's corner is at (left, top). */
  visit(fragment: Fragment, left: number, top: number): this {
    const { widget } = fragment;
    if (widget instanceof Paragraph || standsAlone(widget)) this.visitLines(widget, left, top);
    const scroll = scrollOffsetOf(fragment);
    const [x, y] = [left - scroll.x, top - scroll.y];
    const { children, positioned } = fragment;
    const { bands } = overflowOf(fragment);
    if (!bands) this.visitItems(children, x, y);
    else {
      this.nearestFirst(
        bands.length / 4,
        (band) => {
          const at = 4 * band;
          return this.leastDistance(
            x + bands[at],
            y + bands[at + 1],
            x + bands[at + 2],
            y + bands[at + 3],
          );
        },
        (band) => this.visitItems(children.slice(band * BAND_SIZE, (band + 1) * BAND_SIZE), x, y),
      );
    }
    if (positioned) this.visitItems(positioned.values(), x, y);
    return this;
  }

  private visitItems(items: Iterable<FragmentItem>, x: number, y: number): void {
    const boxes: PlacedBox[] = [];
    gatherBoxes(items, x, y, boxes);
    this.nearestFirst(
      boxes.length,
      (at) => this.leastDistanceOfBox(boxes[at]),
      (at) => this.visit(boxes[at].fragment, boxes[at].x, boxes[at].y),
    );
  }

  /** Starts with the most promising of `count` places, which rules out most of the others. */
  private nearestFirst(
    count: number,
    boundOf: (at: number) => number,
    visit: (at: number) => void,
  ): void {
    const bounds = Array.from({ length: count }, (_, at) => boundOf(at));
    const first = bounds.reduce((best, bound, at) => bound < bounds[best] ? at : best, 0);
    for (let step = 0; step < count; step++) {
      const at = (first + step) % count;
      if (bounds[at] < this.distance) visit(at);
    }
  }

  private distanceOf({ x, y, width, height }: Rect, left: number, top: number): number {
    return distanceTo(this.x, left + x, width) +
      distanceTo(this.y, top + y, height) * this.verticalWeight;
  }

  private leastDistance(left: number, top: number, right: number, bottom: number): number {
    const { x, y, strip } = this;
    if (top > strip.bottom || bottom < strip.top) return Infinity;
    return Math.max(0, left - x, x - right) +
      Math.max(0, top - y, y - bottom) * this.verticalWeight;
  }

  private leastDistanceOfBox({ fragment, x, y }: PlacedBox): number {
    if (isMarker(fragment.widget)) return Infinity;
    const { ink } = overflowOf(fragment);
    const [left, top] = [x + (ink?.x ?? 0), y + (ink?.y ?? 0)];
    const { width, height } = ink ?? fragment;
    return this.leastDistance(left, top, left + width, top + height);
  }

  private visitLines(paragraph: Widget, left: number, top: number): void {
    if (paragraph.style.visibility !== "visible") return;
    for (const line of shownLines(paragraph)) {
      const middle = top + line.y + line.height / 2;
      const distance = this.distanceOf(line, left, top);
      if (distance >= this.distance || middle < this.strip.top || middle > this.strip.bottom) {
        continue;
      }
      this.distance = distance;
      this.position = { paragraph, offset: offsetInLine(line, this.x - left) };
    }
  }
}

/** The position nearest to a point of the viewport. Null on a page without text. */
export function positionAt(layout: LayoutBase, x: number, y: number): TextPosition | null {
  const hit = hitTest(layout, x, y);
  let widget = hit?.widget ?? layout.rootFragment?.widget ?? null;
  const marker = [widget, widget?.parent].find((around) => around && isMarker(around));
  if (marker) widget = marker.parent;
  else if (hit?.text && hit.text.end > hit.text.start) {
    return { paragraph: hit.widget, offset: hit.text.offsetAt(hit.textX) };
  }
  for (; widget?.fragment; widget = widget.container) {
    const point = fromViewport(layout, widget, x, y);
    const search = new NearestSearch(point.x, point.y, POINTER_WEIGHT, EVERYWHERE);
    const { position } = search.visit(widget.fragment, 0, 0);
    if (position) return position;
  }
  return null;
}

/** The position nearest to a point of the canvas, among the lines within `strip`. */
export function positionInStrip(
  { rootFragment }: LayoutBase,
  x: number,
  y: number,
  verticalWeight: number,
  strip: Strip,
): TextPosition | null {
  return rootFragment &&
    new NearestSearch(x, y, verticalWeight, strip).visit(rootFragment, 0, 0).position;
}

/** Where the text that scrolls starts in the viewport, near `x`. A fixed header's does not count. */
export function positionAtTop(layout: LayoutBase, x: number): TextPosition | null {
  const { scrollX, scrollY } = layout;
  const fromTop = { top: scrollY, bottom: Infinity };
  return positionInStrip(layout, scrollX + x, scrollY, POINTER_WEIGHT, fromTop);
}

/** The part of the range that is on its first line, within the paragraph. */
function localRect({ paragraph, start, end }: TextRange): Rect | null {
  const lines = shownLines(paragraph);
  return lines.length > 0 ? rectInLine(lines[lineIndexAt(lines, start)], start, end) : null;
}

/** Where the caret at that position is on the canvas. Null if it is not laid out. */
export function positionRect(layout: LayoutBase, { paragraph, offset }: TextPosition): Rect | null {
  const rect = localRect({ paragraph, start: offset, end: offset });
  return rect && translate(toViewport(layout, paragraph, rect), layout.scrollX, layout.scrollY);
}

/**
 * Scrolls the range into view. One that is out of sight is put where `placement` says. False if no
 * scrolling can show it.
 */
export function revealRange(
  layout: LayoutBase,
  range: TextRange,
  placement: "center" | "into-view",
): boolean {
  const local = localRect(range);
  if (!local) return false;
  const rect = revealRect(layout, range.paragraph, local);
  const { scrollY, viewport } = layout;
  const isInView = rect.y >= scrollY && rect.y + rect.height <= scrollY + viewport.height;
  const fitsAcross = rect.x >= layout.scrollX &&
    rect.x + rect.width <= layout.scrollX + viewport.width;
  if (!isInView || !fitsAcross) {
    layout.scrollTo("into-view", isInView ? "no-change" : placement, rect);
  }
  const { x, y, width, height } = toViewport(layout, range.paragraph, local);
  return x < viewport.width && y < viewport.height && x + width >= 0 && y + height >= 0;
}
