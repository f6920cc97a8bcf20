// A shape's fill, stroke and markers (SVG 2 §13).
import type { Path, Stroke } from "../../dw/graphics/canvas.ts";
import { pathLength, tightBounds } from "../../dw/graphics/path_geometry.ts";
import { inflate } from "../../dw/paint/rounded_rect.ts";
import {
  type Brush,
  brushCost,
  group,
  type Part,
  PART_COST,
  type Shape,
  type Steps,
} from "../../dw/vector/drawing.ts";
import { EMPTY_RECT } from "../../lout/geometry.ts";
import { numberOf } from "./attributes.ts";
import { brushOf, penOf, takesPointer } from "./brushes.ts";
import type { Build, Site } from "./build.ts";
import { markersOf } from "./markers.ts";
import { type Outline, outlineOf } from "./outlines.ts";

/** How wide a pen that does not scale is in its shape's units is known only when it is drawn. */
const UNKNOWN_REACH = 1e6;

const lengths = new WeakMap<Outline, number>();

export function reachOf({ width, join, miterLimit = 4 }: Stroke): number {
  return width / 2 * Math.max(Math.SQRT2, join === "miter" ? miterLimit : 0);
}

function shape(site: Site, { path, bounds }: Outline, brush: Brush | null, stroke?: Stroke): Shape {
  const { svg, ownSvg, box } = site.style;
  const keepsPen = !!stroke && ownSvg.vectorEffect === "non-scaling-stroke";
  return {
    kind: "shape",
    path,
    brush: box.visibility === "visible" ? brush : null,
    stroke,
    evenOdd: (site.isClip ? svg.clipRule : svg.fillRule) === "evenodd",
    isCrisp: svg.shapeRendering === "crispedges",
    keepsPen,
    takesPointer: takesPointer(site, stroke ? "stroke" : "fill"),
    bounds,
    ink: stroke ? inflate(bounds, keepsPen ? UNKNOWN_REACH : reachOf(stroke)) : bounds,
    cost: PART_COST + path.length + brushCost(brush),
    source: site.element,
  };
}

/** §9.6.1 */
function stretchOf({ element }: Site, outline: Outline): number {
  const claimed = numberOf(element, "pathLength", 0);
  if (claimed <= 0) return 1;
  if (!lengths.has(outline)) lengths.set(outline, pathLength(outline.path));
  return lengths.get(outline)! / claimed;
}

export function* buildShape(build: Build, site: Site): Steps<Part | null> {
  const outline = outlineOf(build, site);
  if (!outline) return null;
  const { svg } = site.style;
  const parts: Part[] = [];
  for (const layer of svg.paintOrder) {
    if (layer === "markers") {
      const isMarked = (svg.markerStart ?? svg.markerMid ?? svg.markerEnd) !== null;
      if (isMarked && !site.isClip) parts.push(yield* markersOf(build, site, outline));
      continue;
    }
    const brush = yield* brushOf(build, site, layer, outline.bounds);
    if (layer === "fill") parts.push(shape(site, outline, brush));
    else if (brush !== null || takesPointer(site, "stroke")) {
      const pen = penOf(site, () => stretchOf(site, outline));
      if (pen.width > 0 && !site.isClip) parts.push(shape(site, outline, brush, pen));
    }
  }
  return parts.length === 1 ? parts[0] : group(parts, {}, site.element, outline.bounds);
}

/** A filled path that stands for no element. */
export function plainShape(path: Path, brush: Brush | null, evenOdd = false): Shape {
  const bounds = tightBounds(path) ?? EMPTY_RECT;
  return {
    kind: "shape",
    path,
    brush,
    evenOdd,
    keepsPen: false,
    takesPointer: false,
    bounds,
    ink: bounds,
    cost: PART_COST + path.length + brushCost(brush),
    source: null,
  };
}
