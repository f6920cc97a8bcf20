import { randomHex, writeAll } from "./bytes.ts";
import { causeOf, LoadError } from "./message.ts";
import {
  claim,
  isBeingWritten,
  removeNote,
  type ResumeNote,
  type Unfinished,
  writeNote,
} from "./resume_note.ts";

/** A file that takes its real name only once it is whole. */
export class PartialFile {
  size = 0;
  private file: Deno.FsFile | null = null;
  private partPath: string | null = null;

  constructor(private readonly path: string, private readonly mayOverwrite: boolean) {}

  adopt({ partPath, size }: Unfinished): void {
    [this.partPath, this.size] = [partPath, size];
  }

  /** Says what the open file is a part of, or with null that a later run cannot go on with it. */
  async describe(note: ResumeNote | null): Promise<void> {
    await removeNote(this.partPath!);
    if (note) await writeNote(this.path, this.partPath!, note);
  }

  /** Prepares to write from `offset`, which is 0 or `size`. */
  open(offset: number): Promise<void> {
    return this.attempt(async () => {
      const existing = await Deno.lstat(this.path).catch(() => null);
      if (existing?.isDirectory) throw new Error("it is a folder");
      if (existing && !this.mayOverwrite) throw new Deno.errors.AlreadyExists();
      this.file = this.partPath
        ? await Deno.open(this.partPath, { write: true, create: true })
        : await this.create();
      if (!claim(this.file)) throw new Error("another download is writing its partial file");
      if ((await this.file.stat()).size < offset) {
        this.size = 0;
        throw new Error("its partial file was removed or cut");
      }
      await this.file.truncate(offset);
      this.size = await this.file.seek(offset, Deno.SeekMode.Start);
    });
  }

  write(bytes: Uint8Array): Promise<void> {
    return this.attempt(async () => {
      await writeAll(this.file!, bytes);
      this.size += bytes.length;
    });
  }

  commit(): Promise<void> {
    return this.attempt(async () => {
      await this.file!.syncData();
      this.close();
      if (this.mayOverwrite) await Deno.rename(this.partPath!, this.path);
      else await renameWithoutReplacing(this.partPath!, this.path);
      await removeNote(this.partPath!);
      this.partPath = null;
    });
  }

  close(): void {
    this.file?.close();
    this.file = null;
  }

  async discard(): Promise<void> {
    this.close();
    const path = this.partPath;
    [this.partPath, this.size] = [null, 0];
    if (!path || await isBeingWritten(path)) return;
    await Promise.all([Deno.remove(path).catch(() => {}), removeNote(path)]);
  }

  private async create(): Promise<Deno.FsFile> {
    for (let path = `${this.path}.part`;; path = `${this.path}.${randomHex(3)}.part`) {
      try {
        const file = await Deno.open(path, { write: true, createNew: true });
        this.partPath = path;
        return file;
      } catch (error) {
        if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
      }
    }
  }

  private async attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      throw new LoadError(`cannot write ${this.path}: ${describeWriteError(error)}`);
    }
  }
}

export function describeWriteError(error: unknown): string {
  if (error instanceof Deno.errors.AlreadyExists) return "a file of that name exists";
  const cause = causeOf(error);
  return /no space left|quota exceeded/.test(cause) ? `the disk is full (${cause})` : cause;
}

/** A link fails if the name is taken, where a rename would replace it. Not all disks have links. */
async function renameWithoutReplacing(from: string, to: string): Promise<void> {
  try {
    await Deno.link(from, to);
  } catch {
    if (await Deno.lstat(to).catch(() => null)) throw new Deno.errors.AlreadyExists();
    return await Deno.rename(from, to);
  }
  await Deno.remove(from);
}
