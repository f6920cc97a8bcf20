// Where files are saved.
import { expandHome } from "../../config/mod.ts";

type Variables = (name: string) => string | undefined;

/** The setting, else the desktop's Downloads folder, else the home folder. Without its last "/". */
export function saveFolder(
  setting: string,
  variable: Variables = (name) => Deno.env.get(name),
): string {
  const home = variable("HOME") || "/nonexistent";
  const folder = expandHome(setting) ||
    [desktopFolder(home, variable), `${home}/Downloads`, home].find(isFolder) || "/tmp";
  return folder.replace(/\/$/, "");
}

/** user-dirs.dirs is shell, in which a value is "$HOME/path" or "/path". The last line counts. */
function desktopFolder(home: string, variable: Variables): string {
  const xdg = variable("XDG_CONFIG_HOME");
  let text: string;
  try {
    text = Deno.readTextFileSync(
      `${xdg?.startsWith("/") ? xdg : `${home}/.config`}/user-dirs.dirs`,
    );
  } catch {
    return "";
  }
  const lines = text.matchAll(
    /^\s*XDG_DOWNLOAD_DIR *= *"(\$HOME|\$\{HOME\})?((?:\/(?:[^"\\\n]|\\.)*)?)"/gm,
  );
  const [, isInHome, path = ""] = lines.toArray().at(-1) ?? [];
  return (isInHome ? home : "") + path.replace(/\\(.)/g, "$1");
}

function isFolder(path: string): boolean {
  try {
    return Deno.statSync(path).isDirectory;
  } catch {
    return false;
  }
}
