import { originRules } from "../../lout/page_rules.ts";
import type { Outcome } from "../../dpi/mod.ts";
import { Signal } from "../../lout/signal.ts";
import { LoadError, type Request } from "../../net/message.ts";
import type { PageContent } from "../page/content.ts";
import type { Session } from "../session/session.ts";
import { type Destination, requestFor } from "./destination.ts";

export type NonPageOutcome = Exclude<Outcome, { kind: "page" }>;
export type DownloadOffer = Extract<Outcome, { kind: "download" }>;
export type LoadOutcome = NonPageOutcome | { readonly kind: "page"; readonly content: PageContent };

/** The request for one page, from its start until the page is left. */
export class Load {
  /** A note for the status bar. */
  readonly noted = new Signal<[message: string]>();
  readonly outcome: Promise<LoadOutcome>;
  private readonly controller = new AbortController();

  constructor(
    session: Session,
    readonly destination: Destination,
    readonly cache: Request["cache"] = "default",
  ) {
    this.outcome = this.fetch(session);
    // The first load of a run may fail before there is a tab to hear of it.
    this.outcome.catch(() => {});
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  abort(): void {
    this.controller.abort();
  }

  /** How to ask for `content` again: after its redirects, which may have ended a POST. */
  arrivedAt({ url, request }: PageContent): Destination {
    const rules = originRules(this.destination.rules);
    return { ...this.destination, url, body: request?.body, rules };
  }

  private async fetch(session: Session): Promise<LoadOutcome> {
    const { url, produce } = this.destination;
    if (produce) return { kind: "page", content: await produce(this.signal) };
    const outcome = await session.gateway.open({
      ...requestFor(this.destination, this.signal),
      url: session.pageWanted.emit(url) ?? url,
      cache: this.cache,
      onStatus: (message) => this.noted.emit(message),
      onUpload: (sent, total) => this.noted.emit(`Sending: ${Math.floor(100 * sent / total)}%`),
    });
    const content = outcome.kind === "page" ? outcome.content : null;
    if (content && content.status >= 400 && content.headers.get("content-length") === "0") {
      throw new LoadError(`The server answered with status ${content.status} and no page`);
    }
    const encodings = content && session.siteWanted.emit(content.url).encodings;
    if (!content || !encodings) return outcome;
    const { withTriedEncoding } = await import("./encoding_trial.ts");
    return { kind: "page", content: await withTriedEncoding(content, encodings) };
  }
}
