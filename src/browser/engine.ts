import type { Platform } from "../dw/core/platform.ts";
import { ImageStore } from "../image/mod.ts";
import type { Session } from "./session.ts";

/** What turns content into pixels, shared by every page of a run. */
export class Engine {
  readonly images: ImageStore;

  /** Without a window, images are decoded on this thread and nothing moves or refreshes. */
  constructor(
    readonly session: Session,
    readonly platform: Platform,
    readonly isHeadless: boolean,
  ) {
    const ignoredFormats = [...session.settings.ignore_image_formats];
    this.images = session.images = new ImageStore({
      platform,
      interactive: !isHeadless,
      ignoredFormats,
    });
  }
}
