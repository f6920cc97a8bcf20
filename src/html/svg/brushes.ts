// What fills and strokes are painted with: colours, gradients and patterns (SVG 2 §13 and §14).
import type { ComputedStyle, SvgColor } from "../../css/mod.ts";
import type { GradientBrush, Stroke } from "../../dw/graphics/canvas.ts";
import { BLACK, type Color } from "../../dw/graphics/color.ts";
import { invert, multiply, translation } from "../../dw/paint/matrix.ts";
import { evaluateLength, type Length } from "../../dw/style/length.ts";
import { type Brush, type Pattern, type Steps, transformed } from "../../dw/vector/drawing.ts";
import { fade } from "../../dw/vector/painter.ts";
import { clamp, isEmpty, type Rect } from "../../lout/geometry.ts";
import {
  type Axis,
  boxMatrix,
  extentOf,
  fitView,
  parseLength,
  parseTransform,
  regionOf,
  UNIT_SQUARE,
  viewBoxOf,
} from "./attributes.ts";
import { type Build, inheritedAttributes, type Site } from "./build.ts";

const GRADIENTS = ["linearGradient", "radialGradient"];
const IDENTITY = translation(0, 0);

export function colorOf(style: ComputedStyle, color: SvgColor, opacity: number): Color {
  // The colour of text is the one that dark mode has adapted.
  const current = style.textFillColor === null ? style.box.color : style.color.packed;
  return fade(color === "currentcolor" ? current : color, opacity);
}

function ownStops(build: Build, gradient: Site): GradientBrush["stops"] {
  let offset = 0;
  return build.childrenOf(gradient).filter(({ element }) => element.localName === "stop")
    .map((stop) => {
      const { stopColor, stopOpacity } = stop.style.ownSvg;
      offset = clamp(parseLength(stop.element.attribute("offset"), stop, 1) ?? 0, offset, 1);
      return { offset, color: colorOf(stop.style, stopColor, stopOpacity) };
    }).toArray();
}

function stopsOf(build: Build, chain: readonly Site[], opacity: number): GradientBrush["stops"] {
  for (const gradient of chain) {
    const stops = build.stops.get(gradient.element) ?? ownStops(build, gradient);
    build.stops.set(gradient.element, stops);
    if (stops.length === 0) continue;
    build.spend(stops.length >> 4);
    return opacity === 1
      ? stops
      : stops.map(({ offset, color }) => ({ offset, color: fade(color, opacity) }));
  }
  return [];
}

/** Undefined where the paint's fallback applies. */
function* gradient(
  build: Build,
  server: Site,
  box: Rect,
  opacity: number,
): Steps<Brush | null | undefined> {
  const chain = yield* build.templates(server, ...GRADIENTS);
  const attributes = inheritedAttributes(chain);
  const isRelative = attributes.attribute("gradientUnits") !== "userSpaceOnUse";
  const matrix = multiply(
    isRelative ? boxMatrix(box) : IDENTITY,
    parseTransform(attributes.attribute("gradientTransform")) ?? IDENTITY,
  );
  if (!invert(matrix)) return undefined;
  const stops = stopsOf(build, chain, opacity);
  if (stops.length === 0) return null;
  const read = (name: string, axis: Axis, share: number): number => {
    const base = extentOf(isRelative ? UNIT_SQUARE : server.viewport, axis);
    return parseLength(attributes.attribute(name), server, base) ?? share * base;
  };
  const isLinear = server.element.localName === "linearGradient";
  const end = isLinear ? { x: read("x2", "width", 1), y: read("y2", "height", 0), radius: 0 } : {
    x: read("cx", "width", 0.5),
    y: read("cy", "height", 0.5),
    radius: read("r", "diagonal", 0.5),
  };
  const start = isLinear ? { x: read("x1", "width", 0), y: read("y1", "height", 0), radius: 0 } : {
    x: attributes.attribute("fx") ? read("fx", "width", 0.5) : end.x,
    y: attributes.attribute("fy") ? read("fy", "height", 0.5) : end.y,
    radius: read("fr", "diagonal", 0),
  };
  const isPoint = (start.x === end.x && start.y === end.y && start.radius === end.radius) ||
    (!isLinear && end.radius <= 0);
  if (isPoint || stops.length === 1) return stops[stops.length - 1].color;
  const spread = attributes.attribute("spreadMethod");
  return {
    kind: isLinear ? "linear" : "radial",
    start,
    end,
    stops,
    spread: spread === "reflect" || spread === "repeat" ? spread : "pad",
    matrix,
  };
}

function* pattern(build: Build, server: Site, box: Rect, opacity: number): Steps<Pattern | null> {
  const chain = yield* build.templates(server, "pattern");
  const attributes = inheritedAttributes(chain);
  const isRelative = attributes.attribute("patternUnits") !== "userSpaceOnUse";
  const tile = regionOf(attributes, server, isRelative ? box : null, ["0", "0", "0", "0"]);
  const holder = chain.find(({ element }) => element.firstElement);
  const view = viewBoxOf(attributes);
  if (isEmpty(tile) || !holder || (view && isEmpty(view))) return null;
  let content = yield* build.within(holder.element, build.content(holder));
  if (!content) return null;
  if (view) content = transformed(content, fitView(view, { ...tile, x: 0, y: 0 }, attributes));
  else if (attributes.attribute("patternContentUnits") === "objectBoundingBox") {
    content = transformed(content, boxMatrix({ ...box, x: 0, y: 0 }));
  }
  const matrix = parseTransform(attributes.attribute("patternTransform")) ?? IDENTITY;
  return invert(matrix) && { kind: "pattern", content, tile, matrix, opacity };
}

/** Null for none. `box` is the bounding box of what is painted. */
export function* brushOf(
  build: Build,
  site: Site,
  property: "fill" | "stroke",
  box: Rect,
  opacity: number = site.style.svg[`${property}Opacity`],
): Steps<Brush | null> {
  if (site.isClip) return property === "fill" ? BLACK : null;
  const { server: url, color } = site.style.svg[property];
  const server = url && (yield* build.resource(url, site, "pattern", ...GRADIENTS));
  if (server) {
    const brush = server.element.localName === "pattern"
      ? (yield* pattern(build, server, box, opacity)) ?? undefined
      : yield* gradient(build, server, box, opacity);
    if (brush !== undefined) return brush;
  }
  if (color === "none") return null;
  if (color !== "context-fill" && color !== "context-stroke") {
    return colorOf(site.style, color, opacity);
  }
  const borrowed = color === "context-fill" ? "fill" : "stroke";
  return site.context && (yield* brushOf(build, site.context, borrowed, box, opacity));
}

/** `stretch` is the path's real length over the one that its author gave it. */
export function penOf({ style: { svg }, viewport }: Site, stretch: () => number): Stroke {
  const resolve = (length: Length): number =>
    evaluateLength(length, extentOf(viewport, "diagonal"));
  const scale = svg.strokeDasharray.length > 0 ? stretch() : 1;
  return {
    width: resolve(svg.strokeWidth),
    cap: svg.strokeLinecap,
    join: svg.strokeLinejoin,
    miterLimit: Math.max(1, svg.strokeMiterlimit),
    dashes: svg.strokeDasharray.slice(0, 256).map((dash) => resolve(dash) * scale),
    dashOffset: resolve(svg.strokeDashoffset) * scale,
  };
}

/** Whether the pointer meets the fill or the stroke (SVG 2 §15.6). */
export function takesPointer(site: Site, property: "fill" | "stroke"): boolean {
  const { box, svg: { pointerEvents: wanted, [property]: paint } } = site.style;
  const isVisible = box.visibility === "visible" || !/^(auto|visible)/.test(wanted);
  const isPainted = paint.server !== null || paint.color !== "none";
  return isVisible &&
    (/auto|painted/.test(wanted) ? isPainted : /^(all|visible|bounding-box)$/.test(wanted) ||
      wanted.endsWith(property));
}
