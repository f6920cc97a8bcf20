import type { ReadContext } from "./option_types.ts";
import { defaultSettings, type Settings } from "./options.ts";
import type { Profile } from "./profile.ts";
import { applyAssignments } from "./settings_reader.ts";
import type { TomlFile } from "./toml_table.ts";

export type { Geometry, MenuAction, SearchEngine } from "./option_types.ts";
export { defaultSettings, type OptionName, type Settings } from "./options.ts";
export { desktopReducesMotion } from "./desktop_motion.ts";
export { compilePattern } from "./pattern.ts";
export { exists, expandHome, Profile } from "./profile.ts";
export {
  type Assignment,
  decodeText,
  describeFileError,
  type Line,
  TextFile,
} from "./text_file.ts";
export { isTable, type TomlFile, type TomlTable } from "./toml_table.ts";
export { restoreUserEnvironment } from "./user_environment.ts";
export { VERSION } from "../lout/version.ts";
export { describeWarning, type Warning, Warnings } from "./warnings.ts";

export interface Config {
  readonly profile: Profile;
  readonly settings: Settings;
  /** config.toml and what it includes, as written. A later file overrides an earlier one. */
  readonly tomlFiles: readonly TomlFile[];
}

/** The defaults, then dillorc, then config.toml. What is wrong goes to `profile.warnings`. */
export async function loadConfig(
  profile: Profile,
  namedColor: ReadContext["namedColor"] = () => undefined,
): Promise<Config> {
  const settings = defaultSettings();
  const dillorc = profile.readOptions("dillorc");
  if (dillorc) applyAssignments(settings, dillorc, dillorc.assignments(), namedColor);

  const file = profile.readOptions("config.toml", profile.chawanDirectory);
  if (!file) return { profile, settings, tomlFiles: [] };
  const { browserAssignments, readTomlFiles } = await import("./toml_file.ts");
  const tomlFiles = readTomlFiles(file, profile);
  for (const toml of tomlFiles) {
    applyAssignments(settings, toml.source, browserAssignments(toml), namedColor);
  }
  return { profile, settings, tomlFiles };
}
