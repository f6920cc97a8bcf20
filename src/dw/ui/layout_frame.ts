import { contains, EMPTY_RECT, inset, intersection, isEmpty } from "../../lout/geometry.ts";
import { type Point, type Rect, translate } from "../../lout/geometry.ts";
import {
  AXES,
  type Axis,
  isInSight,
  paintThumb,
  type Scrollbar,
  scrollbarAlong,
  toViewport,
} from "../paint/mod.ts";
import type { Canvas } from "../graphics/canvas.ts";
import type { Fragment } from "../tree/fragment.ts";
import { type NaturalSize, NO_NATURAL_SIZE } from "../graphics/image_source.ts";
import { LayoutInput, letsUserScroll } from "./layout_input.ts";
import { mappedShell } from "../tree/events.ts";
import { marksOf } from "../tree/highlights.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { Replaced } from "../sizing/replaced.ts";
import type { View } from "../tree/view.ts";
import type { Widget } from "../tree/widget.ts";

type FrameScrollbar = Scrollbar & { readonly axis: Axis };

export function contentBoxOf({ width, height, border, padding }: Fragment): Rect {
  return inset(inset({ x: 0, y: 0, width, height }, border), padding);
}

/** By the layout that they have been placed in. */
const placedFrames = new WeakMap<LayoutBase, Set<LayoutFrame>>();

/** `layout`, and those of the frames within it at any depth. */
export function layoutsWithin(layout: LayoutBase): LayoutBase[] {
  const inner = [...placedFrames.get(layout) ?? []].flatMap((frame) => frame.innerLayout ?? []);
  return [layout, ...inner.flatMap(layoutsWithin)];
}

/** Frames are otherwise laid out only as they are drawn. */
export function updateWithFrames(layout: LayoutBase): void {
  layout.update();
  for (const { innerLayout } of placedFrames.get(layout) ?? []) {
    if (innerLayout) updateWithFrames(innerLayout);
  }
}

/** The frame that shows `layout` within another. */
export function frameAround(layout: LayoutBase): LayoutFrame | null {
  const frame = LayoutInput.of(layout).outerBox;
  return frame instanceof LayoutFrame && frame.innerLayout === layout && frame.attachedLayout
    ? frame
    : null;
}

export function outermostLayout(layout: LayoutBase): LayoutBase {
  const frame = frameAround(layout);
  return frame ? outermostLayout(frame.layout) : layout;
}

/** A widget that is the View of another Layout: `inner.attachView(frame)`. Input goes through. */
export class LayoutFrame extends Replaced implements View {
  innerLayout: LayoutBase | null = null;
  /** Whoever drew it last is seeing to its layout, and there is nothing new to draw until then. */
  private isBeingUpdated = false;

  override get naturalSize(): NaturalSize {
    return NO_NATURAL_SIZE;
  }

  get isUnseen(): boolean {
    const layout = this.attachedLayout;
    return !layout?.isOnShow || !isInSight(layout, this);
  }

  setLayout(layout: LayoutBase | null): void {
    this.innerLayout = layout;
    if (layout) LayoutInput.of(layout).outerBox = this;
    this.fitInnerLayout();
    this.queueDraw();
  }

  queueUpdate(): void {
    if (!this.isBeingUpdated) this.queueDraw();
  }

  override queueDraw(): void {
    this.isBeingUpdated = false;
    super.queueDraw();
  }

  scrolled(): void {
    this.queueDraw();
  }

  /** The point is in the border box. */
  scrollbarAt({ x, y }: Point): FrameScrollbar | null {
    return this.scrollbars().find((bar) => contains(bar.track, x, y)) ?? null;
  }

  /** Gives the inner layout the window's services, in its own coordinates. */
  lendShell(): void {
    const layout = this.attachedLayout;
    const shell = layout && LayoutInput.of(layout).shell;
    if (!shell || !this.innerLayout) return;
    LayoutInput.of(this.innerLayout).shell = mappedShell(shell, (rect) => {
      const { x, y } = this.fragment ? contentBoxOf(this.fragment) : EMPTY_RECT;
      return toViewport(layout, this, translate(rect, x, y));
    });
  }

  override sizeAllocate(fragment: Fragment, x: number, y: number, container: Widget | null): void {
    super.sizeAllocate(fragment, x, y, container);
    placedFrames.set(this.layout, (placedFrames.get(this.layout) ?? new Set()).add(this));
    this.fitInnerLayout();
  }

  override drawContent(canvas: Canvas, fragment: Fragment, x: number, y: number, area: Rect): void {
    const content = translate(contentBoxOf(fragment), x, y);
    const visible = intersection(content, area);
    if (!this.innerLayout || isEmpty(visible)) return;
    const { updateFrame } = this.layout;
    this.isBeingUpdated = true;
    updateFrame(this.innerLayout);
    this.isBeingUpdated = this.innerLayout.needsUpdate;
    marksOf(this.innerLayout).outer = marksOf(this.layout);
    canvas.save();
    canvas.clipRect(visible.x, visible.y, visible.width, visible.height);
    canvas.transform([1, 0, 0, 1, content.x, content.y]);
    this.innerLayout.draw(canvas, translate(visible, -content.x, -content.y), updateFrame);
    canvas.restore();
    for (const { thumb } of this.scrollbars()) paintThumb(canvas, translate(thumb, x, y));
  }

  /** They lie over the content, and show only in a window. */
  private scrollbars(): FrameScrollbar[] {
    const { innerLayout: inner, fragment } = this;
    if (!inner || !fragment || !LayoutInput.of(inner).shell) return [];
    const content = contentBoxOf(fragment);
    const { canvasArea: area, scrollX: x, scrollY: y } = inner;
    const range = {
      ...area,
      width: area.width - content.width,
      height: area.height - content.height,
    };
    return AXES.flatMap((axis) => {
      const overflow = axis === "x" ? inner.viewportOverflowX : inner.viewportOverflowY;
      const bar = letsUserScroll(overflow) && scrollbarAlong(axis, content, range, { x, y });
      return bar ? [{ ...bar, axis }] : [];
    });
  }

  private fitInnerLayout(): void {
    if (!this.fragment) return;
    const { width, height } = contentBoxOf(this.fragment);
    this.innerLayout?.setViewportSize(width, height);
    this.lendShell();
  }
}
