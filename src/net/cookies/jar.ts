import { causeOf, type Request, topLevelOf } from "../message.ts";
import { type CookieRule, type NetSetup, siteSettingsFor } from "../settings.ts";
import { isPublicSuffix, siteOfHost } from "../site.ts";
import { isHttp, isIpAddress } from "../urls.ts";
import { belongsTo, type Cookie, parseSetCookie, wouldShadow } from "./cookie.ts";
import { HeldCookies } from "./held.ts";
import { CookieRules } from "./rules.ts";
import { CookieStore } from "./store.ts";

/** As much of a request as decides what its answer may set. */
export interface Sender
  extends Pick<Request, "url" | "purpose" | "initiator" | "topLevel" | "via"> {
  readonly rules?: { readonly isOriginOpaque?: boolean };
}

/** Decides which requests send and set cookies. */
export class CookieJar {
  private readonly rules: CookieRules;
  private readonly store: CookieStore;
  private readonly held = new HeldCookies();
  /** By site, for this run: what the user said when a form was sent. Any rule outranks it. */
  private readonly answers = new Map<string, CookieRule>();

  constructor(private readonly setup: NetSetup) {
    const { profile } = setup.config;
    this.rules = new CookieRules(profile);
    this.store = new CookieStore(profile.isPrivate ? null : profile);
  }

  ruleFor(host: string): CookieRule {
    return this.choiceFor(host) ?? "deny";
  }

  /** Undefined while a form would bring up the question. */
  choiceFor(host: string): CookieRule | undefined {
    return this.rules.ruleFor(host) ?? this.answers.get(siteOfHost(host));
  }

  /** Whether a line of cookiesrc that is not the host's own would still apply to it. */
  hasWiderRule(host: string): boolean {
    return this.rules.widerRuleFor(host) !== undefined;
  }

  /**
   * Saves the rule in cookiesrc; null takes it out. To allow a host is to accept what it has set
   * already, and anything else is to forget its cookies.
   */
  setRule(host: string, rule: CookieRule | null): void {
    this.rules.set([host], rule);
    if (rule === null) this.answers.delete(siteOfHost(host));
    const own = this.store.list(host).filter(({ domain }) => domain === host);
    if (rule === "session" || rule === "accept") this.store.put(own, rule === "accept");
    if (this.ruleFor(host) !== "deny") return this.release(host);
    this.store.remove(own);
    this.held.store.remove(this.held.setBy(host, ({ hostname }) => hostname === host));
  }

  /** The site to ask about, if the request is its own and has cookies that nothing has ruled on. */
  undecidedSite(request: Request, isSent: boolean): string | null {
    const { url } = request;
    const isUndecided = (each: URL): boolean => this.ruleAt(each) === undefined;
    const isMeant = isFromOwnSite(request) || (!isSent && this.returnsFromSignOn(request));
    if (!isMeant || isThirdParty(request) || !isUndecided(url)) return null;
    const hasCookies = this.held.setBy(url.hostname, isUndecided).length > 0 ||
      this.store.list(url.hostname).some((cookie) => belongsTo(cookie, url));
    return hasCookies ? siteOfHost(url.hostname) : null;
  }

  /** Takes the user's answer for a whole site. Only "accept" is saved, and it replaces no rule. */
  answer(site: string, rule: CookieRule): void {
    this.answers.set(site, rule === "deny" ? rule : "session");
    try {
      const unruled = patternsFor(site).filter((pattern) => !this.rules.has(pattern));
      if (rule === "accept" && unruled.length > 0) this.rules.set(unruled, rule);
    } catch (error) {
      const { profile } = this.setup.config;
      const problem = `${site} is allowed only for now: ${causeOf(error)}`;
      profile.warnings.add(profile.path("cookiesrc"), 0, problem);
    }
    this.release(site);
  }

  /** The value of the `Cookie` header; "" if there is none to send. */
  headerFor(request: Request): string {
    if (isThirdParty(request) || (this.ruleAt(request.url) ?? "deny") === "deny") return "";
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

  /** Takes an answer's `Set-Cookie` lines and its `Date`. Returns whether any was accepted. */
  receive(request: Sender, lines: readonly string[], date?: string, now = Date.now()): boolean {
    if (isThirdParty(request)) return false;
    const { url } = request;
    const rule = this.ruleAt(url) ?? "deny";
    const maySetAny = request.purpose === "navigation" || isSameSiteRequest(request);
    const others = url.protocol === "https:" ? [] : [
      ...this.store.list(url.hostname),
      ...rule === "deny" ? this.held.store.list(url.hostname) : [],
    ];
    const cookies = lines
      .flatMap((line) => parseSetCookie(line, url, now, date) ?? [])
      .filter((cookie) => maySetAny || cookie.sameSite === "none")
      .filter((cookie) => !others.some((other) => wouldShadow(cookie, other)));
    if (cookies.length === 0) return false;
    if (rule === "deny") this.held.hold(cookies, url);
    else this.accept(cookies, rule);
    return rule !== "deny";
  }

  /** The cookies of the host's site. */
  list(host: string): { readonly accepted: Cookie[]; readonly held: Cookie[] } {
    return { accepted: this.store.list(host), held: this.held.store.list(host) };
  }

  /** Whether it outlasts this run. */
  isSaved(cookie: Cookie): boolean {
    return this.store.isLasting(cookie);
  }

  /** Forgets these, whether they are accepted or held. */
  remove(cookies: readonly Cookie[]): void {
    this.store.remove(cookies);
    this.held.store.remove(cookies);
  }

  /** Forgets every cookie and every answer, and throws if cookies.txt keeps any. Rules stay. */
  async clear(): Promise<void> {
    this.answers.clear();
    await this.held.store.clear();
    await this.store.clear();
  }

  /** Resolves when no change is on its way to cookies.txt. */
  saved(): Promise<void> {
    return this.store.saved();
  }

  /** Writes what is not yet saved, before it returns. */
  close(): void {
    this.store.close();
  }

  /** A site that may have cookies has taken its own form, and sends the user on without it. */
  private returnsFromSignOn(
    { purpose, body, initiator, rules, via: [url] = [] }: Request,
  ): boolean {
    return purpose === "navigation" && !body && url !== undefined &&
      isFromOwnSite({ url, purpose, initiator, rules }) && (this.ruleAt(url) ?? "deny") !== "deny";
  }

  private ruleAt(url: URL): CookieRule | undefined {
    return siteSettingsFor(this.setup, url).cookies ?? this.choiceFor(url.hostname);
  }

  /** A held cookie of the same name is older, and must not take the place of this one later. */
  private accept(cookies: readonly Cookie[], rule: CookieRule): void {
    this.store.put(cookies, rule === "accept");
    this.held.store.remove(cookies);
  }

  /** Accepts the held cookies of the host's site whose setters are allowed by now. */
  private release(host: string): void {
    for (const rule of ["session", "accept"] as const) {
      this.accept(this.held.setBy(host, (setter) => this.ruleAt(setter) === rule), rule);
    }
  }
}

/** The patterns of cookiesrc for a site. What lies below a public suffix is other sites. */
export function patternsFor(site: string): string[] {
  return isIpAddress(site) || isPublicSuffix(site) ? [site] : [site, `.${site}`];
}

/** No rule or answer can give cookies to a third party. */
function isThirdParty(request: Sender): boolean {
  return request.purpose !== "download" &&
    siteOfHost(topLevelOf(request).hostname) !== siteOfHost(request.url.hostname);
}

/**
 * Whether the page that asks is of the same site. A typed address is, and stays so through
 * redirects within its own site.
 */
function isFromOwnSite({ url, initiator, rules, via = [] }: Sender): boolean {
  const site = siteOfHost(url.hostname);
  return !rules?.isOriginOpaque &&
    [initiator ?? url, ...via].every((other) =>
      isHttp(other) && siteOfHost(other.hostname) === site
    );
}

/** For `SameSite`, a page without TLS is foreign to a server with it. */
function isSameSiteRequest(request: Sender): boolean {
  const { url, initiator } = request;
  if (initiator && initiator.protocol !== url.protocol && url.protocol === "https:") return false;
  return isFromOwnSite(request);
}
