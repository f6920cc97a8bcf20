// The anchors that one positioned box can use, and where they are (css-anchor-position-1 §2.3).
import { type Rect, translate } from "../../lout/geometry.ts";
import { clipsOverflow, overflowClip, scrolls, shapeOf } from "../paint/box_shape.ts";
import { rectWithin } from "../paint/geometry.ts";
import { scrollOffsetOf } from "../paint/shown_box.ts";
import type { AnchoredBox } from "../sizing/absolute_layout.ts";
import { quantise } from "../style/length.ts";
import { isOutOfFlow } from "../style/queries.ts";
import type { Box } from "../tree/box.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { Widget } from "../tree/widget.ts";

/** What only the document knows: names, their scopes, and the order of its elements. */
export interface AnchorDirectory {
  /** The widgets whose style has `anchoring`, in order. */
  readonly anchored: readonly Widget[];
  /** The boxes inside `within` that `widget` may mean by `name`, the best first. */
  named(name: string, widget: Widget, within: Box): Iterable<Box>;
  implicitAnchorOf(widget: Widget): Box | null;
  /** Whether one absolutely positioned widget has its turn before another. */
  precedes(first: Widget, second: Widget): boolean;
}

const touches = (a: Rect, b: Rect): boolean => {
  const overlaps = (from: number, size: number, start: number, length: number): boolean =>
    size === 0
      ? from >= start && from <= start + length
      : from < start + length && from + size > start;
  return overlaps(a.x, a.width, b.x, b.width) && overlaps(a.y, a.height, b.y, b.height);
};

export class Anchors {
  /** Whether scrolling can move one of those asked for against the containing block. */
  moveWithScrolling = false;
  private readonly found = new Map<string, Box | null>();
  private readonly rects = new Map<Box, Rect | null>();
  private readonly widget: Widget;
  private readonly isPinned: boolean;

  /** `holder` is the widget whose fragment has `placed`. */
  constructor(
    private readonly layout: LayoutBase,
    private readonly directory: AnchorDirectory,
    private readonly placed: AnchoredBox,
    private readonly holder: Widget,
  ) {
    this.widget = placed.fragment.widget;
    this.isPinned = holder.container === null && this.widget.style.position === "fixed";
  }

  /** `name` may be "auto", for the implicit anchor. */
  find(name: string): Box | null {
    let box = this.found.get(name);
    if (box === undefined) this.found.set(name, box = this.search(name));
    return box;
  }

  /** From the corner of the containing block. */
  rectOf(anchor: Box): Rect | null {
    let rect = this.rects.get(anchor);
    if (rect === undefined) this.rects.set(anchor, rect = this.measure(anchor));
    return rect;
  }

  /** Whether it is invisible, or clipped away by something that does not clip the box (§6.6). */
  isOutOfSight(anchor: Box): boolean {
    const { layout } = this;
    if (anchor.style.visibility !== "visible") return true;
    for (const around of this.pathFrom(anchor)) {
      const { style, fragment } = around;
      if (style.anchoredPlace?.isHidden) return true;
      if (around === anchor || !fragment || !clipsOverflow(style)) continue;
      const rect = rectWithin(layout, anchor, around);
      const { x, y } = scrollOffsetOf(fragment);
      if (!rect || !touches(rect, overflowClip(shapeOf(fragment, x, y), style))) return true;
    }
    return false;
  }

  private search(name: string): Box | null {
    const { directory, widget } = this;
    const candidates = name === "auto"
      ? [directory.implicitAnchorOf(widget)]
      : directory.named(name, widget, this.placed.containingBlock.box);
    for (const box of candidates) if (box && this.isLaidOutFirst(box)) return box;
    return null;
  }

  /** The widgets from `anchor` outward, as far as the holder, which is left out. */
  private pathFrom(anchor: Box): Widget[] {
    const path: Widget[] = [];
    let at = anchor instanceof Widget ? anchor : anchor.parent;
    for (; at && at !== this.holder; at = at.container) path.push(at);
    return path;
  }

  private isLaidOutFirst(anchor: Box): boolean {
    const outermost = this.pathFrom(anchor).at(-1);
    if (!outermost) return anchor.parent === this.holder && !(anchor instanceof Widget);
    if (outermost.container !== this.holder) return false;
    return !isOutOfFlow(outermost.style) || this.directory.precedes(outermost, this.widget);
  }

  private measure(anchor: Box): Rect | null {
    const { layout, isPinned, placed: { containingBlock: { area } } } = this;
    const rect = rectWithin(layout, anchor, this.holder);
    if (!rect) return null;
    this.moveWithScrolling ||= isPinned ||
      [anchor, ...this.pathFrom(anchor)].some(({ style }) =>
        scrolls(style) || style.position === "sticky" || style.position === "fixed"
      );
    const scrolled = isPinned ? translate(rect, -layout.scrollX, -layout.scrollY) : rect;
    const { x, y, width, height } = translate(scrolled, -area.x, -area.y);
    return { x: quantise(x), y: quantise(y), width: quantise(width), height: quantise(height) };
  }
}
