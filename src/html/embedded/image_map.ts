// Client-side image maps (HTML §4.8.14).
import { MAX_LENGTH } from "../../dw/style/length.ts";
import type { Element } from "../dom/node.ts";
import { subtree } from "../dom/traversal.ts";
import type { Tree } from "../dom/tree.ts";
import { boundsOf, pointsOf, polygon, rectangle, type Region, type Shape } from "./region.ts";

const EVERYWHERE = rectangle({ x: 0, y: 0, width: MAX_LENGTH, height: MAX_LENGTH });

function shapeOf(area: Element): Shape {
  const kind = area.keyword("shape");
  if (kind === "default") return EVERYWHERE;
  const numbers = (area.attribute("coords")?.match(/[^\s,;]+/g) ?? [])
    .map((text) => parseFloat(text) || 0);
  if (kind.startsWith("poly")) return polygon(pointsOf(numbers));
  if (!kind.startsWith("circ")) return rectangle(boundsOf(pointsOf(numbers.slice(0, 4))));
  const [centerX, centerY, radius] = numbers;
  return {
    bounds: { x: centerX - radius, y: centerY - radius, width: 2 * radius, height: 2 * radius },
    contains: (x, y) => Math.hypot(x - centerX, y - centerY) <= radius,
  };
}

/** A tree's maps, as they were when it had `elementCount` elements. */
class ImageMaps {
  readonly elementCount: number;
  private readonly byName = new Map<string | null, Element>();
  private readonly areas = new Map<Element, readonly Region[]>();

  constructor(tree: Tree, root: Element) {
    this.elementCount = tree.elementCount;
    for (const map of subtree(root).filter(({ tag }) => tag === "map")) {
      for (const name of [map.attribute("name"), map.id]) {
        if (!this.byName.has(name)) this.byName.set(name, map);
      }
    }
  }

  areasOf(name: string): readonly Region[] {
    const map = this.byName.get(name);
    if (!map) return [];
    const areas = this.areas.get(map) ?? subtree(map).filter(({ tag }) => tag === "area")
      .map((anchor) => ({ anchor, ...shapeOf(anchor) })).toArray();
    this.areas.set(map, areas);
    return areas;
  }
}

const known = new WeakMap<Element, ImageMaps>();

/** The areas of the image's map, first match first. */
export function areasOf(tree: Tree, image: Element): readonly Region[] {
  const name = /#(.+)/.exec(image.attribute("usemap") ?? "")?.[1];
  const root = image.scope ?? tree.root;
  if (!name || !root) return [];
  let maps = known.get(root);
  if (maps?.elementCount !== tree.elementCount) known.set(root, maps = new ImageMaps(tree, root));
  return maps.areasOf(name);
}
