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
  ruleFor(host: string): CookieRule {
    let rule = host === "default" ? undefined : this.byPattern.get(host);
    for (const domain of parentDomains(host)) rule ??= this.byPattern.get(`.${domain}`);
    return rule ?? this.byPattern.get("default") ?? "deny";
  }

  /** Rewrites only this host's line of the file. */
  set(host: string, rule: CookieRule): void {
    if (!/^[^\s#]+$/.test(host) || host === "default") throw new Error(`"${host}" is not a host`);
    this.profile.withLock("cookiesrc", (file) => {
      const text = file?.text ?? "DEFAULT DENY";
      const others = text.trimEnd().split("\n")
        .filter((line) => normalizePattern(line.trim().split(/\s+/)[0].toLowerCase()) !== host);
      this.profile.write("cookiesrc", [...others, `${host} ${WORDS[rule]}\n`].join("\n"));
    });
    this.byPattern.set(host, rule);
  }
}
