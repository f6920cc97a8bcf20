import type { Completion } from "../../fltk_like/controls/completion_list.ts";
import { displayUrl } from "../address.ts";
import { Bookmarks } from "../bookmarks/bookmarks.ts";
import type { Session } from "../session/session.ts";
import type { TitledAddress } from "../session/visited.ts";

const MOST_SUGGESTIONS = 8;

/** Suggestions from the bookmarks and this run's history. Nothing is asked of the network. */
export function completeAddress(session: Session, typed: string): Completion[] {
  const known = [...new Bookmarks(session.config.profile).all, ...session.visited.addresses];
  return rankAddresses(known, typed).map(({ url, title }) => ({
    text: displayUrl(url),
    detail: title,
  }));
}

/** The addresses that hold every word typed; first those whose host starts with it. */
export function rankAddresses(known: readonly TitledAddress[], typed: string): TitledAddress[] {
  const words = typed.toLowerCase().match(/\S+/g);
  if (!words) return [];
  const starting = new Map<string, TitledAddress>();
  const others = new Map<string, TitledAddress>();
  for (const each of known) {
    const address = (each.url.includes("%") ? displayUrl(each.url) : each.url).toLowerCase();
    const text = `${address} ${each.title.toLowerCase()}`;
    if (!words.every((word) => text.includes(word))) continue;
    const found = address.replace(/^\w+:\/\/(www\.)?/, "").startsWith(words[0]) ? starting : others;
    if (!found.has(each.url)) found.set(each.url, each);
    if (starting.size === MOST_SUGGESTIONS) break;
  }
  return [...starting.values(), ...others.values()].slice(0, MOST_SUGGESTIONS);
}
