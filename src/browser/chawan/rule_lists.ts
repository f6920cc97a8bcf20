// What siteconf and omnirule share: lists of rules, and the patterns that they match by.
import { compilePattern, isTable, type TomlFile, type TomlTable } from "../../config/mod.ts";
import { messageOf } from "../../lout/errors.ts";

export interface TomlRule {
  readonly table: TomlTable;
  /** Without a key, it warns about the rule as a whole. */
  warn(key: string | null, message: string): void;
}

/**
 * The rules of `[[section]]` and `[section.NAME]`, in order and by name. One with a name replaces
 * an earlier rule of that name, and an empty list drops all before it.
 */
export function readRules(
  files: readonly TomlFile[],
  section: string,
  builtIn: Record<string, TomlTable> = {},
): TomlRule[] {
  const rules = new Map<unknown, TomlRule>(
    Object.entries(builtIn).map(([name, table]) => [name, { table, warn() {} }]),
  );
  for (const file of files.flatMap((each) => [each, ...each.separateRules])) {
    const list = file.table[section];
    if (list === undefined) continue;
    const entries = Array.isArray(list)
      ? [...list.entries()]
      : isTable(list)
      ? Object.entries(list)
      : [[0, list] as const];
    if (entries.length === 0) rules.clear();
    for (const [name, table] of entries) {
      const warn: TomlRule["warn"] = (key, message) =>
        file.warn(
          key === null ? [section, name] : [section, name, key],
          `${key ?? section}: ${message}`,
        );
      if (isTable(table)) rules.set(typeof name === "string" ? name : table, { table, warn });
      else warn(null, `write each rule under [[${section}]] or [${section}.NAME]`);
    }
  }
  return [...rules.values()];
}

export function readPattern(source: unknown): RegExp {
  if (typeof source !== "string") throw new TypeError("expected a regular expression in a string");
  return compilePattern(source);
}

/** What `read` makes of the rule's `key`; undefined, with a warning, if it throws. */
export function readKey<Value>(
  rule: TomlRule,
  key: string,
  read: (value: unknown) => Value,
): Value | undefined {
  try {
    return read(rule.table[key]);
  } catch (error) {
    rule.warn(key, messageOf(error));
    return undefined;
  }
}
