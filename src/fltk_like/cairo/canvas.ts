import type {
  BlendMode,
  Canvas,
  CompositeOperator,
  Coverage,
  GradientBrush,
  Offscreen,
  Path,
  PictureOptions,
  RoundedRect,
  Shading,
  Stroke,
} from "../../dw/graphics/canvas.ts";
import { alphaOf, type Color } from "../../dw/graphics/color.ts";
import type { FontFace } from "../../dw/graphics/font.ts";
import type { Imgbuf } from "../../dw/graphics/imgbuf.ts";
import type { Filter } from "../../dw/style/values.ts";
import { invert, isRectilinear, isUpright, mapRect, multiply } from "../../dw/paint/matrix.ts";
import { compose, invertProjection, projectRect } from "../../dw/paint/projection.ts";
import { inflate, rectPath, ringPath, rounded } from "../../dw/paint/rounded_rect.ts";
import {
  clamp,
  intersection,
  isEmpty,
  type Matrix,
  type Point,
  type Projection,
  type Rect,
  type Size,
  union,
} from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { BLUR_REACH } from "./blurred_shape.ts";
import { COST, FrameBudget, pixelsIn } from "./budget.ts";
import { DescenderProbe } from "./descenders.ts";
import {
  coveredBox,
  filledBox,
  pathBounds,
  placePicture,
  rectOfBox,
  snapAlong,
  snappedBox,
  steadyShape,
} from "./device_space.ts";
import { applyFilters, applyMask, filterReach, mirrorOutward } from "./filters.ts";
import { createImgbuf, PixelImgbuf } from "./imgbuf.ts";
import { OPERATORS } from "./operators.ts";
import { pathWork } from "./path_work.ts";
import { resampleInPerspective, resolutionFor } from "./perspective.ts";
import { drawImage, drawShading, sizeOfPicture } from "./pictures.ts";
import {
  confine,
  createBitmap,
  hasPixels,
  NO_PIXELS,
  type PixelBox,
  pixelOf,
  snap,
  widen,
} from "./pixels.ts";
import { drawShadow } from "./shadows.ts";
import { borrowBitmap, returnBitmap } from "./spare_memory.ts";
import { Surface, type SurfaceClip } from "./surface.ts";
import { drawText } from "./text.ts";

const NO_FILTERS: readonly Filter[] = [];
const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
const PLAIN: PictureOptions = {};
const NOTHING: SurfaceClip = { box: NO_PIXELS, shapes: null };
/** The longest side of the buffer through which a turned or mirrored picture is drawn. */
const MAX_UPRIGHT_SIDE = 2048;
const MAX_OFFSCREEN_PIXELS = 1 << 23;

/** A blur looks past its clip, but only this many inside one another, or they would grow without end. */
const MAX_WIDENED_BLURS = 3;

interface State {
  readonly matrix: Matrix;
  readonly resolution: Point;
  readonly clip: SurfaceClip;
}

interface CanvasGroup {
  readonly outer: Surface;
  readonly box: PixelBox;
  readonly filters: readonly Filter[];
  /** The corner of the bounds. */
  readonly anchor: Point;
  /** The part whose mirror images fill the rest. */
  readonly mirrored: PixelBox | null;
}

/** Draws into a buffer of 0xAARRGGBB pixels. The matrix and clips are kept here, not in Cairo. */
export class CairoCanvas implements Canvas {
  /** What the frame still lacks: see `expect`. */
  expected: Promise<void>[] = [];
  private surface: Surface;
  private state: State;
  private budget: FrameBudget;
  private probe: DescenderProbe | null = null;
  private readonly saved: State[] = [];
  /** Null stands for a group past the limit, which is drawn straight onto the one around it. */
  private readonly groups: (CanvasGroup | null)[] = [];

  constructor(
    pixels: Uint32Array<ArrayBuffer>,
    width: number,
    height: number,
    strideBytes: number,
    readonly scale: number = 1,
  ) {
    const stride = strideBytes / 4;
    const length = Math.max(0, stride * (height - 1) + width);
    const view = new Int32Array(pixels.buffer, pixels.byteOffset, length);
    this.surface = new Surface({ pixels: view, width, height, stride }, 0, 0);
    this.budget = new FrameBudget(width * height);
    this.state = {
      matrix: [scale, 0, 0, scale, 0, 0],
      resolution: { x: scale, y: scale },
      clip: { box: { left: 0, top: 0, right: width, bottom: height }, shapes: null },
    };
  }

  get resolution(): Point {
    return this.state.resolution;
  }

  get isOverworked(): boolean {
    return this.budget.hasRefused;
  }

  /** Ends a frame: frees its native objects, and the groups that an exception has left open. */
  dispose(): void {
    while (this.groups.length > 0) this.endGroup();
    this.surface.release();
  }

  save(): void {
    this.saved.push(this.state);
  }

  restore(): void {
    this.state = this.saved.pop() ?? this.state;
  }

  transform(by: Matrix): void {
    const matrix = multiply(this.state.matrix, by);
    if (!invert(matrix)) return this.setClip(NOTHING);
    const resolution = { x: Math.hypot(matrix[0], matrix[1]), y: Math.hypot(matrix[2], matrix[3]) };
    this.state = { matrix, resolution, clip: this.state.clip };
  }

  project(projection: Projection, bounds: Rect, draw: () => void): void {
    const { matrix, clip } = this.state;
    const toDevice = compose(matrix, projection);
    const inverse = invertProjection(toDevice);
    if (!inverse) return;
    const box = confine(coveredBox(IDENTITY, projectRect(toDevice, bounds)), clip.box);
    const wanted = intersection(bounds, projectRect(inverse, rectOfBox(widen(box, 2))));
    if (isEmpty(wanted) || !this.affords(box, COST.cone)) return;
    const scale = Math.min(
      resolutionFor(toDevice, bounds, this.unit),
      MAX_UPRIGHT_SIDE / Math.max(wanted.width, wanted.height),
    );
    const toFlat: Matrix = [scale, 0, 0, scale, -bounds.x * scale, -bounds.y * scale];
    const flat = widen(coveredBox(toFlat, wanted), 1);
    if (this.groups.length >= LIMITS.paintGroupDepth.value || !this.affords(flat, COST.group)) {
      return;
    }
    this.save();
    this.beginGroup({
      outer: this.surface,
      box: flat,
      filters: NO_FILTERS,
      anchor: bounds,
      mirrored: null,
    });
    this.state = { ...this.state, matrix: toFlat, resolution: { x: scale, y: scale } };
    const { bitmap } = this.surface;
    draw();
    this.endGroup();
    const seen = borrowBitmap(box.right - box.left, box.bottom - box.top);
    const toBitmap = compose(multiply([1, 0, 0, 1, -flat.left, -flat.top], toFlat), inverse);
    resampleInPerspective(bitmap, toBitmap, seen, box);
    this.surface.compose(clip, box, seen, box.left, box.top);
    returnBitmap(seen);
    returnBitmap(bitmap);
  }

  visibleArea(): Rect {
    const { matrix, clip } = this.state;
    return mapRect(invert(matrix) ?? matrix, rectOfBox(widen(clip.box, 2)));
  }

  snapX(x: number): number {
    const { matrix } = this.state;
    if (!isRectilinear(matrix)) return snap(x);
    return matrix[0] === 0
      ? snapAlong(x, matrix[1], matrix[5])
      : snapAlong(x, matrix[0], matrix[4]);
  }

  snapY(y: number): number {
    const { matrix } = this.state;
    if (!isRectilinear(matrix)) return snap(y);
    return matrix[3] === 0
      ? snapAlong(y, matrix[2], matrix[4])
      : snapAlong(y, matrix[3], matrix[5]);
  }

  clipRect(x: number, y: number, width: number, height: number): void {
    const { matrix, clip } = this.state;
    const rect = { x, y, width, height };
    if (isEmpty(rect)) this.setClip(NOTHING);
    else if (!isRectilinear(matrix)) this.clipPath(rectPath(this.nearPart(rect)));
    else this.setClip({ box: confine(snappedBox(matrix, rect), clip.box), shapes: clip.shapes });
  }

  clipPath(path: Path, evenOdd = false): void {
    this.addShapeClip(path, evenOdd, []);
  }

  clipPathAround(path: Path, across: Rect, down: Rect): void {
    const { matrix } = this.state;
    const solid = isUpright(matrix) ? [across, down].map((rect) => filledBox(matrix, rect)) : [];
    this.addShapeClip(path, false, solid);
  }

  private addShapeClip(path: Path, evenOdd: boolean, own: readonly PixelBox[]): void {
    const { matrix, clip: { box, shapes: outer } } = this.state;
    const solid = outer
      ? own.map((each, at) => confine(each, outer.solid?.[at] ?? NO_PIXELS))
      : own;
    this.setClip({
      box: confine(coveredBox(matrix, pathBounds(path)), box),
      shapes: { path, matrix, evenOdd, outer, count: 1 + (outer?.count ?? 0), solid },
    });
  }

  fillRect(x: number, y: number, width: number, height: number, color: Color): void {
    const { matrix, clip } = this.state;
    const rect = { x, y, width, height };
    if (alphaOf(color) === 0 || isEmpty(rect)) return;
    if (!isRectilinear(matrix)) return this.fillPath(rectPath(this.nearPart(rect)), color);
    const box = confine(snappedBox(matrix, rect), clip.box);
    const cost = alphaOf(color) === 255 ? COST.fill : COST.blend;
    if (this.affords(box, cost)) this.surface.fillBox(clip, box, pixelOf(color));
  }

  fillPath(path: Path, color: Color, evenOdd = false): void {
    this.paintPath(path, color, { evenOdd });
  }

  strokePath(path: Path, color: Color, stroke: Stroke): void {
    this.paintPath(path, color, { stroke });
  }

  paintPath(path: Path, brush: Color | GradientBrush, coverage: Coverage): void {
    const isPlain = typeof brush === "number";
    if (isPlain && alphaOf(brush) === 0) return;
    const { state: { matrix, clip }, unit } = this;
    const { evenOdd = false, stroke: wanted, isCrisp } = coverage;
    const reach = wanted ? wanted.width * Math.max(1, (wanted.miterLimit ?? 10) / 2) : 0;
    const box = confine(coveredBox(matrix, inflate(pathBounds(path), reach)), clip.box);
    if (!this.affords(box, isPlain ? COST.blend : COST.gradient + brush.stops.length / 4)) return;
    const { work, stroke } = pathWork(path, matrix, box, wanted, unit);
    if (!this.budget.affordsPath(work)) return;
    const source = isPlain ? pixelOf(brush) : brush;
    this.surface.paintShape(clip, { path, matrix, evenOdd }, source, { stroke, isCrisp }, unit);
  }

  drawGlyphs(
    face: FontFace,
    glyphs: Uint32Array,
    positions: Float64Array,
    count: number,
    color: Color,
  ): void {
    const { matrix, clip } = this.state;
    const run = { glyphs, positions, count, color };
    if (this.probe) {
      // Glyphs that stand upright in a vertical line have no descenders across it.
      if (matrix === this.probe.matrix) this.probe.addRun(face, run, this.unit);
      return;
    }
    const pixels = count * Math.min(pixelsIn(clip.box), (face.size * this.unit) ** 2 / 2);
    if (alphaOf(color) > 0 && this.affords(clip.box, COST.glyph, pixels)) {
      drawText(this, this.surface, clip, matrix, face, run);
    }
  }

  findDescenders(top: number, bottom: number, draw: () => void): [number, number][] {
    const probe = this.probe = new DescenderProbe(this.state.matrix, top, bottom);
    draw();
    this.probe = null;
    return probe.spans;
  }

  pixelSizeOf(target: Rect, { tiling }: PictureOptions = PLAIN): Size | null {
    const { matrix } = this.state;
    const everywhere = snappedBox(matrix, tiling?.area ?? target);
    const placement = isUpright(matrix) && placePicture(matrix, target, tiling, everywhere);
    return placement ? sizeOfPicture(placement) : null;
  }

  drawImage(image: Imgbuf, target: Rect, options: PictureOptions = PLAIN): void {
    if (!(image instanceof PixelImgbuf)) {
      throw new TypeError("This image buffer was not made by the canvas's own Platform.");
    }
    const { matrix, clip } = this.state;
    if (!isUpright(matrix)) {
      const area = options.tiling?.area ?? target;
      return this.drawUpright(area, (canvas) => canvas.drawImage(image, target, options));
    }
    const placement = placePicture(matrix, target, options.tiling, clip.box);
    if (placement && this.affords(placement.box, COST.picture)) {
      drawImage(this.surface, clip, image, placement, options, this.budget);
    }
  }

  drawShading(shading: Shading, target: Rect, options: PictureOptions = PLAIN): void {
    const { matrix, clip } = this.state;
    if (!isUpright(matrix)) {
      const area = options.tiling?.area ?? target;
      return this.drawUpright(area, (canvas) => canvas.drawShading(shading, target, options));
    }
    const placement = placePicture(matrix, target, options.tiling, clip.box);
    const cost = shading.kind === "conic" ? COST.cone : COST.gradient;
    if (placement && this.affords(placement.box, cost)) {
      drawShading(this.surface, clip, shading, placement, options);
    }
  }

  fillBlurred(
    shape: RoundedRect,
    deviation: number,
    color: Color,
    outside = false,
    except?: RoundedRect,
  ): void {
    if (alphaOf(color) === 0) return;
    const { matrix, clip } = this.state;
    const area = outside ? this.visibleArea() : inflate(shape, deviation * BLUR_REACH);
    if (!isUpright(matrix)) {
      this.save();
      if (except) {
        this.clipPath(ringPath(rounded(inflate(union(area, except), 1), null), except), true);
      }
      this.drawUpright(area, (it) => it.fillBlurred(shape, deviation, color, outside));
      return this.restore();
    }
    const box = confine(coveredBox(matrix, area), clip.box);
    const tallestCorner = Math.max(0, ...shape.radii?.map(({ y }) => y) ?? []);
    if (!this.affords(box, COST.shadow + Math.min(COST.filter, tallestCorner / 4))) return;
    const shadow = {
      shape: steadyShape(matrix, shape),
      deviation: Math.max(0.25, deviation * this.unit),
      outside,
    };
    const hole = except ? steadyShape(matrix, except) : null;
    drawShadow(this.surface, clip, box, shadow, hole, pixelOf(color));
  }

  pushGroup(
    bounds: Rect | null = null,
    filters: readonly Filter[] = NO_FILTERS,
    mirrors = false,
  ): void {
    this.save();
    if (this.groups.length >= LIMITS.paintGroupDepth.value) return void this.groups.push(null);
    const { matrix, clip } = this.state;
    const blurs = this.groups.filter((group) => group && filterReach(group.filters, this.unit) > 0);
    const reach = filterReach(filters, this.unit);
    let box = hasPixels(clip.box) && blurs.length < MAX_WIDENED_BLURS
      ? widen(clip.box, reach)
      : clip.box;
    if (bounds) box = confine(widen(coveredBox(matrix, bounds), reach + 1), box);
    if (
      hasPixels(box) &&
      !this.affords(
        box,
        COST.group + COST.filter * Math.min(filters.length, LIMITS.filterFunctions.value),
      )
    ) {
      return void this.groups.push(null);
    }
    const { left: x, top: y } = bounds ? snappedBox(matrix, bounds) : box;
    const mirrored = mirrors && bounds && reach > 0
      ? confine(snappedBox(matrix, bounds), box)
      : null;
    this.beginGroup({ outer: this.surface, box, filters, anchor: { x, y }, mirrored });
  }

  popGroup(opacity: number, mode: BlendMode | CompositeOperator = "normal"): void {
    const { bitmap, left, top } = this.surface;
    const group = this.endGroup();
    if (!group) return;
    const { clip } = this.state;
    const box = confine(group.box, clip.box);
    if (hasPixels(box)) {
      const alpha = Math.round(clamp(opacity || 0, 0, 1) * 255) / 255;
      const content = { bitmap, left, top, cell: 1 };
      const inside = { box, shapes: clip.shapes };
      if (group.mirrored && hasPixels(group.mirrored)) mirrorOutward(content, group.mirrored);
      const isPlain = mode === "normal";
      const layers = applyFilters(
        content,
        group.filters,
        this.unit,
        group.anchor,
        alpha < 1 || !isPlain,
      );
      const composeLayers = (): void =>
        layers.forEach((layer) => this.surface.composeLayer(inside, layer, alpha));
      if (isPlain) composeLayers();
      else this.surface.withOperator(inside, OPERATORS[mode], composeLayers);
    }
    returnBitmap(bitmap);
  }

  popGroupAsMask(mode: "alpha" | "luminance"): void {
    const mask = this.surface;
    if (!this.endGroup()) return;
    const { bitmap, left, top } = this.surface;
    applyMask(bitmap, mask.bitmap, mask.left - left, mask.top - top, mode === "luminance");
    returnBitmap(mask.bitmap);
  }

  offscreen(width: number, height: number, effort: number | "own-frame"): Offscreen | null {
    const isOwnFrame = effort === "own-frame";
    if (!(width >= 1 && height >= 1 && width * height <= MAX_OFFSCREEN_PIXELS)) return null;
    if (!isOwnFrame && !this.budget.affords(width * height, effort, false)) return null;
    const pixels = new Uint32Array(createBitmap(width, height).pixels.buffer);
    const canvas = new CairoCanvas(pixels, width, height, width * 4);
    if (!isOwnFrame) [canvas.budget, canvas.expected] = [this.budget, this.expected];
    const finish = (): Imgbuf => {
      canvas.dispose();
      const image = createImgbuf("rgba", width, height);
      image.adoptPixels(pixels);
      return image;
    };
    return { canvas, pixels, expected: canvas.expected, finish };
  }

  expect(arrival: Promise<void>): void {
    this.expected.push(arrival);
  }

  /** Device pixels for each unit, for what has no direction. */
  private get unit(): number {
    return Math.sqrt(this.resolution.x * this.resolution.y);
  }

  /** Whether there is anything to draw in `box`, and the frame can pay for it. */
  private affords(box: PixelBox, cost: number, pixels: number = pixelsIn(box)): boolean {
    const clipping = (this.state.clip.shapes?.count ?? 0) * COST.blend;
    return hasPixels(box) && this.budget.affords(pixels, cost + clipping, cost <= COST.glyph);
  }

  private setClip(clip: SurfaceClip): void {
    const { matrix, resolution } = this.state;
    this.state = { matrix, resolution, clip };
  }

  /** Corners far off the device would be clamped, which bends the sides of a turned rectangle. */
  private nearPart(rect: Rect): Rect {
    const isSmall = (rect.width + rect.height) * this.unit < 2 ** 16;
    return isSmall ? rect : intersection(rect, this.visibleArea());
  }

  private beginGroup(group: CanvasGroup): void {
    const { box } = group;
    this.groups.push(group);
    const bitmap = borrowBitmap(box.right - box.left, box.bottom - box.top);
    this.surface = new Surface(bitmap, box.left, box.top);
    this.setClip({ box, shapes: null });
  }

  private endGroup(): CanvasGroup | null {
    const group = this.groups.pop() ?? null;
    this.restore();
    if (!group) return null;
    this.surface.release();
    this.surface = group.outer;
    return group;
  }

  /** Lets `draw` fill `area` on an upright canvas, and brings the result here by the matrix. */
  private drawUpright(area: Rect, draw: (canvas: Canvas) => void): void {
    const { matrix, clip } = this.state;
    const part = intersection(area, this.visibleArea());
    if (
      isEmpty(part) || !this.affords(confine(coveredBox(matrix, part), clip.box), COST.gradient)
    ) return;
    const scale = Math.min(this.unit, MAX_UPRIGHT_SIDE / Math.max(part.width, part.height));
    const x = area.x + Math.floor((part.x - area.x) * scale) / scale;
    const y = area.y + Math.floor((part.y - area.y) * scale) / scale;
    const width = Math.ceil(part.width * scale) + 1;
    const bitmap = createBitmap(width, Math.ceil(part.height * scale) + 1);
    const pixels = new Uint32Array(bitmap.pixels.buffer);
    const canvas = new CairoCanvas(pixels, width, bitmap.height, width * 4, scale);
    canvas.budget = this.budget;
    canvas.transform([1, 0, 0, 1, -x, -y]);
    draw(canvas);
    canvas.dispose();
    this.surface.composeTransformed(
      clip,
      bitmap,
      multiply(matrix, [1 / scale, 0, 0, 1 / scale, x, y]),
    );
  }
}
