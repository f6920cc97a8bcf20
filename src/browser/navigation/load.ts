import { originRules } from "../../lout/page_rules.ts";
import type { Outcome } from "../../dpi/mod.ts";
import { Signal } from "../../lout/signal.ts";
import { LoadError, NoHttps, type Request } from "../../net/message.ts";
import { isHttp } from "../../net/urls.ts";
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
  /** For the status bar, once the page is on show. */
  remark = "";
  private readonly controller = new AbortController();

  constructor(
    session: Session,
    public destination: Destination,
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
    return { ...this.destination, url, body: request?.body, rules, plainUrl: undefined };
  }

  private async fetch(session: Session): Promise<LoadOutcome> {
    const { produce } = this.destination;
    if (produce) return { kind: "page", content: await produce(this.signal) };
    const outcome = await this.open(session, this.destination)
      .catch((error) => this.fallBack(session, error));
    const content = outcome.kind === "page" ? outcome.content : null;
    if (content && this.destination.body && isClientError(content.status)) {
      this.remark = await hintAtCookies(session, content.url);
    }
    if (content && content.status >= 400 && content.headers.get("content-length") === "0") {
      throw new LoadError(`The server answered with status ${content.status} and no page`);
    }
    const encodings = content && session.siteWanted.emit(content.url).encodings;
    if (!content || !encodings) return outcome;
    const { withTriedEncoding } = await import("./encoding_trial.ts");
    return { kind: "page", content: await withTriedEncoding(content, encodings) };
  }

  private open(session: Session, destination: Destination): Promise<Outcome> {
    const { url, plainUrl } = destination;
    return session.gateway.open({
      ...requestFor(destination, this.signal),
      url: session.pageWanted.emit(url) ?? url,
      triesHttps: plainUrl !== undefined,
      cache: this.cache,
      onStatus: (message) => this.noted.emit(message),
      onUpload: (sent, total) => this.noted.emit(`Sending: ${Math.floor(100 * sent / total)}%`),
    });
  }

  /** If this fails too, the destination stays, so that "Try again" starts with HTTPS. */
  private async fallBack(session: Session, error: unknown): Promise<Outcome> {
    const { plainUrl: url } = this.destination;
    if (!url || !(error instanceof NoHttps)) throw error;
    const outcome = await this.open(session, { url });
    this.destination = { url };
    if (outcome.kind === "page" && outcome.content.url.protocol === "http:") {
      this.remark = `Not encrypted: ${url.host} does not answer by HTTPS (${error.message})`;
    }
    return outcome;
  }
}

function isClientError(status: number): boolean {
  return status >= 400 && status < 500;
}

/** A form that is turned away has most often missed a cookie. */
async function hintAtCookies(session: Session, url: URL): Promise<string> {
  if (!isHttp(url)) return "";
  const jar = await session.gateway.loader.cookies();
  if (jar.ruleFor(url.hostname) !== "deny" || jar.list(url.hostname).held.length === 0) return "";
  return "The form went without this site's cookies. The site button can allow them.";
}
