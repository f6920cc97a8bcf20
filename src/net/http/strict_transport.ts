import type { Profile } from "../../config/mod.ts";
import { parseParameters, splitUnquoted } from "../headers.ts";
import { isIpAddress, parentDomains } from "../urls.ts";

const YEAR = 365 * 86_400_000;

/** The hosts that are to be reached by HTTPS only (RFC 6797). What is learned stays in memory. */
export class StrictTransport {
  private readonly hosts = new Map<string, { until: number; coversSubdomains: boolean }>();

  constructor(profile: Profile) {
    const file = profile.read("hsts_preload");
    if (file === null) return;
    for (const { number, text } of file.lines()) {
      const [host, flag] = text.toLowerCase().split(/\s+/);
      if (flag === "true" || flag === "false") {
        this.hosts.set(host, { until: Date.now() + YEAR, coversSubdomains: flag === "true" });
      } else file.warn(number, `expected "host true" or "host false", not "${text}"`);
    }
  }

  learn(host: string, header: string): void {
    const directives = parseParameters(splitUnquoted(header, ";"));
    const age = directives.get("max-age") ?? "";
    if (!/^\d+$/.test(age) || isIpAddress(host)) return;
    const coversSubdomains = directives.has("includesubdomains");
    const until = Date.now() + Number(age) * 1000;
    this.hosts.set(host.replace(/\.$/, ""), { until, coversSubdomains });
  }

  covers(host: string): boolean {
    const name = host.replace(/\.$/, "");
    return [name, ...parentDomains(name)].some((domain, at) => {
      const known = this.hosts.get(domain);
      return known !== undefined && known.until > Date.now() &&
        (at === 0 || known.coversSubdomains);
    });
  }
}
