// Chawan lets a file mix `[[siteconf]]`, `[siteconf.NAME]` and `siteconf = []`. In standard TOML
// that is an error, or puts one rule inside another, so such rules are parsed under other headings.
import type { TextFile } from "./text_file.ts";
import { isTable, TomlFile, type TomlTable } from "./toml_table.ts";

const RULE_LISTS = ["siteconf", "omnirule"];
/** Starts the keys that we make up. Nobody's own have it. */
const MARK = "\ue000";
const STRING_OR_COMMENT =
  /"""(?:\\.|[^\\])*?"{3,5}|'{3}.*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*/;
/** The one table that a rule can hold. After `[[siteconf]]` it is that rule's, as in the standard. */
const INNER_TABLE = /^\s*["']?default-headers["']?\s*$/;

/** The text as standard TOML, with each line where it was. */
export function withRulesApart(text: string): string {
  return RULE_LISTS.reduce(withListApart, text);
}

function withListApart(text: string, list: string): string {
  const name = String.raw`[ \t]*["']?${list}["']?[ \t]*`;
  if (!new RegExp(String.raw`^${name}=|^[ \t]*\[\[${name}\]\]`, "m").test(text)) return text;
  const heading = String.raw`^[ \t]*(?:(\[\[${name}\]\])|\[${name}\.(?=([^\]\n]*)\]))`;
  let [line, countedTo, unnamed] = [1, 0, ""];
  return text.replace(
    new RegExp(`${heading}|${STRING_OR_COMMENT.source}`, "gms"),
    (match, isUnnamed: string | undefined, rest: string | undefined, at: number) => {
      if (rest !== undefined) {
        return `["${MARK}${list}".${INNER_TABLE.test(rest) && unnamed ? `${unnamed}.` : ""}`;
      }
      if (!isUnnamed) return match;
      line += text.slice(countedTo, countedTo = at).split("\n").length - 1;
      unnamed = `"${MARK}${line}"`;
      return `["${MARK}${list}".${unnamed}]`;
    },
  );
}

/** `parsed` is from the text that `withRulesApart` gave. */
export function tomlFileOf(source: TextFile, parsed: TomlTable): TomlFile {
  const ordinary = Object.entries(parsed).filter(([key]) => !key.startsWith(MARK));
  const file = new TomlFile(source, Object.fromEntries(ordinary));
  for (const list of RULE_LISTS) {
    const rules = parsed[MARK + list];
    for (const [name, rule] of isTable(rules) ? Object.entries(rules) : []) {
      file.separateRules.push(
        name.startsWith(MARK)
          ? new TomlFile(source, { [list]: [rule] }, Number(name.slice(MARK.length)))
          : new TomlFile(source, { [list]: { [name]: rule } }),
      );
    }
  }
  return file;
}
