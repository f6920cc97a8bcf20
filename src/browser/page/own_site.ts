import type { ResourceRequest } from "../../html/mod.ts";
import { siteOfHost } from "../../net/site.ts";

/** The request, refused wherever it or a redirect leaves the site of the page in the tab. */
export function keptToOwnSite(request: ResourceRequest): ResourceRequest {
  const { rules, topLevel } = request;
  const site = siteOfHost(topLevel.hostname);
  const refusal = (url: URL, wasRedirected: boolean): string | null =>
    url.protocol === "data:" || siteOfHost(url.hostname) === site
      ? rules?.refusal(url, wasRedirected) ?? null
      : "web_fonts allows only the site's own";
  return { ...request, rules: { upgrades: () => false, ...rules, refusal } };
}
