// Sites by the public suffix list. The list is large: import this module only when it is needed.
import { getDomain, getPublicSuffix } from "tldts";

const OPTIONS = { allowPrivateDomains: true, extractHostname: false, validateHostname: false };

/** The registrable domain; the host itself if it is an address or a public suffix. */
export function siteOfHost(host: string): string {
  return host.startsWith("[") ? host : getDomain(host.replace(/\.$/, ""), OPTIONS) ?? host;
}

export function isPublicSuffix(domain: string): boolean {
  const name = domain.replace(/\.$/, "");
  return getPublicSuffix(name, OPTIONS) === name;
}
