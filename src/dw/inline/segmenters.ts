// The ways to part text that need large tables, each loaded when a page first has text for it.
import type { Style } from "../style/style.ts";
import type { InlineItem } from "./content.ts";

/** Gives one entry for each offset of `text`: 1 where a part starts. */
type Segment = (text: string, style: Style) => Uint8Array;

/** The rules look a few characters each way, and a dictionary a few words. */
const CONTEXT = 24;

export class Segmenter {
  /** Null until it has loaded. */
  segment: Segment | null = null;
  private loading: Promise<void> | null = null;

  constructor(private readonly fetch: () => Promise<Segment>) {}

  load(): Promise<void> {
    return this.loading ??= this.fetch().then((segment) => void (this.segment = segment));
  }
}

export const UNICODE_BREAKS: Segmenter = new Segmenter(
  async () => (await import("./unicode_breaks.ts")).findUnicodeBreaks,
);
export const PHRASES: Segmenter = new Segmenter(
  async () => (await import("./phrases.ts")).findPhrases,
);

/** What a segmenter makes of a paragraph's text, worked out for one item at a time. */
export class Segments {
  private item: InlineItem | null = null;
  private starts: Uint8Array | null = null;

  constructor(private readonly segmenter: Segmenter, private readonly text: string) {}

  /** What must load, if the answers so far were null. */
  get awaited(): Promise<void> | null {
    return this.segmenter.segment ? null : this.segmenter.load();
  }

  /** Whether a part starts at `offset`, which is in `item`. Null while that cannot be known. */
  startsAt(offset: number, item: InlineItem): boolean | null {
    const { segment } = this.segmenter;
    if (!segment) return null;
    const first = Math.max(0, item.start - CONTEXT);
    if (!this.starts || item !== this.item) {
      this.starts = segment(this.text.slice(first, item.end + CONTEXT), item.style.computed);
      this.item = item;
    }
    return this.starts[offset - first] === 1;
  }
}
