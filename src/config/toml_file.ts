import { parse, TomlError } from "smol-toml";
import { describeLimit, LIMITS } from "../lout/limits.ts";
import { isOptionName, OPTIONS } from "./options.ts";
import { expandHome, type Profile } from "./profile.ts";
import { type Assignment, TextFile } from "./text_file.ts";
import { isTable, TomlFile, type TomlTable } from "./toml_table.ts";

/** Reads `file` and then the files that its `include` names, in the order that they apply. */
export function readTomlFiles(
  file: TextFile,
  profile: Profile,
  seen = new Set<string>(),
): TomlFile[] {
  seen.add(Deno.realPathSync(file.path));
  const toml = new TomlFile(file, parseWhatIsGood(file));
  const included = [toml.table.include ?? []].flat().flatMap((name) => {
    if (typeof name !== "string") {
      toml.warn(["include"], "include takes a path or a list of paths");
      return [];
    }
    const path = expandHome(name);
    const other = TextFile.read(path.startsWith("/") ? path : profile.path(path), profile.warnings);
    if (!other) toml.warn(["include"], `cannot include "${name}": there is no such file`);
    return other && !seen.has(Deno.realPathSync(other.path))
      ? readTomlFiles(other, profile, seen)
      : [];
  });
  return [toml, ...included];
}

/** TOML stops at the first error, so each bad line is blanked in turn and the rest read again. */
function parseWhatIsGood(file: TextFile): TomlTable {
  const lines = file.text.split("\n");
  for (let errors = 0; errors < LIMITS.tomlErrors.value; errors++) {
    try {
      return parse(lines.join("\n"));
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      let index = Math.min(error.line, lines.length) - 1;
      while (index > 0 && lines[index].trim() === "") index--;
      file.warn(index + 1, error.message.split("\n")[0].replace("Invalid TOML document: ", ""));
      // The keys under a bad heading must not fall into the table above it.
      const isHeading = /^\s*\[/.test(lines[index]);
      do lines[index++] = ""; while (
        isHeading && index < lines.length && !/^\s*\[/.test(lines[index])
      );
    }
  }
  file.warn(0, `not used: it is over ${describeLimit(LIMITS.tomlErrors)}`);
  return {};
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
      toml.source.warn(line, `${key}: expected a string, a number or a boolean`);
    } else if (isOptionName(name) && OPTIONS[name].accumulates) {
      for (const item of items) yield { line, name, value: String(item) };
    } else if (isOptionName(name) && OPTIONS[name].kind === "colour" && typeof value === "number") {
      yield { line, name, value: value.toString(16).padStart(6, "0") };
    } else yield { line, name, value: items.join(" ") };
  }
}
