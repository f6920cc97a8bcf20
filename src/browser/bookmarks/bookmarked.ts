// Whether an address is bookmarked, cheaply enough to be asked whenever a window changes.
import { stampOf } from "../../config/folders.ts";
import type { Profile } from "../../config/mod.ts";
import { Signal } from "../../lout/signal.ts";

export const BOOKMARKS_FILE = "bm.txt";

/** This process has changed the bookmarks. */
export const bookmarksChanged = new Signal();

interface Known {
  /** Tells one state of the file from another. */
  readonly stamp: string;
  readonly addresses: ReadonlySet<string>;
}

const known = new WeakMap<Profile, Known>();

/** The file is read only when it has changed, whoever changed it. */
export function isBookmarked(profile: Profile, url: URL): boolean {
  const stamp = stampOf(profile.find(BOOKMARKS_FILE) ?? "");
  if (stamp === "") return false;
  if (known.get(profile)?.stamp !== stamp) {
    const lines = (profile.read(BOOKMARKS_FILE)?.text ?? "").matchAll(/^[ \t]*s\d+[ \t]+(\S+)/gm);
    known.set(profile, { stamp, addresses: new Set(lines.map((line) => line[1])) });
  }
  const { addresses } = known.get(profile)!;
  return spellingsOf(url.href).some((address) => addresses.has(address));
}

/** The ways in which a line of the file may give that address. Without a scheme it is http. */
export function spellingsOf(href: string): string[] {
  const whole = [href.replace(/\s/g, encodeURIComponent), href.replace(/(:\/\/[^/]+)\/$/, "$1")];
  return [...new Set([...whole, ...whole.map((each) => each.replace(/^http:\/\//, ""))])];
}
