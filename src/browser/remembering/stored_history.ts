// The visits in history.sqlite. Nothing is read ahead, so its size costs a start nothing.
import type { DatabaseSync, StatementSync } from "node:sqlite";
import { LIMITS } from "../../lout/limits.ts";
import { after, nextTurn } from "../../lout/timer.ts";
import { isOwnPage } from "../address.ts";
import { searchedText } from "../session/address_search.ts";
import type { Session } from "../session/session.ts";
import { leastUse, type StoredVisits, type VisitedAddress, withUse } from "../session/visited.ts";
import { HISTORY_FILE, HistoryFile } from "./history_file.ts";
import { isStorable, storableTitle } from "./storable.ts";

/** A page's address, title and use come one after another, and share a write. */
const WRITE_DELAY_MS = 250;
/** A search reads this many rows, in about 2 ms, before it lets keys be handled. */
const SLICE_ROWS = 4000;
/** Enough for the location bar to prefer those whose host starts with what was typed. */
const MOST_FOUND = 50;
const CACHED_ADDRESSES = 2000;
const WRITES_BETWEEN_TRIMS = 1000;
/** SQLite limits the depth of a condition and the length of a pattern. */
export const [MOST_WORDS, LONGEST_WORD] = [50, 1000];
const COLUMNS = "url, title, time, use";

interface Note {
  readonly title: string;
  readonly time: number;
  readonly uses: number;
}

export class StoredHistory implements StoredVisits {
  private readonly file: HistoryFile;
  private readonly unwritten = new Map<string, Note>();
  /** By the address before the fragment. */
  private readonly lookedUp = new Map<string, ReadonlySet<unknown>>();
  private readonly lookUps = new WeakMap<DatabaseSync, StatementSync>();
  private isWriteDue = false;
  private writesSinceTrim = 0;
  private latestSearch = 0;

  constructor(private readonly session: Session) {
    this.file = new HistoryFile(session.config.profile);
  }

  has(url: string, fragment: string): boolean {
    let found = this.lookedUp.get(url);
    if (!found) {
      if (this.lookedUp.size >= CACHED_ADDRESSES) this.lookedUp.clear();
      this.lookedUp.set(url, found = this.lookUp(url));
    }
    return found.size > 0 && found.has(url + fragment);
  }

  note(url: URL, title: string, isUse: boolean): void {
    if (isOwnPage(url) || !isStorable(this.session, url)) return;
    const earlier = this.unwritten.get(url.href);
    this.unwritten.set(url.href, {
      title: storableTitle(url, title) || (earlier?.title ?? ""),
      time: Date.now(),
      uses: (earlier?.uses ?? 0) + Number(isUse),
    });
    if (!this.isWriteDue) after(WRITE_DELAY_MS, () => this.write());
    this.isWriteDue = true;
  }

  async mostUsed(words: readonly string[]): Promise<VisitedAddress[]> {
    const search = ++this.latestSearch;
    this.write();
    const { condition, patterns } = conditionFor(words);
    const found: VisitedAddress[] = [];
    for (let top = Infinity; top > -Infinity && found.length < MOST_FOUND;) {
      if (top < Infinity) await nextTurn();
      if (search !== this.latestSearch) break;
      top = this.file.use((database) => {
        const bottom = Number(
          database.prepare(
            "SELECT use FROM visits WHERE use < ? ORDER BY use DESC LIMIT 1 OFFSET ?",
          )
            .get(top, SLICE_ROWS)?.use ?? -Infinity,
        );
        const slice = database.prepare(`
          SELECT ${COLUMNS} FROM visits WHERE ${condition} AND use < ? AND use >= ?
          ORDER BY use DESC LIMIT ${MOST_FOUND}`);
        found.push(...asVisits(slice.all(...patterns, top, bottom)));
        return bottom;
      }) ?? -Infinity;
    }
    return found;
  }

  /** The latest `count` of those that hold every word. */
  latest(words: readonly string[], count: number): VisitedAddress[] {
    this.write();
    const { condition, patterns } = conditionFor(words);
    const query = `SELECT ${COLUMNS} FROM visits WHERE ${condition} ORDER BY time DESC LIMIT ?`;
    return this.file.use((database) => asVisits(database.prepare(query).all(...patterns, count))) ??
      [];
  }

  /** These two throw if the visits may still be in the file. */
  remove(url: string): void {
    this.erase("url = ?", [url]);
  }

  removeMatches(words: readonly string[]): void {
    const { condition, patterns } = conditionFor(words);
    this.erase(condition, patterns);
  }

  /** Leaves no file, unless another browser is using it. Throws if that fails. */
  destroy(): void {
    this.unwritten.clear();
    this.file.remove(this.tryErasing("TRUE", []));
  }

  destroyIfEmpty(): void {
    const query = "SELECT 1 FROM visits LIMIT 1";
    if (this.file.use((database) => !database.prepare(query).get())) this.file.remove(true);
    else this.file.close();
  }

  close(): void {
    this.latestSearch++;
    this.write();
    if (this.writesSinceTrim > 0) this.trim();
    this.file.close();
  }

  /** The stored addresses that are `url`, with or without a fragment: "$" follows "#". */
  private lookUp(url: string): ReadonlySet<unknown> {
    const rows = this.file.use((database) => {
      const query = this.lookUps.get(database) ??
        database.prepare("SELECT url FROM visits WHERE url >= ? AND url < ?");
      this.lookUps.set(database, query);
      return query.all(url, `${url}$`);
    });
    return new Set(rows?.map((row) => row.url));
  }

  /** What cannot be written now waits for the next write. */
  private write(): void {
    this.isWriteDue = false;
    if (this.unwritten.size === 0) return;
    this.file.use((database) => {
      database.exec("BEGIN IMMEDIATE");
      for (const [url, note] of this.unwritten) writeNote(database, url, note);
      database.exec("COMMIT");
      this.writesSinceTrim += this.unwritten.size;
      this.unwritten.clear();
    });
    this.lookedUp.clear();
    if (this.writesSinceTrim >= WRITES_BETWEEN_TRIMS) this.trim();
  }

  private trim(): void {
    this.writesSinceTrim = 0;
    this.file.use((database) =>
      database.prepare(`
        DELETE FROM visits WHERE url IN (
          SELECT url FROM visits ORDER BY use LIMIT max(0, (SELECT count(*) FROM visits) - ?)
        )`).run(LIMITS.storedVisits.value)
    );
  }

  private erase(condition: string, values: readonly string[]): void {
    this.write();
    if (this.tryErasing(condition, values)) return;
    throw new Error(`${HISTORY_FILE} cannot be changed now; about:version may say why`);
  }

  /**
   * `secure_delete` spares the copies that SQLite leaves behind when it moves rows, so the file is
   * made anew. The log has old pages too.
   */
  private tryErasing(condition: string, values: readonly string[]): boolean {
    this.lookedUp.clear();
    return this.file.use((database) => {
      database.prepare(`DELETE FROM visits WHERE ${condition}`).run(...values);
      database.exec("VACUUM");
      return database.prepare("PRAGMA wal_checkpoint(TRUNCATE)").get()!.busy === 0;
    }) ?? false;
  }
}

function writeNote(database: DatabaseSync, url: string, note: Note): void {
  const [known] = asVisits(
    database.prepare(`SELECT ${COLUMNS} FROM visits WHERE url = ?`).all(url),
  );
  let use = known?.use ?? leastUse(note.time);
  for (let count = 0; count < note.uses; count++) use = withUse(use, note.time);
  const title = note.title || (known?.title ?? "");
  const folded = url.includes("%") || /[^ -~]/.test(title) ? searchedText({ url, title }) : null;
  database.prepare(`REPLACE INTO visits (${COLUMNS}, folded) VALUES (?, ?, ?, ?, ?)`)
    .run(url, title, note.time, use, folded);
}

/** As `holdsEvery`. The words are values, and never part of the statement. */
function conditionFor(words: readonly string[]): { condition: string; patterns: string[] } {
  const patterns = words.slice(0, MOST_WORDS).map((word) =>
    `%${word.slice(0, LONGEST_WORD).replace(/[\\%_]/g, "\\$&")}%`
  );
  const tests = patterns.map((_, index) => {
    const like = `LIKE ?${index + 1} ESCAPE '\\'`;
    return `iif(folded IS NULL, url ${like} OR title ${like}, folded ${like})`;
  });
  return { condition: tests.join(" AND ") || "TRUE", patterns };
}

/** The table is STRICT, so its rows have these types. */
const asVisits = (rows: readonly object[]): VisitedAddress[] => rows as VisitedAddress[];
