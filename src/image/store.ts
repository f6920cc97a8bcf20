import { MemoryBudget } from "../lout/memory_budget.ts";
import type { TimeLimits } from "./decoder.ts";
import { ImageGroup } from "./group.ts";
import { JobQueue } from "./job_queue.ts";
import { PixelCache } from "./pixel_cache.ts";
import type { ImagePlatform, Shared } from "./services.ts";
import type { StreamedImage } from "./streamed_image.ts";

export interface ImageStoreOptions {
  readonly platform: ImagePlatform;
  /** For a window: animations run, and half-loaded pictures show. */
  readonly interactive: boolean;
  /** Names such as "gif" and "svg". Read anew for each image. */
  readonly ignoredFormats?: readonly string[];
  /** For decoded pictures that are out of sight. */
  readonly maxBytes?: number;
  readonly timeLimits?: TimeLimits;
}

const DEFAULT_MAX_BYTES = 16 << 20;

/** Makes images, and shares one queue of jobs and one cache of pixels among them. */
export class ImageStore {
  private readonly queue: JobQueue;
  private readonly shared: Shared;
  /** For images that belong to no page. */
  readonly loose: ImageGroup;

  constructor(options: ImageStoreOptions) {
    const { platform, interactive, maxBytes, timeLimits } = options;
    this.queue = new JobQueue(timeLimits);
    this.shared = {
      platform,
      interactive,
      cache: new PixelCache(maxBytes ?? DEFAULT_MAX_BYTES),
      isIgnored: (format) =>
        options.ignoredFormats?.some((name) => name.toLowerCase() === format) ?? false,
    };
    this.loose = this.createGroup(new MemoryBudget());
  }

  /** The memory that decoded pictures hold now. */
  get byteLength(): number {
    return this.shared.cache.byteLength;
  }

  createGroup(budget: MemoryBudget): ImageGroup {
    return new ImageGroup(this.shared, this.queue, budget);
  }

  create(): StreamedImage {
    return this.loose.create();
  }

  fromBytes(bytes: Uint8Array): StreamedImage {
    return this.loose.fromBytes(bytes);
  }

  /** Ends the decoders' threads if they are idle, so that the process need not wait for them. */
  rest(): void {
    this.queue.rest();
  }
}
