import { withoutFragment } from "../../lout/urls.ts";
import { LoadError } from "../../net/message.ts";
import { displayUrl } from "../address.ts";
import type { PageContent } from "../page/content.ts";
import type { Session } from "../session/session.ts";
import { requestFor } from "./destination.ts";
import type { Visit } from "./history.ts";

/** Gives the bytes of a page, before any converter, as often as it is called. */
export type SourceGetter = (signal: AbortSignal) => Promise<PageContent>;

/** From the page or the cache where it can be: a second request could bring another page. */
export function sourceOf({ gateway }: Session, { destination, page }: Visit): SourceGetter {
  if (destination.produce) return destination.produce;
  const shown = page?.isErrorPage === false ? page.content : null;
  return async (signal) => {
    const original = shown?.original?.();
    if (original) return original;
    const again = await gateway.source({ ...requestFor(destination, signal), cache: "history" });
    const difference = shown && differenceFrom(shown, again);
    if (!difference) return again;
    again.cancel();
    gateway.loader.cache.forget((url) => withoutFragment(url) === withoutFragment(destination.url));
    throw new LoadError(`it was not kept whole, and the server now ${difference}`);
  };
}

function differenceFrom(shown: PageContent, { url, status, mimeType }: PageContent): string | null {
  if (withoutFragment(url) !== withoutFragment(shown.url)) return `leads to ${displayUrl(url)}`;
  if (status !== shown.status) return `answers with status ${status}`;
  const isPageInstead = mimeType === "text/html" && shown.mimeType !== mimeType &&
    !shown.isFiltered;
  return isPageInstead ? "sends a web page in its place" : null;
}
