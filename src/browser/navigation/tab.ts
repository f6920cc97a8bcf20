import type { DocumentState } from "../../html/mod.ts";
import type { Size } from "../../lout/geometry.ts";
import { Signal } from "../../lout/signal.ts";
import { LoadError } from "../../net/message.ts";
import { displayUrl } from "../address.ts";
import type { Engine } from "../page/engine.ts";
import type { Page } from "../page/page.ts";
import { describeError } from "../terminal.ts";
import type { Destination } from "./destination.ts";
import { History, type HistoryEntry } from "./history.ts";
import type { KeptPages } from "./kept_pages.ts";
import { type DownloadOffer, Load, type NonPageOutcome } from "./load.ts";
import { type HistoryHandling, isEntry, Traversable } from "./traversable.ts";
import { answerPageRequests, type OutsideOpener } from "./page_requests.ts";
import { type PageArea, PendingPage } from "./pending_page.ts";

/** What a tab needs from the window around it. */
export interface TabHost extends OutsideOpener {
  readonly engine: Engine;
  readonly keptPages: KeptPages;
  /** At zoom 1. */
  readonly pageArea: PageArea;
  offerDownload(offer: DownloadOffer, tab: Tab): void;
  /** A page opened the tab for an address that another program took, or that gave nothing. */
  dropEmptyTab?(tab: Tab): void;
  /** One of the browser's own pages wants a named command run. */
  run(name: string, invocation: { readonly argument?: string }): void;
  /** A form could not be sent. Its page is still on show. */
  reportUnsent(error: LoadError): void;
}

const refuseHeld = (): Promise<never> =>
  Promise.reject(new LoadError("loading it again might repeat what it did, so it waits for you"));

/** Starts and stops navigations. Each goes on to a `Load`, a `PendingPage` and the `Traversable`. */
export class Tab {
  /** Its title, address, progress or history changed. */
  readonly changed: Signal;
  /** `page` is another one. */
  readonly pageChanged: Signal;
  /** `message` changed. */
  readonly notified = new Signal();
  /** The latest line for the status bar. */
  message = "";
  /** When it was last on show, or else opened, on `performance.now`'s clock. */
  lastSeen: number = performance.now();
  /** Whether its page was let go to save memory, or is an earlier run's, and has not loaded yet. */
  isUnloaded = false;
  private readonly traversable: Traversable;
  /** The page on show stays until this one has something to show. */
  private pending: PendingPage | null = null;

  constructor(
    private readonly host: TabHost,
    /** For pages without a host. A site has its own. */
    public ownZoom: number,
    readonly history: History = new History(),
  ) {
    const { session } = host.engine;
    const traversable = this.traversable = new Traversable(session, host.keptPages, history);
    this.changed = traversable.changed;
    this.pageChanged = traversable.pageChanged;
    this.changed.connect(() => this.isUnloaded &&= !this.page || this.isLoading);
    traversable.noted.connect((message) => this.notify(message));
    traversable.failed.connect((error) => this.fail(error));
    answerPageRequests(traversable, session, this, host);
  }

  get page(): Page | null {
    return this.traversable.page;
  }

  /** The address of the page on show. */
  get url(): URL | null {
    return this.traversable.url;
  }

  /** For the location bar. A page cannot put an address there by asking for one that never comes. */
  get shownUrl(): URL | null {
    const { wanted } = this;
    return wanted && (!wanted.initiator || !this.url) ? wanted.url : this.url;
  }

  get title(): string {
    const url = this.url ?? this.shownUrl;
    const isBlank = !url || url.href === "about:blank";
    return this.history.current?.visit.title || (isBlank ? "New tab" : displayUrl(url));
  }

  get zoom(): number {
    return this.zoomAt(this.url);
  }

  set zoom(zoom: number) {
    const { sites, settings } = this.host.engine.session;
    if (!this.url?.hostname) this.ownZoom = zoom;
    else sites.change(this.url, { zoom: zoom === settings.zoom_factor ? undefined : zoom });
  }

  /** What the user has typed into its page, and no form has taken yet. */
  get unsentTexts(): string[] {
    return this.traversable.unsentTexts;
  }

  get hasUnsentText(): boolean {
    return this.unsentTexts.length > 0;
  }

  /** That of the current entry's page, as it is now. */
  get state(): DocumentState | undefined {
    return this.traversable.state;
  }

  /** What is on its way, while the page on show stays. */
  get wanted(): Destination | null {
    return this.pending?.load.destination ?? null;
  }

  get isLoading(): boolean {
    return this.pending !== null || (this.page?.isLoading ?? false);
  }

  /** The page that is arriving, else the one on show; null while waiting for an answer. */
  get newestPage(): Page | null {
    return this.pending ? this.pending.page : this.page;
  }

  open(destination: Destination, handling: "push" | "replace" = "push"): void {
    const { url, body, produce } = destination;
    const isPlain = !body && !produce;
    if (isPlain && this.traversable.isFragmentOfPage(url)) {
      this.pending?.cancel();
      return this.traversable.goToFragment(url, handling);
    }
    const isSameUrl = isPlain && url.href === this.url?.href;
    this.follow(this.createLoad(destination), isSameUrl ? "replace" : handling);
  }

  /** Shows what `load`, which has started already, brings. */
  follow(load: Load, handling: HistoryHandling = "push"): void {
    this.pending?.cancel();
    const { traversable, host: { engine } } = this;
    const pending = new PendingPage(load, handling, traversable, engine, (url) => this.areaAt(url));
    this.pending = pending;
    load.noted.connect((message) => this.pending === pending && this.notify(message));
    pending.ended.connect(() => this.pending = null);
    pending.answeredOtherwise.connect((outcome) => this.takeOtherAnswer(outcome, load));
    pending.gaveUp.connect((error) => this.reportFailure(error));
    this.notify("");
    this.changed.emit();
  }

  /** The entry that `go(offset)` would show, counted from one that is already on its way. */
  entryAt(offset: number): HistoryEntry | null {
    const { entries, index } = this.history;
    const handling = this.pending?.handling;
    const wanted = handling && isEntry(handling) ? entries.indexOf(handling) : -1;
    return entries[(wanted < 0 ? index : wanted) + offset] ?? null;
  }

  go(offset: number): void {
    const entry = this.entryAt(offset);
    if (entry) this.goTo(entry);
  }

  goTo(entry: HistoryEntry): void {
    const { page } = entry.visit;
    if (!page) return this.loadEntry(entry, "history");
    this.pending?.cancel();
    this.traversable.traverseTo(entry, page);
  }

  /** Takes an entry that is not the current one out of the history. */
  forget(entry: HistoryEntry): void {
    this.traversable.forget(entry);
  }

  /** "history" reads the stored copy again: for another encoding, or a restored tab. */
  reload(cache: "reload" | "history" = "reload"): void {
    const entry = this.history.current;
    if (entry) this.loadEntry(entry, cache);
    else if (this.pending) this.follow(this.createLoad(this.pending.load.destination, cache));
  }

  stop(): void {
    const { isLoading } = this;
    this.pending?.commitIfBegun();
    this.pending?.cancel();
    this.traversable.stop();
    if (isLoading) this.notify("Stopped");
    this.changed.emit();
  }

  /** It has become its window's current tab. */
  show(): void {
    this.traversable.show();
    if (this.isUnloaded && !this.page && !this.pending) this.reload("history");
  }

  hide(): void {
    this.traversable.isShown = false;
    this.lastSeen = performance.now();
  }

  /** Lets go of a hidden tab's page until `show`. False if it has none, or could not get it back. */
  unload(): boolean {
    if (this.traversable.isShown) return false;
    this.pending?.commitIfBegun();
    if (this.pending || !this.traversable.canUnload) return false;
    this.isUnloaded = true;
    this.traversable.unload();
    return true;
  }

  /** The page threw while it was laid out, drawn or used. An error page takes its place. */
  fail(error: unknown): void {
    const entry = this.history.current;
    if (!entry || !this.page) return;
    if (this.page.isErrorPage) return this.notify(describeError(error));
    this.pending?.cancel();
    const load = this.createLoad({ url: entry.url, produce: () => Promise.reject(error) });
    this.follow(load, entry);
  }

  notify(message: string): void {
    this.message = message;
    this.notified.emit();
  }

  /** Notes in the current entry where its page is scrolled to. */
  notePlace(): void {
    this.traversable.notePlace();
  }

  /** A history with the same entries, and this page's place and typed text. */
  copyHistory(): History {
    this.traversable.saveSeenState();
    return this.history.copy();
  }

  dispose(): void {
    this.pending?.cancel();
    this.traversable.dispose();
  }

  private zoomAt(url: URL | null): number {
    const { sites, settings } = this.host.engine.session;
    return url?.hostname ? sites.of(url).zoom ?? settings.zoom_factor : this.ownZoom;
  }

  private areaAt(url: URL): PageArea {
    const { pageArea: area, pageArea: { outer = area, scale } } = this.host;
    const zoom = this.zoomAt(url);
    const zoomed = ({ width, height }: Size): Size => ({
      width: width / zoom,
      height: height / zoom,
    });
    return { ...zoomed(area), outer: zoomed(outer), scale: scale * zoom };
  }

  private createLoad(destination: Destination, cache?: "reload" | "history"): Load {
    return new Load(this.host.engine.session, destination, cache);
  }

  private loadEntry(entry: HistoryEntry, cache: "reload" | "history"): void {
    const { url, visit } = entry;
    if (entry === this.history.current) this.traversable.saveState();
    visit.isHeld &&= cache === "history";
    const destination = visit.isHeld ? { url, produce: refuseHeld } : { ...visit.destination, url };
    this.follow(this.createLoad(destination, cache), entry);
  }

  private takeOtherAnswer(outcome: NonPageOutcome, { destination }: Load): void {
    this.notify(outcome.kind === "handled" ? outcome.message : "");
    this.changed.emit();
    if (outcome.kind === "download") this.host.offerDownload(outcome, this);
    else if (outcome.kind === "reload") this.reload();
    else if (outcome.kind === "command") {
      this.host.run(outcome.name, { argument: outcome.argument });
    } else if (destination.initiator && !this.url) this.host.dropEmptyTab?.(this);
  }

  private reportFailure(error: unknown): void {
    this.traversable.noteUnsent();
    this.notify(describeError(error));
    this.changed.emit();
    if (error instanceof LoadError) this.host.reportUnsent(error);
  }
}
