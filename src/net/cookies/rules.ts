import type { Profile } from "../../config/mod.ts";
import { normalizePattern } from "../domain_rules.ts";
import type { CookieRule } from "../settings.ts";
import { parentDomains } from "../urls.ts";

const WORDS = { deny: "DENY", session: "ACCEPT_SESSION", accept: "ACCEPT" } as const;
const RULES = new Map(
  Object.entries(WORDS).map(([rule, word]) => [word as string, rule as CookieRule]),
);

/** Dillo's cookiesrc: which hosts may have cookies, and whether they are saved. */
export class CookieRules {
  private readonly byPattern = new Map<string, CookieRule>();

  constructor(private readonly profile: Profile) {
    const file = profile.read("cookiesrc");
    if (file === null) return;
    for (const { number, text } of file.lines()) {
      const [pattern, word = ""] = text.split(/\s+/);
      const rule = RULES.get(word.toUpperCase());
      if (rule) this.byPattern.set(normalizePattern(pattern.toLowerCase()), rule);
      else file.warn(number, `expected a host and ACCEPT, ACCEPT_SESSION or DENY, not "${text}"`);
    }
  }

  /** The longest pattern that matches wins. ".a.org" does not match "a.org" itself. */
  ruleFor(host: string): CookieRule | undefined {
    return (host === "default" ? undefined : this.byPattern.get(host)) ?? this.widerRuleFor(host);
  }

  /** As if the host had no line of its own. */
  widerRuleFor(host: string): CookieRule | undefined {
    const patterns = [...parentDomains(host).map((domain) => `.${domain}`), "default"];
    return patterns.map((pattern) => this.byPattern.get(pattern)).find(Boolean);
  }

  has(pattern: string): boolean {
    return this.byPattern.has(pattern);
  }

  /** Rewrites only these lines of the file. It adds no DEFAULT, which would end all questions. */
  set(patterns: readonly string[], rule: CookieRule | null): void {
    const wrong = patterns.find((pattern) => !/^[^\s#]+$/.test(pattern) || pattern === "default");
    if (wrong !== undefined) throw new Error(`"${wrong}" is not a host`);
    if (!this.profile.isPrivate) this.rewrite(patterns, rule);
    for (const pattern of patterns) {
      if (rule) this.byPattern.set(pattern, rule);
      else this.byPattern.delete(pattern);
    }
  }

  private rewrite(patterns: readonly string[], rule: CookieRule | null): void {
    this.profile.withLock("cookiesrc", (file) => {
      const others = (file?.text.trim() ? file.text.trimEnd().split("\n") : []).filter((line) =>
        !patterns.includes(normalizePattern(line.trim().split(/\s+/)[0].toLowerCase()))
      );
      const own = rule ? patterns.map((pattern) => `${pattern} ${WORDS[rule]}`) : [];
      this.profile.write("cookiesrc", [...others, ...own, ""].join("\n"));
    });
  }
}
