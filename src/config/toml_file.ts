import { parse, TomlError } from "smol-toml";
import { describeLimit, LIMITS } from "../lout/limits.ts";
import { isOptionName, OPTIONS } from "./options.ts";
import { expandHome, isListed, type Profile } from "./profile.ts";
import { tomlFileOf, withRulesApart } from "./rule_dialect.ts";
import { type Assignment, TextFile } from "./text_file.ts";
import { isTable, type TomlFile, type TomlTable } from "./toml_table.ts";
import { mentionsProxy } from "./warnings.ts";

const HEADING = /^\s*\[/;

/** Reads `file` and then the files that its `include` names, in the order that they apply. */
export function readTomlFiles(
  file: TextFile,
  profile: Profile,
  seen = new Set<string>(),
): TomlFile[] {
  seen.add(Deno.realPathSync(file.path));
  const toml = tomlFileOf(file, parseWhatIsGood(file));
  const warnOfInclude = (message: string, mayNameProxy = true): void =>
    file.warn(toml.lineOf(["include"]), message, mayNameProxy);
  const included = [toml.table.include ?? []].flat().flatMap((name) => {
    if (typeof name !== "string") {
      warnOfInclude("include takes a path or a list of paths");
      return [];
    }
    const path = expandHome(name);
    const whole = path.startsWith("/") ? path : profile.chawanPath(path);
    const other = TextFile.read(whole, profile.warnings, true);
    // A file that is not there names no proxy. A link that leads nowhere may.
    if (!other) warnOfInclude(`cannot include "${name}": there is no such file`, isListed(whole));
    return other && !seen.has(Deno.realPathSync(other.path))
      ? readTomlFiles(other, profile, seen)
      : [];
  });
  return [toml, ...included];
}

/** TOML stops at the first error, so each bad line is blanked in turn and the rest read again. */
function parseWhatIsGood(file: TextFile): TomlTable {
  const lines = withRulesApart(file.text).split("\n");
  for (let errors = 0; errors < LIMITS.tomlErrors.value; errors++) {
    try {
      return parse(lines.join("\n"));
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      let index = Math.min(error.line, lines.length) - 1;
      while (index > 0 && lines[index].trim() === "") index--;
      const cause = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
      file.warn(index + 1, cause, mayNameProxy(linesAffected(lines, index)));
      // The keys under a bad heading must not fall into the table above it.
      const isHeading = HEADING.test(lines[index]);
      do lines[index++] = ""; while (
        isHeading && index < lines.length && !HEADING.test(lines[index])
      );
    }
  }
  file.warn(0, `not used: it is over ${describeLimit(LIMITS.tomlErrors)}`, mayNameProxy(lines));
  return {};
}

/** A bad line puts its whole table in doubt, and an unclosed long string can swallow any other. */
function linesAffected(lines: readonly string[], bad: number): readonly string[] {
  const start = lines.findLastIndex((line, at) => at <= bad && HEADING.test(line));
  const end = lines.findIndex((line, at) => at > bad && HEADING.test(line));
  const table = lines.slice(Math.max(start, 0), end < 0 ? undefined : end);
  return table.some((line) => /"""|'''/.test(line)) ? lines : table;
}

function mayNameProxy(lines: readonly string[]): boolean {
  return lines.some((line) =>
    !/^\s*#/.test(line) && mentionsProxy(line) || /^[\s"']*include\b/.test(line)
  );
}

/** The `[browser]` table as if it were lines of dillorc. */
export function* browserAssignments(toml: TomlFile): Generator<Assignment> {
  const table = toml.table.browser ?? {};
  if (!isTable(table)) return toml.warn(["browser"], "browser must be a table: write [browser]");
  for (const [key, value] of Object.entries(table)) {
    // Chawan's own options are spelt with hyphens, so its users will write ours that way.
    const name = key.replaceAll("-", "_");
    const line = toml.lineOf(["browser", key]);
    const items = [value].flat();
    if (items.some((item) => typeof item === "object")) {
      toml.warn(["browser", key], `${key}: expected a string, a number or a boolean`);
    } else if (isOptionName(name) && OPTIONS[name].control.type === "list") {
      for (const item of items) yield { line, name, value: String(item) };
    } else if (isOptionName(name) && OPTIONS[name].kind === "colour" && typeof value === "number") {
      yield { line, name, value: value.toString(16).padStart(6, "0") };
    } else yield { line, name, value: items.join(" ") };
  }
}
