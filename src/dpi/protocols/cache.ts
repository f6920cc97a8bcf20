// about:cache lists the cache, and cache: reads from it and nowhere else.
import { LIMITS } from "../../lout/limits.ts";
import { withoutFragment } from "../../lout/urls.ts";
import { describeBytes, streamOf } from "../../net/bytes.ts";
import { escapeHtml } from "../../net/html_text.ts";
import { LoadError, type Request, type Response } from "../../net/message.ts";
import { link, pageResponse, table } from "../filters/html_page.ts";
import type { Services } from "../services.ts";

export function listCache({ url }: Request, { loader }: Services): Response {
  const items = loader.cache.list().reverse();
  const total = items.reduce((sum, { size }) => sum + size, 0);
  const rows = items.map(({ id, url, head, size }) => [
    link(url.href, url.href.slice(0, 200)),
    String(head.status),
    escapeHtml(head.headers.get("content-type") ?? ""),
    link(`cache:${id}`, describeBytes(size)),
  ]);
  const summary = `${items.length} stored, ${describeBytes(total)} of ${
    describeBytes(LIMITS.cacheBytes.value)
  }`;
  const html = `<h1>Cache</h1>\n<p>${summary}, in memory only.</p>\n` +
    table(["Address", "Status", "Type", "Stored copy"], rows);
  return pageResponse(url, "Cache", html, "wide");
}

/** `cache:NUMBER`, as about:cache links to them, or `cache:URL`. */
export function fetchCached({ url }: Request, { loader, fileTypes }: Services): Response {
  const wanted = withoutFragment(url).slice("cache:".length);
  const item = loader.cache.list().findLast(({ id, url }) =>
    String(id) === wanted || withoutFragment(url) === wanted
  );
  if (!item) throw new LoadError("it is not in the cache");
  const headers = new Map(item.head.headers);
  const type = headers.get("content-type") ?? fileTypes.typeOf(item.url);
  if (type) headers.set("content-type", type);
  return { url, status: 200, headers, body: streamOf(item.content) };
}
