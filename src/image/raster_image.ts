import type { Canvas } from "../dw/graphics/canvas.ts";
import type { ImageOptions, NaturalSize } from "../dw/graphics/image_source.ts";
import { clamp, type Rect } from "../lout/geometry.ts";
import { isOrdinary } from "./decoder.ts";
import type { Header } from "./header.ts";
import type { ImageFile } from "./image_file.ts";
import type { Picture, RasterJob } from "./jobs.ts";
import { Slot } from "./pixel_cache.ts";
import { Playback } from "./playback.ts";
import type { Drawable, Listener, Services } from "./services.ts";

/** Smaller pictures are always decoded at full size. */
const MIN_REDUCED_PIXELS = 250_000;
const MAX_REDUCTION = 64;
/** A file still arriving is decoded from this size on, each time that it has doubled. */
const MIN_PARTIAL_BYTES = 32 << 10;

/** A file of pixels. It is decoded when first drawn, and no larger than need be. */
export class RasterImage implements Drawable {
  readonly size: NaturalSize;
  private readonly slot: Slot<Playback>;
  /** What the last decoding was given. */
  private decoded = { length: 0, isComplete: false, reduction: Infinity };
  private work: Promise<void> | null = null;

  /** `readAgain` gives the header of a file that was fetched again, or throws. */
  constructor(
    public header: Header,
    private readonly file: ImageFile,
    private readonly readAgain: () => Header,
    private readonly services: Services,
    private readonly listener: Listener,
  ) {
    const { width, height } = header;
    this.size = { width, height, ratio: width / height };
    this.slot = new Slot(services.owner, listener.failed);
  }

  get isInSight(): boolean {
    return this.slot.isInSight;
  }

  /** Whether enough has arrived since the last decoding to be worth another. */
  get isOutdated(): boolean {
    const { file, decoded } = this;
    if (file.isComplete) return !decoded.isComplete;
    return this.services.interactive &&
      file.length >= Math.max(MIN_PARTIAL_BYTES, 2 * decoded.length);
  }

  draw(canvas: Canvas, target: Rect, options: ImageOptions): void {
    const { slot } = this;
    const buffer = this.services.cache.use(slot);
    if (buffer) canvas.drawImage(buffer, target, options);
    const reduction = this.reductionFor(canvas, target, options);
    const isLacking = this.file.isComplete && (!buffer || reduction < this.decoded.reduction);
    // Another box may show it smaller, and be drawn first each time.
    if (isLacking) slot.extra?.end();
    const playback = slot.extra?.isRunning && slot.extra;
    if (!this.work) {
      if (isLacking || this.isOutdated) this.work = this.settle(this.decode(reduction));
      else if (playback) this.work = this.settle(this.advance(playback));
    }
    if (this.work && !playback) canvas.expect(this.work);
  }

  dispose(): void {
    this.services.cache.close(this.slot);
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
    const { file, slot, services, decoded: before } = this;
    let { isComplete } = file;
    const prepare = async (): Promise<RasterJob | null> => {
      if (!file.bytes) return null;
      if (file.isRefetched) this.header = this.readAgain();
      isComplete = file.isComplete;
      this.decoded = { length: file.length, isComplete, reduction };
      return { kind: "raster", header: this.header, bytes: await file.bytes.copy(), reduction };
    };
    const arrived = (picture: Picture): void => {
      const animation = isComplete && services.interactive && picture.animation;
      slot.extra = animation ? new Playback(animation, picture) : null;
    };
    try {
      const decoding = { isUrgent: true, isLight: isOrdinary(this.header), prepare, arrived };
      const decode = (): Promise<boolean> => services.decode(slot, decoding);
      if (!await file.lend(() => slot.isInSight, decode)) this.decoded = before;
    } catch (error) {
      if (isComplete) this.listener.failed(error);
      else this.decoded = { length: file.length, isComplete, reduction };
    }
  }

  /** Shows the next frame when it is due. Only drawing calls this, so an unseen image rests. */
  private async advance(playback: Playback): Promise<void> {
    await playback.untilDue();
    // A damaged frame ends the animation, and the one before it stays.
    await this.services.decode(this.slot, {
      isUrgent: false,
      prepare: () => playback.nextJob(this.header, this.decoded.reduction),
      arrived: (picture) => playback.arrived(picture),
    }).catch(() => playback.end());
  }
}
