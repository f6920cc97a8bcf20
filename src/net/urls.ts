import { withoutFragment } from "../lout/urls.ts";
import { percentDecodeText } from "./bytes.ts";
import { LoadError } from "./message.ts";
import type { Login } from "./prompter.ts";

/** RFC 1035, section 2.3.4, with a final dot. A URL may have a host of any length. */
const LONGEST_DOMAIN = 254;

export function schemeOf(url: URL): string {
  return url.protocol.slice(0, -1);
}

export function isHttp(url: URL): boolean {
  return url.protocol === "http:" || url.protocol === "https:";
}

/** The query with its "?", even when it is empty; "" if there is none. */
export function queryOf(url: URL): string {
  return url.search || (withoutFragment(url).endsWith("?") ? "?" : "");
}

/** As it may be shown and remembered. An FTP or SSH user name selects the account, so it stays. */
export function withoutSecrets(url: URL): URL {
  if (url.username === "" && url.password === "") return url;
  const bare = new URL(url);
  bare.password = "";
  if (isHttp(url)) bare.username = "";
  return bare;
}

export function loginInUrl(url: URL): Login | null {
  if (url.username === "" && url.password === "") return null;
  return { user: percentDecodeText(url.username), password: percentDecodeText(url.password) };
}

/** In lower-case ASCII, even for schemes whose hosts the URL Standard leaves opaque. */
export function asciiHost(url: URL): string {
  if (isHttp(url) || url.hostname === "") return url.hostname;
  return URL.parse(`http://${url.hostname}/`)?.hostname ?? url.hostname.toLowerCase();
}

/** The host in ASCII, and the port unless it is the usual one. */
export function authorityOf(url: URL, defaultPort: number): string {
  const isUsual = url.port === "" || Number(url.port) === defaultPort;
  return isUsual ? asciiHost(url) : `${asciiHost(url)}:${url.port}`;
}

export interface Endpoint {
  /** A name or an address; an IPv6 address has no brackets. */
  readonly host: string;
  readonly port: number;
}

export function endpointOf(url: URL, defaultPort: number): Endpoint {
  const host = asciiHost(url).replace(/^\[|\]$/g, "");
  if (host === "") throw new LoadError("the address names no host");
  return { host, port: url.port === "" ? defaultPort : Number(url.port) };
}

export function describeEndpoint({ host, port }: Endpoint): string {
  return host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`;
}

export function isIpAddress(host: string): boolean {
  return host.includes(":") || /^\d+\.\d+\.\d+\.\d+$/.test(host);
}

/** Whether `host` is `domain` or lies below it. */
export function isWithinDomain(host: string, domain: string): boolean {
  return host === domain || host.endsWith(`.${domain}`);
}

/** The domains above `host`, the nearest first. Those too long to exist are left out. */
export function parentDomains(host: string): string[] {
  const labels = host.slice(-LONGEST_DOMAIN - 1).split(".").slice(1);
  return labels.map((_, at) => labels.slice(at).join("."));
}

/** An FTP path may end in `;type=` and a letter, which is no part of the name (RFC 1738). */
export function splitTypeCode({ protocol, pathname }: URL): { path: string; typeCode: string } {
  const isFtp = protocol === "ftp:" || protocol === "ftps:";
  const match = isFtp ? /;type=([aid])$/i.exec(pathname) : null;
  return { path: pathname.slice(0, match?.index), typeCode: match?.[1].toLowerCase() ?? "" };
}

/** Of the last path segment, in lower case and without the dot; "" if there is none. */
export function extensionOf(url: URL): string {
  return /\.([\w+-]{1,16})$/.exec(splitTypeCode(url).path.slice(-20))?.[1].toLowerCase() ?? "";
}
