/** What the asking page's Content-Security-Policy says of a request, and of each redirect. */
export interface PageRules {
  /** Whether this `http:` address is to be asked for by HTTPS. */
  upgrades(url: URL): boolean;
  /** Why the address may not be asked for; null if it may. */
  refusal(url: URL, wasRedirected: boolean): string | null;
}

export function asHttps(url: URL): URL {
  return new URL(url.href.replace(/^http:/, "https:"));
}
