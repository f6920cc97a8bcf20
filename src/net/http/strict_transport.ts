import type { Profile } from "../../config/mod.ts";
import { Signal } from "../../lout/signal.ts";
import { parseParameters, splitUnquoted } from "../headers.ts";
import { isIpAddress, parentDomains } from "../urls.ts";

const YEAR = 365 * 86_400_000;

export interface StrictRule {
  /** As `Date.now` counts. */
  readonly until: number;
  readonly coversSubdomains: boolean;
}

/** The hosts that are to be reached by HTTPS only (RFC 6797). It writes nothing itself. */
export class StrictTransport {
  readonly learned = new Signal<[host: string, rule: StrictRule]>();
  private readonly preloaded = new Map<string, StrictRule>();
  private readonly hosts = new Map<string, StrictRule>();

  constructor(profile: Profile) {
    const file = profile.read("hsts_preload");
    if (file === null) return;
    for (const { number, text } of file.lines()) {
      const [host, flag] = text.toLowerCase().split(/\s+/);
      if (flag === "true" || flag === "false") {
        this.preloaded.set(host, { until: Date.now() + YEAR, coversSubdomains: flag === "true" });
      } else file.warn(number, `expected "host true" or "host false", not "${text}"`);
    }
  }

  learn(host: string, header: string): void {
    const directives = parseParameters(splitUnquoted(header, ";"));
    const age = directives.get("max-age") ?? "";
    if (!/^\d+$/.test(age) || isIpAddress(host)) return;
    const coversSubdomains = directives.has("includesubdomains");
    const until = Math.min(Date.now() + Number(age) * 1000, Number.MAX_SAFE_INTEGER);
    const [name, rule] = [host.replace(/\.$/, ""), { until, coversSubdomains }];
    this.hosts.set(name, rule);
    this.learned.emit(name, rule);
  }

  /** Takes what an earlier run learned. What this one has learned is newer. */
  adopt(rules: Iterable<readonly [host: string, rule: StrictRule]>): void {
    for (const [host, rule] of rules) if (!this.hosts.has(host)) this.hosts.set(host, rule);
  }

  forgetLearned(): void {
    this.hosts.clear();
  }

  covers(host: string): boolean {
    const name = host.replace(/\.$/, "");
    return [name, ...parentDomains(name)].some((domain, at) => {
      const known = this.hosts.get(domain) ?? this.preloaded.get(domain);
      return known !== undefined && known.until > Date.now() &&
        (at === 0 || known.coversSubdomains);
    });
  }
}
