import { describeLimit, LIMITS } from "../lout/limits.ts";
import { Decoder, type TimeLimits } from "./decoder.ts";
import type { Job, Picture } from "./jobs.ts";
import { PixelCache, type Slot } from "./pixel_cache.ts";
import type { ImagePlatform, Services } from "./services.ts";
import { StreamedImage } from "./streamed_image.ts";

export interface ImageStoreOptions {
  readonly platform: ImagePlatform;
  /** For a window: animations run, and half-loaded pictures show. */
  readonly interactive: boolean;
  /** Names such as "gif" and "svg". */
  readonly ignoredFormats?: readonly string[];
  /** For decoded pictures that are out of sight. */
  readonly maxBytes?: number;
  readonly timeLimits?: TimeLimits;
}

const DEFAULT_MAX_BYTES = 16 << 20;

/** Makes images, and shares one decoder and one cache of pixels among them. */
export class ImageStore {
  private readonly decoder: Decoder;
  private readonly services: Omit<Services, "decode">;

  constructor(
    { platform, interactive, ignoredFormats = [], maxBytes, timeLimits }: ImageStoreOptions,
  ) {
    this.decoder = new Decoder(timeLimits);
    this.services = {
      platform,
      interactive,
      cache: new PixelCache(maxBytes ?? DEFAULT_MAX_BYTES),
      isIgnored: (format) => ignoredFormats.some((name) => name.toLowerCase() === format),
    };
  }

  /** The memory that decoded pictures hold now. */
  get byteLength(): number {
    return this.services.cache.byteLength;
  }

  /** `owner` names a group of images, for `release`. */
  create(owner?: symbol): StreamedImage {
    const decode = (job: Job, slot: Slot): Promise<Picture> => {
      slot.owner = owner;
      return this.decode(job, slot);
    };
    return new StreamedImage({ ...this.services, decode });
  }

  fromBytes(bytes: Uint8Array, owner?: symbol): StreamedImage {
    const image = this.create(owner);
    image.write(bytes);
    image.end();
    return image;
  }

  /** Frees the pixels of images that will not be drawn again. */
  release(owner: symbol): void {
    this.services.cache.release(owner);
  }

  /** Ends the decoder's thread if it is idle, so that the process need not wait for it. */
  rest(): void {
    this.decoder.rest();
  }

  private async decode(job: Job, slot: Slot): Promise<Picture> {
    const { platform, cache } = this.services;
    const picture = await this.decoder.run(job);
    if (cache.byteLength + picture.pixels.byteLength > LIMITS.shownImageBytes.value) {
      throw new Error(`it is past ${describeLimit(LIMITS.shownImageBytes)}`);
    }
    const buffer = platform.createImgbuf("rgba", picture.width, picture.height);
    buffer.adoptPixels(picture.pixels);
    cache.fill(slot, buffer);
    return picture;
  }
}
