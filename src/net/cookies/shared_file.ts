import { stampOf } from "../../config/folders.ts";
import { exists, type Profile, type TextFile } from "../../config/mod.ts";
import { pause } from "../../lout/timer.ts";
import { writeAll } from "../bytes.ts";
import { causeOf } from "../message.ts";

const LOCK_POLL_MILLISECONDS = 10;
/** A browser that is stopped while it holds the lock must not keep another from ending. */
const EXIT_PATIENCE_MILLISECONDS = 3000;

export interface Contents {
  hasChanges(): boolean;
  /** Called under the lock: the whole file, with what others have written merged in. */
  snapshot(): { text: string; onSaved(): void };
}

/** A file of the profile that several browsers rewrite. Only an exit waits for the disk. */
export class SharedFile {
  private version = "";
  private isUnreadable = false;
  private saving: Promise<void> | null = null;
  /** Undoes the save that is under way, of which nothing more will then run. */
  private attempt: DisposableStack | null = null;

  constructor(
    private readonly profile: Profile,
    private readonly name: string,
    private readonly contents: Contents,
  ) {}

  /** Undefined if it is as we last read or wrote it, or cannot be read; null if it is gone. */
  readIfChanged(): TextFile | null | undefined {
    const version = this.currentVersion();
    if (version === this.version) return undefined;
    this.version = version;
    const file = this.profile.read(this.name);
    this.isUnreadable = file === null && exists(this.profile.path(this.name));
    return this.isUnreadable ? undefined : file;
  }

  /** Starts at once, so that a kill loses little. Changes made meanwhile share the next write. */
  saveSoon(): void {
    if (this.contents.hasChanges()) this.saving ??= this.saveWhileChanged();
  }

  async saved(): Promise<void> {
    await this.saving;
  }

  /** For an exit, when no promise will be kept. */
  saveNow(): void {
    this.attempt?.dispose();
    if (!this.contents.hasChanges()) return;
    let lock: Deno.FsFile | undefined;
    try {
      lock = this.profile.openLock(this.name);
      let polls = EXIT_PATIENCE_MILLISECONDS / LOCK_POLL_MILLISECONDS;
      while (!lock.tryLockSync(true) && polls-- > 0) {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, LOCK_POLL_MILLISECONDS);
      }
      const { text, onSaved } = this.snapshot();
      this.profile.write(this.name, text);
      this.version = this.currentVersion();
      onSaved();
    } catch (error) {
      this.warn(error);
    }
    lock?.close();
  }

  private async saveWhileChanged(): Promise<void> {
    try {
      // The answer that brought the change is passed on first.
      await pause(0);
      while (this.contents.hasChanges()) await this.trySaving();
    } catch (error) {
      this.warn(error);
    }
    this.saving = null;
  }

  private async trySaving(): Promise<void> {
    const attempt = this.attempt = new DisposableStack();
    try {
      const lock = attempt.use(this.profile.openLock(this.name));
      if (lock.tryLockSync(true)) await this.write(attempt);
      else await pause(LOCK_POLL_MILLISECONDS);
    } catch (error) {
      if (!attempt.disposed) throw error;
    } finally {
      attempt.dispose();
    }
  }

  /** The steps that change a name are not left to another thread, where an exit could pass them. */
  private async write(attempt: DisposableStack): Promise<void> {
    const { text, onSaved } = this.snapshot();
    const { bytes, temporary, target } = this.profile.planWrite(this.name, text);
    const options = { create: true, write: true, truncate: true, mode: 0o600 };
    const file = attempt.use(Deno.openSync(temporary, options));
    attempt.defer(() => void (exists(temporary) && Deno.removeSync(temporary)));
    await writeAll(file, bytes);
    await file.syncData();
    if (attempt.disposed) return;
    // Another browser's exit may have given up waiting for the lock: merge again.
    if (this.currentVersion() !== this.version) return;
    Deno.renameSync(temporary, target);
    this.version = this.currentVersion();
    onSaved();
  }

  private snapshot(): ReturnType<Contents["snapshot"]> {
    const snapshot = this.contents.snapshot();
    if (this.isUnreadable) throw new Error("it cannot be read, so it was left alone");
    return snapshot;
  }

  private currentVersion(): string {
    return stampOf(this.profile.find(this.name) ?? "");
  }

  private warn(error: unknown): void {
    const { profile, name } = this;
    profile.warnings.add(profile.path(name), 0, `cannot be saved: ${causeOf(error)}`);
  }
}
