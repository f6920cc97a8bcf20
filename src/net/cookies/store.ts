import type { Profile } from "../../config/mod.ts";
import { LIMITS } from "../../lout/limits.ts";
import { siteOfHost } from "../site.ts";
import { type Cookie, isExpired, keyOf } from "./cookie.ts";
import { FILE_HEADER, fitsFile, formatCookie, parseCookieFile } from "./cookie_file.ts";
import { SharedFile } from "./shared_file.ts";

interface Held {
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
  private readonly held = new Map<string, Held>();
  private readonly bySite = new Map<string, Map<string, Held>>();
  /** For these keys the file is out of date. Each has the tick of its last change. */
  private readonly unsaved = new Map<string, number>();
  private readonly file: SharedFile;
  private clock = 0;

  constructor(profile: Profile) {
    this.file = new SharedFile(profile, "cookies.txt", {
      hasChanges: () => this.unsaved.size > 0,
      snapshot: () => this.snapshot(),
    });
  }

  /** Those of the host's site that match, which count as used. */
  use(host: string, matches: (cookie: Cookie) => boolean): Cookie[] {
    this.refresh();
    const now = Date.now();
    const found = this.ofSite(siteOfHost(host))
      .filter(({ cookie }) => !isExpired(cookie, now) && matches(cookie));
    for (const held of found) held.lastUse = ++this.clock;
    return found.map(({ cookie }) => cookie);
  }

  /** An expired cookie removes the one that it replaces. */
  put(cookies: readonly Cookie[], maySave: boolean): void {
    this.refresh();
    const now = Date.now();
    for (const cookie of cookies) {
      const old = this.held.get(keyOf(cookie));
      if (!isExpired(cookie, now)) {
        const held = this.hold(cookie, maySave && fitsFile(cookie), ++this.clock);
        if (held.isLasting || old?.isLasting) this.unsaved.set(held.key, this.clock);
      } else if (old) this.drop(old);
    }
    for (const domain of new Set(cookies.map(({ domain }) => domain))) this.limitDomain(domain);
    this.limitTotal();
    this.file.saveSoon();
  }

  removeDomain(domain: string): void {
    this.refresh();
    for (const held of this.ofDomain(domain)) this.drop(held);
    this.file.saveSoon();
  }

  /** Resolves when no change is on its way to the file. */
  saved(): Promise<void> {
    return this.file.saved();
  }

  close(): void {
    this.file.saveNow();
  }

  private ofSite(site: string): Held[] {
    return [...this.bySite.get(site)?.values() ?? []];
  }

  private ofDomain(domain: string): Held[] {
    return this.ofSite(siteOfHost(domain)).filter(({ cookie }) => cookie.domain === domain);
  }

  private hold(cookie: Cookie, isLasting: boolean, lastUse: number): Held {
    const key = keyOf(cookie);
    const site = this.held.get(key)?.site ?? siteOfHost(cookie.domain);
    const held = { key, cookie, site, isLasting, lastUse };
    this.held.set(key, held);
    this.bySite.set(site, (this.bySite.get(site) ?? new Map()).set(key, held));
    return held;
  }

  private forget({ key, site }: Held): void {
    this.held.delete(key);
    const ofSite = this.bySite.get(site)!;
    ofSite.delete(key);
    if (ofSite.size === 0) this.bySite.delete(site);
  }

  private drop(held: Held): void {
    this.forget(held);
    if (held.isLasting) this.unsaved.set(held.key, ++this.clock);
  }

  /** A secure cookie outlasts the others, or a page without TLS could push it out. */
  private limitDomain(domain: string): void {
    const rank = ({ isSecure }: Cookie): number => Number(isSecure);
    this.dropExcess(this.ofDomain(domain), LIMITS.cookiesPerDomain.value, rank);
  }

  private limitTotal(): void {
    const most = LIMITS.cookies.value;
    if (this.held.size > most) this.dropExcess([...this.held.values()], most, () => 0);
  }

  /** RFC 6265bis, section 5.7: the expired go first, then by rank, then the least recently used. */
  private dropExcess(all: Held[], most: number, rank: (cookie: Cookie) => number): void {
    if (all.length <= most) return;
    const now = Date.now();
    const worth = ({ cookie }: Held): number => isExpired(cookie, now) ? -1 : rank(cookie);
    all.sort((a, b) => worth(b) - worth(a) || b.lastUse - a.lastUse);
    for (const held of all.slice(most)) this.drop(held);
  }

  /** Takes in what another browser, or the user, has done to the file. Our own changes win. */
  private refresh(): void {
    const file = this.file.readIfChanged();
    if (file === undefined) return;
    const now = Date.now();
    const cookies = (file ? parseCookieFile(file) : []).filter((each) => !isExpired(each, now));
    const saved = new Map(cookies.map((cookie) => [keyOf(cookie), cookie]));
    for (const [key, held] of this.held) {
      if (held.isLasting && !saved.has(key) && !this.unsaved.has(key)) this.forget(held);
    }
    for (const [key, cookie] of saved) {
      if (this.unsaved.has(key)) continue;
      this.hold(cookie, true, this.held.get(key)?.lastUse ?? ++this.clock);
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
    for (const held of this.held.values()) {
      if (!held.isLasting || isExpired(held.cookie, now)) continue;
      text += held.text ??= formatCookie(held.cookie);
    }
    const onSaved = (): void => {
      for (const [key, changed] of this.unsaved) if (changed <= tick) this.unsaved.delete(key);
    };
    return { text, onSaved };
  }
}
