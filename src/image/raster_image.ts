import type { Canvas } from "../dw/core/canvas.ts";
import type { ImageOptions, NaturalSize } from "../dw/core/image_source.ts";
import { clamp, type Rect } from "../lout/geometry.ts";
import type { Header } from "./header.ts";
import type { Animation, Job, Picture, Pixels } from "./jobs.ts";
import { Slot } from "./pixel_cache.ts";
import type { Drawable, Listener, Services } from "./services.ts";

/** Smaller pictures are always decoded at full size. */
const MIN_REDUCED_PIXELS = 250_000;
const MAX_REDUCTION = 64;
/** A file still arriving is decoded from this size on, each time that it has doubled. */
const MIN_PARTIAL_BYTES = 32 << 10;

interface Playback {
  readonly animation: Animation;
  /** Counts on through the repeats. */
  shown: number;
  backdrop: Pixels | null;
  /** When the next frame is due, on `performance.now`'s clock. */
  due: number;
}

/** A file of pixels. It is decoded when first drawn, and no larger than need be. */
export class RasterImage implements Drawable {
  readonly size: NaturalSize;
  bytes: Uint8Array = new Uint8Array(0);
  private isComplete = false;
  private readonly slot = new Slot();
  /** What the last decoding was given. */
  private decoded = { length: 0, isComplete: false, reduction: Infinity };
  private work: Promise<void> | null = null;
  private playback: Playback | null = null;

  constructor(
    readonly header: Header,
    private readonly services: Services,
    private readonly listener: Listener,
  ) {
    const { width, height } = header;
    this.size = { width, height, ratio: width / height };
  }

  /** Takes all that has arrived, and says whether that is worth a repaint. */
  update(bytes: Uint8Array, isComplete: boolean): boolean {
    const wasOutdated = this.isOutdated;
    this.bytes = bytes;
    this.isComplete = isComplete;
    return this.isOutdated && !wasOutdated;
  }

  draw(canvas: Canvas, target: Rect, options: ImageOptions): void {
    const buffer = this.services.cache.use(this.slot);
    if (buffer) canvas.drawImage(buffer, target, options);
    if (!this.work) {
      const reduction = this.reductionFor(canvas, target, options);
      const isLacking = this.isComplete && (!buffer || reduction < this.decoded.reduction);
      if (isLacking || this.isOutdated) this.work = this.settle(this.decode(reduction));
      else if (this.playback) this.work = this.settle(this.advance(this.playback));
    }
    if (this.work && !this.playback) canvas.expect(this.work);
  }

  private get isOutdated(): boolean {
    if (this.isComplete) return !this.decoded.isComplete;
    return this.services.interactive &&
      this.bytes.length >= Math.max(MIN_PARTIAL_BYTES, 2 * this.decoded.length);
  }

  /** A power of two that leaves at least as many pixels as the target has. */
  private reductionFor(
    { resolution }: Canvas,
    target: Rect,
    { part, pixelated }: ImageOptions,
  ): number {
    const { width, height } = this.header;
    if (part || pixelated || width * height < MIN_REDUCED_PIXELS) return 1;
    const spare = Math.min(
      width / (target.width * resolution.x),
      height / (target.height * resolution.y),
    );
    return clamp(2 ** Math.floor(Math.log2(spare)) || 1, 1, MAX_REDUCTION);
  }

  private async settle(work: Promise<void>): Promise<void> {
    await work;
    this.work = null;
    this.listener.changed();
  }

  private async decode(reduction: number): Promise<void> {
    const { header, bytes, isComplete, services } = this;
    this.decoded = { length: bytes.length, isComplete, reduction };
    this.playback = null;
    try {
      const picture = await services.decode(
        { kind: "raster", header, bytes, reduction },
        this.slot,
      );
      const { animation, backdrop = null } = picture;
      if (!animation) return;
      this.decoded.reduction = 1;
      if (!isComplete || !services.interactive) return;
      const due = performance.now() + animation.frames[0].duration;
      this.playback = { animation, shown: 0, backdrop, due };
    } catch (error) {
      if (isComplete) this.listener.failed(error);
    }
  }

  /** Shows the next frame when it is due. Only drawing calls this, so an unseen image rests. */
  private async advance(playback: Playback): Promise<void> {
    const { frames, plays, colors } = playback.animation;
    const index = ++playback.shown % frames.length;
    const frame = frames[index];
    await new Promise((resolve) =>
      setTimeout(resolve, Math.max(0, playback.due - performance.now()))
    );
    playback.due = performance.now() + frame.duration;
    const job: Job = {
      kind: "frame",
      header: this.header,
      frame,
      colors,
      backdrop: index ? playback.backdrop : null,
    };
    // A damaged frame ends the animation, and the one before it stays.
    const picture: Picture | null = await this.services.decode(job, this.slot).catch(() => null);
    playback.backdrop = picture?.backdrop ?? null;
    if (!picture || playback.shown + 1 >= frames.length * plays) this.playback = null;
  }
}
