// What one image needs from its store, and what it tells the file that it was read from.
import type { Canvas } from "../dw/graphics/canvas.ts";
import type { ImageOptions, NaturalSize } from "../dw/graphics/image_source.ts";
import type { Platform } from "../dw/tree/platform.ts";
import type { Rect } from "../lout/geometry.ts";
import type { Order } from "./job_queue.ts";
import type { Picture } from "./jobs.ts";
import type { Owner, PixelCache, Slot } from "./pixel_cache.ts";
import type { ImageFormat } from "./sniff.ts";

export type ImagePlatform = Pick<Platform, "createImgbuf" | "getFont">;

/** What all the images of a store have in common. */
export interface Shared {
  readonly platform: ImagePlatform;
  readonly cache: PixelCache;
  /** Whether animations run and half-loaded pictures show. */
  readonly interactive: boolean;
  isIgnored(format: ImageFormat): boolean;
}

export interface Decoding extends Omit<Order, "isWanted"> {
  /** Called before the slot is filled and weighed. */
  arrived?(picture: Picture): void;
}

export interface Services extends Shared {
  readonly owner: Owner;
  /** Lets the decoder start while the file arrives and the page is laid out. */
  expectStill(): void;
  /** Does the job, and puts its picture in `slot`. False if that went out of sight first. */
  decode(slot: Slot, decoding: Decoding): Promise<boolean>;
}

export interface Listener {
  /** There is something new to draw. */
  changed(): void;
  failed(error: unknown): void;
}

/** An image file of known format and size. */
export interface Drawable {
  readonly size: NaturalSize;
  draw(canvas: Canvas, target: Rect, options: ImageOptions): void;
  /** Frees its pixels for good. */
  dispose(): void;
}
