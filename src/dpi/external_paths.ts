// Where Chawan's extension files are: by default, or as config.toml's [external] table says.
import { isTable, TextFile } from "../config/mod.ts";
import { homePath, type NetSetup, variable } from "../net/settings.ts";

type PathOption =
  | "cgi-dir"
  | "urimethodmap"
  | "auto-browsecap"
  | "auto-mailcap"
  | "mailcap"
  | "mime-types";

/** Null if config.toml does not set it. */
export function configuredPaths(setup: NetSetup, option: PathOption): string[] | null {
  for (const file of setup.config.tomlFiles.toReversed()) {
    const { external } = file.table;
    // Chawan's own manual shows cgi-dir without its table.
    const value = (isTable(external) ? external[option] : undefined) ?? file.table[option];
    if (value === undefined) continue;
    const paths = [value].flat();
    if (paths.every((path) => typeof path === "string")) {
      return paths.map((path) => expand(setup, path));
    }
    file.warn(["external", option], `${option} takes a path or a list of paths`);
  }
  return null;
}

export function systemPaths(name: string): string[] {
  return ["/etc", "/usr/etc", "/usr/local/etc"].map((folder) => `${folder}/${name}`);
}

export function pathsOf(setup: NetSetup, option: Exclude<PathOption, "mime-types">): string[] {
  const { profile } = setup.config;
  return configuredPaths(setup, option) ?? {
    "cgi-dir": [profile.chawanPath("cgi-bin")],
    "urimethodmap": [
      profile.chawanPath("urimethodmap"),
      homePath(setup, ".urimethodmap"),
      "/etc/urimethodmap",
    ],
    "auto-browsecap": [profile.chawanPath("browsecap")],
    "auto-mailcap": [profile.chawanPath("mailcap"), profile.chawanPath("auto.mailcap")],
    "mailcap": [homePath(setup, ".mailcap"), ...systemPaths("mailcap")],
  }[option];
}

export function filesOf(setup: NetSetup, option: Parameters<typeof pathsOf>[1]): TextFile[] {
  return pathsOf(setup, option).flatMap((path) =>
    TextFile.read(path, setup.config.profile.warnings) ?? []
  );
}

/** The folder of the helper programs for CGI scripts. */
export function helperFolder(setup: NetSetup): string {
  return setup.config.profile.path("libexec");
}

/** Expands `~`, `$NAME`, `${NAME:-default}` and `${%NAME}`. A relative path is in the profile. */
function expand(setup: NetSetup, path: string): string {
  const { profile } = setup.config;
  const valueOf = (name: string): string =>
    name === "CHA_LIBEXEC_DIR"
      ? helperFolder(setup)
      : name === "CHA_DIR"
      ? profile.chawanDirectory
      : variable(setup, name);
  const expanded = path
    .replace(
      /\$(?:(\w+)|\{%?(\w+)(?::-([^}]*))?\})/g,
      (_, bare, braced, fallback = "") => valueOf(bare ?? braced) || fallback,
    )
    .replace(/^~(?:\/|$)/, () => homePath(setup, ""));
  return (expanded.startsWith("/") ? expanded : profile.chawanPath(expanded)).replace(/\/$/, "");
}
