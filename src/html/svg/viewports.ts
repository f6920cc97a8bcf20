// The elements that fit something into a rectangle: <svg>, <symbol> and <image> (SVG 2 §8 and §12).
import { declares } from "../../css/mod.ts";
import { mapRect, translation } from "../../dw/paint/matrix.ts";
import { concreteSize } from "../../dw/paint/style_image.ts";
import { group, NOTHING, type Part, type Steps, transformed } from "../../dw/vector/drawing.ts";
import { isEmpty, type Rect } from "../../lout/geometry.ts";
import { hrefOf } from "../navigation/links.ts";
import { type Attributes, fitView, viewBoxOf } from "./attributes.ts";
import type { Build, Site } from "./build.ts";
import { cornerOf, sideOf } from "./outlines.ts";

const PICTURE_COST = 100;
const DEFAULT_IMAGE_SIZE = { width: 300, height: 150 };

/** `area`, if the element clips to it and that would cut something off. */
export function frameOf({ style }: Site, area: Rect, { ink }: Part): Rect | null {
  if (declares(style, "overflow-x") && /visible|auto/.test(style.box.overflowX)) return null;
  const slack = (area.width + area.height) * 1e-9;
  const isInside = ink.x >= area.x - slack && ink.x + ink.width <= area.x + area.width + slack &&
    ink.y >= area.y - slack && ink.y + ink.height <= area.y + area.height + slack;
  return isInside ? null : area;
}

/** The children of `site`, fitted to `area` by the view box that `attributes` have. */
export function* fittedContent(
  build: Build,
  site: Site,
  area: Rect,
  attributes: Attributes = site.element,
): Steps<Part> {
  const view = viewBoxOf(attributes);
  if (isEmpty(area) || (view && isEmpty(view))) return NOTHING;
  const content = yield* build.content({ ...site, viewport: view ?? area });
  return transformed(content, view ? fitView(view, area, attributes) : translation(area.x, area.y));
}

/** An inner `<svg>` or a `<symbol>`. The size of the `<use>` that shows it comes first. */
export function* buildViewport(build: Build, site: Site, user: Site | null): Steps<Part> {
  const [width, height] = (["width", "height"] as const).map((side) =>
    (user && sideOf(user, side)) ?? sideOf(site, side) ?? site.viewport[side]
  );
  const area = { ...cornerOf(site), width, height };
  const content = yield* fittedContent(build, site, area);
  const frame = frameOf(site, area, content);
  return frame ? group([content], { frame }) : content;
}

/** `areaFor` gives the rectangle to fill, from the picture's natural size. */
export function pictureIn(
  build: Build,
  site: Site,
  areaFor: (natural: Parameters<typeof concreteSize>[0]) => Rect,
): Part | null {
  const { element, style: { box } } = site;
  const found = site.scope.image(hrefOf(element) ?? "");
  if (found) build.use(found.source);
  const unturned = box.imageOrientation === "none" ? found?.source.asStored : null;
  if (unturned) build.use(unturned);
  const natural = (unturned ?? found?.source)?.size;
  if (!found || !natural || box.visibility !== "visible") return null;
  const area = areaFor(natural);
  const own = natural.ratio === null ? area : concreteSize(natural, null, null, area);
  if (isEmpty(area) || isEmpty(own)) return null;
  const view = { x: 0, y: 0, width: own.width, height: own.height };
  const bounds = mapRect(fitView(view, area, element), view);
  const picture: Part = {
    kind: "picture",
    image: build.nested(unturned ?? found.image),
    options: {
      pixelated: box.imageRendering === "pixelated",
      // A drawing that is stretched must not fit itself to the new shape.
      viewport: { width: bounds.width, height: bounds.width * view.height / view.width },
    },
    takesPointer: box.pointerEvents !== "none",
    bounds,
    ink: bounds,
    cost: PICTURE_COST,
    source: element,
  };
  return group([picture], { frame: frameOf(site, area, picture) }, null, area);
}

export function buildImage(build: Build, site: Site): Part | null {
  return pictureIn(build, site, (natural) => {
    const { width, height } = concreteSize(
      natural,
      sideOf(site, "width"),
      sideOf(site, "height"),
      DEFAULT_IMAGE_SIZE,
    );
    return { ...cornerOf(site), width, height };
  });
}
