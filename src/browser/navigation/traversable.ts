import type { DocumentState, Navigation } from "../../html/mod.ts";
import { Signal } from "../../lout/signal.ts";
import { withoutFragment } from "../../lout/urls.ts";
import { LoadError } from "../../net/message.ts";
import type { Page } from "../page/page.ts";
import { restoreScroll } from "../page/scroll_restorer.ts";
import type { Session } from "../session/session.ts";
import { sentence } from "../terminal.ts";
import { type Destination, isRepeatable } from "./destination.ts";
import type { History, HistoryEntry, Visit } from "./history.ts";
import type { KeptPages } from "./kept_pages.ts";
import type { Load } from "./load.ts";
import { textsIn } from "./typed_text.ts";

/** Where a page goes in the history: a new entry, over the current one, or one that is there. */
export type HistoryHandling = "push" | "replace" | HistoryEntry;

export function isEntry(handling: HistoryHandling): handling is HistoryEntry {
  return typeof handling === "object";
}

/** A login that has ended since leads elsewhere. That page must not take the draft's entry. */
function divertsDraft({ url, visit }: HistoryEntry, page: Page): boolean {
  return Boolean(visit.isDraft) && !page.isErrorPage &&
    withoutFragment(page.content.url) !== withoutFragment(url);
}

/**
 * HTML's top-level traversable: a history, and the page of its current entry. Every navigation ends
 * here, and none starts here.
 */
export class Traversable {
  /** Its title, address, progress or history changed. */
  readonly changed = new Signal();
  /** `page` is another one. */
  readonly pageChanged = new Signal();
  /** A line for the status bar. */
  readonly noted = new Signal<[message: string]>();
  /** `page` threw, and is of no more use. */
  readonly failed = new Signal<[error: unknown]>();
  /** `page` wants to go elsewhere. */
  readonly navigationWanted = new Signal<[navigation: Navigation]>();
  isShown = false;
  /** Whether the user can have scrolled or typed since the page was loaded. */
  private wasPageSeen = false;
  /** Whether the page is still on its way to the entry's place. */
  private isRestoringPlace: (() => boolean) | null = null;
  /** The load that brought the current page, whose body may still be arriving. */
  private currentLoad: Load | null = null;

  constructor(
    private readonly session: Session,
    private readonly keptPages: KeptPages,
    readonly history: History,
  ) {}

  get page(): Page | null {
    return this.history.current?.visit.page ?? null;
  }

  get url(): URL | null {
    return this.history.current?.url ?? null;
  }

  /** Whether it has a page that could be had again, just as it is. */
  get canUnload(): boolean {
    const visit = this.history.current?.visit;
    if (!visit?.page || !isRepeatable(visit.destination)) return false;
    return !visit.page.isErrorPage && !visit.page.hasPostedFrame;
  }

  /** What is typed into the page now, or was when it was unloaded. */
  get state(): DocumentState | undefined {
    const visit = this.history.current?.visit;
    return visit?.page?.isErrorPage === false ? visit.page.saveState() : visit?.state;
  }

  get unsentTexts(): string[] {
    const sent = this.history.current?.visit.sentTexts;
    return textsIn(this.state).filter((text) => !sent?.has(text));
  }

  show(): void {
    this.isShown = this.wasPageSeen = true;
  }

  /** Reports the title and progress of a page, from before it is committed. */
  watch(page: Page): void {
    page.changed.connect(() => {
      const isRenamed = this.page === page &&
        page.document.title !== this.history.current!.visit.title;
      if (isRenamed) this.rememberTitle();
      this.changed.emit();
    });
  }

  /** Puts `page`, which `load` brought, in the place of the current one. */
  commit(page: Page, load: Load, handling: HistoryHandling): void {
    const { url } = page.content;
    const destination = page.isErrorPage ? load.destination : load.arrivedAt(page.content);
    this.leavePage();
    this.currentLoad = load;
    this.wasPageSeen = this.isShown;
    this.listenTo(page);
    if (isEntry(handling) && divertsDraft(handling, page)) {
      this.leaveDraft(handling, page);
      handling = "push";
    }
    if (isEntry(handling)) this.refill(handling, page, destination);
    else this.enter({ url, visit: { destination, page, title: "" }, scroll: null }, handling);
    this.rememberTitle();
    if (!isEntry(handling)) this.countUse();
    this.noted.emit(page.message);
    this.pageChanged.emit();
    this.changed.emit();
  }

  /** For an entry whose page is still laid out. */
  traverseTo(entry: HistoryEntry, page: Page): void {
    const isSamePage = page === this.page;
    this.keptPages.take(entry.visit);
    if (isSamePage) this.rememberPlace();
    else this.leavePage();
    this.history.moveTo(entry);
    if (entry.url.href !== page.document.url.href) page.document.setUrl(entry.url, false);
    if (entry.scroll) page.layout.setScrollPosition(entry.scroll.x, entry.scroll.y);
    this.noted.emit("");
    if (!isSamePage) this.pageChanged.emit();
    this.changed.emit();
  }

  isFragmentOfPage(url: URL): boolean {
    return this.url !== null && this.page?.isErrorPage === false && url.href.includes("#") &&
      withoutFragment(url) === withoutFragment(this.url);
  }

  goToFragment(url: URL, handling: "push" | "replace"): void {
    const { visit, url: from } = this.history.current!;
    this.rememberPlace();
    this.enter({ url, visit, scroll: null }, url.href === from.href ? "replace" : handling);
    visit.page?.document.setUrl(url);
    this.rememberTitle();
    this.countUse();
    this.changed.emit();
  }

  forget(entry: HistoryEntry): void {
    for (const visit of this.history.remove(entry)) this.keptPages.drop(visit);
    this.changed.emit();
  }

  /** Notes the page's place and typed text in its entry. */
  saveState(): void {
    const { page, history: { current } } = this;
    this.rememberPlace();
    if (page && current && !page.isErrorPage) current.visit.state = page.saveState();
  }

  /** A page that nobody has seen may not have reached its fragment yet. */
  saveSeenState(): void {
    if (this.wasPageSeen) this.saveState();
  }

  notePlace(): void {
    if (this.wasPageSeen) this.rememberPlace();
  }

  /** The form that the page last wanted sent did not get through. */
  noteUnsent(): void {
    delete this.history.current?.visit.sentTexts;
  }

  stop(): void {
    this.page?.document.stop();
    this.currentLoad?.abort();
  }

  /** Lets go of the page, if `canUnload`. Its entry stays. */
  unload(): void {
    this.saveSeenState();
    this.endLoad();
    this.keptPages.drop(this.history.current!.visit);
    this.pageChanged.emit();
    this.changed.emit();
  }

  dispose(): void {
    this.currentLoad?.abort();
    for (const { visit } of this.history.entries) this.keptPages.drop(visit);
  }

  private listenTo(page: Page): void {
    const whileCurrent =
      <Args extends unknown[]>(act: (...args: Args) => void) => (...args: Args) => {
        if (this.page === page) act(...args);
      };
    page.notified.connect(whileCurrent((message) => this.noted.emit(message)));
    page.failed.connect((error) => {
      const entry = this.history.entries.find(({ visit }) => visit.page === page);
      if (this.page === page) this.failed.emit(error);
      else if (entry) this.keptPages.drop(entry.visit);
    });
    page.navigationWanted.connect(whileCurrent((wanted) => {
      if (wanted.cause === "form") this.noteSending(page);
      this.navigationWanted.emit(wanted);
    }));
    page.frameLeaving.connect(whileCurrent(() => this.splitVisit()));
    page.document.parsed.then(whileCurrent(() => {
      const { failure } = page.document;
      if (failure instanceof LoadError) this.noted.emit(sentence(failure.message));
    }));
  }

  private noteSending(page: Page): void {
    this.history.current!.visit.sentTexts = new Set(textsIn(page.saveState()));
  }

  /** The entry stays as it is, before `page`. Back must then ask the server, and not the cache. */
  private leaveDraft(entry: HistoryEntry, page: Page): void {
    entry.visit.isDraft = false;
    this.history.moveTo(entry);
    const { cache } = this.session.gateway.loader;
    cache.forget((url) => withoutFragment(url) === withoutFragment(entry.url));
    page.notify("What you had typed is kept: once you have logged in, go back to its page.");
  }

  private refill(entry: HistoryEntry, page: Page, destination: Destination): void {
    this.keptPages.drop(entry.visit);
    this.history.moveTo(entry);
    entry.visit.page = page;
    if (page.isErrorPage) return;
    entry.visit.destination = destination;
    entry.visit.isDraft = false;
    entry.url = destination.url;
    if (entry.scroll) this.isRestoringPlace = restoreScroll(page.layout, entry.scroll);
  }

  private enter(entry: HistoryEntry, handling: "push" | "replace"): void {
    const isOnBlank = this.url?.href === "about:blank" && this.history.entries.length === 1;
    const dropped = this.history[isOnBlank ? "replace" : handling](entry);
    for (const visit of dropped) this.keptPages.drop(visit);
  }

  private leavePage(): void {
    const visit = this.history.current?.visit;
    if (!visit?.page) return;
    this.saveState();
    const { page } = visit;
    const isWorthKeeping = page.isWorthKeeping;
    page.document.stop();
    this.endLoad();
    if (isWorthKeeping) this.keptPages.keep(visit, page.document.progress.bytes);
    else this.keptPages.drop(visit);
  }

  private endLoad(): void {
    this.currentLoad?.abort();
    this.currentLoad = this.isRestoringPlace = null;
  }

  /** A frame is about to go elsewhere. The page goes on in a new entry, so that Back undoes it. */
  private splitVisit(): void {
    const { url, visit } = this.history.current!;
    this.saveState();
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

  private rememberTitle(): void {
    const { url, visit } = this.history.current!;
    if (!visit.page) return;
    visit.title = visit.page.document.title;
    if (this.isPlainVisit) this.session.remember(url, visit.title);
  }

  private countUse(): void {
    if (this.isPlainVisit) this.session.visited.countUse(this.url!);
  }

  /** Whether its address alone leads to the page. The answer to a form may repeat what was sent. */
  private get isPlainVisit(): boolean {
    const { page, destination: { produce, body } } = this.history.current!.visit;
    return !page?.isErrorPage && !produce && !body;
  }
}
