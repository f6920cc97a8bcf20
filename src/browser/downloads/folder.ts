// Where files are saved.
import { type Environment, homeFolder, ofProcess, settingsFolder } from "../../config/folders.ts";
import { expandHome } from "../../config/mod.ts";

/** The setting, else the desktop's Downloads folder, else the home folder. Without its last "/". */
export function saveFolder(
  setting: string,
  variable: Environment = ofProcess,
): string {
  const home = homeFolder(variable);
  const folder = expandHome(setting) ||
    [desktopFolder(home, variable), `${home}/Downloads`, home].find(isFolder) || "/tmp";
  return folder.replace(/\/$/, "");
}

/** user-dirs.dirs is shell, in which a value is "$HOME/path" or "/path". The last line counts. */
function desktopFolder(home: string, variable: Environment): string {
  let text: string;
  try {
    text = Deno.readTextFileSync(
      `${settingsFolder(variable)}/user-dirs.dirs`,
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
