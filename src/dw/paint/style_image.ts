// Images that come from a style: their sizes (css-images-3 §4.3), and drawing them.
import type { Rect, Size } from "../../lout/geometry.ts";
import { type Box, InlineBox } from "../tree/box.ts";
import type { Canvas } from "../graphics/canvas.ts";
import {
  type ImageOptions,
  type ImageSource,
  type NaturalSize,
  NO_NATURAL_SIZE,
} from "../graphics/image_source.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { isTablePart } from "../style/display.ts";
import type { StyleImage } from "../style/values.ts";
import type { Widget } from "../tree/widget.ts";
import { shadingOf } from "./gradient.ts";

/** With more boxes than this showing one image, a change to it repaints their whole viewports. */
const MAX_WATCHERS = 64;

const watchers = new WeakMap<ImageSource, { boxes: Set<Box>; layouts: Set<LayoutBase> }>();

export function layoutOf(box: Box): LayoutBase | null {
  return (box instanceof InlineBox ? box.parent : box as Widget)?.attachedLayout ?? null;
}

/**
 * Repaints `box` at the image's next change. Painting asks again each time, so an image that has
 * gone out of sight stops causing work.
 */
export function repaintOnChange(source: ImageSource, box: Box): void {
  source.noteInView?.();
  let watching = watchers.get(source);
  if (!watching) {
    const { boxes, layouts } = watching = { boxes: new Set<Box>(), layouts: new Set<LayoutBase>() };
    watchers.set(source, watching);
    const disconnect = source.changed.connect(() => {
      disconnect();
      watchers.delete(source);
      for (const layout of layouts) layout.queueDraw();
      for (const box of boxes) layoutOf(box)?.queueDrawBox(box);
    });
  }
  const layout = layoutOf(box);
  // A table paints its rows' and columns' backgrounds outside their own boxes.
  const isPaintedElsewhere = isTablePart(box.style.display);
  if (watching.boxes.size < MAX_WATCHERS && !isPaintedElsewhere) watching.boxes.add(box);
  else if (layout && !watching.boxes.has(box)) watching.layouts.add(layout);
}

/** Applies `image-orientation`. */
export function orientedFor({ style }: Box, source: ImageSource): ImageSource {
  return (style.imageOrientation === "none" ? source.asStored : null) ?? source;
}

export function scaleNaturalSize(size: NaturalSize, density: number): NaturalSize {
  if (density === 1) return size;
  const divide = (length: number | null): number | null => length && length / density;
  return { width: divide(size.width), height: divide(size.height), ratio: size.ratio };
}

/** Null while there is nothing to draw. */
export function naturalSizeOf(image: StyleImage, box: Box): NaturalSize | null {
  if (image.kind !== "url") return NO_NATURAL_SIZE;
  const source = orientedFor(box, image.source());
  repaintOnChange(source, box);
  return source.state === "broken"
    ? null
    : source.size && scaleNaturalSize(source.size, image.density / box.style.effectiveZoom);
}

/** The largest size of that ratio within `area`, or the smallest that covers it. */
export function fitRatio(ratio: number | null, area: Size, covers: boolean): Size {
  if (ratio === null) return area;
  const isWider = area.width > area.height * ratio;
  return isWider === covers
    ? { width: area.width, height: area.width / ratio }
    : { width: area.height * ratio, height: area.height };
}

/** The default sizing algorithm. `width` and `height` are the specified size, where there is one. */
export function concreteSize(
  natural: NaturalSize,
  width: number | null,
  height: number | null,
  fallback: Size,
): Size {
  const { ratio } = natural;
  if (width === null && height === null) {
    ({ width, height } = natural);
    if (width === null && height === null) return fitRatio(ratio, fallback, false);
  }
  return {
    width: width ?? (ratio && height !== null ? height * ratio : natural.width ?? fallback.width),
    height: height ?? (ratio && width !== null ? width / ratio : natural.height ?? fallback.height),
  };
}

export function drawStyleImage(
  canvas: Canvas,
  box: Box,
  image: StyleImage,
  target: Rect,
  options: ImageOptions,
): void {
  if (image.kind === "url") orientedFor(box, image.source()).draw(canvas, target, options);
  else canvas.drawShading(shadingOf(image, options.viewport ?? target), target, options);
}
