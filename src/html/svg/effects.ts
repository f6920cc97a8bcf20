// What is done to an element as a whole: filters, clips, masks, opacity and transforms.
import { declares } from "../../css/mod.ts";
import { BLACK } from "../../dw/graphics/color.ts";
import { basicShapeIn } from "../../dw/paint/clip_path.ts";
import { multiply, translation } from "../../dw/paint/matrix.ts";
import { inflate, rounded, roundedRectPath } from "../../dw/paint/rounded_rect.ts";
import { matrixOfSteps } from "../../dw/paint/transforms.ts";
import { evaluateLength } from "../../dw/style/length.ts";
import { group, type Mask, type Part, type Steps, transformed } from "../../dw/vector/drawing.ts";
import { isEmpty, type Matrix, type Rect } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { boxMatrix, parseTransform, regionOf } from "./attributes.ts";
import { penOf } from "./brushes.ts";
import type { Build, Site } from "./build.ts";
import { filterOf, USUAL_REGION } from "./filters.ts";
import { plainShape } from "./shapes.ts";

/** css-transforms-1 §6 */
function referenceBox(site: Site, name: string, bounds: Rect): Rect {
  if (name === "view-box") return { ...site.viewport, x: 0, y: 0 };
  const isStroked = !/^(fill|content|padding)/.test(name) && site.style.svg.stroke.color !== "none";
  return isStroked ? inflate(bounds, penOf(site, () => 1).width / 2) : bounds;
}

export function matrixOf(site: Site, bounds: Rect): Matrix | null {
  const { element, style, style: { box: { transform, transformOrigin } } } = site;
  const text = element.attribute("transform");
  const written = text && !declares(style, "transform") ? parseTransform(text) : null;
  if (!written && transform.length === 0) return null;
  const box = referenceBox(site, style.ownSvg.transformBox, bounds);
  let matrix = written ?? translation(0, 0);
  if (transform.length > 0) {
    const deep = matrixOfSteps(transform, box);
    matrix = multiply([deep[0], deep[1], deep[4], deep[5], deep[12], deep[13]], matrix);
  }
  const hasOrigin = declares(style, "transform-origin");
  const x = box.x + (hasOrigin ? evaluateLength(transformOrigin.x, box.width) : 0);
  const y = box.y + (hasOrigin ? evaluateLength(transformOrigin.y, box.height) : 0);
  return multiply(multiply(translation(x, y), matrix), translation(-x, -y));
}

function* clipContent(build: Build, clip: Site, bounds: Rect): Steps<Part> {
  let content = yield* build.content({ ...clip, isClip: true });
  if (clip.element.attribute("clipPathUnits") === "objectBoundingBox") {
    content = transformed(content, boxMatrix(bounds));
  }
  const matrix = matrixOf(clip, content.bounds);
  if (matrix) content = transformed(content, matrix);
  const outer = yield* clipOf(build, clip, bounds);
  return outer ? group([content], { clip: outer }) : content;
}

/** What the element's `clip-path` keeps, if it has one (css-masking-1 §5 and §6). */
export function* clipOf(build: Build, site: Site, bounds: Rect): Steps<Part | null> {
  const { clipPath } = site.style.box;
  if (!clipPath) return null;
  if (clipPath.reference) {
    const clip = yield* build.resource(clipPath.reference, site, "clipPath");
    return clip && (yield* build.within(clip.element, clipContent(build, clip, bounds)));
  }
  const area = referenceBox(site, clipPath.isOfViewBox ? "view-box" : clipPath.box, bounds);
  const shape = basicShapeIn(rounded(area, null), clipPath);
  return "path" in shape
    ? plainShape(shape.path, BLACK, shape.evenOdd)
    : plainShape(roundedRectPath(shape), BLACK);
}

/** css-masking-1 §9.1 */
export function* maskOf(build: Build, site: Site, url: string, bounds: Rect): Steps<Mask | null> {
  const mask = yield* build.resource(url, site, "mask");
  let content = mask && (yield* build.within(mask.element, build.content(mask)));
  if (!mask || !content) return null;
  const { element } = mask;
  if (element.attribute("maskContentUnits") === "objectBoundingBox") {
    content = transformed(content, boxMatrix(bounds));
  }
  const isRelative = element.attribute("maskUnits") !== "userSpaceOnUse";
  const frame = regionOf(element, mask, isRelative ? bounds : null, USUAL_REGION);
  const [mode] = site.style.box.maskMode;
  return {
    content: group(isEmpty(frame) ? [] : [content], { frame }),
    mode: mode === "match-source" ? mask.style.ownSvg.maskType : mode,
  };
}

function* filtered(build: Build, site: Site, content: Part): Steps<Part> {
  const { bounds } = content;
  build.hasFilters = true;
  for (const step of site.style.box.filter.slice(0, LIMITS.filterFunctions.value)) {
    const filter = step.reference && (yield* filterOf(build, site, step.reference, bounds));
    if (filter) content = group([content], { filter });
    else if (!step.reference) content = group([content], { filterFunctions: [step] });
  }
  return content;
}

/** `offset` comes after the element's transform, as a `<use>`'s `x` and `y` do. */
export function* withEffects(
  build: Build,
  site: Site,
  content: Part,
  offset: Matrix | null,
): Steps<Part> {
  const { bounds } = content;
  const { box, isolation: isIsolated } = site.style;
  const own = matrixOf(site, bounds);
  const matrix = own && offset ? multiply(own, offset) : own ?? offset;
  const clip = box.clipPath && (yield* clipOf(build, site, bounds));
  if (site.isClip) return matrix || clip ? group([content], { clip, matrix }) : content;
  if (box.filter.length > 0) content = yield* filtered(build, site, content);
  const [image] = box.maskImage;
  const mask = image?.kind === "url" ? yield* maskOf(build, site, image.url, bounds) : null;
  const { opacity, mixBlendMode: blend } = box;
  build.hasBlending ||= blend !== "normal";
  return matrix || clip || mask || opacity < 1 || blend !== "normal" || isIsolated
    ? group([content], { clip, mask, opacity, blend, isIsolated, matrix })
    : content;
}
