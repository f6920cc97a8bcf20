// The clip paths, masks and filters that a style names by `url()`. The layout's owner knows them.
import type { Point, Size } from "../../lout/geometry.ts";
import type { Canvas } from "../graphics/canvas.ts";
import type { Box } from "../tree/box.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { translation } from "./matrix.ts";
import type { BoxShape } from "./box_shape.ts";
import { layoutOf } from "./style_image.ts";

export type ReferenceKind = "clip" | "mask" | "filter";

/** Its coordinates start at the corner of the border box. */
export interface Referent {
  /** Draws what a clip path or a mask keeps, or what a filter makes of `paintSource`. */
  paint(canvas: Canvas, paintSource?: (canvas: Canvas) => void): void;
  contains(point: Point): boolean;
}

/** Answers null if `url` names nothing of that kind, or not yet, which `canvas` is then told. */
export type ReferenceResolver = (
  box: Box,
  kind: ReferenceKind,
  url: string,
  size: Size,
  canvas: Canvas | null,
) => Referent | null;

const resolvers = new WeakMap<LayoutBase, ReferenceResolver>();

export function resolveReferencesWith(layout: LayoutBase, resolver: ReferenceResolver): void {
  resolvers.set(layout, resolver);
}

/** In the coordinates that `shape` is in. */
export function referentOf(
  box: Box,
  shape: BoxShape,
  kind: ReferenceKind,
  url: string | undefined,
  canvas: Canvas | null,
): Referent | null {
  const layout = url ? layoutOf(box) : null;
  const found = layout && resolvers.get(layout)?.(box, kind, url!, shape, canvas);
  if (!found) return null;
  const moved = (target: Canvas, sign: number, paint: () => void): void => {
    target.save();
    target.transform(translation(sign * shape.x, sign * shape.y));
    paint();
    target.restore();
  };
  return {
    paint: (target, paintSource) =>
      moved(target, 1, () => found.paint(target, (it) => moved(it, -1, () => paintSource?.(it)))),
    contains: ({ x, y }) => found.contains({ x: x - shape.x, y: y - shape.y }),
  };
}
