// history.sqlite as a file: its version and mode, and what becomes of a damaged one.
import { DatabaseSync } from "node:sqlite";
import { isListed, type Profile } from "../../config/profile.ts";
import { setAside } from "../../config/stored_file.ts";
import { describeFileError } from "../../config/text_file.ts";

export const HISTORY_FILE = "history.sqlite";
const VERSION = 1;
/** How long to wait for another browser that is writing. */
const BUSY_MS = 2000;
/** SQLITE_ERROR, which a missing table or column gives; SQLITE_CORRUPT; SQLITE_NOTADB. */
const DAMAGE_CODES = [1, 11, 26];

/**
 * The rows lie in the order of use, so a search for the most used reads from the start, and stops.
 * `folded` is `searchedText`, for a row in which LIKE, knowing only ASCII, would miss something.
 */
const SCHEMA = `
  CREATE TABLE visits (
    use REAL NOT NULL, url TEXT NOT NULL UNIQUE, title TEXT NOT NULL, time INTEGER NOT NULL,
    folded TEXT, PRIMARY KEY (use DESC, url)
  ) STRICT, WITHOUT ROWID;
  PRAGMA user_version = ${VERSION}`;

class LaterVersion extends Error {}

/** Opened on first use. A failure is reported as a warning, and the browser goes on without. */
export class HistoryFile {
  private connection: DatabaseSync | null = null;
  private isGivenUp = false;
  private readonly path: string;

  constructor(private readonly profile: Profile) {
    this.path = profile.path(HISTORY_FILE);
  }

  /** Null if it failed. After damage, the work is done once more, on a new file. */
  use<Result>(work: (database: DatabaseSync) => Result, mayRetry = true): Result | null {
    if (this.isGivenUp) return null;
    let isOpen = false;
    try {
      const database = this.connection ?? this.open();
      isOpen = true;
      return work(database);
    } catch (error) {
      // Closing also undoes a transaction.
      this.close();
      const code = Number((error as { errcode?: number }).errcode) & 255;
      if (DAMAGE_CODES.includes(code) && mayRetry) {
        this.isGivenUp = !this.setAside(describeFileError(error));
        return this.use(work, false);
      }
      this.isGivenUp = !isOpen;
      const message = error instanceof LaterVersion
        ? "is from a later Mulita, and is left alone"
        : `cannot be used: ${describeFileError(error)}`;
      this.profile.warnings.add(this.path, 0, message);
      return null;
    }
  }

  close(): void {
    this.connection?.close();
    this.connection = null;
  }

  /**
   * Closes and removes the file. One that another browser has open, as its log shows, stays if it
   * has been `emptied`: that browser would go on writing to a file without a name.
   */
  remove(isEmptied: boolean): void {
    this.close();
    this.isGivenUp = false;
    if (isEmptied && isListed(`${this.path}-wal`)) return;
    for (const suffix of ["", "-wal", "-shm"]) this.profile.remove(HISTORY_FILE + suffix);
  }

  private open(): DatabaseSync {
    this.profile.createDirectory();
    // SQLite would let others read it. Its log and index take the mode of this file.
    if (!isListed(this.path)) {
      Deno.openSync(this.path, { create: true, write: true, mode: 0o600 }).close();
    }
    const database = this.connection = new DatabaseSync(this.path);
    database.exec(`PRAGMA busy_timeout = ${BUSY_MS}`);
    const version = (): unknown => database.prepare("PRAGMA user_version").get()!.user_version;
    if (Number(version()) > VERSION) throw new LaterVersion();
    if (version() === 0) {
      database.exec("BEGIN IMMEDIATE");
      // Another browser may have been first.
      if (version() === 0) database.exec(SCHEMA);
      database.exec("COMMIT");
    }
    // With a log, a write waits for no disk, and a reader for no writer.
    database.exec(`
      PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;
      PRAGMA secure_delete = ON; PRAGMA temp_store = MEMORY`);
    return database;
  }

  private setAside(reason: string): boolean {
    if (!setAside(this.profile, HISTORY_FILE, reason)) return false;
    // The old log must not be played into the new file.
    this.profile.remove(`${HISTORY_FILE}-shm`);
    return !isListed(`${this.path}-wal`) || setAside(this.profile, `${HISTORY_FILE}-wal`, reason);
  }
}
