import type { ReferrerPolicy } from "./referrer_policy.ts";

/** What the asking page's policies say of a request, and of each redirect. */
export interface PageRules {
  /** The page is in a sandbox without `allow-same-origin`, so every server is foreign to it. */
  readonly isOriginOpaque?: boolean;
  /** Unless it is known, the true `Referer` is not sent. */
  readonly referrerPolicy?: ReferrerPolicy;
  /** Whether this `http:` address is to be asked for by HTTPS. */
  upgrades(url: URL): boolean;
  /** Why the address may not be asked for; null if it may. */
  refusal(url: URL, wasRedirected: boolean): string | null;
}

/** The `crossorigin` attribute: the server must agree, and may or may not get cookies and logins. */
export type CorsMode = "anonymous" | "use-credentials";

/** For asking again once the page is gone: its policy has ended, but who asked has not changed. */
export function originRules(rules: PageRules | undefined): PageRules | undefined {
  if (!rules) return undefined;
  const { isOriginOpaque, referrerPolicy } = rules;
  return { isOriginOpaque, referrerPolicy, upgrades: () => false, refusal: () => null };
}

export function asHttps(url: URL): URL {
  return new URL(url.href.replace(/^http:/, "https:"));
}
