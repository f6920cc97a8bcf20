import type { TomlTable } from "../../config/mod.ts";
import { expandShorthand, SEARCH_SHORTHANDS } from "../session/search_shorthands.ts";
import type { Session } from "../session/session.ts";
import { readKey, readPattern, readRules } from "./rule_lists.ts";
import { compileFunction } from "./script.ts";

/** As rules, so that one of the user's can replace them by name, or an empty list drop them. */
const BUILT_IN: Record<string, TomlTable> = Object.fromEntries(
  Object.keys(SEARCH_SHORTHANDS).map((name) => [name, { match: `^${name}:` }]),
);

/** Rewrites what is typed, or given on the command line, by the first rule that matches. */
export function applyOmnirules(session: Session): void {
  const rules = readRules(session.config.tomlFiles, "omnirule", BUILT_IN).flatMap((rule) => {
    const pattern = readKey(rule, "match", readPattern);
    const isBuiltIn = Object.values(BUILT_IN).includes(rule.table);
    const substitute = isBuiltIn
      ? expandShorthand
      : readKey(rule, "substitute-url", compileFunction);
    return pattern && substitute ? [{ rule, pattern, substitute, isBuiltIn }] : [];
  });
  // The user's own come first, or an unnamed rule for "ddg:" could never match.
  rules.sort((a, b) => Number(a.isBuiltIn) - Number(b.isBuiltIn));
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
