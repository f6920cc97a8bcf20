import { finish, type SheetUse, StyleSheet } from "../../css/mod.ts";
import { LIMITS } from "../../lout/limits.ts";
import { Signal } from "../../lout/signal.ts";
import { requestRestyle } from "../dom/flags.ts";
import type { FrameOwner } from "../dom/frame_owner.ts";
import { splitOnSpaces } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import type { ShadowRoot } from "../dom/shadow_root.ts";
import type { StyledTree } from "../dom/styled_tree.ts";
import { textContent } from "../dom/traversal.ts";
import type { UserSheet } from "../host.ts";
import type { UrlResolver } from "../navigation/links.ts";
import { encodingOf } from "../parse/encoding.ts";
import { corsModeOf } from "../policy/cors_attribute.ts";
import type { InlineStyles } from "../policy/inline_styles.ts";
import defaultText from "./default.css" with { type: "text" };
import { documentHints } from "./document_hints.ts";
import mathText from "./math.css" with { type: "text" };
import quirksText from "./quirks.css" with { type: "text" };
import { type Requester, type SheetClient, SheetLoader } from "./sheet_loader.ts";
import { runInSlices } from "./sheet_queue.ts";

export interface SheetContext extends SheetClient, StyledTree {
  readonly links: UrlResolver;
  readonly inlineStyles: InlineStyles;
  readonly embedding: FrameOwner | null;
}

/** A `<style>` or `<link>`. */
interface AuthorSheet {
  readonly owner: Element;
  /** Null for a `<style>`. */
  readonly url: URL | null;
  sheet: StyleSheet | null;
  isRequested: boolean;
}

type Coming = StyleSheet | null | Promise<StyleSheet | null>;

const builtIn = new Map<string, StyleSheet>();
const userSheets = new WeakMap<UserSheet, StyleSheet | Promise<StyleSheet>>();

const ownSheet = (text: string): StyleSheet =>
  finish(StyleSheet.parse(text, { url: "about:blank" }));

function builtInSheet(text: string): SheetUse {
  let sheet = builtIn.get(text);
  if (!sheet) builtIn.set(text, sheet = ownSheet(text));
  return { sheet, origin: "default" };
}

/** A long one is a promise until it has been parsed. */
function userSheet(user: UserSheet): StyleSheet | Promise<StyleSheet> {
  let sheet = userSheets.get(user);
  if (sheet) return sheet;
  sheet = runInSlices(StyleSheet.parse(user.text, { url: user.url.href }));
  if (sheet instanceof Promise) {
    sheet = sheet.then((parsed) => (userSheets.set(user, parsed), parsed));
  }
  userSheets.set(user, sheet);
  return sheet;
}

/** Finds, loads and orders a document's style sheets. */
export class Sheets {
  /** No sheet holds rendering back any longer. */
  readonly arrived = new Signal();
  private readonly loader: SheetLoader;
  private linkCount = 0;
  /** For the document's own tree, which is null, and for each shadow tree. */
  private readonly authored = new Map<ShadowRoot | null, AuthorSheet[]>();
  private readonly staleShadows = new Set<ShadowRoot>();
  /** Every use of a component repeats its sheets, which are loaded and parsed once. */
  private readonly shadowSheets = new Map<string, Coming>();
  private blockingCount = 0;
  private isStale = true;
  /** Whether more has changed than the list of sheets, which the engine can judge. */
  private needsRestyle = true;
  private hasMath = false;
  private colorScheme: string | null = null;
  private hints: { readonly text: string; readonly sheet: StyleSheet } | null = null;
  private preferredTitle: string | null = null;
  private amendments: readonly StyleSheet[] = [];
  private readonly requestedUserSheets = new Set<UserSheet>();

  constructor(private readonly page: SheetContext) {
    this.loader = new SheetLoader(page);
  }

  /** Whether a sheet that applies is still on its way. */
  get isBlocking(): boolean {
    return this.blockingCount > 0;
  }

  /** Those that the page links or imports. */
  get urls(): URL[] {
    return [...this.loader.hrefs].map((href) => new URL(href));
  }

  /** The `<style>` and `<link>` elements whose sheets are in use, in any tree. */
  get applied(): Pick<AuthorSheet, "owner" | "url">[] {
    return [...this.authored.values()].flat().filter((it) => it.sheet && this.isAllowed(it));
  }

  hasAskedFor({ href }: URL): boolean {
    return this.loader.hrefs.has(href);
  }

  requesterFor(link: Element): Requester {
    const { initiator, policy } = this.page;
    const rules = policy.rulesFor(
      "sheet",
      link.attribute("nonce"),
      link.attribute("referrerpolicy"),
    );
    return { initiator, rules, cors: corsModeOf(link) };
  }

  /** Null is the document's own tree. */
  invalidate(scope: ShadowRoot | null = null): void {
    this.needsRestyle ||= !scope;
    this.noteChange(scope);
  }

  private noteChange(scope: ShadowRoot | null): void {
    if (!scope) this.isStale = true;
    else {
      this.staleShadows.add(scope);
      if (!this.authored.has(scope)) this.authored.set(scope, []);
    }
  }

  setColorScheme(value: string): void {
    this.colorScheme ??= value;
    this.invalidate();
  }

  /** Sets the sheets that the browser adds for the user, whose own come after them. */
  amend(sheets: readonly StyleSheet[]): void {
    this.amendments = sheets;
    this.noteChange(null);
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
    const isRepeated = link.scope !== null && this.loader.hrefs.has(url.href);
    if (!isRepeated && ++this.linkCount > LIMITS.linkedSheets.value) {
      return this.page.limitReached(LIMITS.linkedSheets);
    }
    this.loader.hrefs.add(url.href);
    this.add(link, url);
  }

  /** Starts the loads that the settings now allow. */
  settingsChanged(): void {
    this.invalidate();
    for (const [scope, entries] of this.authored) {
      this.invalidate(scope);
      for (const entry of entries) this.request(entry);
    }
    for (const user of this.page.host.settings.userSheets) {
      if (this.requestedUserSheets.has(user)) continue;
      this.requestedUserSheets.add(user);
      this.when(userSheet(user), true, (sheet) => {
        if (sheet.hasImports) {
          this.await(this.loader.loadImports(sheet, { initiator: user.url }), true);
        }
      });
    }
  }

  dispose(): void {
    this.loader.dispose();
  }

  /** Hands the sheets to the engine, if they have changed. */
  apply(): void {
    const { page } = this;
    for (const root of this.staleShadows) {
      page.engine.setShadowSheets(root, this.authorUses(root));
      if (root.host.computed) requestRestyle(root.host, true);
    }
    this.staleShadows.clear();
    if (!this.isStale) return;
    this.isStale = false;
    const uses = [builtInSheet(defaultText)];
    if (page.tree.quirksMode === "full") uses.push(builtInSheet(quirksText));
    if (this.hasMath) uses.push(builtInSheet(mathText));
    for (const sheet of this.amendments) uses.push({ sheet, origin: "user" });
    for (const user of page.host.settings.userSheets) {
      const sheet = userSheet(user);
      if (sheet instanceof StyleSheet) uses.push({ sheet, origin: "user" });
    }
    const hints = documentHints(page.tree, page.embedding, this.colorScheme);
    if (hints && hints !== this.hints?.text) this.hints = { text: hints, sheet: ownSheet(hints) };
    if (hints) uses.push({ sheet: this.hints!.sheet, origin: "user" });
    const all = [...uses, ...this.authorUses(null)];
    if (page.engine.setSheets(all, !this.needsRestyle)) page.restyle(null);
    this.needsRestyle = false;
  }

  private authorUses(scope: ShadowRoot | null): SheetUse[] {
    return (this.authored.get(scope) ?? []).flatMap((entry) => {
      const { sheet, owner } = entry;
      if (!sheet || !this.isAllowed(entry)) return [];
      return { sheet, origin: "author", media: owner.attribute("media") ?? undefined, owner };
    });
  }

  private add(owner: Element, url: URL | null): void {
    // Of the sets of sheets that have a title, only the first applies.
    const title = !owner.scope && owner.attribute("title");
    if (title && title !== (this.preferredTitle ??= title)) return;
    const entry = { owner, url, sheet: null, isRequested: false };
    if (!this.authored.get(owner.scope)?.push(entry)) this.authored.set(owner.scope, [entry]);
    this.request(entry);
  }

  private isAllowed({ url }: AuthorSheet): boolean {
    const { settings } = this.page.host;
    return url ? settings.loadStylesheets : settings.parseEmbeddedCss;
  }

  private request(entry: AuthorSheet): void {
    if (entry.isRequested || !this.isAllowed(entry)) return;
    entry.isRequested = true;
    const { page, loader } = this;
    const { owner, owner: { scope } } = entry;
    const media = owner.attribute("media");
    const blocks = media === null || page.engine.matchesMedia(media);
    const { encoding } = page;
    const options = { quirks: page.tree.quirksMode === "full", encoding, budget: loader };
    const use = (sheet: StyleSheet | null): void => {
      entry.sheet = sheet;
      this.noteChange(scope);
    };
    if (entry.url) {
      const [{ href }, requester] = [entry.url, this.requesterFor(owner)];
      options.encoding = encodingOf(owner.attribute("charset")) ?? encoding;
      const load = (): Coming => this.withImports(loader.load(href, options, requester));
      const key = JSON.stringify([
        href,
        owner.attribute("nonce"),
        requester.cors,
        options.encoding,
      ]);
      return this.when(scope ? this.shared(key, load) : load(), blocks, use, scope);
    }
    const [url, text] = [page.links.baseUrl.href, textContent(owner)];
    const parse = (): Coming => loader.parse(StyleSheet.parse(text, { ...options, url }));
    this.when(page.inlineStyles.allowsElement(owner, text), blocks, (isAllowed) => {
      if (!isAllowed) return;
      if (scope) {
        const sheet = this.shared(`${url} ${text}`, () => this.withImports(parse()));
        return this.when(sheet, blocks, use, scope);
      }
      // The document's sheet applies before its imports have come.
      this.when(parse(), blocks, (sheet) => {
        use(sheet);
        this.when(this.withImports(sheet), blocks, use);
      });
    }, scope);
  }

  private shared(key: string, make: () => Coming): Coming {
    if (!this.shadowSheets.has(key)) {
      const coming = make();
      this.shadowSheets.set(key, coming);
      // A failure is reported by those that wait for the sheet.
      if (coming instanceof Promise) {
        coming.then((sheet) => this.shadowSheets.set(key, sheet), () => {});
      }
    }
    return this.shadowSheets.get(key) ?? null;
  }

  private withImports(sheet: Coming): Coming {
    if (sheet instanceof Promise) return sheet.then((parsed) => this.withImports(parsed));
    const { initiator, policy, host } = this.page;
    if (!sheet?.hasImports || !host.settings.loadStylesheets) return sheet;
    const importer: Requester = { initiator, rules: policy.rulesFor("sheet") };
    return this.loader.loadImports(sheet, importer).then(() => sheet);
  }

  /** Uses `value` at once, or else awaits it. */
  private when<T>(
    value: T | Promise<T>,
    blocks: boolean,
    use: (value: T) => void,
    scope: ShadowRoot | null = null,
  ): void {
    if (value instanceof Promise) this.track(value.then(use), blocks, scope);
    else use(value);
  }

  /** Styles the page, or one shadow tree, anew after `loading`, and if it `blocks`, not before. */
  await(loading: Promise<void>, blocks: boolean, scope: ShadowRoot | null = null): void {
    this.track(loading.finally(() => this.invalidate(scope)), blocks, scope);
  }

  private track(loading: Promise<void>, blocks: boolean, scope: ShadowRoot | null): void {
    if (blocks) this.blockingCount++;
    this.page.activity.track(loading.finally(() => {
      this.noteChange(scope);
      if (blocks) this.blockingCount--;
      if (!this.isBlocking) this.arrived.emit();
    }));
  }
}
