export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

export const homeFolder = (): string => Deno.env.get("HOME") || "/";

/** The absolute path that `typed` means in `folder`. "~" is the home folder. */
export function resolvePath(folder: string, typed: string): string {
  const expanded = typed.replace(/^~(?=\/|$)/, homeFolder);
  const parts: string[] = [];
  for (const part of (expanded.startsWith("/") ? expanded : `${folder}/${expanded}`).split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return `/${parts.join("/")}`;
}

/** Unlike `resolvePath`, it takes a file that is named "~" as just that. */
export const entryPath = (folder: string, name: string): string => resolvePath(folder, `./${name}`);

/** Null where there is nothing, or nothing that may be looked at. */
export async function kindOf(path: string): Promise<"folder" | "file" | null> {
  const info = await Deno.stat(path).catch(() => null);
  return info && (info.isDirectory ? "folder" : "file");
}

/** Folders first, and each kind in the order of a dictionary, with numbers by their value. */
export async function readFolder(folder: string): Promise<FolderEntry[]> {
  const entries: FolderEntry[] = [];
  for await (const { name, isDirectory, isSymlink } of Deno.readDir(folder)) {
    const isFolder = isSymlink ? await kindOf(entryPath(folder, name)) === "folder" : isDirectory;
    entries.push({ name, isFolder });
  }
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  return entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || compare(a.name, b.name));
}
