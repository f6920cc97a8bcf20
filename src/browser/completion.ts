import type { Completion } from "../fltk_like/controls/completion_list.ts";
import { displayUrl } from "./address.ts";
import { Bookmarks } from "./bookmarks/bookmarks.ts";
import type { Session } from "./session.ts";
import type { Place } from "./visited.ts";

const MOST_SUGGESTIONS = 8;

/** Suggestions from the bookmarks and this run's history. Nothing is asked of the network. */
export function completeAddress(session: Session, typed: string): Completion[] {
  const places = [...new Bookmarks(session.config.profile).all, ...session.visited.places];
  return rankPlaces(places, typed).map(({ url, title }) => ({
    text: displayUrl(url),
    detail: title,
  }));
}

/** The places that hold every word typed; first those whose host starts with it. */
export function rankPlaces(places: readonly Place[], typed: string): Place[] {
  const words = typed.toLowerCase().match(/\S+/g);
  if (!words) return [];
  const starting = new Map<string, Place>();
  const others = new Map<string, Place>();
  for (const place of places) {
    const address = (place.url.includes("%") ? displayUrl(place.url) : place.url).toLowerCase();
    const text = `${address} ${place.title.toLowerCase()}`;
    if (!words.every((word) => text.includes(word))) continue;
    const found = address.replace(/^\w+:\/\/(www\.)?/, "").startsWith(words[0]) ? starting : others;
    if (!found.has(place.url)) found.set(place.url, place);
    if (starting.size === MOST_SUGGESTIONS) break;
  }
  return [...starting.values(), ...others.values()].slice(0, MOST_SUGGESTIONS);
}
