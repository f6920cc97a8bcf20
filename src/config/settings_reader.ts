import { BadValue, type Option, type ReadContext } from "./option_types.ts";
import { isOptionName, OPTIONS, type Settings } from "./options.ts";
import type { Assignment, TextFile } from "./text_file.ts";
import { mentionsProxy } from "./warnings.ts";

/** Changes `settings` as the assignments of `file` say. A bad one warns and changes nothing. */
export function applyAssignments(
  settings: Settings,
  file: TextFile,
  assignments: Iterable<Assignment>,
  namedColor: ReadContext["namedColor"],
): void {
  const given: Record<string, unknown> = {};
  for (const { line, name, value } of assignments) {
    if (!isOptionName(name)) {
      file.warn(line, `unknown option "${name}"${suggestionFor(name)}`, mentionsProxy(name));
      continue;
    }
    const option: Option<unknown> = OPTIONS[name];
    const warn = (message: string): void => file.warn(line, `${name}: ${message}`);
    try {
      given[name] = option.read(value, { namedColor, warn }, given[name]);
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
      file.warn(line, `${name}: expected ${error.message}, not "${value}"`, mentionsProxy(name));
    }
  }
  Object.assign(settings, given);
}

function suggestionFor(name: string): string {
  const usual = name.toLowerCase().replaceAll("-", "_");
  return isOptionName(usual) ? `; it is spelt "${usual}"` : "";
}
