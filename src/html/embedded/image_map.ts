// Client-side image maps (HTML §4.8.14).
import { State } from "../../css/mod.ts";
import { contains, type Rect, type Size } from "../../lout/geometry.ts";
import type { Element } from "../dom/node.ts";
import { subtree } from "../dom/traversal.ts";
import type { Tree } from "../dom/tree.ts";

const maps = new WeakMap<Element, Element>();

/** The areas of the image's map that are links or holes, first match first. */
export function areasOf(tree: Tree, image: Element): Element[] {
  const name = image.tag === "img" ? /#(.+)/.exec(image.attribute("usemap") ?? "")?.[1] : undefined;
  if (!name) return [];
  const map = maps.get(image) ??
    tree.find((at) => at.tag === "map" && (at.attribute("name") === name || at.id === name));
  if (map) maps.set(image, map);
  return subtree(map).filter(({ tag }) => tag === "area").toArray();
}

function coordinates(area: Element): number[] {
  return (area.attribute("coords")?.match(/[^\s,;]+/g) ?? []).map((text) => parseFloat(text) || 0);
}

/** The rectangle around the area, in the image's content box. */
export function areaBounds(area: Element, image: Size): Rect {
  const shape = area.keyword("shape");
  if (shape === "default") return { x: 0, y: 0, width: image.width, height: image.height };
  let points = coordinates(area);
  if (shape.startsWith("circ")) {
    const [x, y, radius] = points;
    points = [x - radius, y - radius, x + radius, y + radius];
  } else if (!shape.startsWith("poly")) points = points.slice(0, 4);
  const [[x, width], [y, height]] = [0, 1].map((axis) => {
    const values = points.filter((_, index) => index % 2 === axis).sort((a, b) => a - b);
    return [values[0], values[values.length - 1] - values[0]];
  });
  return { x, y, width, height };
}

function polygonContains(points: readonly number[], x: number, y: number): boolean {
  const length = points.length & ~1;
  let isInside = false;
  for (let i = 0, j = length - 2; i < length; j = i, i += 2) {
    const [x1, y1, x2, y2] = [points[i], points[i + 1], points[j], points[j + 1]];
    if (y1 > y !== y2 > y && x < x1 + (y - y1) * (x2 - x1) / (y2 - y1)) isInside = !isInside;
  }
  return isInside;
}

function areaContains(area: Element, image: Size, x: number, y: number): boolean {
  const shape = area.keyword("shape");
  const points = coordinates(area);
  if (shape.startsWith("circ")) return Math.hypot(x - points[0], y - points[1]) <= points[2];
  if (shape.startsWith("poly")) return polygonContains(points, x, y);
  return contains(areaBounds(area, image), x, y);
}

/** The linked area at a point of the image's content box. */
export function areaAt(
  tree: Tree,
  image: Element,
  size: Size,
  x: number,
  y: number,
): Element | null {
  const area = areasOf(tree, image).find((area) => areaContains(area, size, x, y));
  return area && area.state & State.link ? area : null;
}
