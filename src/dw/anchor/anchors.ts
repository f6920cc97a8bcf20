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
  /**
   * The box inside `within` that `widget` means by `name`, of those whose `turnOf` is before its own.
   * That function is the same for all widgets of one containing block.
   */
  named(name: string, widget: Widget, within: Box, turnOf: (anchor: Box) => number): Box | null;
  implicitAnchorOf(widget: Widget): Box | null;
  /** Absolutely positioned widgets are laid out in the order of these numbers, from 0. */
  turnOf(positioned: Widget): number;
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
    if (name !== "auto") {
      return directory.named(
        name,
        widget,
        this.placed.containingBlock.box,
        (box) => this.turnOf(box),
      );
    }
    const box = directory.implicitAnchorOf(widget);
    return box && this.turnOf(box) < directory.turnOf(widget) ? box : null;
  }

  /** The widgets from `anchor` outward, as far as the holder, which is left out. */
  private pathFrom(anchor: Box): Widget[] {
    const path: Widget[] = [];
    let at = anchor instanceof Widget ? anchor : anchor.parent;
    for (; at && at !== this.holder; at = at.container) path.push(at);
    return path;
  }

  /** When it is laid out: -1 in the holder's flow, and never if it is not inside the holder. */
  private turnOf(anchor: Box): number {
    const outermost = this.pathFrom(anchor).at(-1);
    if (!outermost) return anchor.parent === this.holder && anchor !== this.holder ? -1 : Infinity;
    if (outermost.container !== this.holder) return Infinity;
    return isOutOfFlow(outermost.style) ? this.directory.turnOf(outermost) : -1;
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
