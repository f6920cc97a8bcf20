import type { Completion } from "../../fltk_like/controls/completion_list.ts";
import { displayUrl } from "../address.ts";
import { Bookmarks } from "../bookmarks/bookmarks.ts";
import { holdsEvery, searchedText, wordsOf } from "../session/address_search.ts";
import type { Session } from "../session/session.ts";
import { type TitledAddress, withUse } from "../session/visited.ts";

const MOST_SUGGESTIONS = 8;

/** Suggestions from the bookmarks and the history, by use. Nothing is asked of the network. */
export async function completeAddress(session: Session, typed: string): Promise<Completion[]> {
  const { visited, config } = session;
  const words = wordsOf(typed);
  if (words.length === 0) return [];
  const isMatch = (address: TitledAddress): boolean => holdsEvery(address, words);
  const stored = await visited.stored?.mostUsed(words) ?? [];
  const known = new Map<string, TitledAddress & { use: number }>();
  // What is stored counts this run's visits too.
  for (const each of [...visited.addresses.filter(isMatch), ...stored]) known.set(each.url, each);
  // A bookmark counts as two more visits, made now.
  const now = Date.now();
  for (const { url, title } of new Bookmarks(config.profile).all.filter(isMatch)) {
    known.set(url, { url, title, use: withUse(withUse(known.get(url)?.use ?? 0, now), now) });
  }
  const byUse = [...known.values()].sort((a, b) => b.use - a.use);
  return rankAddresses(byUse, typed).map(({ url, title }) => ({
    text: displayUrl(url),
    detail: title,
  }));
}

/** The addresses that hold every word typed; first those whose host starts with it. */
export function rankAddresses(known: readonly TitledAddress[], typed: string): TitledAddress[] {
  const words = wordsOf(typed);
  if (words.length === 0) return [];
  const starting = new Map<string, TitledAddress>();
  const others = new Map<string, TitledAddress>();
  for (const each of known) {
    if (!holdsEvery(each, words)) continue;
    const fromHost = searchedText(each).replace(/^\w+:\/\/(www\.)?/, "");
    const found = fromHost.startsWith(words[0]) ? starting : others;
    if (!found.has(each.url)) found.set(each.url, each);
    if (starting.size === MOST_SUGGESTIONS) break;
  }
  return [...starting.values(), ...others.values()].slice(0, MOST_SUGGESTIONS);
}
