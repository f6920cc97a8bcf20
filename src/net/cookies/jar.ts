import { type Request, topLevelOf } from "../message.ts";
import { type CookieRule, type NetSetup, siteSettingsFor } from "../settings.ts";
import { siteOfHost } from "../site.ts";
import { isHttp } from "../urls.ts";
import { belongsTo, type Cookie, parseSetCookie, wouldShadow } from "./cookie.ts";
import { CookieRules } from "./rules.ts";
import { CookieStore } from "./store.ts";

/** Decides which requests send and set cookies. */
export class CookieJar {
  private readonly rules: CookieRules;
  private readonly store: CookieStore;

  constructor(private readonly setup: NetSetup) {
    this.rules = new CookieRules(setup.config.profile);
    this.store = new CookieStore(setup.config.profile);
  }

  ruleFor(host: string): CookieRule {
    return this.rules.ruleFor(host);
  }

  /** Saves the rule in cookiesrc. To deny a host is also to forget its cookies. */
  setRule(host: string, rule: CookieRule): void {
    this.rules.set(host, rule);
    const isOwn = (cookie: Cookie): boolean => cookie.domain === host;
    if (rule === "deny") this.store.removeDomain(host);
    else if (rule === "session") this.store.put(this.store.use(host, isOwn), false);
  }

  /** The value of the `Cookie` header; "" if there is none to send. */
  headerFor(request: Request): string {
    if (this.ruleForRequest(request) === "deny") return "";
    const isSameSite = isSameSiteRequest(request);
    const isLaxEnough = !request.body &&
      (request.purpose === "navigation" || request.purpose === "download");
    return this.store
      .use(request.url.hostname, (cookie) =>
        belongsTo(cookie, request.url) &&
        (isSameSite || cookie.sameSite === "none" || (cookie.sameSite === "lax" && isLaxEnough)))
      .sort((a, b) => b.path.length - a.path.length)
      .map(({ name, value }) => name === "" ? value : `${name}=${value}`)
      .join("; ");
  }

  /** Takes an answer's `Set-Cookie` lines and its `Date`. Returns whether any was kept. */
  receive(request: Request, lines: readonly string[], date?: string): boolean {
    const rule = this.ruleForRequest(request);
    if (rule === "deny") return false;
    const { url } = request;
    const maySetAny = request.purpose === "navigation" || isSameSiteRequest(request);
    const cookies = lines
      .flatMap((line) => parseSetCookie(line, url, Date.now(), date) ?? [])
      .filter((cookie) => maySetAny || cookie.sameSite === "none")
      .filter((cookie) =>
        url.protocol === "https:" ||
        this.store.use(url.hostname, (held) => wouldShadow(cookie, held)).length === 0
      );
    if (cookies.length > 0) this.store.put(cookies, rule === "accept");
    return cookies.length > 0;
  }

  /** Resolves when no change is on its way to cookies.txt. */
  saved(): Promise<void> {
    return this.store.saved();
  }

  /** Writes what is not yet saved, before it returns. */
  close(): void {
    this.store.close();
  }

  /** No rule can give cookies to a third party. */
  private ruleForRequest(request: Request): CookieRule {
    const { url } = request;
    const isThirdParty = request.purpose !== "download" &&
      siteOfHost(topLevelOf(request).hostname) !== siteOfHost(url.hostname);
    if (isThirdParty) return "deny";
    return siteSettingsFor(this.setup, url).cookies ?? this.ruleFor(url.hostname);
  }
}

/**
 * Whether the page that asks is of the same site. A typed address is, and stays so through
 * redirects within its own site.
 */
function isSameSiteRequest({ url, initiator, rules, via = [] }: Request): boolean {
  if (rules?.isOriginOpaque) return false;
  const site = siteOfHost(url.hostname);
  if (initiator && initiator.protocol !== url.protocol && url.protocol === "https:") return false;
  return [initiator ?? url, ...via].every((other) =>
    isHttp(other) && siteOfHost(other.hostname) === site
  );
}
