import type { Layout } from "../../dw/layout.ts";
import type { Platform } from "../../dw/tree/platform.ts";
import { FltkPlatform } from "../../fltk_like/platform.ts";
import { ImageStore } from "../../image/mod.ts";
import { isEqual } from "../../lout/equality.ts";
import type { MemoryBudget } from "../../lout/memory_budget.ts";
import { Signal } from "../../lout/signal.ts";
import type { Session } from "../session/session.ts";
import { fontOptions } from "./platform.ts";
import { breakingOptions } from "./settings.ts";

interface LivePage {
  readonly budget: MemoryBudget;
  readonly documents: readonly { readonly layout: Layout }[];
}

/** What turns content into pixels, shared by every page of a run. */
export class Engine {
  /** A page has taken more memory. */
  readonly memoryGrew = new Signal();
  readonly images: ImageStore;
  /** All that have not been disposed of: on show, hidden, kept or on their way. */
  readonly pages = new Set<LivePage>();
  /** Grows with each change of options, so that a page can tell whether it is out of date. */
  settingsVersion = 0;

  /** Without a window, nothing moves or refreshes. */
  constructor(
    readonly session: Session,
    readonly platform: Platform,
    readonly isHeadless: boolean,
  ) {
    this.images = session.images = new ImageStore({
      platform,
      interactive: !isHeadless,
      get ignoredFormats() {
        return session.settings.ignore_image_formats;
      },
    });
    this.followTextSettings();
  }

  /** What all pages have charged to their budgets. */
  get memoryUsed(): number {
    return this.pages.values().reduce((sum, { budget }) => sum + budget.used, 0);
  }

  /** Each page sets its text anew when it next catches up with the settings. */
  private followTextSettings(): void {
    const { settings, settingsChanged } = this.session;
    let [fonts, breaking] = [fontOptions(settings), breakingOptions(settings)];
    settingsChanged.connect(() => {
      if (this.platform instanceof FltkPlatform && !isEqual(fonts, fontOptions(settings))) {
        this.platform.changeFonts(fonts = fontOptions(settings));
      }
      if (isEqual(breaking, breakingOptions(settings))) return;
      breaking = breakingOptions(settings);
      for (const { documents } of this.pages) {
        for (const { layout } of documents) layout.breaking = breaking;
      }
    });
  }
}
