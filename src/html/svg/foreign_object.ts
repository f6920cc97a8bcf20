// A layout as a part of a drawing: a <foreignObject>'s, or that of a whole file which has some.
import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { Layout } from "../../dw/layout.ts";
import { translation } from "../../dw/paint/matrix.ts";
import { inflate } from "../../dw/paint/rounded_rect.ts";
import { group, type Part, type Picture, type Steps } from "../../dw/vector/drawing.ts";
import { intersection, isEmpty, type Rect, translate } from "../../lout/geometry.ts";
import { SLICE_MS } from "../work/slices.ts";
import type { Build, Site } from "./build.ts";
import { rectOf } from "./outlines.ts";
import { frameOf } from "./viewports.ts";

/** In path segments. */
const LAYOUT_COST = 60;
/** How far outside its rectangle content shows, where it may. */
const MAX_SPILL = 2000;

/** `ink` is from the layout's corner, which lies at that of `bounds`. */
export function layoutPicture(layout: Layout, bounds: Rect, ink: Rect): Picture {
  const draw = (canvas: Canvas): void => {
    canvas.save();
    canvas.transform(translation(bounds.x, bounds.y));
    layout.update();
    // What is drawn unseen is drawn whole, to keep the images in it wanted.
    const visible = intersection(ink, canvas.visibleArea());
    layout.draw(canvas, isEmpty(visible) ? ink : visible);
    canvas.restore();
  };
  return {
    kind: "picture",
    image: { draw },
    options: {},
    takesPointer: true,
    bounds,
    ink: translate(ink, bounds.x, bounds.y),
    cost: LAYOUT_COST,
    source: null,
  };
}

export function* buildForeignObject(build: Build, site: Site): Steps<Part | null> {
  const { element, scope, style, context } = site;
  const bounds = rectOf(site);
  // Its content has one set of boxes, so a <use> cannot show it.
  if (!scope.foreignContent || context || isEmpty(bounds)) return null;
  const layout = yield* scope.foreignContent(element, style, bounds);
  while (!layout.update(performance.now() + SLICE_MS)) yield;
  build.layouts.set(element, layout);
  const own = { ...bounds, x: 0, y: 0 };
  const picture = {
    ...layoutPicture(layout, bounds, inflate(own, MAX_SPILL)),
    takesPointer: style.box.pointerEvents !== "none",
    source: element,
  };
  const frame = frameOf(site, bounds, picture);
  const ink = frame ?? translate(inflate(layout.canvasArea, 16), bounds.x, bounds.y);
  return group([{ ...picture, image: build.nested(picture.image), ink }], { frame });
}
