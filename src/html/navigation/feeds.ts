// The feeds that a page announces (HTML §4.6.7.1).
import { collapseSpaces, splitOnSpaces } from "../dom/microsyntax.ts";
import type { Tree } from "../dom/tree.ts";
import { subtree } from "../dom/traversal.ts";
import type { UrlResolver } from "./links.ts";

/** They are in the head, or just after a stray tag has ended it. A long page costs no more. */
const SEARCHED_ELEMENTS = 1000;
const FEED_TYPE = /^\s*application\/(rss|atom|rdf)\+xml\s*(;|$)/;

export interface Feed {
  readonly title: string;
  readonly url: URL;
}

export function feedsOf(page: { tree: Tree; links: UrlResolver; url: URL }): Feed[] {
  const feeds = new Map<string, Feed>();
  for (const element of subtree(page.tree.root).take(SEARCHED_ELEMENTS)) {
    if (element.tag !== "link" || !FEED_TYPE.test(element.keyword("type"))) continue;
    const href = element.attribute("href")?.trim();
    const url = href && splitOnSpaces(element.keyword("rel")).includes("alternate") &&
      page.links.resolve(href);
    // The user does not see the address before it is opened.
    if (!url || !(/^https?:$/.test(url.protocol) || url.protocol === page.url.protocol)) continue;
    const title = collapseSpaces(element.attribute("title") ?? "");
    if (!feeds.has(url.href)) feeds.set(url.href, { title, url });
  }
  return [...feeds.values()];
}
