// The request policy. Every request passes `check`, and so does every step of a redirect.
import { asHttps } from "../lout/page_rules.ts";
import type { DomainRules } from "./domain_rules.ts";
import type { Handler } from "./handler.ts";
import { isEmbedded, LoadError, type Request } from "./message.ts";
import type { NetSetup } from "./settings.ts";
import { asciiHost, isIpAddress, queryOf, schemeOf } from "./urls.ts";

/** Fetch Standard, "bad port". */
// deno-fmt-ignore
const BLOCKED_PORTS = new Set([
  0, 1, 7, 9, 11, 13, 15, 17, 19, 20, 21, 22, 23, 25, 37, 42, 43, 53, 69, 77, 79, 87, 95, 101, 102,
  103, 104, 109, 110, 111, 113, 115, 117, 119, 123, 135, 137, 139, 143, 161, 179, 389, 427, 465,
  512, 513, 514, 515, 526, 530, 531, 532, 540, 548, 554, 556, 563, 587, 601, 636, 989, 990, 993,
  995, 1719, 1720, 1723, 2049, 3659, 4045, 4190, 5060, 5061, 6000, 6566, 6665, 6666, 6667, 6668,
  6669, 6679, 6697, 10080,
]);

/** Blocked ports that are a protocol's own. */
const OWN_PORTS = new Set(["ftp:21", "ftps:21", "ftps:990", "finger:79"]);

/** Schemes whose pages are the user's own. Not man:, which the user may have mapped to a site. */
const LOCAL_SCHEMES = new Set(["file", "about", "dpi", "cgi-bin"]);

/** A request that was never made, since the policy forbids it. */
export class Refusal extends LoadError {}

export class FilterRefusal extends Refusal {}

export class RequestPolicy {
  private domainRules: Promise<DomainRules | null> | undefined;

  /** `handlerOf` tells which handler serves a page. */
  constructor(
    private readonly setup: NetSetup,
    private readonly handlerOf: (page: URL) => Promise<Handler | null>,
  ) {}

  /** Throws `Refusal` with the reason if the request may not be made. */
  async check(request: Request, handler: Handler): Promise<void> {
    const reason = this.offlineRefusal(request, handler) ??
      portRefusal(request, handler) ??
      mixedContentRefusal(request) ??
      pluginQueryRefusal(request) ??
      await this.reachRefusal(request, handler) ??
      await this.domainRefusal(request);
    if (reason !== null) throw new Refusal(reason);
    const rule = await this.setup.filterRefusal?.(request);
    if (rule) throw new FilterRefusal(rule);
  }

  private offlineRefusal({ url }: Request, { reach }: Handler): string | null {
    const usesNetwork = reach === "web" || reach === "network" ||
      (reach === "program" && url.host !== "");
    return this.setup.localOnly && usesNetwork ? "--local loads nothing from the network" : null;
  }

  /** What a remote page may do with schemes other than the web's. */
  private async reachRefusal(request: Request, handler: Handler): Promise<string | null> {
    const asker = askerOf(request);
    const { url } = request;
    if (asker === null || handler.reach === "web" || isBlank(url)) return null;
    const refusal = `a remote page may not ${describeAction(request)} a ${url.protocol} address`;
    const isRedirect = request.via !== undefined;
    if (handler.reach === "inline") {
      // Such a page would show under no host's name.
      const replacesPage = request.purpose === "navigation" && !isClick(request);
      return (isRedirect || replacesPage) && !isLocalPage(asker) ? refusal : null;
    }
    if (isLocalPage(asker) && isLocalPage(request.topLevel ?? asker)) return null;
    if (isClick(request) && !request.body) return null;
    if (handler.reach === "local") return refusal;
    if (handler.reach === "network" && !isEmbedded(request) && !request.body) return null;
    if (handler.isEmbeddable && isEmbedded(request)) return null;
    // A protocol's pages may use that protocol again, as web pages use the web.
    const isOwnPage = !isLocalPage(asker) && (await this.handlerOf(asker))?.name === handler.name;
    return isOwnPage ? null : refusal;
  }

  private async domainRefusal(request: Request): Promise<string | null> {
    const asker = askerOf(request);
    if (asker === null || isClick(request) || asker.host === "" || request.url.host === "") {
      return null;
    }
    const rules = await (this.domainRules ??= this.readDomainRules());
    if (rules === null) return null;
    // A redirect does not hide from the rules which page wanted the resource.
    const sources = isEmbedded(request) ? [asker, request.initiator ?? asker] : [asker];
    const target = asciiHost(request.url);
    const source = sources.map(asciiHost).find((host) => host && !rules.allows(host, target));
    return source ? `domainrc blocks requests from ${source} to ${target}` : null;
  }

  private async readDomainRules(): Promise<DomainRules | null> {
    const file = this.setup.config.profile.read("domainrc");
    return file && new (await import("./domain_rules.ts")).DomainRules(file);
  }
}

/**
 * Upgrades an insecure address, and holds the request to the page's own rules. It comes before
 * `check` and any rewriting by the user, which the page cannot know of (Fetch Standard, "main fetch").
 */
export function asPageMeant(request: Request): Request {
  const { rules, purpose, via } = request;
  let { url } = request;
  // Mixed Content, section 4.1.
  const isMixedImage = purpose === "image" && isInSecurePage(request) && !isIpAddress(url.hostname);
  if (url.protocol === "http:" && (isMixedImage || rules?.upgrades(url))) url = asHttps(url);
  const reason = rules?.refusal(url, via !== undefined) ?? null;
  if (reason !== null) throw new Refusal(reason);
  return { ...request, url };
}

/** Whether the user, or a page of the user's own, asked. Only then may content start a program. */
export function isUserMade({ initiator, topLevel, userActivated }: Request): boolean {
  return initiator === null || userActivated === true ||
    (isLocalPage(initiator) && isLocalPage(topLevel ?? initiator));
}

/** Who wants this very URL: the last redirect, else the page; null if the user typed it. */
function askerOf(request: Request): URL | null {
  return request.via?.at(-1) ?? request.initiator;
}

function isClick(request: Request): boolean {
  const isChosen = request.userActivated || request.purpose === "download";
  return isChosen && !isEmbedded(request) && request.via === undefined;
}

function isBlank(url: URL): boolean {
  return url.protocol === "about:" && (url.pathname === "blank" || url.pathname === "srcdoc");
}

/** Not data: or about:blank, which any page can fill, nor stream:, which may be piped from afar. */
function isLocalPage(url: URL): boolean {
  return LOCAL_SCHEMES.has(schemeOf(url)) && !isBlank(url);
}

function describeAction(request: Request): string {
  if (request.via) return "redirect to";
  if (request.body) return "post to";
  return isEmbedded(request) ? "embed" : "refresh to";
}

function portRefusal({ url }: Request, { reach }: Handler): string | null {
  if (reach !== "web" && reach !== "network") return null;
  const isBlocked = url.port !== "" && BLOCKED_PORTS.has(Number(url.port)) &&
    !OWN_PORTS.has(url.protocol + url.port);
  return isBlocked ? `port ${url.port} is blocked, because it belongs to another service` : null;
}

function isInSecurePage({ initiator, topLevel }: Request): boolean {
  return initiator?.protocol === "https:" || topLevel?.protocol === "https:";
}

function mixedContentRefusal(request: Request): string | null {
  const { url } = request;
  if (!isEmbedded(request) || !isInSecurePage(request)) return null;
  if (url.protocol === "https:" || url.protocol === "data:" || isBlank(url)) return null;
  return `an https page may not embed an insecure ${url.protocol} resource`;
}

/** Dillo's plugins act on queries without asking, and rely on only their own pages sending them. */
function pluginQueryRefusal(request: Request): string | null {
  const { url, body } = request;
  if (url.protocol !== "dpi:" || (!body && queryOf(url) === "")) return null;
  if (!body && url.pathname.startsWith("/vsource/")) return null;
  if (askerOf(request)?.protocol === "dpi:") return null;
  return "only a dpi: page may send a query to a dpi: address";
}
