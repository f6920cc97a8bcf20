// The outlines of paths and basic shapes (SVG 2 §9 and §10).
import { declares } from "../../css/mod.ts";
import type { Path } from "../../dw/graphics/canvas.ts";
import { arcCurves, parsePathData, type PathData } from "../../dw/graphics/path_data.ts";
import { tightBounds } from "../../dw/graphics/path_geometry.ts";
import { rectPath } from "../../dw/paint/rounded_rect.ts";
import { isEmpty, type Point, type Rect } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Element } from "../dom/node.ts";
import { geometry, numbersIn } from "./attributes.ts";
import type { Build, Site } from "./build.ts";

export const SHAPES = ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];

export interface Outline extends Pick<PathData, "path" | "withinArcs"> {
  readonly bounds: Rect;
}

/** Those that depend on nothing but their element's own text. */
const parsed = new WeakMap<Element | PathData, Outline | null>();

function measured(path: Path, withinArcs: PathData["withinArcs"] = null): Outline | null {
  const bounds = tightBounds(path);
  return bounds && { path, withinArcs, bounds };
}

/** Null for `auto`. As in Chromium, `svg { width: 1em }` must not reach an inner `<svg>` or `<use>`. */
export function sideOf(site: Site, side: "width" | "height"): number | null {
  const isStyled = !/^(svg|symbol|use)$/.test(site.element.localName) && declares(site.style, side);
  const length = geometry(site, side, isStyled ? site.style.box[side] : null, side);
  return length !== null && length >= 0 ? length : null;
}

export function cornerOf(site: Site): Point {
  const { x, y } = site.style.ownSvg;
  return { x: geometry(site, "x", x, "width") ?? 0, y: geometry(site, "y", y, "height") ?? 0 };
}

/** Either stands in for the other. */
function radiiOf(site: Site): Point {
  const { rx, ry } = site.style.ownSvg;
  const [x, y] = [geometry(site, "rx", rx, "width"), geometry(site, "ry", ry, "height")]
    .map((radius) => radius !== null && radius >= 0 ? radius : null);
  return { x: x ?? y ?? 0, y: y ?? x ?? 0 };
}

export function rectOf(site: Site): Rect {
  return {
    ...cornerOf(site),
    width: sideOf(site, "width") ?? 0,
    height: sideOf(site, "height") ?? 0,
  };
}

function rectangle(site: Site): Outline | null {
  const bounds = rectOf(site);
  if (isEmpty(bounds)) return null;
  const { x, y, width, height } = bounds;
  const radii = radiiOf(site);
  const [rx, ry] = [Math.min(radii.x, width / 2), Math.min(radii.y, height / 2)];
  if (rx === 0 || ry === 0) return { path: rectPath(bounds), withinArcs: null, bounds };
  const [left, top, right, bottom] = [x + rx, y + ry, x + width - rx, y + height - ry];
  const corner = (cx: number, cy: number, quarter: number): Path =>
    arcCurves(cx, cy, rx, ry, 0, quarter * Math.PI / 2, Math.PI / 2);
  return measured([
    ["move", left, y],
    ["line", right, y],
    ...corner(right, top, 3),
    ["line", x + width, bottom],
    ...corner(right, bottom, 0),
    ["line", left, y + height],
    ...corner(left, bottom, 1),
    ["line", x, top],
    ...corner(left, top, 2),
    ["close"],
  ]);
}

function ellipse(site: Site, radii: Point): Outline | null {
  if (!(radii.x > 0 && radii.y > 0)) return null;
  const { cx, cy } = site.style.ownSvg;
  const [x, y] = [geometry(site, "cx", cx, "width") ?? 0, geometry(site, "cy", cy, "height") ?? 0];
  const curves = arcCurves(x, y, radii.x, radii.y, 0, 0, 2 * Math.PI);
  return measured([["move", x + radii.x, y], ...curves, ["close"]]);
}

function line(site: Site): Outline | null {
  const end = (index: number): [number, number] => [
    geometry(site, `x${index}`, null, "width") ?? 0,
    geometry(site, `y${index}`, null, "height") ?? 0,
  ];
  return measured([["move", ...end(1)], ["line", ...end(2)]]);
}

function polyline(element: Element): Outline | null {
  const numbers = numbersIn(element.attribute("points"));
  const path: Path = Array.from(
    { length: numbers.length >> 1 },
    (_, index) => [index === 0 ? "move" : "line", numbers[2 * index], numbers[2 * index + 1]],
  );
  return measured(element.localName === "polygon" ? [...path, ["close"]] : path);
}

function written(build: Build, { element, style: { ownSvg: { d } } }: Site): Outline | null {
  const isPath = element.localName === "path";
  if (isPath && d === "none") return null;
  const styled = isPath && d !== "none" ? d : null;
  let outline = parsed.get(styled ?? element);
  if (outline === undefined) {
    const data = isPath ? styled ?? parsePathData(element.attribute("d") ?? "") : null;
    if (data?.fault === "limit") build.host.limitReached(LIMITS.pathSegments);
    outline = data ? measured(data.path, data.withinArcs) : polyline(element);
    if (outline) build.keep(outline.path);
    parsed.set(styled ?? element, outline);
  }
  return outline;
}

/** Of one of `SHAPES`. Null if it draws nothing. */
export function outlineOf(build: Build, site: Site): Outline | null {
  switch (site.element.localName) {
    case "rect":
      return rectangle(site);
    case "circle": {
      const radius = geometry(site, "r", site.style.ownSvg.r, "diagonal") ?? 0;
      return ellipse(site, { x: radius, y: radius });
    }
    case "ellipse":
      return ellipse(site, radiiOf(site));
    case "line":
      return line(site);
    default:
      return written(build, site);
  }
}
