import {
  type FetchedSheet,
  type SheetBudget,
  type SheetOptions,
  type Steps,
  StyleSheet,
} from "../../css/mod.ts";
import { concat } from "../../lout/concat.ts";
import { messageOf } from "../../lout/errors.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { MemoryAccount } from "../../lout/memory_budget.ts";
import type { CorsMode, PageRules } from "../../lout/page_rules.ts";
import type { Tree } from "../dom/tree.ts";
import type { Content } from "../host.ts";
import type { FetchClient } from "../policy/fetch_client.ts";
import { unlessAborted } from "../work/activity.ts";
import { SharedSheet } from "./shared_sheets.ts";
import { runInSlices } from "./sheet_queue.ts";

/** Who asks for a sheet. The user's own are under no rules of the page. */
export interface Requester {
  readonly initiator: URL;
  readonly rules?: PageRules;
  readonly cors?: CorsMode;
}

export interface SheetClient extends FetchClient {
  readonly tree: Tree;
  readonly fonts: { prepare(): void };
  readonly memory: MemoryAccount;
  /**
   * Aborted by the first refusal of memory, after which further sheets would be fetched in vain.
   * Frames share the memory of the top page, and so this too.
   */
  readonly sheetOverflow: AbortController;
}

/** The chunks, their concatenation, and the text. */
const MEMORY_PER_BYTE = 4;

export function isUsableSheet(content: Content, requester: Requester, tree: Tree): boolean {
  const isOwn = content.url.origin === requester.initiator.origin &&
    !requester.rules?.isOriginOpaque;
  const isTypeExcused = !content.headers.has("content-type") ||
    (tree.quirksMode === "full" && isOwn);
  return content.status < 300 && (content.mimeType === "text/css" || isTypeExcused);
}

/** Fetches and parses one document's sheets, within the memory of its page. */
export class SheetLoader implements SheetBudget {
  /** All that the document links or imports. */
  readonly hrefs = new Set<string>();
  private readonly shared = new Set<SharedSheet>();

  constructor(private readonly page: SheetClient) {}

  dispose(): void {
    for (const sheet of this.shared) sheet.leave(this);
    this.shared.clear();
  }

  take(bytes: number): boolean {
    if (this.page.isDisposed) return false;
    const fits = this.page.memory.take(bytes);
    // Aborting here would make an error whose stack trace keeps the refused rules alive.
    if (!fits) Promise.resolve().then(() => this.page.sheetOverflow.abort());
    return fits;
  }

  release(bytes: number): void {
    this.page.memory.release(bytes);
  }

  /** Null if the page is disposed of first. */
  parse(steps: Steps<StyleSheet>): StyleSheet | null | Promise<StyleSheet | null> {
    return runInSlices(this.whileWanted(steps));
  }

  private *whileWanted(steps: Steps<StyleSheet>): Steps<StyleSheet | null> {
    while (!this.page.isDisposed) {
      const step = steps.next();
      if (step.done && step.value.definesFonts) this.page.fonts.prepare();
      if (step.done) return step.value;
      yield;
    }
    return null;
  }

  /** Null if the sheet cannot be had, which only the status bar hears of. */
  async load(
    href: string,
    options: Omit<SheetOptions, "url">,
    requester: Requester,
  ): Promise<StyleSheet | null> {
    const { page } = this;
    const signal = AbortSignal.any([page.activity.signal, page.sheetOverflow.signal]);
    let held = 0;
    const hold = (bytes: number): boolean => {
      const fits = !signal.aborted && this.take(bytes);
      if (fits) held += bytes;
      return fits;
    };
    this.hrefs.add(href);
    try {
      const fetched = signal.aborted
        ? null
        : await unlessAborted(this.read(new URL(href), requester, signal, hold), signal)
          .catch((error) => {
            const cause = messageOf(error);
            if (!signal.aborted) page.host.notify(`The style sheet ${href} did not load: ${cause}`);
          });
      return fetched ? await this.parse(this.sheetOf(fetched, options)) : null;
    } finally {
      this.release(held);
    }
  }

  loadImports(sheet: StyleSheet, requester: Requester): Promise<void> {
    return sheet.loadImports((href, options) => this.load(href, options, requester), this.page);
  }

  /** The file is fetched in any case, so that every check of this page has been made. */
  private *sheetOf(fetched: FetchedSheet, options: Omit<SheetOptions, "url">): Steps<StyleSheet> {
    if (options.budget !== this || options.limits) {
      return yield* StyleSheet.decode(fetched, options);
    }
    const { url } = fetched;
    const { text, encoding } = yield* StyleSheet.textOf(fetched, options.encoding);
    const key = [this.page.topLevel.origin, url, encoding, options.quirks].join(" ");
    const shared = SharedSheet.adopt(key, text, this) ?? new SharedSheet(text, this);
    this.shared.add(shared);
    if (shared.sheet) return shared.sheet;
    const sheet = yield* StyleSheet.parse(text, { ...options, url, encoding, budget: shared });
    shared.offer(key, sheet);
    return sheet;
  }

  /** `hold` answers whether there is memory for more. */
  private async read(
    url: URL,
    requester: Requester,
    signal: AbortSignal,
    hold: (bytes: number) => boolean,
  ): Promise<FetchedSheet | null> {
    const { page } = this;
    const content = await page.host.load({
      url,
      purpose: "stylesheet",
      ...requester,
      topLevel: page.topLevel,
      signal,
    });
    const isUsable = isUsableSheet(content, requester, page.tree);
    const chunks: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of content.body) {
      if (!isUsable || !hold(chunk.length * MEMORY_PER_BYTE)) return null;
      chunks.push(chunk);
      if ((length += chunk.length) <= LIMITS.styleSheetBytes.value) continue;
      page.limitReached(LIMITS.styleSheetBytes);
      break;
    }
    const { charset } = content;
    return isUsable ? { url: content.url.href, bytes: concat(chunks), charset } : null;
  }
}
