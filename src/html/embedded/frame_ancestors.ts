// Which pages a server lets show its document in a frame (CSP 3 §6.4.2, HTML §7.7).
import { splitOnSpaces } from "../dom/microsyntax.ts";
import type { Content } from "../host.ts";

const HOST_SOURCE = /^(?:([a-z][a-z\d+.-]*:)\/\/)?(\*|(?:\*\.)?[a-z\d.-]+)(?::(\d+|\*))?\/?$/;
const DEFAULT_PORTS = new Map([["http:", "80"], ["https:", "443"]]);

const matchesScheme = (scheme: string, { protocol }: URL): boolean =>
  scheme === protocol || (scheme === "http:" && protocol === "https:");

/** CSP 3 §6.7.2.8. Only the ancestor's origin counts, so a source with a path matches nothing. */
function matchesSource(source: string, ancestor: URL, self: URL): boolean {
  if (source === "*") return DEFAULT_PORTS.has(ancestor.protocol);
  if (source === "'self'") {
    return ancestor.host === self.host && matchesScheme(self.protocol, ancestor);
  }
  if (source.endsWith(":")) return matchesScheme(source, ancestor);
  const [, scheme = self.protocol, host, port] = HOST_SOURCE.exec(source) ?? [];
  if (!host || !matchesScheme(scheme, ancestor)) return false;
  const { hostname, protocol } = ancestor;
  return (host.startsWith("*") ? hostname.endsWith(host.slice(1)) : hostname === host) &&
    (port === "*" || ancestor.port === (port === DEFAULT_PORTS.get(protocol) ? "" : port ?? ""));
}

/** `ancestors` are the addresses of all the pages around the frame. */
export function allowsFraming(
  { headers, url }: Pick<Content, "headers" | "url">,
  ancestors: readonly URL[],
): boolean {
  const valuesOf = (name: string): string[] =>
    headers.get(name)?.toLowerCase().split(",").map((value) => value.trim()) ?? [];
  const sourceLists = valuesOf("content-security-policy").flatMap((policy) => {
    const directive = policy.split(";").map(splitOnSpaces)
      .find(([name]) => name === "frame-ancestors");
    return directive ? [directive.slice(1)] : [];
  });
  if (sourceLists.length > 0) {
    return sourceLists.every((sources) =>
      ancestors.every((ancestor) => sources.some((source) => matchesSource(source, ancestor, url)))
    );
  }
  const options = valuesOf("x-frame-options");
  return !options.includes("deny") &&
    (!options.includes("sameorigin") || ancestors.every(({ origin }) => origin === url.origin));
}
