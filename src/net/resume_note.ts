// The small file beside a partial one, by which a later run can go on with it.
import { exists } from "../config/mod.ts";
import type { FileVersion } from "./file_version.ts";

const SUFFIX = ".resume";
const MOST_NOTE_BYTES = 65_536;

export interface ResumeNote {
  readonly version: FileVersion;
  /** Null if the file can be had only by following its link again. */
  readonly address: string | null;
}

/** A partial file that no download is writing. */
export interface Unfinished extends ResumeNote {
  readonly path: string;
  readonly partPath: string;
  readonly size: number;
}

interface StoredNote extends ResumeNote {
  readonly name: string;
  /** Tells our partial file from any other that has come to have its name. */
  readonly mark: string;
}

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

/** A download does not fail for want of its note. */
export async function writeNote(path: string, partPath: string, note: ResumeNote): Promise<void> {
  try {
    const name = path.slice(folderOf(path).length);
    const stored: StoredNote = { ...note, name, mark: markOf(await Deno.lstat(partPath)) };
    const options = { createNew: true, mode: 0o600 };
    await Deno.writeTextFile(partPath + SUFFIX, `${JSON.stringify(stored)}\n`, options);
  } catch {
    // It can still be resumed during this run.
  }
}

export async function removeNote(partPath: string): Promise<void> {
  if (await readNote(partPath)) await Deno.remove(partPath + SUFFIX).catch(() => {});
}

/** `folder` ends in "/". Notes whose partial files have gone are removed. */
export async function unfinishedIn(folder: string): Promise<Unfinished[]> {
  const found: Unfinished[] = [];
  for (const { name } of await Array.fromAsync(Deno.readDir(folder)).catch(() => [])) {
    if (!name.endsWith(`.part${SUFFIX}`)) continue;
    const partPath = folder + name.slice(0, -SUFFIX.length);
    if (!exists(partPath)) await removeNote(partPath);
    const [note, info] = [await readNote(partPath), await Deno.lstat(partPath).catch(() => null)];
    if (!note || !info || markOf(info) !== note.mark || await isBeingWritten(partPath)) continue;
    const { version, address } = note;
    found.push({ path: folder + note.name, partPath, size: info.size, version, address });
  }
  return found.sort((a, b) => a.path < b.path ? -1 : 1);
}

/** False if another download holds the file. Not every disk has locks. */
export function claim(file: Deno.FsFile): boolean {
  try {
    return file.tryLockSync(true);
  } catch {
    return true;
  }
}

export async function isBeingWritten(partPath: string): Promise<boolean> {
  const file = await Deno.open(partPath, { write: true }).catch(() => null);
  const isHeld = file !== null && !claim(file);
  file?.close();
  return isHeld;
}

function markOf({ ino, birthtime }: Deno.FileInfo): string {
  return `${ino} ${birthtime?.getTime()}`;
}

/** Null for what is not a note of this user's: the folder may be shared, as /tmp is. */
async function readNote(partPath: string): Promise<StoredNote | null> {
  try {
    const { isFile, uid, size } = await Deno.lstat(partPath + SUFFIX);
    if (!isFile || uid !== Deno.uid() || size > MOST_NOTE_BYTES) return null;
    const note: StoredNote = JSON.parse(await Deno.readTextFile(partPath + SUFFIX));
    const { name, address, version: { server, validator } } = note;
    const isSound = [name, server, validator].every((text) => typeof text === "string") &&
      partPath.startsWith(`${folderOf(partPath)}${name}.`) &&
      (address === null || URL.canParse(address));
    return isSound ? note : null;
  } catch {
    return null;
  }
}
