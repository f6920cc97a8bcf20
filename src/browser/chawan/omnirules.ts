import type { TomlTable } from "../../config/mod.ts";
import type { Session } from "../session.ts";
import { readKey, readPattern, readRules } from "./rule_lists.ts";
import { compileFunction } from "./script.ts";

const SEARCHES = {
  ddg: "https://lite.duckduckgo.com/lite/?q=",
  br: "https://search.brave.com/search?q=",
  wk: "https://en.wikipedia.org/wiki/Special:Search?search=",
  wd: "https://en.wiktionary.org/wiki/Special:Search?search=",
  mo: "https://www.mojeek.com/search?q=",
};

const BUILT_IN = Object.fromEntries(
  Object.entries(SEARCHES).map(([name, start]): [string, TomlTable] => [name, {
    "match": `^${name}:`,
    "substitute-url": `text => "${start}" + encodeURIComponent(text.slice(${name.length + 1}))`,
  }]),
);

/** Rewrites what is typed, or given on the command line, by the first rule that matches. */
export function applyOmnirules(session: Session): void {
  const rules = readRules(session.config.tomlFiles, "omnirule", BUILT_IN).flatMap((rule) => {
    const pattern = readKey(rule, "match", readPattern);
    const substitute = readKey(rule, "substitute-url", compileFunction);
    return pattern && substitute ? [{ rule, pattern, substitute }] : [];
  });
  // The user's own come first, or an unnamed rule for "ddg:" could never match.
  const rank = (table: TomlTable): number => Number(Object.values(BUILT_IN).includes(table));
  rules.sort((a, b) => rank(a.rule.table) - rank(b.rule.table));
  session.addressTyped.connect((text) => {
    const found = rules.find(({ pattern }) => pattern.test(text));
    return found &&
        readKey(found.rule, "substitute-url", () => addressFrom(found.substitute(text))) || null;
  });
}

function addressFrom(result: unknown): string {
  if (typeof result === "string" || result instanceof URL) return String(result);
  throw new TypeError("the function must return a URL");
}
