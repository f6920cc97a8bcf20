import type { Platform } from "../../dw/tree/platform.ts";
import { ImageStore } from "../../image/mod.ts";
import type { MemoryBudget } from "../../lout/memory_budget.ts";
import { Signal } from "../../lout/signal.ts";
import type { Session } from "../session/session.ts";

/** What turns content into pixels, shared by every page of a run. */
export class Engine {
  /** A page has taken more memory. */
  readonly memoryGrew = new Signal();
  readonly images: ImageStore;
  /** All that have not been disposed of: on show, hidden, kept or on their way. */
  readonly pages = new Set<{ readonly budget: MemoryBudget }>();
  /** Grows with each change of options, so that a page can tell whether it is out of date. */
  settingsVersion = 0;

  /** Without a window, nothing moves or refreshes. */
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

  /** What all pages have charged to their budgets. */
  get memoryUsed(): number {
    return this.pages.values().reduce((sum, { budget }) => sum + budget.used, 0);
  }
}
