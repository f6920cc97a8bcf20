// The attributes of SVG elements that are not CSS: numbers, lengths, transforms and view boxes.
import { multiply, translation } from "../../dw/paint/matrix.ts";
import { evaluateLength, type Length } from "../../dw/style/length.ts";
import type { Matrix, Rect, Size } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Element } from "../dom/node.ts";
import type { Site } from "./build.ts";

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;
const NUMBERS = new RegExp(String.raw`[\s,]*(${NUMBER})`, "giy");
const LENGTH = new RegExp(String.raw`^\s*(${NUMBER})([a-z]*|%)\s*$`, "i");
const TRANSFORMS = /[\s,]*(?:(matrix|translate|scale|rotate|skew[XY])\s*\(([^()]*)\)|($))/gy;
const PIXELS_PER_UNIT = new Map(
  Object.entries({ "": 1, px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 4 / 3, pc: 16 }),
);
const EMS_PER_UNIT = new Map(Object.entries({ em: 1, ex: 0.5, ch: 0.5 }));
const MAX_LENGTH_TEXT = 64;
const MAX_TRANSFORMS = 1000;

/** What a percentage is of (SVG 2 §8.9). */
export type Axis = "width" | "height" | "diagonal";
export const UNIT_SQUARE: Rect = { x: 0, y: 0, width: 1, height: 1 };

/** Gives an attribute's text; null if it is absent. */
export type Attributes = Pick<Element, "attribute">;

export const extentOf = (size: Size, axis: Axis): number =>
  axis === "diagonal" ? Math.hypot(size.width, size.height) / Math.SQRT2 : size[axis];

export const radians = (degrees: number): number => degrees * Math.PI / 180;

/** Up to the first fault. */
export function numbersIn(text: string | null, most = 2 * LIMITS.pathSegments.value): number[] {
  return text?.matchAll(NUMBERS).take(most).map(([, it]) => Number(it)).toArray() ?? [];
}

export function numberOf(element: Attributes, name: string, fallback: number): number {
  const [value] = numbersIn(element.attribute(name), 1);
  return Number.isFinite(value) ? value : fallback;
}

/** Null if it is invalid. */
export function parseLength(text: string | null, { style }: Site, base: number): number | null {
  if (!text || text.length > MAX_LENGTH_TEXT) return null;
  const [, number, name] = LENGTH.exec(text) ?? [];
  const unit = name?.toLowerCase();
  const font = unit === "rem" ? style.root ?? style : style;
  const length = Number(number) *
    (unit === "%" ? base / 100 : PIXELS_PER_UNIT.get(unit) ??
      (unit === "rem" ? 1 : EMS_PER_UNIT.get(unit) ?? NaN) * font.unscaledFontSize.size);
  return Number.isFinite(length) ? length : null;
}

/** A geometry property: what a sheet says, else the attribute. Null for `auto`. */
export function geometry(
  site: Site,
  name: string,
  styled: Length | string | null,
  axis: Axis,
): number | null {
  const base = extentOf(site.viewport, axis);
  if (styled === null) return parseLength(site.element.attribute(name), site, base);
  return typeof styled === "string" ? null : evaluateLength(styled, base);
}

/** From the unit square to `box`. */
export const boxMatrix = (box: Rect): Matrix => [box.width, 0, 0, box.height, box.x, box.y];

/** `x`, `y`, `width` and `height`: as shares of `box`, or in user units if that is null. */
export function regionOf(
  attributes: Attributes,
  site: Site,
  box: Rect | null,
  defaults: readonly string[],
): Rect {
  const [x, y, width, height] = ["x", "y", "width", "height"].map((name, index) => {
    const axis = index % 2 ? "height" : "width";
    const read = (text: string | null): number | null =>
      parseLength(text, site, box ? 1 : site.viewport[axis]);
    return (read(attributes.attribute(name)) ?? read(defaults[index]) ?? NaN) * (box?.[axis] ?? 1);
  });
  return { x: x + (box?.x ?? 0), y: y + (box?.y ?? 0), width, height };
}

export function rotation(angle: number): Matrix {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [cos, sin, -sin, cos, 0, 0];
}

function transformStep(name: string, values: readonly number[]): Matrix | null {
  const [a, b, c, d, e, f] = values;
  switch (`${name} ${values.length}`) {
    case "matrix 6":
      return [a, b, c, d, e, f];
    case "translate 1":
    case "translate 2":
      return translation(a, b ?? 0);
    case "scale 1":
    case "scale 2":
      return [a, 0, 0, b ?? a, 0, 0];
    case "skewX 1":
      return [1, 0, Math.tan(radians(a)), 1, 0, 0];
    case "skewY 1":
      return [1, Math.tan(radians(a)), 0, 1, 0, 0];
    case "rotate 1":
      return rotation(radians(a));
    case "rotate 3":
      return multiply(multiply(translation(b, c), rotation(radians(a))), translation(-b, -c));
    default:
      return null;
  }
}

/** Null if it is absent or invalid (css-transforms-1 §7.2). */
export function parseTransform(text: string | null): Matrix | null {
  let matrix: Matrix | null = null;
  for (const [, name, values] of text?.matchAll(TRANSFORMS).take(MAX_TRANSFORMS) ?? []) {
    if (!name) return matrix;
    const step = transformStep(name, numbersIn(values, 7));
    if (!step) break;
    matrix = matrix ? multiply(matrix, step) : step;
  }
  return null;
}

/** One without area is valid, and turns drawing off (SVG 2 §8.6). */
export function viewBoxOf(element: Attributes): Rect | null {
  const [x, y, width, height, extra] = numbersIn(element.attribute("viewBox"), 5);
  return width >= 0 && height >= 0 && extra === undefined ? { x, y, width, height } : null;
}

/** From `view` to `viewport`, as `preserveAspectRatio` says. */
export function fitView(view: Rect, viewport: Rect, element: Attributes): Matrix {
  const fit = element.attribute("preserveAspectRatio")?.slice(0, MAX_LENGTH_TEXT) ?? "";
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
