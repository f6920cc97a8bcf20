import { encodeUtf8, streamOf } from "../net/bytes.ts";
import { isHttp } from "../net/urls.ts";
import type { Visit } from "./history.ts";
import { requestFor } from "./load.ts";
import type { PageContent } from "./page.ts";
import type { Session } from "./session.ts";

/** Gives the bytes of a page, before any converter, as often as it is called. */
export type SourceGetter = (signal: AbortSignal) => Promise<PageContent>;

/** From the cache or the page where it can be: a second request could bring another page. */
export function sourceOf({ gateway }: Session, { destination, page }: Visit): SourceGetter {
  if (destination.produce) return destination.produce;
  const request = (signal: AbortSignal) => ({
    ...requestFor(destination, signal),
    cache: "history" as const,
  });
  const isStored = !isHttp(destination.url) ||
    gateway.loader.cache.has(request(new AbortController().signal));
  if (!isStored && page?.document.encoding === "utf-8" && page.document.source !== "") {
    const { content, document: { source } } = page;
    return () => Promise.resolve({ ...content, body: streamOf([encodeUtf8(source)]) });
  }
  return (signal) => gateway.source(request(signal));
}
