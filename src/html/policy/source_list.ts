// Content-Security-Policy's syntax, and whether an address is among a directive's sources (CSP 3).
import { splitOnSpaces } from "../dom/microsyntax.ts";

/** The sources of each directive, by its name in lower case. */
export type Directives = ReadonlyMap<string, readonly string[]>;

const SCHEME_SOURCE = /^[a-z][a-z\d+.-]*:$/i;
const HOST_SOURCE =
  /^(?:([a-z][a-z\d+.-]*:)\/\/)?(\*|(?:\*\.)?[a-z\d.-]+)(?::(\d+|\*))?(\/[^?#]*)?(?:[?#]|$)/i;
const DEFAULT_PORTS = new Map([["http:", 80], ["https:", 443], ["ftp:", 21]]);

/** §2.2.1. Commas part the policies. Of two directives with one name, the first counts. */
export function parsePolicies(text: string): Map<string, string[]>[] {
  return text.split(",").map((policy) =>
    new Map(
      policy.split(";").map(splitOnSpaces).filter((words) => words.length > 0).reverse()
        .map(([name, ...sources]) => [name.toLowerCase(), sources]),
    )
  ).filter((directives) => directives.size > 0);
}

/** §6.7.2.7. After a redirect paths do not count, or a page could probe where another site leads. */
export function matchesSources(
  sources: readonly string[],
  url: URL,
  self: URL,
  wasRedirected = false,
): boolean {
  return sources.some((source) => matchesSource(source, url, self, wasRedirected));
}

/** §6.7.2.8. */
function matchesSource(source: string, url: URL, self: URL, wasRedirected: boolean): boolean {
  if (source === "*") return /^https?:$/.test(url.protocol) || url.protocol === self.protocol;
  if (source.toLowerCase() === "'self'") {
    return url.host === self.host && matchesScheme(self.protocol, url);
  }
  if (SCHEME_SOURCE.test(source)) return matchesScheme(source, url);
  const [, scheme = self.protocol, host, port = "", path = ""] = HOST_SOURCE.exec(source) ?? [];
  return host !== undefined && matchesScheme(scheme, url) && matchesHost(host.toLowerCase(), url) &&
    matchesPort(port, url) && (wasRedirected || matchesPath(path, url));
}

function matchesScheme(scheme: string, { protocol }: URL): boolean {
  const wanted = scheme.toLowerCase();
  return wanted === protocol || (wanted === "http:" && protocol === "https:");
}

function matchesHost(pattern: string, { hostname }: URL): boolean {
  if (hostname === "") return false;
  return pattern.startsWith("*") ? hostname.endsWith(pattern.slice(1)) : hostname === pattern;
}

function matchesPort(port: string, url: URL): boolean {
  if (port === "*" || port === url.port) return true;
  const actual = url.port === "" ? DEFAULT_PORTS.get(url.protocol) : Number(url.port);
  return port !== "" && (Number(port) === actual || (port === "80" && actual === 443));
}

/** A path that ends in "/" covers all below it. */
function matchesPath(pattern: string, { pathname }: URL): boolean {
  if (pattern === "") return true;
  const segmentsOf = (path: string): string[] =>
    path.split("/").map((segment) =>
      segment.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)))
    );
  const [wanted, actual] = [segmentsOf(pattern), segmentsOf(pathname)];
  const isFolder = pattern.endsWith("/");
  return (isFolder ? wanted.length <= actual.length : wanted.length === actual.length) &&
    (isFolder ? wanted.slice(0, -1) : wanted).every((segment, at) => segment === actual[at]);
}
