// The numbers of the filter primitives that have many: matrices, tables, kernels and lights.
import { hueRotation, saturation } from "../../dw/graphics/color_weights.ts";
import type { Convolution, Light, Lighting, Point3d } from "../../dw/vector/filter/graph.ts";
import { tableOf, UNCHANGED } from "../../dw/vector/filter/raster.ts";
import { clamp, type Rect } from "../../lout/geometry.ts";
import type { Element } from "../dom/node.ts";
import { childElements } from "../dom/traversal.ts";
import { extentOf, numberOf, numbersIn, radians } from "./attributes.ts";
import { colorOf } from "./brushes.ts";
import type { Site } from "./build.ts";

const MAX_KERNEL = 1024;
const MAX_TABLE = 1024;

/** Three rows of three, as four of five that leave alpha alone. */
const widened = (weights: readonly number[]): number[] => [
  ...[0, 3, 6].flatMap((row) => [...weights.slice(row, row + 3), 0, 0]),
  ...[0, 0, 0, 1, 0],
];

/** filter-effects-1 §9.6 */
export function colorWeights(element: Element): number[] {
  const values = numbersIn(element.attribute("values"), 21);
  switch (element.attribute("type")) {
    case "saturate":
      return widened(saturation(values[0] ?? 1));
    case "hueRotate":
      return widened(hueRotation(values[0] ?? 0));
    case "luminanceToAlpha":
      return [...new Array(15).fill(0), ...saturation(0).slice(0, 3), 0, 0];
    default:
      return values.length === 20 ? values : widened(saturation(1));
  }
}

/** §9.7 */
function transferTable(element: Element): Uint8ClampedArray {
  const number = (name: string, fallback: number): number => numberOf(element, name, fallback);
  const values = numbersIn(element.attribute("tableValues"), MAX_TABLE);
  const last = values.length - 1;
  const type = element.attribute("type");
  if (type === "linear") {
    const [slope, intercept] = [number("slope", 1), number("intercept", 0)];
    return tableOf((it) => slope * it + intercept);
  }
  if (type === "gamma") {
    const [amplitude, exponent] = [number("amplitude", 1), number("exponent", 1)];
    const offset = number("offset", 0);
    return tableOf((it) => amplitude * it ** exponent + offset);
  }
  if (last < 0 || (type !== "table" && type !== "discrete")) return UNCHANGED;
  return tableOf((it) => {
    if (type === "discrete") return values[Math.min(last, Math.floor(it * values.length))];
    const index = Math.floor(it * last);
    return values[index] + (it * last - index) * ((values[index + 1] ?? 0) - values[index]);
  });
}

export function transferTables(children: Iterable<Site>): Uint8ClampedArray[] {
  const functions = new Map([...children].map(({ element }) => [element.localName, element]));
  return [..."RGBA"].map((channel) => {
    const element = functions.get(`feFunc${channel}`);
    return element ? transferTable(element) : UNCHANGED;
  });
}

/** §9.9. Null if it is in error. */
export function convolution(element: Element): Convolution | null {
  const [columns = 3, rows = columns] = numbersIn(element.attribute("order"), 2).map(Math.trunc);
  const kernel = numbersIn(element.attribute("kernelMatrix"), MAX_KERNEL);
  const x = Math.trunc(numberOf(element, "targetX", columns >> 1));
  const y = Math.trunc(numberOf(element, "targetY", rows >> 1));
  if (kernel.length !== columns * rows || x < 0 || y < 0 || x >= columns || y >= rows) return null;
  const divisor = numberOf(element, "divisor", 0) || kernel.reduce((a, b) => a + b) || 1;
  const edges = element.attribute("edgeMode");
  return {
    kind: "convolve",
    columns,
    kernel: kernel.map((weight) => weight / divisor),
    target: { x, y },
    bias: numberOf(element, "bias", 0),
    edges: edges === "wrap" || edges === "none" ? edges : "duplicate",
    keepsAlpha: element.attribute("preserveAlpha") === "true",
  };
}

/** §11 */
function lightOf(element: Element, box: Rect): Light {
  const number = (name: string, fallback = 0): number => numberOf(element, name, fallback);
  const point = (x: string, y: string, z: string): Point3d => ({
    x: box.x + number(x) * box.width,
    y: box.y + number(y) * box.height,
    z: number(z) * extentOf(box, "diagonal"),
  });
  if (element.localName === "fePointLight") return { kind: "point", at: point("x", "y", "z") };
  if (element.localName === "feSpotLight") {
    return {
      kind: "spot",
      at: point("x", "y", "z"),
      pointsAt: point("pointsAtX", "pointsAtY", "pointsAtZ"),
      focus: clamp(number("specularExponent", 1), 1, 128),
      cone: Math.cos(radians(number("limitingConeAngle") || 90)),
    };
  }
  const [azimuth, elevation] = [radians(number("azimuth")), radians(number("elevation"))];
  const flat = Math.cos(elevation);
  return {
    kind: "distant",
    towards: { x: Math.cos(azimuth) * flat, y: Math.sin(azimuth) * flat, z: Math.sin(elevation) },
  };
}

/** Positions are shares of `box`. Null without a light. */
export function lighting({ element, style }: Site, box: Rect): Lighting | null {
  const lamp = childElements(element)
    .find(({ localName }) => /^fe(Distant|Point|Spot)Light$/.test(localName));
  const isDiffuse = element.localName === "feDiffuseLighting";
  return !lamp ? null : {
    kind: "lighting",
    light: lightOf(lamp, box),
    color: colorOf(style, style.ownSvg.lightingColor, 1),
    relief: numberOf(element, "surfaceScale", 1),
    strength: numberOf(element, isDiffuse ? "diffuseConstant" : "specularConstant", 1),
    shininess: isDiffuse ? null : clamp(numberOf(element, "specularExponent", 1), 1, 128),
  };
}
