// Which proxy a request goes through.
import { describeWarning } from "../../config/mod.ts";
import { LoadError, type Request, topLevelOf } from "../message.ts";
import type { Login } from "../prompter.ts";
import { type NetSetup, siteSettingsFor, variable } from "../settings.ts";
import { asciiHost, type Endpoint, endpointOf, isWithinDomain, loginInUrl } from "../urls.ts";
import { isInRange } from "./address_range.ts";

export interface Proxy extends Endpoint {
  readonly kind: "http" | "socks5";
  readonly login: Login | null;
  /** For the programs that we start. */
  readonly url: URL;
}

/** Null means a direct connection. A setting that cannot be used throws: nothing goes round it. */
export function proxyFor(setup: NetSetup, request: Request): Proxy | null {
  const { lostProxy } = setup.config.profile.warnings;
  if (lostProxy) {
    const message = "nothing is sent, since a proxy setting may be unreadable";
    throw new LoadError(message, `${describeWarning(lostProxy)}\nMend it, and start Mulita again.`);
  }
  const sites = siteProxyFor(setup, request);
  if (sites) return parseProxy(sites);
  // Dillo's http_proxy covers https too; the other names are those that most programs read.
  const own = request.url.protocol === "https:" ? ["https_proxy", "HTTPS_PROXY"] : [];
  const address = firstVariable(setup, [...own, "http_proxy"]) ||
    setup.config.settings.http_proxy ||
    firstVariable(setup, ["all_proxy", "ALL_PROXY"]);
  return address === "" || isExempt(setup, request.url) ? null : parseProxy(address);
}

/** What a rule names for the address, for one that led to it, or for the page that asks. */
export function siteProxyFor(setup: NetSetup, request: Request): string | undefined {
  return [request.url, ...request.via ?? [], topLevelOf(request)].values()
    .map((url) => siteSettingsFor(setup, url).proxy).find(Boolean);
}

function firstVariable(setup: NetSetup, names: readonly string[]): string {
  return names.map((name) => variable(setup, name)).find((value) => value !== "") ?? "";
}

function isExempt(setup: NetSetup, url: URL): boolean {
  const host = asciiHost(url).replace(/^\[|\]$/g, "");
  const listed = firstVariable(setup, ["no_proxy", "NO_PROXY"]) ||
    setup.config.settings.no_proxy.join(" ");
  return listed.toLowerCase().split(/[\s,]+/).some((item) =>
    item === "*" || item === url.host || isInRange(host, item) ||
    (item !== "" && isWithinDomain(host, item.replace(/^\*?\.|^\[|\]$/g, "")))
  );
}

function parseProxy(address: string): Proxy {
  const url = URL.parse(address.includes("://") ? address : `http://${address}`);
  if (url === null || url.hostname === "") {
    throw new LoadError("the proxy setting is not an address");
  }
  const kind = /^socks(5h?)?:$/.test(url.protocol) ? "socks5" : "http";
  if (kind === "http" && url.protocol !== "http:") {
    throw new LoadError(`a ${url.protocol} proxy is not supported; use http: or socks5:`);
  }
  return { ...endpointOf(url, kind === "http" ? 80 : 1080), kind, login: loginInUrl(url), url };
}
