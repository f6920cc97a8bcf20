import type { Box } from "../dw/core/box.ts";
import type { Layout } from "../dw/core/layout.ts";
import { Signal } from "../lout/signal.ts";
import type { Content, DocumentHost } from "./host.ts";
import type {
  BoxContext,
  DocumentState,
  ElementBox,
  Heading,
  Interactive,
  PageError,
} from "./page_info.ts";

export interface DocumentOptions {
  /** The user's choice, which overrides every label but a byte-order mark. */
  readonly encoding?: string;
  /** From `saveState` on an earlier visit. */
  readonly state?: DocumentState;
  /** Build nothing until the source and its sheets are whole, and never refresh. */
  readonly headless?: boolean;
}

/** Whether a document can show content of this type. */
export function canShow(mimeType: string): boolean {
  return /^(text|image)\/|[/+](xml|json|javascript)$/.test(mimeType);
}

/** Fills a Layout of its own from a byte stream, and keeps it up to date. Starts at once. */
export class HtmlDocument {
  readonly titleChanged = new Signal();
  /** The first content is in the layout: the moment to show it in place of the last page. */
  readonly becameVisible = new Signal();
  /** `progress` changed. */
  readonly progressed = new Signal();
  readonly progress = { bytes: 0, imagesDone: 0, imagesTotal: 0 };
  /** The source is read and built. Never rejects: see `failure`. */
  readonly parsed: Promise<void> = Promise.resolve();
  /** Why the source is incomplete, or the exception that ended building. */
  failure: Error | null = null;
  url: URL;
  title = "";
  encoding = "utf-8";
  /** The decoded text that has arrived. */
  source = "";

  constructor(
    readonly layout: Layout,
    readonly host: DocumentHost,
    content: Content,
    readonly options: DocumentOptions = {},
  ) {
    this.url = content.url;
  }

  /** Resolves once sheets, images and frames have arrived or failed, and all is laid out. */
  loaded(): Promise<void> {
    return this.parsed;
  }

  /** Ends all loading and any timed refresh. What has arrived stays. */
  stop(): void {}

  /** Stops, and lets go of everything. */
  dispose(): void {}

  /** For a new fragment: updates `:target` and, if `scroll`, goes to the anchor. */
  setUrl(_url: URL, _scroll = true): void {}

  /** Restyles for the host's current settings and visited links. */
  settingsChanged(): void {}

  /** Loads the images that `loadImages: false` held back. */
  loadDeferredImages(): void {}

  saveState(): DocumentState {
    return { controls: new Map(), frames: new Map() };
  }

  /** The documents in this one's frames. */
  get frames(): HtmlDocument[] {
    return [];
  }

  elementBoxes(): ElementBox[] {
    return [];
  }

  headings(): Heading[] {
    return [];
  }

  /** In document order. */
  interactives(): Interactive[] {
    return [];
  }

  /** Does what a click on `box` would; false if that is nothing. */
  activate(_box: Box): boolean {
    return false;
  }

  contextOf(_box: Box | null): BoxContext {
    return { linkUrl: null, tooltip: null, image: null, form: null };
  }

  /** The next or previous page of a series. */
  relatedPage(_relation: "next" | "prev"): URL | null {
    return null;
  }

  /** The sheets that the page links or imports. */
  styleSheetUrls(): URL[] {
    return [];
  }

  /** For the bug meter. Reads the source again, in slices, so ask when idle. */
  errors(): Promise<PageError[]> {
    return Promise.resolve([]);
  }

  /** The page's main text without its clutter, as HTML with absolute URLs; null if it has none. */
  article(): Promise<{ title: string; byline: string; html: string } | null> {
    return Promise.resolve(null);
  }
}
