import type { KeptRenderings, Rasteriser } from "../dw/graphics/image_source.ts";
import type { MemoryBudget } from "../lout/memory_budget.ts";
import { FileShelf } from "./file_shelf.ts";
import { ImageFile, type Refetch } from "./image_file.ts";
import type { JobQueue } from "./job_queue.ts";
import type { Slot } from "./pixel_cache.ts";
import { RasterisedImage } from "./rasterised_image.ts";
import type { Decoding, Services, Shared } from "./services.ts";
import { Sight } from "./sight.ts";
import { StreamedImage } from "./streamed_image.ts";

/** With less left in the page's budget, what is out of sight must be known at once. */
const SPARE_BYTES = 64 << 20;

/** The images of one page and its frames, which share its budget of memory. */
export class ImageGroup {
  readonly sight = new Sight();
  private readonly shelf: FileShelf;
  private readonly services: Services;

  constructor(shared: Shared, private readonly queue: JobQueue, readonly budget: MemoryBudget) {
    const { cache } = shared;
    this.shelf = new FileShelf(budget);
    this.services = {
      ...shared,
      owner: this,
      expectStill: () => queue.expectStill(),
      decode: (...what) => this.decode(...what),
    };
    this.sight.frameEnded.connect(() => cache.settle());
    budget.wanted.connect((bytes) => {
      const isShort = (): boolean => budget.room < bytes;
      cache.evict(isShort, this);
      this.shelf.evict(isShort);
    });
  }

  get isDecoding(): boolean {
    return this.queue.isBusy;
  }

  /** With `refetch`, the image may let go of its file, even before the end, and keep its size. */
  create(refetch?: Refetch): StreamedImage {
    return new StreamedImage(this.services, new ImageFile(this.shelf, refetch));
  }

  fromBytes(bytes: Uint8Array): StreamedImage {
    const image = this.create();
    image.write(bytes);
    image.end();
    return image;
  }

  keepRenderings(owner: Rasteriser): KeptRenderings {
    return new RasterisedImage(owner, this.services);
  }

  /** The page is not on show: what was to be fetched or decoded for it waits until it is drawn. */
  hide(): void {
    this.sight.lose();
    this.shelf.abortFetches();
    this.queue.dropUnwanted();
    this.services.cache.settle();
  }

  /** While memory is plentiful it can wait, so that scrolling need not repaint all at each step. */
  private survey(): void {
    const { sight, budget, services: { interactive } } = this;
    if (interactive && budget.room > SPARE_BYTES) sight.surveySoon();
    else sight.survey();
  }

  private async decode(slot: Slot, decoding: Decoding): Promise<boolean> {
    const { queue, services: { platform, cache } } = this;
    // What has left the view must give up its memory, and its place in the queue.
    if (decoding.isUrgent && (cache.isOverfull || queue.isBusy)) this.survey();
    const picture = await queue.run({ ...decoding, isWanted: () => slot.isInSight });
    if (!picture || !slot.isInSight) return false;
    const buffer = platform.createImgbuf("rgba", picture.width, picture.height);
    buffer.adoptPixels(picture.pixels);
    decoding.arrived?.(picture);
    cache.fill(slot, buffer);
    if (decoding.isUrgent && cache.isOverfull) this.survey();
    return true;
  }
}
