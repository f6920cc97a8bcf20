// Reads a <filter> and its primitives (filter-effects-1 §7 and §9).
import { BLEND_MODES, type CompositeOperator } from "../../dw/graphics/canvas.ts";
import { translation } from "../../dw/paint/matrix.ts";
import { NOTHING, type Steps, transformed } from "../../dw/vector/drawing.ts";
import {
  type FilterGraph,
  type Operation,
  type Primitive,
  SOURCE_ALPHA,
  SOURCE_GRAPHIC,
} from "../../dw/vector/filter/graph.ts";
import { intersection, type Point, type Rect, union } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { hrefOf } from "../navigation/links.ts";
import { numberOf, numbersIn, regionOf, UNIT_SQUARE } from "./attributes.ts";
import { colorOf } from "./brushes.ts";
import { type Build, inheritedAttributes, type Site } from "./build.ts";
import { colorWeights, convolution, lighting, transferTables } from "./filter_values.ts";
import { SHAPES } from "./outlines.ts";
import { pictureIn } from "./viewports.ts";

/** Of a filter or a mask, around the bounding box. */
export const USUAL_REGION = ["-10%", "-10%", "120%", "120%"];
const MAX_OCTAVES = 9;
const OPERATORS = new Map<string | null, CompositeOperator | "plus-lighter">([
  ["in", "source-in"],
  ["out", "source-out"],
  ["atop", "source-atop"],
  ["xor", "xor"],
  ["lighter", "plus-lighter"],
]);

class FilterReader {
  readonly primitives: Primitive[] = [];
  private readonly results = new Map<string, number>();

  /** `box` is what the primitives' lengths are shares of; null if they are in user units. */
  constructor(
    private readonly build: Build,
    private readonly region: Rect,
    private readonly box: Rect | null,
  ) {}

  *read(site: Site): Steps {
    const { element, style: { ownSvg } } = site;
    const before = this.primitives.length;
    const [first, second] = [this.input(site, "in"), this.input(site, "in2")];
    const number = (name: string, fallback = 0): number => numberOf(element, name, fallback);
    const shift = (usual: number): Point => this.scaled(number("dx", usual), number("dy", usual));
    const color = colorOf(site.style, ownSvg.floodColor, ownSvg.floodOpacity);
    const add = (operation: Operation, ...inputs: number[]): number =>
      this.add(site, operation, inputs);
    switch (element.localName) {
      case "feGaussianBlur":
        add({ kind: "blur", by: this.pair(site, "stdDeviation", 0) }, first);
        break;
      case "feOffset":
        add({ kind: "offset", by: shift(0) }, first);
        break;
      case "feMorphology": {
        const kind = element.attribute("operator") === "dilate" ? "dilate" : "erode";
        add({ kind, by: this.pair(site, "radius", 0) }, first);
        break;
      }
      case "feFlood":
        add({ kind: "flood", color });
        break;
      // parse5 does not restore the capitals of this one name.
      case "fedropshadow":
      case "feDropShadow": {
        const moved = add({ kind: "offset", by: shift(2) }, first);
        const soft = add({ kind: "blur", by: this.pair(site, "stdDeviation", 2) }, moved);
        const tint = add({ kind: "flood", color });
        const shadow = add({ kind: "compose", mode: "source-in" }, soft, tint);
        add({ kind: "compose", mode: "normal" }, shadow, first);
        break;
      }
      case "feColorMatrix":
        add({ kind: "matrix", weights: colorWeights(element) }, first);
        break;
      case "feComponentTransfer":
        add({ kind: "transfer", tables: transferTables(this.build.childrenOf(site)) }, first);
        break;
      case "feBlend": {
        const mode = BLEND_MODES.find((name) => name === element.attribute("mode")) ?? "normal";
        add({ kind: "compose", mode }, second, first);
        break;
      }
      case "feComposite": {
        const operator = element.attribute("operator");
        const factors = ["k1", "k2", "k3", "k4"].map((name) => number(name));
        if (operator === "arithmetic") add({ kind: "arithmetic", factors }, first, second);
        else add({ kind: "compose", mode: OPERATORS.get(operator) ?? "normal" }, second, first);
        break;
      }
      case "feMerge": {
        const nodes = this.build.childrenOf(site)
          .filter((node) => node.element.localName === "feMergeNode")
          .take(LIMITS.filterPrimitives.value);
        add({ kind: "compose", mode: "normal" }, ...nodes.map((node) => this.input(node, "in")));
        break;
      }
      case "feTile":
        add({ kind: "tile", tile: this.primitives[first]?.region ?? this.region }, first);
        break;
      case "feDisplacementMap": {
        const [x, y] = ["x", "y"].map((axis) =>
          ["R", "G", "B"].indexOf(element.attribute(`${axis}ChannelSelector`) ?? "") & 3
        );
        const by = this.scaled(number("scale"), number("scale"));
        add({ kind: "displace", by, channels: { x, y } }, first, second);
        break;
      }
      case "feConvolveMatrix":
        add(convolution(element) ?? { kind: "offset", by: { x: 0, y: 0 } }, first);
        break;
      case "feDiffuseLighting":
      case "feSpecularLighting":
        add(lighting(site, this.box ?? UNIT_SQUARE) ?? { kind: "flood", color: 0 }, first);
        break;
      case "feTurbulence": {
        const [x = 0, y = x] = numbersIn(element.attribute("baseFrequency"), 2);
        add({
          kind: "turbulence",
          frequency: { x: Math.max(0, x), y: Math.max(0, y) },
          octaves: Math.max(0, Math.min(number("numOctaves", 1), MAX_OCTAVES)),
          seed: number("seed"),
          isFractal: element.attribute("type") === "fractalNoise",
        });
        break;
      }
      case "feImage":
        add(yield* this.image(site));
    }
    const name = element.attribute("result");
    if (name && this.primitives.length > before) this.results.set(name, this.primitives.length - 1);
  }

  private *image(site: Site): Steps<Operation> {
    const { build } = this;
    const area = this.subregion(site, this.region);
    const href = hrefOf(site.element) ?? "";
    if (!href.startsWith("#")) {
      return { kind: "drawing", content: pictureIn(build, site, () => area) ?? NOTHING };
    }
    const target = yield* build.resource(href, site, ...SHAPES, "g", "svg", "use", "text", "image");
    const part = target && (yield* build.part(target));
    return { kind: "drawing", content: transformed(part ?? NOTHING, translation(area.x, area.y)) };
  }

  private input({ element }: Site, attribute: string): number {
    const name = element.attribute(attribute) ?? "";
    if (name === "SourceGraphic") return SOURCE_GRAPHIC;
    if (name === "SourceAlpha") return SOURCE_ALPHA;
    return this.results.get(name) ?? this.primitives.length - 1;
  }

  private scaled(x: number, y: number): Point {
    return { x: x * (this.box?.width ?? 1), y: y * (this.box?.height ?? 1) };
  }

  private pair({ element }: Site, name: string, usual: number): Point {
    const [x = usual, y = x] = numbersIn(element.attribute(name), 2);
    return x >= 0 && y >= 0 && x + y < 1e9 ? this.scaled(x, y) : { x: 0, y: 0 };
  }

  private subregion(site: Site, usual: Rect): Rect {
    const written = regionOf(site.element, site, this.box, []);
    const [x, y, width, height] = (["x", "y", "width", "height"] as const)
      .map((key) => Number.isNaN(written[key]) ? usual[key] : written[key]);
    return { x, y, width, height };
  }

  /** §9.4: by default a primitive covers what its inputs do. */
  private add(site: Site, operation: Operation, inputs: number[]): number {
    const usual = inputs.length === 0 || operation.kind === "tile"
      ? this.region
      : inputs.map((index) => this.primitives[index]?.region ?? this.region).reduce(union);
    const region = intersection(this.subregion(site, usual), this.region);
    const isLinear = site.style.svg.colorInterpolationFilters === "linearrgb";
    return this.primitives.push({ ...operation, inputs, region, isLinear }) - 1;
  }
}

function* readFilter(build: Build, filter: Site, bounds: Rect): Steps<FilterGraph | null> {
  const chain = yield* build.templates(filter, "filter");
  const attributes = inheritedAttributes(chain);
  const isRelative = attributes.attribute("filterUnits") !== "userSpaceOnUse";
  const region = regionOf(attributes, filter, isRelative ? bounds : null, USUAL_REGION);
  const hasShares = attributes.attribute("primitiveUnits") === "objectBoundingBox";
  const reader = new FilterReader(build, region, hasShares ? bounds : null);
  for (const child of build.childrenOf(chain.find((it) => it.element.firstElement) ?? filter)) {
    yield* reader.read(child);
    if (reader.primitives.length <= LIMITS.filterPrimitives.value) continue;
    build.host.limitReached(LIMITS.filterPrimitives);
    return null;
  }
  return { region, primitives: reader.primitives };
}

/** Null if `url` names no filter that can be run, in which case there is no filtering. */
export function* filterOf(
  build: Build,
  site: Site,
  url: string,
  bounds: Rect,
): Steps<FilterGraph | null> {
  const filter = yield* build.resource(url, site, "filter");
  return filter && (yield* build.within(filter.element, readFilter(build, filter, bounds)));
}
