export type Environment = (name: string) => string | undefined;

export const ofProcess: Environment = (name) => Deno.env.get(name);

export function homeFolder(variable: Environment): string {
  return variable("HOME") || "/nonexistent";
}

/** Where the desktop's programs keep their settings. XDG has a relative path ignored. */
export function settingsFolder(variable: Environment): string {
  const xdg = variable("XDG_CONFIG_HOME");
  return xdg?.startsWith("/") ? xdg : `${homeFolder(variable)}/.config`;
}

/** Sorted. None if the folder is missing or cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();
  } catch {
    return [];
  }
}

/** Another one whenever the file changes; "" while there is none. */
export function stampOf(path: string): string {
  try {
    const { size, mtime, ctime, ino } = Deno.statSync(path);
    return `${size} ${mtime?.getTime()} ${ctime?.getTime()} ${ino}`;
  } catch {
    return "";
  }
}
