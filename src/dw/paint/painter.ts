// Draws a scene.
import { type Rect, translate, union } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Canvas } from "../graphics/canvas.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { paintCanvasBackground, paintMask } from "./background.ts";
import { drawBoxDecorations, paintInlineDecorations } from "./box_decorations.ts";
import { clipPathOf } from "./clip_path.ts";
import { shownRoot } from "./geometry.ts";
import { paintOutline } from "./outline.ts";
import { INK_SLACK, textOutset } from "./ink_outsets.ts";
import { clipToShape, inflate, shapeContains } from "./rounded_rect.ts";
import { type Clip, type Effects, type Group, Step } from "./scene.ts";
import { buildScene } from "./scene_builder.ts";
import { paintScrollbars } from "./scrollbars.ts";
import { hasMask } from "./stacking.ts";
import { paintCaretAroundAtom, paintText } from "./text.ts";

const FAR = 1 << 20;

const hidesItsInk = (effects: Effects | null): boolean =>
  effects !== null && (effects.matrix !== null || effects.box.style.filter.length > 0);

/** Around the steps of a group; null if a transform or a filter inside hides the answer. */
function inkOf(group: Group): Rect | null {
  let ink: Rect | null = null;
  for (const part of group.parts()) {
    if (!(part instanceof Step) && part.isEmpty) continue;
    if (!(part instanceof Step) && hidesItsInk(part.effects)) return null;
    const rect = part instanceof Step ? part.ink : inkOf(part);
    if (!rect) return null;
    ink = ink ? union(ink, rect) : rect;
  }
  return ink;
}

/** Whether a text step keeps clear of its rounded clips, which are slow to draw under. */
function avoidsCorners({ clip, item, rect }: Step): boolean {
  if (item?.kind !== "text" || !clip || clip.rounded.length === 0) return false;
  const { x, y, width, height } = inflate(rect, INK_SLACK / 6 + textOutset(item.style));
  return clip.rounded.every((shape) =>
    shapeContains(shape, x, y) && shapeContains(shape, x + width, y) &&
    shapeContains(shape, x, y + height) && shapeContains(shape, x + width, y + height)
  );
}

class Painter {
  /** The clip in force, within a `save` of its own. */
  private clip: Clip | null = null;

  constructor(
    private readonly layout: LayoutBase,
    private readonly canvas: Canvas,
    /** Far more than the page, and moving with it. */
    private readonly everywhere: Rect,
  ) {}

  /** `backdrop` is drawn first, under the group's effects. */
  paintGroup(group: Group, backdrop?: () => void): void {
    const paintParts = (): void => {
      backdrop?.();
      for (const part of group.parts()) {
        if (part instanceof Step) this.paintStep(part);
        else this.paintGroup(part);
      }
    };
    if (!group.effects) return paintParts();
    if (!backdrop && group.isEmpty) return;
    const { bounds, box } = group.effects;
    // A filter needs bounds that do not depend on what is in sight.
    const isOpen = backdrop || (!bounds && box.style.filter.length > 0);
    this.paintThrough(
      group.effects,
      isOpen ? this.everywhere : bounds ?? inkOf(group) ?? this.everywhere,
      paintParts,
    );
  }

  setClip(clip: Clip | null): void {
    if (clip === this.clip) return;
    const { canvas } = this;
    if (this.clip) canvas.restore();
    this.clip = clip;
    if (!clip) return;
    canvas.save();
    canvas.clipRect(clip.rect.x, clip.rect.y, clip.rect.width, clip.rect.height);
    for (const shape of clip.rounded) clipToShape(canvas, shape);
  }

  /** The order is that of css-masking-1 §1: filter, clip, mask, opacity. */
  private paintThrough(
    { box, shape, clip, matrix }: Effects,
    bounds: Rect,
    paint: () => void,
  ): void {
    const { canvas } = this;
    const { style } = box;
    if (style.opacity <= 0) return;
    this.setClip(clip);
    this.clip = null;
    canvas.save();
    if (matrix) canvas.transform(matrix);
    const clipPath = clipPathOf(shape, box);
    if (clipPath && "path" in clipPath) canvas.clipPath(clipPath.path, clipPath.evenOdd);
    else if (clipPath) clipToShape(canvas, clipPath);
    const isMasked = hasMask(style);
    const isFiltered = style.filter.length > 0;
    const isBlended = isMasked || style.opacity < 1;
    if (isBlended) canvas.pushGroup(isFiltered ? null : bounds);
    if (isFiltered) canvas.pushGroup(bounds, style.filter);
    paint();
    this.setClip(null);
    if (isFiltered) canvas.popGroup(1);
    if (isMasked) paintMask(canvas, box, shape);
    if (isBlended) canvas.popGroup(style.opacity);
    canvas.restore();
    this.clip = clip;
  }

  private paintStep(step: Step): void {
    const { canvas, layout } = this;
    const { shown: { fragment }, item, x, y, area, clip } = step;
    const { widget } = fragment;
    const { style } = item ?? widget;
    if (style.visibility !== "visible") return;
    this.setClip(clip && avoidsCorners(step) ? { rect: clip.rect, rounded: [] } : clip);
    if (item?.kind === "text") return paintText(canvas, layout, fragment, item, x, y);
    switch (step.kind) {
      case "background":
        if (item) return paintInlineDecorations(canvas, item, x, y);
        if (widget.drawBackground) return widget.drawBackground(canvas, fragment, x, y, area);
        return drawBoxDecorations(canvas, fragment, x, y);
      case "overlay":
        return widget.drawOverBackgrounds?.(canvas, fragment, x, y, area);
      case "content":
        return widget.drawContent?.(canvas, fragment, x, y, area);
      case "outline":
        return paintOutline(canvas, step.rect, style);
      case "scrollbars":
        return paintScrollbars(canvas, layout, fragment, x, y);
    }
  }
}

/** Draws `area` of the layout's viewport. The canvas's origin is the viewport's corner. */
export function paintPage(layout: LayoutBase, canvas: Canvas, area: Rect): void {
  const { x, y, width, height } = area;
  canvas.save();
  canvas.clipRect(x, y, width, height);
  canvas.fillRect(x, y, width, height, layout.canvasColor);
  const root = shownRoot(layout, canvas.resolution.y);
  if (root) {
    const painter = new Painter(
      layout,
      canvas,
      inflate(translate(layout.canvasArea, root.innerX, root.innerY), FAR),
    );
    const scene = buildScene(root, area);
    const backdrop = (): void => paintCanvasBackground(canvas, layout, root, area);
    // The root element's opacity, filter, clip path and mask cover the canvas background too.
    const top = scene.layers.find(({ effects }) => effects?.box === layout.widget);
    painter.paintGroup(top && !top.effects?.matrix ? top : scene, backdrop);
    painter.setClip(null);
    paintCaretAroundAtom(canvas, layout);
    if (canvas.isOverworked) layout.limitReached.emit(LIMITS.paintWork);
  }
  canvas.restore();
}
