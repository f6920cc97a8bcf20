import { concat } from "../../lout/concat.ts";
import { type FetchedSheet, type SheetUse, StyleSheet } from "../../css/mod.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { PageRules } from "../../lout/page_rules.ts";
import { Signal } from "../../lout/signal.ts";
import { unlessAborted } from "../activity.ts";
import { splitOnSpaces } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import { textContent } from "../dom/traversal.ts";
import type { UserSheet } from "../host.ts";
import type { Page } from "../page.ts";
import { encodingOf } from "../parse/encoding.ts";
import defaultText from "./default.css" with { type: "text" };
import { documentHints } from "./document_hints.ts";
import mathText from "./math.css" with { type: "text" };
import quirksText from "./quirks.css" with { type: "text" };

/** A `<style>` or `<link>`. */
interface AuthorSheet {
  readonly owner: Element;
  /** Null for a `<style>`. */
  readonly url: URL | null;
  sheet: StyleSheet | null;
  isRequested: boolean;
}

/** Who asks for a sheet. The user's own are under no rules of the page. */
interface Asker {
  readonly initiator: URL;
  readonly rules?: PageRules;
}

const builtIn = new Map<string, StyleSheet>();
const userSheets = new WeakMap<UserSheet, StyleSheet>();

function builtInSheet(text: string): SheetUse {
  let sheet = builtIn.get(text);
  if (!sheet) builtIn.set(text, sheet = new StyleSheet(text, { url: "about:blank" }));
  return { sheet, origin: "default" };
}

/** Finds, loads and orders a document's style sheets. */
export class Sheets {
  /** No sheet holds rendering back any longer. */
  readonly arrived = new Signal();
  private readonly hrefs = new Set<string>();
  private linkCount = 0;
  private readonly authored: AuthorSheet[] = [];
  private blockingCount = 0;
  private isStale = true;
  private hasMath = false;
  private colorScheme: string | null = null;
  private preferredTitle: string | null = null;
  private readonly requestedUserSheets = new Set<StyleSheet>();

  constructor(private readonly page: Page) {}

  /** Whether a sheet that applies is still on its way. */
  get isBlocking(): boolean {
    return this.blockingCount > 0;
  }

  /** Those that the page links or imports. */
  get urls(): URL[] {
    return [...this.hrefs].map((href) => new URL(href));
  }

  invalidate(): void {
    this.isStale = true;
  }

  setColorScheme(value: string): void {
    this.colorScheme ??= value;
    this.invalidate();
  }

  useMath(): void {
    if (!this.hasMath) this.invalidate();
    this.hasMath = true;
  }

  addEmbedded(style: Element): void {
    if (/^(text\/css)?$/.test(style.keyword("type"))) this.add(style, null);
  }

  addLink(link: Element): void {
    const relations = splitOnSpaces(link.keyword("rel"));
    const href = link.attribute("href")?.trim();
    if (!href || !relations.includes("stylesheet") || relations.includes("alternate")) return;
    if (link.has("disabled") || !/^\s*(text\/css\s*(;|$)|$)/.test(link.keyword("type"))) return;
    const url = this.page.links.resolve(href);
    if (!url) return;
    if (++this.linkCount > LIMITS.linkedSheets.value) {
      return this.page.limitReached(LIMITS.linkedSheets);
    }
    this.hrefs.add(url.href);
    this.add(link, url);
  }

  /** Starts the loads that the settings now allow. */
  settingsChanged(): void {
    this.invalidate();
    for (const entry of this.authored) this.request(entry);
    for (const user of this.page.host.settings.userSheets) {
      const sheet = this.userSheet(user);
      if (!sheet.hasImports || this.requestedUserSheets.has(sheet)) continue;
      this.requestedUserSheets.add(sheet);
      this.await(this.loadImports(sheet, { initiator: user.url }), true);
    }
  }

  /** Hands the sheets to the engine, if they have changed. */
  apply(): void {
    if (!this.isStale) return;
    this.isStale = false;
    const { page } = this;
    const uses = [builtInSheet(defaultText)];
    if (page.tree.quirksMode === "full") uses.push(builtInSheet(quirksText));
    if (this.hasMath) uses.push(builtInSheet(mathText));
    for (const user of page.host.settings.userSheets) {
      uses.push({ sheet: this.userSheet(user), origin: "user" });
    }
    const hints = documentHints(page, this.colorScheme);
    if (hints) uses.push({ sheet: new StyleSheet(hints, { url: "about:blank" }), origin: "user" });
    for (const entry of this.authored) {
      const { sheet, owner } = entry;
      if (!sheet || !this.isAllowed(entry)) continue;
      uses.push({ sheet, origin: "author", media: owner.attribute("media") ?? undefined, owner });
    }
    page.engine.setSheets(uses);
    page.restyleAll();
  }

  private userSheet(user: UserSheet): StyleSheet {
    let sheet = userSheets.get(user);
    if (!sheet) userSheets.set(user, sheet = new StyleSheet(user.text, { url: user.url.href }));
    return sheet;
  }

  private add(owner: Element, url: URL | null): void {
    // Of the sets of sheets that have a title, only the first applies.
    const title = owner.attribute("title");
    if (title && title !== (this.preferredTitle ??= title)) return;
    const entry = { owner, url, sheet: null, isRequested: false };
    this.authored.push(entry);
    this.request(entry);
  }

  private isAllowed({ url }: AuthorSheet): boolean {
    const { settings } = this.page.host;
    return url ? settings.loadStylesheets : settings.parseEmbeddedCss;
  }

  private request(entry: AuthorSheet): void {
    if (entry.isRequested || !this.isAllowed(entry)) return;
    entry.isRequested = true;
    const { page } = this;
    const media = entry.owner.attribute("media");
    const blocks = media === null || page.engine.matchesMedia(media);
    const options = { quirks: page.tree.quirksMode === "full", encoding: page.document.encoding };
    const { initiator, policy } = page;
    const importer = { initiator, rules: policy.rulesFor("sheet") };
    if (entry.url) {
      const rules = policy.rulesFor("sheet", entry.owner.attribute("nonce"));
      const loading = this.fetch(entry.url.href, { initiator, rules }).then(async (fetched) => {
        const encoding = encodingOf(entry.owner.attribute("charset")) ?? options.encoding;
        const sheet = fetched && StyleSheet.decode(fetched, { ...options, encoding });
        if (sheet?.hasImports) await this.loadImports(sheet, importer);
        entry.sheet = sheet;
      });
      return this.await(loading, blocks);
    }
    const [url, text] = [page.links.baseUrl.href, textContent(entry.owner)];
    const adopt = (isAllowed: boolean): void => {
      if (!isAllowed) return;
      entry.sheet = new StyleSheet(text, { ...options, url });
      this.invalidate();
      if (entry.sheet.hasImports && page.host.settings.loadStylesheets) {
        this.await(this.loadImports(entry.sheet, importer), blocks);
      }
    };
    const verdict = page.inlineStyles.allowsElement(entry.owner, text);
    if (typeof verdict === "boolean") adopt(verdict);
    else this.await(verdict.then(adopt), blocks);
  }

  private loadImports(sheet: StyleSheet, asker: Asker): Promise<void> {
    return sheet.loadImports((url) => this.fetch(url, asker), this.page);
  }

  /** Styles the page anew after `loading`, and if it `blocks`, not before. */
  await(loading: Promise<void>, blocks: boolean): void {
    if (blocks) this.blockingCount++;
    this.page.activity.track(loading.finally(() => {
      this.invalidate();
      if (blocks) this.blockingCount--;
      if (!this.isBlocking) this.arrived.emit();
    }));
  }

  /** Null if the sheet cannot be had, which only the status bar hears of. */
  private async fetch(href: string, asker: Asker): Promise<FetchedSheet | null> {
    const { page } = this;
    const { signal } = page.activity;
    try {
      const url = new URL(href);
      this.hrefs.add(url.href);
      return await unlessAborted(this.read(url, asker, signal), signal);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      if (!signal.aborted) page.host.notify(`The style sheet ${href} did not load: ${cause}`);
      return null;
    }
  }

  private async read(url: URL, asker: Asker, signal: AbortSignal): Promise<FetchedSheet | null> {
    const { page } = this;
    const topLevel = page.topPage.initiator;
    const content = await page.host.load({
      url,
      purpose: "stylesheet",
      ...asker,
      topLevel,
      signal,
    });
    const isTypeExcused = !content.headers.has("content-type") ||
      (page.tree.quirksMode === "full" && content.url.origin === asker.initiator.origin);
    const isUsable = content.status < 300 && (content.mimeType === "text/css" || isTypeExcused);
    const chunks: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of content.body) {
      if (!isUsable) break;
      chunks.push(chunk);
      if ((length += chunk.length) <= LIMITS.styleSheetBytes.value) continue;
      page.limitReached(LIMITS.styleSheetBytes);
      break;
    }
    const { charset } = content;
    return isUsable ? { url: content.url.href, bytes: concat(chunks), charset } : null;
  }
}
