import type { Navigation } from "../../html/mod.ts";
import type { Size } from "../../lout/geometry.ts";
import { Signal } from "../../lout/signal.ts";
import { LoadError } from "../../net/message.ts";
import { withoutFragment } from "../../net/urls.ts";
import { displayUrl } from "../address.ts";
import { Arrival, type Diversion } from "./pending_page.ts";
import type { Engine } from "../page/engine.ts";
import { type Destination, History, type HistoryEntry, type Visit } from "./history.ts";
import type { KeptPages } from "./kept_pages.ts";
import { Load } from "./load.ts";
import { Page, type PageContent } from "../page/page.ts";
import { answerNavigation } from "./page_requests.ts";
import { restoreScroll } from "../page/scroll_restorer.ts";
import { describeError, sentence } from "../terminal.ts";
import { isRepeatable } from "./unloading.ts";

export type DownloadOffer = Extract<Diversion, { kind: "download" }>;

/** What a tab needs from the window around it. */
export interface TabHost {
  readonly engine: Engine;
  readonly keptPages: KeptPages;
  /** The room for a page, and the device pixels for each of its units, at zoom 1. */
  readonly pageArea: Size & { readonly scale: number };
  /** A page wants something opened in another tab or window, or saved. */
  openOutside(navigation: Navigation): void;
  offerDownload(offer: DownloadOffer, tab: Tab): void;
  /** A form could not be sent. Its page is still on show. */
  reportUnsent(error: LoadError): void;
}

/** Where a page goes in the history: a new entry, over the current one, or one that is there. */
type Placement = "push" | "replace" | HistoryEntry;

/** One history, and the page of its current entry. */
export class Tab {
  /** Its title, address, progress or history changed. */
  readonly changed = new Signal();
  /** `page` is another one. */
  readonly pageChanged = new Signal();
  /** `message` changed. */
  readonly notified = new Signal();
  /** The latest line for the status bar. */
  message = "";
  /** When it was last on show, or else opened, on `performance.now`'s clock. */
  lastSeen: number = performance.now();
  /** Whether its page was let go to save memory, and has not loaded again yet. */
  isUnloaded = false;
  private isShown = false;
  /** Whether the user can have scrolled or typed since the page was loaded. */
  private wasPageSeen = false;
  /** Whether the page is still on its way to the entry's place. */
  private isRestoringPlace: (() => boolean) | null = null;
  /** The page on show stays until this one has something to show. */
  private pending: Arrival | null = null;
  private placement: Placement = "push";
  /** The load that brought the current page, whose body may still be arriving. */
  private currentLoad: Load | null = null;

  constructor(
    private readonly host: TabHost,
    public zoom: number,
    readonly history: History = new History(),
  ) {
    this.changed.connect(() => this.isUnloaded &&= !this.page || this.isLoading);
  }

  get page(): Page | null {
    return this.history.current?.visit.page ?? null;
  }

  /** The address of the page on show. */
  get url(): URL | null {
    return this.history.current?.url ?? null;
  }

  /** For the location bar. A page cannot put an address there by asking for one that never comes. */
  get shownUrl(): URL | null {
    const wanted = this.pending?.load.destination;
    return wanted && (!wanted.initiator || !this.url) ? wanted.url : this.url;
  }

  get title(): string {
    const url = this.url ?? this.shownUrl;
    const isBlank = !url || url.href === "about:blank";
    return this.history.current?.visit.title || (isBlank ? "New tab" : displayUrl(url));
  }

  get isLoading(): boolean {
    return this.pending !== null || (this.page?.isLoading ?? false);
  }

  /** The page that is arriving, else the one on show; null while waiting for an answer. */
  get newestPage(): Page | null {
    return this.pending ? this.pending.page : this.page;
  }

  open(destination: Destination, placement: "push" | "replace" = "push"): void {
    const { url, body, produce } = destination;
    const isSameUrl = url.href === this.url?.href && !body && !produce;
    if (!body && !produce && this.isFragmentOfPage(url)) this.goToFragment(url, placement);
    else this.follow(this.createLoad(destination), isSameUrl ? "replace" : placement);
  }

  /** Shows what `load`, which has started already, brings. */
  follow(load: Load, placement: Placement = "push"): void {
    this.cancelPending();
    const keepsForm = load.destination.body && this.page && !isEntry(placement);
    const arrival = new Arrival(load, (...what) => this.createPage(load, ...what), !keepsForm);
    this.pending = arrival;
    this.placement = placement;
    load.noted.connect((message) => this.pending === arrival && this.notify(message));
    arrival.ready.connect(() => this.commit(arrival));
    arrival.diverted.connect((outcome) => this.divert(outcome));
    arrival.gaveUp.connect((error) => this.giveUp(error));
    this.notify("");
    this.changed.emit();
  }

  /** The entry that `go(offset)` would show, counted from one that is already on its way. */
  entryAt(offset: number): HistoryEntry | null {
    const { entries, index } = this.history;
    const wanted = this.pending && isEntry(this.placement) ? entries.indexOf(this.placement) : -1;
    return entries[(wanted < 0 ? index : wanted) + offset] ?? null;
  }

  go(offset: number): void {
    const entry = this.entryAt(offset);
    if (entry) this.goTo(entry);
  }

  goTo(entry: HistoryEntry): void {
    if (!entry.visit.page) return this.loadEntry(entry, "history");
    this.cancelPending();
    const isSamePage = entry.visit.page === this.page;
    const { page } = entry.visit;
    this.host.keptPages.take(entry.visit);
    if (isSamePage) this.rememberPlace();
    else this.leavePage();
    this.history.moveTo(entry);
    if (entry.url.href !== page.document.url.href) page.document.setUrl(entry.url, false);
    if (entry.scroll) page.layout.setScrollPosition(entry.scroll.x, entry.scroll.y);
    this.notify("");
    if (!isSamePage) this.pageChanged.emit();
    this.changed.emit();
  }

  /** Takes an entry that is not the current one out of the history. */
  forget(entry: HistoryEntry): void {
    for (const visit of this.history.remove(entry)) this.host.keptPages.drop(visit);
    this.changed.emit();
  }

  /** "history" reads the stored copy again: for another encoding, or a restored tab. */
  reload(cache: "reload" | "history" = "reload"): void {
    const entry = this.history.current;
    if (entry) this.loadEntry(entry, cache);
    else if (this.pending) this.follow(this.createLoad(this.pending.load.destination, cache));
  }

  stop(): void {
    const { pending, isLoading } = this;
    if (pending?.page?.document.progress.bytes) this.commit(pending);
    this.cancelPending();
    this.page?.document.stop();
    this.currentLoad?.abort();
    if (isLoading) this.notify("Stopped");
    this.changed.emit();
  }

  /** It has become its window's current tab. */
  show(): void {
    this.isShown = this.wasPageSeen = true;
    if (this.isUnloaded && !this.page && !this.pending) this.reload("history");
  }

  hide(): void {
    this.isShown = false;
    this.lastSeen = performance.now();
  }

  /** Lets go of a hidden tab's page until `show`. False if it has none, or could not get it back. */
  unload(): boolean {
    if (this.isShown) return false;
    if (this.pending?.page?.document.progress.bytes) this.commit(this.pending);
    const visit = this.history.current?.visit;
    if (this.pending || !visit?.page || !isRepeatable(visit.destination)) return false;
    if (visit.page.isErrorPage || visit.page.hasPostedFrame) return false;
    if (this.wasPageSeen) {
      this.rememberPlace();
      this.rememberTyping();
    }
    this.endLoad();
    this.host.keptPages.drop(visit);
    this.isUnloaded = true;
    this.pageChanged.emit();
    this.changed.emit();
    return true;
  }

  /** The page threw while it was laid out, drawn or used. An error page takes its place. */
  fail(error: unknown): void {
    const entry = this.history.current;
    if (!entry || !this.page) return;
    if (this.page.isErrorPage) return this.notify(describeError(error));
    this.cancelPending();
    const load = this.createLoad({ url: entry.url, produce: () => Promise.reject(error) });
    this.follow(load, entry);
  }

  notify(message: string): void {
    this.message = message;
    this.notified.emit();
  }

  /** A history with the same entries, and this page's place and typed text. */
  copyHistory(): History {
    this.rememberPlace();
    this.rememberTyping();
    return this.history.copy();
  }

  dispose(): void {
    this.cancelPending();
    this.currentLoad?.abort();
    for (const { visit } of this.history.entries) this.host.keptPages.drop(visit);
  }

  private createLoad(destination: Destination, cache?: "reload" | "history"): Load {
    return new Load(this.host.engine.session, destination, cache);
  }

  private loadEntry(entry: HistoryEntry, cache: "reload" | "history"): void {
    if (entry === this.history.current) {
      this.rememberPlace();
      this.rememberTyping();
    }
    this.follow(this.createLoad({ ...entry.visit.destination, url: entry.url }, cache), entry);
  }

  private cancelPending(): void {
    const { pending } = this;
    this.pending = null;
    pending?.cancel();
  }

  private divert(outcome: Diversion): void {
    this.pending = null;
    this.notify(outcome.kind === "handled" ? outcome.message : "");
    this.changed.emit();
    if (outcome.kind === "download") this.host.offerDownload(outcome, this);
    else if (outcome.kind === "reload") this.reload();
  }

  private giveUp(error: unknown): void {
    this.cancelPending();
    this.notify(describeError(error));
    this.changed.emit();
    if (error instanceof LoadError) this.host.reportUnsent(error);
  }

  private createPage({ cache, destination }: Load, content: PageContent, failure?: unknown): Page {
    const { placement, zoom, host: { engine, pageArea: { width, height, scale } } } = this;
    const { encoding, state } = isEntry(placement) && !failure ? placement.visit : {} as Visit;
    const viewport = { width: width / zoom, height: height / zoom };
    // Noted first, so that the page's links to itself need no second look. The address from before
    // any redirect is the one that other pages' links have.
    if (!failure && !destination.produce) {
      for (const url of [destination.url, content.url]) engine.session.remember(url);
    }
    const page = new Page(engine, content, {
      viewport,
      pixelRatio: scale * zoom,
      encoding,
      state,
      cache,
      failure,
    });
    page.changed.connect(() => {
      if (this.page === page) this.rememberTitle();
      this.changed.emit();
    });
    return page;
  }

  private listenTo(page: Page): void {
    const whileShown =
      <Args extends unknown[]>(act: (...args: Args) => void) => (...args: Args) => {
        if (this.page === page) act(...args);
      };
    page.notified.connect(whileShown((message) => this.notify(message)));
    page.failed.connect((error) => {
      const entry = this.history.entries.find(({ visit }) => visit.page === page);
      if (this.page === page) this.fail(error);
      else if (entry) this.host.keptPages.drop(entry.visit);
    });
    page.navigationWanted.connect(
      whileShown((navigation) => answerNavigation(this, this.host, navigation)),
    );
    page.frameLeaving.connect(whileShown(() => this.splitVisit()));
    page.document.parsed.then(whileShown(() => {
      const { failure } = page.document;
      if (failure instanceof LoadError) this.notify(sentence(failure.message));
    }));
  }

  private commit(arrival: Arrival): void {
    const { placement } = this;
    const { load } = arrival;
    const page = arrival.take()!;
    const { url } = page.content;
    const destination = page.isErrorPage ? load.destination : load.arrivedAt(page.content);
    this.pending = null;
    this.leavePage();
    this.currentLoad = load;
    this.wasPageSeen = this.isShown;
    this.listenTo(page);
    if (isEntry(placement)) this.refill(placement, page, destination);
    else this.enter({ url, visit: { destination, page, title: "" }, scroll: null }, placement);
    this.rememberTitle();
    this.notify(page.message);
    this.pageChanged.emit();
    this.changed.emit();
  }

  private refill(entry: HistoryEntry, page: Page, destination: Destination): void {
    this.host.keptPages.drop(entry.visit);
    this.history.moveTo(entry);
    entry.visit.page = page;
    if (page.isErrorPage) return;
    entry.visit.destination = destination;
    entry.url = destination.url;
    if (entry.scroll) this.isRestoringPlace = restoreScroll(page.layout, entry.scroll);
  }

  private enter(entry: HistoryEntry, placement: "push" | "replace"): void {
    const isOnBlank = this.url?.href === "about:blank" && this.history.entries.length === 1;
    const dropped = this.history[isOnBlank ? "replace" : placement](entry);
    for (const visit of dropped) this.host.keptPages.drop(visit);
  }

  private leavePage(): void {
    const visit = this.history.current?.visit;
    if (!visit?.page) return;
    this.rememberPlace();
    this.rememberTyping();
    const { page } = visit;
    const isWorthKeeping = page.isWorthKeeping;
    page.document.stop();
    this.endLoad();
    if (isWorthKeeping) this.host.keptPages.keep(visit, page.document.progress.bytes);
    else this.host.keptPages.drop(visit);
  }

  private endLoad(): void {
    this.currentLoad?.abort();
    this.currentLoad = this.isRestoringPlace = null;
  }

  private isFragmentOfPage(url: URL): boolean {
    return this.url !== null && this.page?.isErrorPage === false && url.href.includes("#") &&
      withoutFragment(url) === withoutFragment(this.url);
  }

  private goToFragment(url: URL, placement: "push" | "replace"): void {
    const { visit, url: from } = this.history.current!;
    this.cancelPending();
    this.rememberPlace();
    this.enter({ url, visit, scroll: null }, url.href === from.href ? "replace" : placement);
    visit.page?.document.setUrl(url);
    this.rememberTitle();
    this.changed.emit();
  }

  /** A frame is about to go elsewhere. The page goes on in a new entry, so that Back undoes it. */
  private splitVisit(): void {
    const { url, visit } = this.history.current!;
    this.rememberPlace();
    this.rememberTyping();
    const next: Visit = { ...visit };
    visit.page = null;
    this.enter({ url, visit: next, scroll: null }, "push");
    this.changed.emit();
  }

  private rememberPlace(): void {
    const { page, history: { current } } = this;
    if (!page || !current || page.isErrorPage) return;
    if (current.scroll && this.isRestoringPlace?.()) return;
    current.scroll = { x: page.layout.scrollX, y: page.layout.scrollY };
  }

  private rememberTyping(): void {
    const { page, history: { current } } = this;
    if (page && current && !page.isErrorPage) current.visit.state = page.saveState();
  }

  private rememberTitle(): void {
    const { url, visit } = this.history.current!;
    if (!visit.page) return;
    visit.title = visit.page.document.title;
    if (visit.page.isErrorPage || visit.destination.produce) return;
    this.host.engine.session.remember(url, visit.title);
  }
}

function isEntry(placement: Placement): placement is HistoryEntry {
  return typeof placement === "object";
}
