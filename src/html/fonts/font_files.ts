import type { FontData } from "../../dw/graphics/web_font.ts";
import { concat } from "../../lout/concat.ts";
import { messageOf } from "../../lout/errors.ts";
import { describeLimit, LIMITS } from "../../lout/limits.ts";
import { unlessAborted } from "../work/activity.ts";
import type { FontContext } from "./context.ts";
import { SharedFont } from "./shared_fonts.ts";

/** Fetches and decodes a document's font files, each once, within the memory of its page. */
export class FontFiles {
  private readonly byUrl = new Map<string, Promise<FontData | null>>();
  /** What has come of each load that has ended. */
  readonly results = new Map<string, FontData | null>();
  private readonly decoded: SharedFont[] = [];
  private readonly prefetched = new Map<string, Promise<Uint8Array | null>>();
  private isDisposed = false;
  /** How many files have arrived and are being unpacked. */
  decodingCount = 0;

  constructor(private readonly page: FontContext) {}

  get isEnabled(): boolean {
    const { host, layout } = this.page;
    return host.settings.webFonts !== "none" && layout.platform.decodeFont !== undefined;
  }

  /** The page says that it will use the file. It is not unpacked until some text does. */
  prefetch(href: string): void {
    if (!this.isEnabled || this.byUrl.has(href) || this.prefetched.has(href)) return;
    const fetching = this.fetch(new URL(href), this.page.activity.signal);
    this.prefetched.set(href, fetching);
    fetching.catch(() => {});
  }

  /** Null if the font cannot be had, which only the status bar hears of. */
  load(href: string): Promise<FontData | null> {
    let loading = this.byUrl.get(href);
    if (loading) return loading;
    const { page } = this;
    if (this.byUrl.size >= LIMITS.fontFiles.value) {
      page.limitReached(LIMITS.fontFiles);
      return Promise.resolve(null);
    }
    const { signal } = page.activity;
    loading = unlessAborted(this.read(href, signal), signal).catch((error) => {
      const cause = messageOf(error);
      const name = href.startsWith("data:") ? "in a data: URL" : href;
      if (!signal.aborted) page.host.notify(`The font ${name} did not load: ${cause}`);
      return null;
    }).then((data) => (this.results.set(href, data), data));
    this.byUrl.set(href, loading);
    return loading;
  }

  dispose(): void {
    this.isDisposed = true;
    for (const font of this.decoded.splice(0)) font.release();
  }

  private async read(href: string, signal: AbortSignal): Promise<FontData | null> {
    const { page } = this;
    const file = await (this.prefetched.get(href) ?? this.fetch(new URL(href), signal));
    this.prefetched.delete(href);
    if (!file) return null;
    this.decodingCount++;
    const key = `${page.topLevel.origin} ${href}`;
    const font = await SharedFont.open(page.layout.platform, key, file)
      .finally(() => this.decodingCount--);
    if (!font) return null;
    if (this.isDisposed || signal.aborted || !page.memory.take(font.byteLength)) {
      font.release();
      return null;
    }
    this.decoded.push(font);
    return font.data;
  }

  /** Null if the page has no memory for it. */
  private async fetch(url: URL, signal: AbortSignal): Promise<Uint8Array | null> {
    const { host, initiator, topLevel, policy, memory } = this.page;
    const rules = policy.rulesFor("font");
    this.page.layout.platform.expectFont?.();
    const content = await host.load({ url, purpose: "font", initiator, topLevel, rules, signal });
    const isFound = content.status < 300;
    const chunks: Uint8Array[] = [];
    let length = 0;
    try {
      // Leaving the loop is what ends an unwanted body.
      for await (const chunk of content.body) {
        if (!isFound) break;
        if (!memory.take(chunk.length)) return null;
        chunks.push(chunk);
        length += chunk.length;
        if (length > LIMITS.fontBytes.value) {
          throw new Error(`it passes ${describeLimit(LIMITS.fontBytes)}`);
        }
      }
    } finally {
      memory.release(length);
    }
    if (!isFound) throw new Error(`the server answered with status ${content.status}`);
    return concat(chunks);
  }
}
