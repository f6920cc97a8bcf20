// siteconf, and the keys of other tables that set the same things for every site.
import { isTable } from "../../config/mod.ts";
import type { Session, SiteOverrides } from "../session/session.ts";
import { readKey, readPattern, readRules, type TomlRule } from "./rule_lists.ts";
import { compileFunction, type UserFunction } from "./script.ts";
import { NO_MEANING } from "../session/unused_options.ts";

const LINK_NUMBERS = `:root { counter-reset: marked-link !important }
  a[href]::before {
    counter-increment: marked-link !important;
    content: "[" counter(marked-link) "]" !important;
  }`;

export interface RuleOverrides extends SiteOverrides {
  /** Becomes part of `userStyle`, once it is known that no later rule turns it off. */
  readonly marksLinks?: boolean;
}

function flag(value: unknown): boolean {
  if (typeof value !== "boolean") throw new TypeError("expected true or false");
  return value;
}

function text(value: unknown): string {
  if (typeof value !== "string") throw new TypeError("expected a string");
  return value;
}

function refreshRule(value: unknown): SiteOverrides["metaRefresh"] {
  if (value === "always" || value === "never" || value === "ask") return value;
  throw new TypeError('expected "always", "never" or "ask"');
}

function fontRule(value: unknown): SiteOverrides["webFonts"] {
  if (value === "all" || value === "site" || value === "none") return value;
  throw new TypeError('expected "all", "site" or "none"');
}

function headers(value: unknown): Record<string, string> {
  if (!isTable(value)) throw new TypeError("expected a table of headers");
  return Object.fromEntries(
    new Headers(Object.entries(value).map(([name, each]) => [name, text(each)])),
  );
}

const SITE_KEYS: Readonly<Record<string, (value: unknown) => RuleOverrides>> = {
  "ask-download-dir": (value) => ({ asksWhereToSave: flag(value) }),
  "autofocus": (value) => ({ autofocus: flag(value) }),
  "cookie": (value) => ({
    cookies: value === "save" ? "accept" : flag(value) ? "session" : "deny",
  }),
  "default-headers": (value) => ({ headers: headers(value) }),
  "document-charset": (value) => ({
    encodings: [value].flat().map((label) => new TextDecoder(text(label)).encoding),
  }),
  "filter-cmd": (value) => ({ filterCommand: text(value) }),
  "history": (value) => ({ history: flag(value) }),
  "images": (value) => ({ images: flag(value) }),
  "insecure-ssl-no-verify": (value) => ({ skipCertificateCheck: flag(value) }),
  "mark-links": (value) => ({ marksLinks: flag(value) }),
  "meta-refresh": (value) => ({ metaRefresh: refreshRule(value) }),
  // A bad address is left to the loader, which then refuses to go direct.
  "proxy": (value) => ({ proxy: typeof value === "string" ? value : "://" }),
  "referer-from": (value) => ({ refererFrom: flag(value) }),
  // All sites have one jar here, so a cookie reaches each host that it is meant for as it is.
  "share-cookie-jar": (value) => (text(value), {}),
  "stylesheet": (value) => ({ userStyle: text(value) }),
  "styling": (value) => ({ styling: flag(value) }),
  "user-style": (value) => ({ userStyle: text(value) }),
  "web-fonts": (value) => ({ webFonts: fontRule(value) }),
};

interface SiteRule {
  readonly matches: (url: URL) => boolean;
  readonly overrides: RuleOverrides;
  readonly rewrite?: (url: URL) => URL;
}

export function isSiteKey(key: string): boolean {
  return Object.hasOwn(SITE_KEYS, key);
}

/** What one key of a rule sets. A key that sets nothing here gives a warning. */
export function readSiteKey(rule: TomlRule, key: string): RuleOverrides {
  if (isSiteKey(key)) return readKey(rule, key, SITE_KEYS[key]) ?? {};
  if (key !== "scripting" || rule.table[key] !== false) rule.warn(key, NO_MEANING);
  return {};
}

/** Later values win, but style sheets and headers add up. */
export function merged(all: readonly RuleOverrides[]): RuleOverrides {
  return all.reduce((sofar, next) => ({
    ...sofar,
    ...next,
    ...sofar.userStyle && next.userStyle && { userStyle: `${sofar.userStyle}\n${next.userStyle}` },
    ...sofar.headers && next.headers && { headers: { ...sofar.headers, ...next.headers } },
  }), {});
}

export function applySiteRules(session: Session, everywhere: RuleOverrides): void {
  const rules = readRules(session.config.tomlFiles, "siteconf").flatMap((rule) =>
    readSiteRule(rule) ?? []
  );
  session.siteWanted.connect((url) => {
    const matching = rules.filter(({ matches }) => matches(url)).map(({ overrides }) => overrides);
    const { marksLinks, ...overrides } = merged([everywhere, ...matching]);
    return marksLinks ? merged([overrides, { userStyle: LINK_NUMBERS }]) : overrides;
  });
  session.pageWanted.connect((asked) =>
    rules.reduce((url, { matches, rewrite }) => rewrite && matches(url) ? rewrite(url) : url, asked)
  );
}

function readSiteRule(rule: TomlRule): SiteRule | null {
  const { url, host, "rewrite-url": rewriter, ...others } = rule.table;
  if ((url === undefined) === (host === undefined)) {
    rule.warn(null, "a rule needs either url or host");
    return null;
  }
  const pattern = readKey(rule, url === undefined ? "host" : "url", readPattern);
  const change = rewriter === undefined ? undefined : readKey(rule, "rewrite-url", compileFunction);
  if (!pattern && "proxy" in others) rule.warn("proxy", "the rule does not say for which sites");
  if (!pattern) return null;
  return {
    matches: (address) => pattern.test(url === undefined ? address.host : address.href),
    overrides: merged(Object.keys(others).map((key) => readSiteKey(rule, key))),
    rewrite: change &&
      ((address) => readKey(rule, "rewrite-url", () => rewritten(address, change)) ?? address),
  };
}

/** The function may change the URL that it is given, or return another. */
function rewritten(url: URL, change: UserFunction): URL {
  const copy = new URL(url);
  const result = change(copy);
  // `x => x.host = "a"` returns the host, and means the change.
  if (result instanceof URL) return result;
  return copy.href === url.href && typeof result === "string" && URL.parse(result) || copy;
}
