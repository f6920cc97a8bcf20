import type { Size } from "../../lout/geometry.ts";
import { Signal } from "../../lout/signal.ts";
import { LoadError } from "../../net/message.ts";
import type { PageContent } from "../page/content.ts";
import type { Engine } from "../page/engine.ts";
import { Page } from "../page/page.ts";
import type { Load, LoadOutcome, NonPageOutcome } from "./load.ts";
import { type HistoryHandling, isEntry, type Traversable } from "./traversable.ts";

/** The room for a page, and the device pixels for each of its units. */
export interface PageArea extends Size {
  readonly scale: number;
  /** With the scrollbars. */
  readonly outer?: Size;
}

/**
 * A page on its way. It is built out of sight, and if it cannot be had, an error page is. Once it
 * has something to show, it commits itself to the traversable.
 */
export class PendingPage {
  /** It is pending no more. This comes before the traversable changes, and before the other two. */
  readonly ended = new Signal();
  /** The answer was no page: a download, say. */
  readonly answeredOtherwise = new Signal<[outcome: NonPageOutcome]>();
  /** There will be no page, not even one about the error. */
  readonly gaveUp = new Signal<[error: unknown]>();
  page: Page | null = null;
  private isOver = false;
  private hasFailed = false;
  /** The page of a form that could not be sent stays, with what was typed into it. */
  private readonly keepsForm: boolean;

  /** `area` is asked when the answer comes, since the window may have changed by then. */
  constructor(
    readonly load: Load,
    readonly handling: HistoryHandling,
    private readonly traversable: Traversable,
    private readonly engine: Engine,
    private readonly area: (url: URL) => PageArea,
  ) {
    this.keepsForm = Boolean(load.destination.body && traversable.page && !isEntry(handling));
    this.awaitAnswer();
  }

  /** Shows the page as it is, if any of it has come. */
  commitIfBegun(): void {
    if (this.page?.document.progress.bytes) this.commit(this.page);
  }

  cancel(): void {
    this.end();
    this.page?.dispose();
    this.load.abort();
  }

  private async awaitAnswer(): Promise<void> {
    let outcome: LoadOutcome;
    try {
      outcome = await this.load.outcome;
      if (this.isOver) return;
      if (outcome.kind === "page") return this.build(outcome.content);
    } catch (error) {
      return await this.fail(error);
    }
    this.end();
    this.answeredOtherwise.emit(outcome);
  }

  private end(): void {
    this.isOver = true;
    this.ended.emit();
  }

  /** From now on the page's failures are the traversable's to handle. */
  private commit(page: Page): void {
    if (this.isOver || this.page !== page) return;
    this.end();
    this.traversable.commit(page, this.load, this.handling);
  }

  private createPage(content: PageContent, failure?: unknown): Page {
    const { engine, handling, load: { cache, destination } } = this;
    const { width, height, outer, scale } = this.area(content.url);
    const visit = isEntry(handling) && !failure ? handling.visit : null;
    // Noted first, so that the page's links to itself need no second look. The address from before
    // any redirect is the one that other pages' links have.
    if (!failure && !destination.produce) {
      for (const url of [destination.url, content.url]) engine.session.remember(url);
    }
    return new Page(engine, content, {
      viewport: { width, height },
      outerViewport: outer,
      pixelRatio: scale,
      encoding: visit?.encoding,
      state: visit?.state,
      cache,
      failure,
    });
  }

  private build(content: PageContent, failure?: unknown): void {
    const page = this.page = this.createPage(content, failure);
    if (this.load.remark && !failure) page.notify(this.load.remark);
    this.traversable.watch(page);
    const { document } = page;
    const show = (): void => this.commit(page);
    const fail = (error: unknown): void => void (this.page === page && this.fail(error));
    // With no bytes at all, only the end tells an empty page from a failed one.
    const showOnceBegun = (): void => void (document.progress.bytes > 0 && show());
    document.becameVisible.connect(() => {
      document.progressed.connect(showOnceBegun);
      showOnceBegun();
    });
    page.failed.connect(fail);
    document.parsed.then(() => {
      if (document.failure && document.progress.bytes === 0) fail(document.failure);
      else document.fetched().then(show);
    });
  }

  private async fail(error: unknown): Promise<void> {
    if (this.isOver) return;
    const isUnwanted = this.keepsForm && error instanceof LoadError;
    if (this.hasFailed || isUnwanted) {
      this.cancel();
      return this.gaveUp.emit(error);
    }
    this.hasFailed = true;
    this.page?.dispose();
    this.page = null;
    try {
      const { errorContent } = await import("../own_pages/error_page.ts");
      if (!this.isOver) this.build(errorContent(this.load.destination.url, error), error);
    } catch (second) {
      await this.fail(second);
    }
  }
}
