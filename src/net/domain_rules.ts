import type { TextFile } from "../config/mod.ts";
import { siteOfHost } from "./site.ts";
import { parentDomains } from "./urls.ts";

/** Dillo's domainrc: a default, and pairs of hosts that get the opposite. */
export class DomainRules {
  private acceptsByDefault = true;
  /** Source patterns by destination pattern, since block lists run to many thousands of lines. */
  private readonly exceptions = new Map<string, Set<string>>();

  constructor(file: TextFile) {
    for (const { number, text } of file.lines()) {
      const [source, destination, extra] = text.toLowerCase().split(/\s+/);
      if (destination === undefined || (extra !== undefined && !extra.startsWith("#"))) {
        file.warn(number, `expected "source destination", not "${text}"`);
      } else if (source !== "default") {
        const key = normalizePattern(destination);
        const sources = this.exceptions.get(key) ?? new Set();
        this.exceptions.set(key, sources.add(normalizePattern(source)));
      } else if (destination === "accept" || destination === "deny") {
        this.acceptsByDefault = destination === "accept";
      } else file.warn(number, `the default is "accept" or "deny", not "${destination}"`);
    }
  }

  allows(source: string, destination: string): boolean {
    if (siteOfHost(source) === siteOfHost(destination)) return true;
    const sourcePatterns = patternsMatching(source);
    const isException = patternsMatching(destination).some((pattern) => {
      const sources = this.exceptions.get(pattern);
      return sources !== undefined && sourcePatterns.some((each) => sources.has(each));
    });
    return isException !== this.acceptsByDefault;
  }
}

/** Lets a host be written in its own script. */
export function normalizePattern(pattern: string): string {
  if (!/[^ -~]/.test(pattern)) return pattern;
  return URL.parse(`http://${pattern}/`)?.hostname ?? pattern;
}

function patternsMatching(host: string): string[] {
  const name = host.replace(/\.$/, "");
  return ["*", name, ...[name, ...parentDomains(name)].map((domain) => `.${domain}`)];
}
