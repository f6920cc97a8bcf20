// Runs a filter: draws its source on upright pixels, and takes them through each primitive.
import { intersection, isEmpty, type Matrix, type Point } from "../../../lout/geometry.ts";
import type { Rect, Size } from "../../../lout/geometry.ts";
import type { Canvas, Offscreen } from "../../graphics/canvas.ts";
import { blueOf, greenOf, redOf } from "../../graphics/color.ts";
import { mapRect } from "../../paint/matrix.ts";
import { inflate } from "../../paint/rounded_rect.ts";
import type { Part, Steps } from "../drawing.ts";
import { type FilterGraph, type Primitive, SOURCE_ALPHA, SOURCE_GRAPHIC } from "./graph.ts";
import { illuminate } from "./lighting.ts";
import { blur, convolve, displace, morph, offset, tile } from "./neighbourhood.ts";
import { arithmetic, colorMatrix, conversionTo, type Raster, transfer } from "./raster.ts";
import { fillWithNoise } from "./turbulence.ts";

/** In blended pixels. A filter that would take more is run on fewer, larger pixels. */
const MAX_WORK = 200_000_000;
const MAX_PIXELS = 4_000_000;
const COPY_EFFORT = 8;

type PaintPart = (canvas: Canvas, part: Part) => Steps;

interface Layer extends Raster {
  readonly sheet: Offscreen;
  readonly isLinear: boolean;
}

/** What a pixel costs, where blending one costs 1. */
function effortOf(primitive: Primitive): number {
  switch (primitive.kind) {
    case "blur":
    case "erode":
    case "dilate":
      return 60;
    case "convolve":
      return 20 * primitive.kernel.length;
    case "turbulence":
      return 20 + 50 * primitive.octaves;
    case "lighting":
      return 120;
    default:
      return COPY_EFFORT * (1 + primitive.inputs.length);
  }
}

/** How far from a pixel it looks. `pixel` is the size of one. */
function reachOf(primitive: Primitive, pixel: number): number {
  if (primitive.kind === "tile") return Infinity;
  if (primitive.kind === "convolve") return pixel * primitive.kernel.length;
  if (!("by" in primitive)) return pixel;
  const { x, y } = primitive.by;
  return pixel + Math.max(Math.abs(x), Math.abs(y)) * (primitive.kind === "blur" ? 3 : 1);
}

/** The frame cannot pay for a layer. */
class Refused extends Error {}

class Pipeline {
  private readonly layers = new Map<number, Layer>();

  constructor(
    private readonly canvas: Canvas,
    private readonly size: Size,
    private readonly toPixels: Matrix,
    private readonly paintPart: PaintPart,
  ) {}

  *run(primitives: readonly Primitive[], paintSource: (canvas: Canvas) => Steps): Steps<Layer> {
    this.layers.set(SOURCE_GRAPHIC, yield* this.drawn(paintSource));
    for (const [index, primitive] of primitives.entries()) {
      const result = primitive.kind === "drawing"
        ? yield* this.drawn((canvas) => this.paintPart(canvas, primitive.content))
        : this.apply(primitive);
      this.clearOutside(result, primitive.region);
      this.layers.set(index, result);
      yield;
    }
    return this.input(primitives.length - 1, false);
  }

  private blank(isLinear: boolean, effort = COPY_EFFORT): Layer {
    const { width, height } = this.size;
    const sheet = this.canvas.offscreen?.(width, height, effort);
    if (!sheet) throw new Refused();
    return { sheet, bytes: new Uint8ClampedArray(sheet.pixels.buffer), width, height, isLinear };
  }

  private *drawn(paint: (canvas: Canvas) => Steps): Steps<Layer> {
    const layer = this.blank(false);
    layer.sheet.canvas.transform(this.toPixels);
    try {
      yield* paint(layer.sheet.canvas);
    } finally {
      layer.sheet.finish();
    }
    return layer;
  }

  private input(index: number, isLinear: boolean): Layer {
    const layer = this.layers.get(index === SOURCE_ALPHA ? SOURCE_GRAPHIC : index)!;
    if (index !== SOURCE_ALPHA && layer.isLinear === isLinear) return layer;
    const converted = this.blank(isLinear);
    if (index !== SOURCE_ALPHA) transfer(layer, converted, conversionTo(isLinear));
    else for (let at = 3; at < layer.bytes.length; at += 4) converted.bytes[at] = layer.bytes[at];
    return converted;
  }

  private apply(primitive: Primitive): Layer {
    const { toPixels, size: { width, height } } = this;
    const { kind, inputs } = primitive;
    // What only moves pixels is the same in both spaces, and loses nothing by staying in its own.
    const isMove = kind === "offset" || kind === "tile" || kind === "displace";
    const isLinear = isMove
      ? this.layers.get(inputs[0])?.isLinear ?? false
      : primitive.isLinear && kind !== "flood";
    const layers = inputs.map((index, place) =>
      this.input(index, place === 0 ? isLinear : primitive.isLinear)
    );
    const [from, second] = layers;
    const to = this.blank(isLinear, effortOf(primitive));
    const whole = { x: 0, y: 0, width, height };
    const scaled = ({ x, y }: Point): Point => ({ x: x * toPixels[0], y: y * toPixels[3] });
    if (kind === "blur" || kind === "erode" || kind === "dilate") {
      to.bytes.set(from.bytes);
      if (kind === "blur") blur(to, scaled(primitive.by), { x: toPixels[4], y: toPixels[5] });
      else morph(to, scaled(primitive.by), kind === "dilate");
    } else if (kind === "offset") offset(from, to, scaled(primitive.by));
    else if (kind === "flood") to.sheet.canvas.fillRect(0, 0, width, height, primitive.color);
    else if (kind === "matrix") colorMatrix(from, to, primitive.weights);
    else if (kind === "transfer") transfer(from, to, primitive.tables);
    else if (kind === "arithmetic") arithmetic(from, second, to, primitive.factors);
    else if (kind === "tile") tile(from, to, this.pixelsOf(primitive.tile));
    else if (kind === "convolve") convolve(from, to, primitive);
    else if (kind === "turbulence") fillWithNoise(to, primitive, toPixels);
    else if (kind === "displace") {
      displace(from, second, to, scaled(primitive.by), primitive.channels);
    } else if (kind === "lighting") {
      const rgb = [redOf, greenOf, blueOf].map((channel) => channel(primitive.color))
        .map((value) => isLinear ? conversionTo(true)[0][value] : value);
      illuminate(from, to, primitive, rgb, toPixels);
    } else if (kind === "compose" && from) {
      to.bytes.set(from.bytes);
      for (const { sheet } of layers.slice(1)) {
        to.sheet.canvas.pushGroup();
        to.sheet.canvas.drawImage(sheet.finish(), whole);
        to.sheet.canvas.popGroup(1, primitive.mode);
      }
    }
    to.sheet.finish();
    return to;
  }

  private pixelsOf(rect: Rect): Rect {
    const { x, y, width, height } = mapRect(this.toPixels, rect);
    const [left, top] = [Math.floor(x + 1e-3), Math.floor(y + 1e-3)];
    const [right, bottom] = [Math.ceil(x + width - 1e-3), Math.ceil(y + height - 1e-3)];
    const pixels = { x: left, y: top, width: right - left, height: bottom - top };
    return intersection(pixels, { x: 0, y: 0, ...this.size });
  }

  private clearOutside({ sheet: { pixels }, width, height }: Layer, region: Rect): void {
    const kept = this.pixelsOf(region);
    for (let y = 0, start = 0; y < height; y++, start += width) {
      const isKept = y >= kept.y && y < kept.y + kept.height && kept.width > 0;
      pixels.fill(0, start, start + (isKept ? kept.x : width));
      if (isKept) pixels.fill(0, start + kept.x + kept.width, start + width);
    }
  }
}

/** Without offscreen pixels, or the means to pay for them, the source is drawn as it is. */
export function* paintFiltered(
  canvas: Canvas,
  { region, primitives }: FilterGraph,
  paintSource: (canvas: Canvas) => Steps,
  paintPart: PaintPart,
): Steps {
  if (primitives.length === 0) return;
  const { resolution } = canvas;
  const pixel = 1 / Math.min(resolution.x, resolution.y);
  const reach = primitives.reduce((sum, primitive) => sum + reachOf(primitive, pixel), 0);
  const wanted = intersection(region, inflate(canvas.visibleArea(), Math.min(reach, 1e9)));
  if (isEmpty(wanted)) return;
  const [x, y] = [wanted.x, wanted.y].map((value) => value - pixel / 2);
  const area = { x: canvas.snapX(x), y: canvas.snapY(y), width: 0, height: 0 };
  const across = Math.ceil((wanted.x + wanted.width - area.x) * resolution.x) + 1;
  const down = Math.ceil((wanted.y + wanted.height - area.y) * resolution.y) + 1;
  [area.width, area.height] = [across / resolution.x, down / resolution.y];
  const effort = primitives.reduce((sum, primitive) => sum + effortOf(primitive), COPY_EFFORT);
  const excess = Math.sqrt(Math.max(1, across * down / Math.min(MAX_PIXELS, MAX_WORK / effort)));
  const size = { width: Math.ceil(across / excess), height: Math.ceil(down / excess) };
  const [scaleX, scaleY] = [size.width / area.width, size.height / area.height];
  const toPixels: Matrix = [scaleX, 0, 0, scaleY, -area.x * scaleX, -area.y * scaleY];
  try {
    const result = yield* new Pipeline(canvas, size, toPixels, paintPart)
      .run(primitives, paintSource);
    canvas.drawImage(result.sheet.finish(), area);
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    yield* paintSource(canvas);
  }
}
