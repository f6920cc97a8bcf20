import type { Content } from "../../html/mod.ts";
import type { PageRules } from "../../lout/page_rules.ts";
import type { Request, RequestBody } from "../../net/message.ts";

/** What to show in a tab. */
export interface Destination {
  readonly url: URL;
  /** The page that asked. It is kept for Back and Reload, which must grant it nothing more. */
  readonly initiator?: URL | null;
  readonly body?: RequestBody;
  readonly userActivated?: boolean;
  readonly noReferrer?: boolean;
  readonly rules?: PageRules;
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

export function requestFor(destination: Destination, signal: AbortSignal): Request {
  const { url, initiator = null, body, userActivated, noReferrer, rules } = destination;
  return { url, purpose: "navigation", initiator, body, userActivated, noReferrer, rules, signal };
}
