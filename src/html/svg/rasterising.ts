// Turns drawings into pixels that are kept from frame to frame.
import type { Canvas, Offscreen } from "../../dw/graphics/canvas.ts";
import type { ImageOptions, ImageSource, VectorView } from "../../dw/graphics/image_source.ts";
import type { Imgbuf } from "../../dw/graphics/imgbuf.ts";
import type { Layout } from "../../dw/layout.ts";
import type { Part, Picture, Steps } from "../../dw/vector/drawing.ts";
import { paintDrawing } from "../../dw/vector/painter.ts";
import type { Size } from "../../lout/geometry.ts";
import { runSoon } from "./pacing.ts";

/** Each waits for what the one before found missing: a file, then its pixels, then those within. */
const MAX_ATTEMPTS = 6;

/** Resolves once `source` is no longer loading. */
export function arrivalOf(source: ImageSource): Promise<void> {
  return new Promise((resolve) => {
    if (source.state !== "loading") return resolve();
    const disconnect = source.changed.connect(() => {
      if (source.state === "loading") return;
      disconnect();
      resolve();
    });
  });
}

interface Attempt {
  readonly sheet: Offscreen | null;
  readonly lacking: readonly Promise<unknown>[];
}

export class Rasterising {
  /** Whether a rendering has left out what was too much work. */
  isOverworked = false;
  /** The pictures within that a rendering waits for, and their sizes in pixels. */
  private readonly awaited = new Map<Picture["image"], Size & { options?: ImageOptions }>();
  private running = 0;

  constructor(private readonly layout: Pick<Layout, "isScrolling">) {}

  /** `image` as a part of these drawings. */
  nested(image: Picture["image"]): Picture["image"] {
    return {
      draw: (canvas, target, options) => {
        const { x, y } = canvas.resolution;
        const size = { width: target.width * x, height: target.height * y, options };
        if (this.running > 0) this.awaited.set(image, size);
        image.draw(canvas, target, options);
      },
    };
  }

  /** A picture is decoded only while frames draw it, so each frame draws the awaited ones unseen. */
  keepAwaitedInSight(canvas: Canvas): void {
    if (this.awaited.size === 0) return;
    const { x, y } = canvas.resolution;
    canvas.save();
    canvas.clipRect(0, 0, 0, 0);
    for (const [image, { width, height, options }] of this.awaited) {
      image.draw(canvas, { x: 0, y: 0, width: width / x, height: height / y }, options);
    }
    canvas.restore();
  }

  /** `prepare` gives the drawing, or the loads to wait for before asking it again. */
  run(
    canvas: Canvas,
    view: VectorView,
    isWanted: () => boolean,
    prepare: () => Steps<Part | Promise<unknown>[]>,
  ): Imgbuf | null | Promise<Imgbuf | null> {
    const attempt = (left: number): Imgbuf | null | Promise<Imgbuf | null> => {
      const conclude = ({ sheet, lacking }: Attempt): Imgbuf | null | Promise<Imgbuf | null> =>
        lacking.length > 0 && (left > 1 || !sheet) && isWanted()
          ? Promise.all(lacking).then(() => attempt(left - 1))
          : sheet?.finish() ?? null;
      const result = runSoon(this.render(canvas, view, isWanted, prepare), this.layout.isScrolling);
      return result instanceof Promise ? result.then(conclude) : conclude(result);
    };
    const end = (): void => {
      if (--this.running === 0) this.awaited.clear();
    };
    this.running++;
    let result: ReturnType<typeof attempt> = null;
    try {
      result = attempt(MAX_ATTEMPTS);
      return result instanceof Promise ? result.finally(end) : result;
    } finally {
      if (!(result instanceof Promise)) end();
    }
  }

  private *render(
    canvas: Canvas,
    { window, width, height }: VectorView,
    isWanted: () => boolean,
    prepare: () => Steps<Part | Promise<unknown>[]>,
  ): Steps<Attempt> {
    const drawing = yield* prepare();
    if (Array.isArray(drawing)) return { sheet: null, lacking: drawing };
    const sheet = canvas.offscreen?.(width, height, "own-frame");
    if (!sheet) return { sheet: null, lacking: [] };
    const [across, down] = [width / window.width, height / window.height];
    sheet.canvas.transform([across, 0, 0, down, -window.x * across, -window.y * down]);
    try {
      for (const _ of paintDrawing(sheet.canvas, drawing)) {
        if (!isWanted()) return { sheet: null, lacking: [] };
        yield;
      }
    } finally {
      sheet.finish();
    }
    this.isOverworked ||= sheet.canvas.isOverworked;
    return { sheet, lacking: sheet.expected };
  }
}
