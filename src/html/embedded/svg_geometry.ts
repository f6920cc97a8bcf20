// The coordinate systems and outlines of SVG elements, near enough to click on (SVG 2 §8 to §10).
import { multiply, translation } from "../../dw/paint/matrix.ts";
import type { Matrix, Point, Rect, Size } from "../../lout/geometry.ts";
import type { Element } from "../dom/node.ts";
import { pointsOf } from "./region.ts";

const NUMBER = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?/gi;
const ELLIPSE_CORNERS = 24;
const PATH_ARGUMENTS: Readonly<Record<string, number>> = { h: 1, v: 1, s: 4, q: 4, c: 6, a: 7 };

const numbersIn = (text: string | null): number[] => text?.match(NUMBER)?.map(Number) ?? [];

export function viewBoxOf(svg: Element): Rect | null {
  const [x, y, width, height] = numbersIn(svg.attribute("viewBox"));
  return width > 0 && height > 0 ? { x, y, width, height } : null;
}

/** From the `viewBox` to the viewport. */
export function viewBoxMatrix(svg: Element, viewport: Rect): Matrix {
  const view = viewBoxOf(svg);
  if (!view) return translation(viewport.x, viewport.y);
  const fit = svg.attribute("preserveAspectRatio") ?? "";
  let [across, down] = [viewport.width / view.width, viewport.height / view.height];
  if (!fit.includes("none")) {
    across = down = (fit.includes("slice") ? Math.max : Math.min)(across, down);
  }
  const share = (axis: string): number =>
    fit.includes(`${axis}Min`) ? 0 : fit.includes(`${axis}Max`) ? 1 : 0.5;
  const x = viewport.x - view.x * across + (viewport.width - view.width * across) * share("x");
  const y = viewport.y - view.y * down + (viewport.height - view.height * down) * share("Y");
  return [across, 0, 0, down, x, y];
}

function transformStep(name: string, [a = 0, b, c = 0, d = 0, e = 0, f = 0]: number[]): Matrix {
  const radians = a * Math.PI / 180;
  if (name === "matrix") return [a, b, c, d, e, f];
  if (name === "translate") return translation(a, b ?? 0);
  if (name === "scale") return [a, 0, 0, b ?? a, 0, 0];
  if (name === "skewX") return [1, 0, Math.tan(radians), 1, 0, 0];
  if (name === "skewY") return [1, Math.tan(radians), 0, 1, 0, 0];
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  return multiply([cos, sin, -sin, cos, b ?? 0, c], translation(-(b ?? 0), -c));
}

export function withTransform(outer: Matrix, element: Element): Matrix {
  return (element.attribute("transform") ?? "")
    .matchAll(/(matrix|translate|scale|rotate|skew[XY])\s*\(([^()]*)\)/g)
    .reduce(
      (all, [, name, values]) => multiply(all, transformStep(name, numbersIn(values))),
      outer,
    );
}

/** A percentage is of `base`. */
export function lengthOf(element: Element, name: string, base: number, fallback = 0): number {
  const text = element.attribute(name) ?? "";
  const value = parseFloat(text) * (text.endsWith("%") ? base / 100 : 1);
  return Number.isNaN(value) ? fallback : value;
}

/** Only `<svg>` fills its viewport where it has no size. */
export function rectOf(element: Element, { width, height }: Size): Rect {
  const share = element.localName === "svg" ? 1 : 0;
  return {
    x: lengthOf(element, "x", width),
    y: lengthOf(element, "y", height),
    width: lengthOf(element, "width", width, share * width),
    height: lengthOf(element, "height", height, share * height),
  };
}

export const cornersOf = ({ x, y, width, height }: Rect): Point[] =>
  pointsOf([x, y, x + width, y, x + width, y + height, x, y + height]);

function ellipseOutline(element: Element, { width, height }: Size): Point[] {
  const radius = lengthOf(element, "r", Math.hypot(width, height) / Math.SQRT2);
  const [x, y] = [lengthOf(element, "cx", width), lengthOf(element, "cy", height)];
  const radiusX = lengthOf(element, "rx", width, radius);
  const radiusY = lengthOf(element, "ry", height, radius);
  return Array.from({ length: ELLIPSE_CORNERS }, (_, index) => {
    const angle = 2 * Math.PI * index / ELLIPSE_CORNERS;
    return { x: x + radiusX * Math.cos(angle), y: y + radiusY * Math.sin(angle) };
  });
}

/** One outline for each subpath. A curve counts as its control points, and an arc as its chord. */
function pathOutlines(data: string): Point[][] {
  const outlines: Point[][] = [[]];
  let pen: Point = { x: 0, y: 0 };
  for (const [, letter, text] of data.matchAll(/([mzlhvcsqta])([^mzlhvcsqta]*)/gi)) {
    const command = letter.toLowerCase();
    if (command === "z") pen = outlines.at(-1)![0] ?? pen;
    if (command === "m") outlines.push([]);
    const numbers = numbersIn(text);
    const count = PATH_ARGUMENTS[command] ?? 2;
    for (let at = 0; at + count <= numbers.length; at += count) {
      const origin = letter === command ? pen : { x: 0, y: 0 };
      const values = numbers.slice(command === "a" ? at + 5 : at, at + count);
      if (command === "h") values.push(pen.y - origin.y);
      if (command === "v") values.unshift(pen.x - origin.x);
      for (const { x, y } of pointsOf(values)) {
        outlines.at(-1)!.push(pen = { x: origin.x + x, y: origin.y + y });
      }
    }
  }
  return outlines;
}

/** In the element's own coordinates; none for anything but a shape or a picture. */
export function outlinesOf(element: Element, viewport: Size): Point[][] {
  switch (element.localName) {
    case "rect":
    case "image":
    case "use":
      return [cornersOf(rectOf(element, viewport))];
    case "circle":
    case "ellipse":
      return [ellipseOutline(element, viewport)];
    case "polygon":
    case "polyline":
      return [pointsOf(numbersIn(element.attribute("points")))];
    case "path":
      return pathOutlines(element.attribute("d") ?? "");
    default:
      return [];
  }
}
