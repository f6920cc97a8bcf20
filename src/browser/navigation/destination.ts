import type { Content } from "../../html/mod.ts";
import { asHttps, type PageRules } from "../../lout/page_rules.ts";
import { isPlainHttp } from "../../lout/urls.ts";
import type { Request, RequestBody } from "../../net/message.ts";
import { isTypedHost } from "../address.ts";
import type { Session } from "../session/session.ts";

/** What to show in a tab. */
export interface Destination {
  readonly url: URL;
  /** The page that asked. It is kept for Back and Reload, which must grant it nothing more. */
  readonly initiator?: URL | null;
  readonly body?: RequestBody;
  readonly userActivated?: boolean;
  readonly noReferrer?: boolean;
  readonly rules?: PageRules;
  /** The user typed no scheme. If the host has no HTTPS, this is loaded instead. */
  readonly plainUrl?: URL;
  /** Makes the content in place of the loader: for source, the bug list or reader mode. */
  readonly produce?: (signal: AbortSignal) => Promise<Content>;
  /** What Save writes, for a listing of source. */
  readonly original?: Destination["produce"];
  /** The page was handed to the browser by another program, and only the cache has it. */
  readonly isSupplied?: boolean;
  /** Set where this is another view of the page before it in the history. */
  readonly view?: "reader" | "source";
}

/** Asking these again has no effect but the answer. A plugin or a program might repeat a deed. */
const REPEATABLE_SCHEME = /^(https?|file|data|about|stream|gemini|gopher|ftp):/;

/** Whether a page can be had again without sending a form or running a program. */
export function isRepeatable({ url, body, isSupplied }: Destination): boolean {
  return !body && !isSupplied && REPEATABLE_SCHEME.test(url.href);
}

/** For text from the location bar. Throws `BadAddress`. */
export function typedDestination(session: Session, text: string): Destination {
  const url = session.urlFromTyped(text);
  if (!session.settings.http_https_first || !isPlainHttp(url) || !isTypedHost(text, url)) {
    return { url };
  }
  const secure = session.gateway.loader.http.secured(url);
  if (secure !== url) return { url: secure };
  // A rule for the plain address, which may name a proxy, must not be got round.
  const isRuled = (session.pageWanted.emit(url) ?? url).href !== url.href ||
    session.siteWanted.emit(url).proxy !== session.siteWanted.emit(asHttps(url)).proxy;
  return isRuled ? { url } : { url: asHttps(url), plainUrl: url };
}

export function requestFor(destination: Destination, signal: AbortSignal): Request {
  const { url, initiator = null, body, userActivated, noReferrer, rules } = destination;
  return { url, purpose: "navigation", initiator, body, userActivated, noReferrer, rules, signal };
}
