import type { ReadContext } from "./option_types.ts";
import { defaultSettings, type Settings } from "./options.ts";
import type { Profile } from "./profile.ts";
import { SavedOptions } from "./saved_options.ts";
import { applyAssignments } from "./settings_reader.ts";
import type { TomlFile } from "./toml_table.ts";

export type { Geometry, MenuAction, SearchEngine } from "./option_types.ts";
export { defaultSettings, type OptionName, type Settings } from "./options.ts";
export { desktopFilesSayDark, desktopReducesMotion, sessionBusPath } from "./desktop_settings.ts";
export { compilePattern } from "./pattern.ts";
export { exists, expandHome, Profile } from "./profile.ts";
export {
  asList,
  asRecord,
  asText,
  setAside,
  StoredFile,
  type StoredFormat,
} from "./stored_file.ts";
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
  readonly saved: SavedOptions;
}

/** The defaults, dillorc, config.toml, then settings.json. Faults go to `profile.warnings`. */
export async function loadConfig(
  profile: Profile,
  namedColor: ReadContext["namedColor"] = () => undefined,
): Promise<Config> {
  const settings = defaultSettings();
  const dillorc = profile.readOptions("dillorc");
  if (dillorc) applyAssignments(settings, dillorc, dillorc.assignments(), namedColor);

  const file = profile.readOptions("config.toml", profile.chawanDirectory);
  let tomlFiles: readonly TomlFile[] = [];
  if (file) {
    const { browserAssignments, readTomlFiles } = await import("./toml_file.ts");
    tomlFiles = readTomlFiles(file, profile);
    for (const toml of tomlFiles) {
      applyAssignments(settings, toml.source, browserAssignments(toml), namedColor);
    }
  }
  const saved = new SavedOptions(profile, settings, namedColor);
  return { profile, settings: { ...settings, ...saved.values() }, tomlFiles, saved };
}
