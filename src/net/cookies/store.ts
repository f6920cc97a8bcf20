import type { Profile } from "../../config/mod.ts";
import { LIMITS } from "../../lout/limits.ts";
import { siteOfHost } from "../site.ts";
import { type Cookie, isExpired, keyOf } from "./cookie.ts";
import { FILE_HEADER, fitsFile, formatCookie, parseCookieFile } from "./cookie_file.ts";
import { SharedFile } from "./shared_file.ts";

interface Entry {
  readonly key: string;
  readonly cookie: Cookie;
  readonly site: string;
  /** Whether it belongs in the file. */
  readonly isLasting: boolean;
  /** A tick of the store's clock. */
  lastUse: number;
  /** Its lines in the file, from the first time that they were written. */
  text?: string;
}

/** The cookies, oldest first. The lasting ones are shared with other browsers, in cookies.txt. */
export class CookieStore {
  private readonly entries = new Map<string, Entry>();
  private readonly bySite = new Map<string, Map<string, Entry>>();
  /** For these keys the file is out of date. Each has the tick of its last change. */
  private readonly unsaved = new Map<string, number>();
  private readonly file: SharedFile | null;
  private clock = 0;

  /** Without a profile, none is lasting. */
  constructor(profile: Profile | null) {
    this.file = profile && new SharedFile(profile, "cookies.txt", {
      hasChanges: () => this.unsaved.size > 0,
      snapshot: () => this.snapshot(),
    });
  }

  /** Those of the host's site that match, which count as used. */
  use(host: string, matches: (cookie: Cookie) => boolean): Cookie[] {
    const found = this.unexpired(host).filter(({ cookie }) => matches(cookie));
    for (const entry of found) entry.lastUse = ++this.clock;
    return found.map(({ cookie }) => cookie);
  }

  /** All of the host's site. */
  list(host: string): Cookie[] {
    return this.unexpired(host).map(({ cookie }) => cookie);
  }

  isLasting(cookie: Cookie): boolean {
    return this.entries.get(keyOf(cookie))?.isLasting ?? false;
  }

  /** An expired cookie removes the one that it replaces. */
  put(cookies: readonly Cookie[], maySave: boolean): void {
    this.refresh();
    const now = Date.now();
    for (const cookie of cookies) {
      const old = this.entries.get(keyOf(cookie));
      if (!isExpired(cookie, now)) {
        const isLasting = maySave && this.file !== null && fitsFile(cookie);
        const entry = this.keep(cookie, isLasting, ++this.clock);
        if (entry.isLasting || old?.isLasting) this.unsaved.set(entry.key, this.clock);
      } else if (old) this.drop(old);
    }
    for (const domain of new Set(cookies.map(({ domain }) => domain))) this.limitDomain(domain);
    this.limitTotal();
    this.file?.saveSoon();
  }

  /** Removes those that have the same keys. */
  remove(cookies: readonly Cookie[]): void {
    this.refresh();
    for (const cookie of cookies) {
      const entry = this.entries.get(keyOf(cookie));
      if (entry) this.drop(entry);
    }
    this.file?.saveSoon();
  }

  /** Throws if the file still has any. */
  async clear(): Promise<void> {
    this.refresh();
    for (const entry of this.entries.values()) this.drop(entry);
    this.file?.saveSoon();
    await this.saved();
    if (this.unsaved.size > 0) throw new Error("cookies.txt cannot be written");
  }

  /** Resolves when no change is on its way to the file. */
  async saved(): Promise<void> {
    await this.file?.saved();
  }

  close(): void {
    this.file?.saveNow();
  }

  private unexpired(host: string): Entry[] {
    this.refresh();
    const now = Date.now();
    return this.ofSite(siteOfHost(host)).filter(({ cookie }) => !isExpired(cookie, now));
  }

  private ofSite(site: string): Entry[] {
    return [...this.bySite.get(site)?.values() ?? []];
  }

  private ofDomain(domain: string): Entry[] {
    return this.ofSite(siteOfHost(domain)).filter(({ cookie }) => cookie.domain === domain);
  }

  private keep(cookie: Cookie, isLasting: boolean, lastUse: number): Entry {
    const key = keyOf(cookie);
    const site = this.entries.get(key)?.site ?? siteOfHost(cookie.domain);
    const entry = { key, cookie, site, isLasting, lastUse };
    this.entries.set(key, entry);
    this.bySite.set(site, (this.bySite.get(site) ?? new Map()).set(key, entry));
    return entry;
  }

  private forget({ key, site }: Entry): void {
    this.entries.delete(key);
    const ofSite = this.bySite.get(site)!;
    ofSite.delete(key);
    if (ofSite.size === 0) this.bySite.delete(site);
  }

  private drop(entry: Entry): void {
    this.forget(entry);
    if (entry.isLasting) this.unsaved.set(entry.key, ++this.clock);
  }

  /** A secure cookie outlasts the others, or a page without TLS could push it out. */
  private limitDomain(domain: string): void {
    const rank = ({ isSecure }: Cookie): number => Number(isSecure);
    this.dropExcess(this.ofDomain(domain), LIMITS.cookiesPerDomain.value, rank);
  }

  private limitTotal(): void {
    const most = LIMITS.cookies.value;
    if (this.entries.size > most) this.dropExcess([...this.entries.values()], most, () => 0);
  }

  /** RFC 6265bis, section 5.7: the expired go first, then by rank, then the least recently used. */
  private dropExcess(all: Entry[], most: number, rank: (cookie: Cookie) => number): void {
    if (all.length <= most) return;
    const now = Date.now();
    const worth = ({ cookie }: Entry): number => isExpired(cookie, now) ? -1 : rank(cookie);
    all.sort((a, b) => worth(b) - worth(a) || b.lastUse - a.lastUse);
    for (const entry of all.slice(most)) this.drop(entry);
  }

  /** Takes in what another browser, or the user, has done to the file. Our own changes win. */
  private refresh(): void {
    const file = this.file?.readIfChanged();
    if (file === undefined) return;
    const now = Date.now();
    const cookies = (file ? parseCookieFile(file) : []).filter((each) => !isExpired(each, now));
    const saved = new Map(cookies.map((cookie) => [keyOf(cookie), cookie]));
    for (const [key, entry] of this.entries) {
      if (entry.isLasting && !saved.has(key) && !this.unsaved.has(key)) this.forget(entry);
    }
    for (const [key, cookie] of saved) {
      if (this.unsaved.has(key)) continue;
      this.keep(cookie, true, this.entries.get(key)?.lastUse ?? ++this.clock);
    }
    for (const ofSite of this.bySite.values()) {
      if (ofSite.size <= LIMITS.cookiesPerDomain.value) continue;
      const domains = new Set(ofSite.values().map(({ cookie }) => cookie.domain));
      for (const domain of domains) this.limitDomain(domain);
    }
    this.limitTotal();
  }

  private snapshot(): { text: string; onSaved(): void } {
    this.refresh();
    const [now, tick] = [Date.now(), this.clock];
    let text = FILE_HEADER;
    for (const entry of this.entries.values()) {
      if (!entry.isLasting || isExpired(entry.cookie, now)) continue;
      text += entry.text ??= formatCookie(entry.cookie);
    }
    const onSaved = (): void => {
      for (const [key, changed] of this.unsaved) if (changed <= tick) this.unsaved.delete(key);
    };
    return { text, onSaved };
  }
}
