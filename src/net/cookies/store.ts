import type { Profile } from "../../config/mod.ts";
import { LIMITS } from "../../lout/limits.ts";
import { causeOf } from "../message.ts";
import { type Cookie, isExpired, keyOf } from "./cookie.ts";
import { fitsFile, formatCookieFile, parseCookieFile } from "./cookie_file.ts";

const FILE = "cookies.txt";

interface Held {
  readonly cookie: Cookie;
  readonly isSaved: boolean;
  /** A tick of the store's clock. */
  lastUse: number;
}

/**
 * The cookies, oldest first. Each change to a lasting one is written at once, merged under a lock
 * with what other browsers have written, so that neither a kill nor a second browser loses any.
 */
export class CookieStore {
  private readonly held = new Map<string, Held>();
  private clock = 0;
  private fileVersion = "";

  constructor(private readonly profile: Profile) {}

  /** Those that match, which count as used. */
  use(matches: (cookie: Cookie) => boolean): Cookie[] {
    this.refresh();
    const now = Date.now();
    const found = [...this.held.values()].filter(({ cookie }) =>
      !isExpired(cookie, now) && matches(cookie)
    );
    for (const held of found) held.lastUse = ++this.clock;
    return found.map(({ cookie }) => cookie);
  }

  /** An expired cookie removes the one that it replaces. */
  put(cookies: readonly Cookie[], maySave: boolean): void {
    this.change(() => {
      for (const cookie of cookies) {
        const isSaved = maySave && fitsFile(cookie);
        this.held.set(keyOf(cookie), { cookie, isSaved, lastUse: ++this.clock });
      }
    }, maySave && cookies.some(fitsFile));
  }

  remove(matches: (cookie: Cookie) => boolean): void {
    this.change(() => {
      for (const [key, { cookie }] of this.held) if (matches(cookie)) this.held.delete(key);
    }, false);
  }

  private change(apply: () => void, addsSaved: boolean): void {
    const update = (): string | null => {
      this.refresh();
      const before = this.fileText();
      apply();
      this.evict();
      const after = this.fileText();
      return after === before ? null : after;
    };
    // Cookies for the session alone leave no trace in the profile, not even a lock.
    if (!addsSaved && this.profile.find(FILE) === null) return void update();
    try {
      this.profile.withLock(FILE, () => {
        const text = update();
        if (text === null) return;
        this.profile.write(FILE, text);
        this.fileVersion = this.currentVersion();
      });
    } catch (error) {
      update();
      this.profile.warnings.add(this.profile.path(FILE), 0, `cannot be saved: ${causeOf(error)}`);
    }
  }

  private fileText(): string {
    const saved = [...this.held.values()].filter(({ isSaved }) => isSaved);
    return formatCookieFile(saved.map(({ cookie }) => cookie));
  }

  /** Takes in what another browser, or the user, has done to the file. */
  private refresh(): void {
    const version = this.currentVersion();
    if (version === this.fileVersion) return;
    this.fileVersion = version;
    const file = this.profile.read(FILE);
    const saved = new Map(
      (file ? parseCookieFile(file) : []).map((cookie) => [keyOf(cookie), cookie]),
    );
    for (const [key, { isSaved }] of this.held) {
      if (isSaved && !saved.has(key)) this.held.delete(key);
    }
    for (const [key, cookie] of saved) {
      const lastUse = this.held.get(key)?.lastUse ?? ++this.clock;
      this.held.set(key, { cookie, isSaved: true, lastUse });
    }
    this.evict();
  }

  private currentVersion(): string {
    try {
      const { ino, size, mtime, ctime } = Deno.statSync(this.profile.find(FILE) ?? "");
      return [ino, size, mtime?.getTime(), ctime?.getTime()].join();
    } catch {
      return "";
    }
  }

  /** Drops the expired, then the least recently used. */
  private evict(): void {
    const now = Date.now();
    const counts = new Map<string, number>();
    let total = 0;
    for (const [key, { cookie }] of [...this.held].sort(([, a], [, b]) => b.lastUse - a.lastUse)) {
      const count = counts.get(cookie.domain) ?? 0;
      const isOver = count >= LIMITS.cookiesPerDomain.value || total >= LIMITS.cookies.value;
      if (isOver || isExpired(cookie, now)) this.held.delete(key);
      else {
        counts.set(cookie.domain, count + 1);
        total++;
      }
    }
  }
}
