import { Signal } from "../../lout/signal.ts";
import { LoadError } from "../../net/message.ts";
import type { Load, LoadOutcome } from "./load.ts";
import type { Page, PageContent } from "../page/page.ts";

export type Diversion = Exclude<LoadOutcome, { kind: "page" }>;

/** A page on its way. It is built out of sight, and if it cannot be had, an error page is. */
export class Arrival {
  /** The page has something to show. */
  readonly ready = new Signal();
  /** The answer was no page: a download, say. */
  readonly diverted = new Signal<[outcome: Diversion]>();
  /** There will be no page, not even one about the error. */
  readonly gaveUp = new Signal<[error: unknown]>();
  page: Page | null = null;
  private isOver = false;
  private hasFailed = false;

  /** `wantsErrorPage` is false where the page on show must stay, as for a form that is not sent. */
  constructor(
    readonly load: Load,
    private readonly createPage: (content: PageContent, failure?: unknown) => Page,
    private readonly wantsErrorPage: boolean,
  ) {
    load.outcome.then((outcome) => {
      if (this.isOver) return;
      if (outcome.kind === "page") this.build(outcome.content);
      else this.diverted.emit(outcome);
    }).catch((error) => this.fail(error));
  }

  /** Hands the page over. From now on its failures are the caller's to handle. */
  take(): Page | null {
    this.isOver = true;
    return this.page;
  }

  cancel(): void {
    this.take()?.dispose();
    this.load.abort();
  }

  private build(content: PageContent, failure?: unknown): void {
    const page = this.page = this.createPage(content, failure);
    const { document } = page;
    const show = (): void => {
      if (!this.isOver && this.page === page) this.ready.emit();
    };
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
    const isUnwanted = !this.wantsErrorPage && error instanceof LoadError;
    if (this.hasFailed || isUnwanted) return this.gaveUp.emit(error);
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
