import type { Canvas } from "../dw/graphics/canvas.ts";
import type { ImageOptions, VectorView } from "../dw/graphics/image_source.ts";
import { intersection, isEmpty, type Rect, type Size } from "../lout/geometry.ts";
import { Slot } from "./pixel_cache.ts";
import type { Listener, Services } from "./services.ts";

/** A larger picture is rendered in squares, and only those in sight. */
const MAX_WHOLE_PIXELS = 4_000_000;
const MAX_WHOLE_SIDE = 16_384;
const SQUARE_SIDE = 1024;
const MAX_SQUARES = 64;
const MAX_IDLE_RENDERINGS = 64;

interface Rendering {
  readonly slot: Slot;
  work: Promise<void> | null;
}

/** A drawing, rendered anew for each size in device pixels that it is drawn at. */
export abstract class VectorImage {
  private readonly renderings = new Map<string, Rendering>();
  /** Stands in, stretched, while a new size is rendered. */
  private lastWhole: Slot | null = null;
  private version = 0;

  constructor(protected readonly services: Services, private readonly listener: Listener) {}

  /** Fills the slot, at once or by the time that the promise resolves. */
  protected abstract fill(slot: Slot, view: VectorView, canvas: Canvas): Promise<unknown> | null;

  invalidate(): void {
    this.version++;
    for (const { slot } of this.renderings.values()) {
      if (slot !== this.lastWhole) this.services.cache.close(slot);
    }
  }

  draw(canvas: Canvas, target: Rect, options: ImageOptions): void {
    if (isEmpty(target)) return;
    const { part, tiling, viewport = target } = options;
    const snappedWidth = tiling
      ? target.width
      : canvas.snapX(target.x + target.width) - canvas.snapX(target.x);
    const snappedHeight = tiling
      ? target.height
      : canvas.snapY(target.y + target.height) - canvas.snapY(target.y);
    const width = Math.max(1, Math.round(snappedWidth * canvas.resolution.x));
    const height = Math.max(1, Math.round(snappedHeight * canvas.resolution.y));
    const excess = Math.max(
      Math.sqrt(width * height / MAX_WHOLE_PIXELS),
      Math.max(width, height) / MAX_WHOLE_SIDE,
      1,
    );
    if (!Number.isFinite(excess)) return;
    if (
      excess > 1 && !tiling && !part &&
      this.drawInSquares(canvas, target, viewport, { width, height })
    ) {
      return;
    }
    const pixels = { width: Math.ceil(width / excess), height: Math.ceil(height / excess) };
    const rendering = this.render(
      canvas,
      viewport,
      part ?? { x: 0, y: 0, width: 1, height: 1 },
      pixels,
    );
    if (rendering.buffer && !part) this.lastWhole = rendering;
    const shown = part ? rendering : this.lastWhole;
    const buffer = shown && this.services.cache.use(shown);
    if (buffer) canvas.drawImage(buffer, target, { tiling });
  }

  dispose(): void {
    for (const { slot } of this.renderings.values()) this.services.cache.close(slot);
  }

  /** False if that would take too many. */
  private drawInSquares(canvas: Canvas, target: Rect, viewport: Size, pixels: Size): boolean {
    const visible = intersection(target, canvas.visibleArea());
    const [columns, rows] = ([["x", "width"], ["y", "height"]] as const).map(([axis, extent]) => {
      const perUnit = pixels[extent] / target[extent];
      const first = Math.floor((visible[axis] - target[axis]) * perUnit / SQUARE_SIDE);
      const end = Math.ceil(
        (visible[axis] + visible[extent] - target[axis]) * perUnit / SQUARE_SIDE,
      );
      return Array.from({ length: Math.min(end - first, MAX_SQUARES + 1) }, (_, index) => {
        const start = (first + index) * SQUARE_SIDE;
        return { start, size: Math.max(1, Math.min(SQUARE_SIDE, pixels[extent] - start)) };
      });
    });
    if (columns.length * rows.length > MAX_SQUARES) return false;
    const { resolution } = canvas;
    for (const { start: y, size: height } of rows) {
      for (const { start: x, size: width } of columns) {
        const part = {
          x: x / pixels.width,
          y: y / pixels.height,
          width: width / pixels.width,
          height: height / pixels.height,
        };
        const { buffer } = this.render(canvas, viewport, part, { width, height });
        if (!buffer) continue;
        canvas.drawImage(buffer, {
          x: canvas.snapX(target.x) + x / resolution.x,
          y: canvas.snapY(target.y) + y / resolution.y,
          width: width / resolution.x,
          height: height / resolution.y,
        });
      }
    }
    return true;
  }

  /** The slot that holds, or soon will, `part` of the picture at that many pixels. */
  private render(canvas: Canvas, { width, height }: Size, part: Rect, pixels: Size): Slot {
    const { services, renderings } = this;
    const window = {
      x: part.x * width,
      y: part.y * height,
      width: part.width * width,
      height: part.height * height,
    };
    const key = [this.version, width, height, ...Object.values(window), pixels.width, pixels.height]
      .map((value) => value.toFixed(3)).join();
    const rendering = renderings.get(key) ?? this.addRendering(key);
    if (!services.cache.use(rendering.slot) && !rendering.work) {
      const view = { viewport: { width, height }, window, ...pixels };
      rendering.work = this.fill(rendering.slot, view, canvas)?.then(
        () => {
          rendering.work = null;
          this.listener.changed();
        },
        (error) => this.listener.failed(error),
      ) ?? null;
    }
    if (rendering.work) canvas.expect(rendering.work);
    return rendering.slot;
  }

  private addRendering(key: string): Rendering {
    const { renderings } = this;
    if (renderings.size % MAX_IDLE_RENDERINGS === 0) {
      for (const [other, { slot, work }] of renderings) {
        if (!slot.buffer && !work) renderings.delete(other);
      }
    }
    const rendering = { slot: new Slot(this.services.owner, this.listener.failed), work: null };
    renderings.set(key, rendering);
    return rendering;
  }
}
