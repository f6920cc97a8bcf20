/** Chawan's built-in omnirules: "wk:armadillo" searches Wikipedia. */
export const SEARCH_SHORTHANDS: Readonly<Record<string, string>> = {
  ddg: "https://lite.duckduckgo.com/lite/?q=",
  br: "https://search.brave.com/search?q=",
  wk: "https://en.wikipedia.org/wiki/Special:Search?search=",
  wd: "https://en.wiktionary.org/wiki/Special:Search?search=",
  mo: "https://www.mojeek.com/search?q=",
};

/** The address of the search that `text` asks for; null if it starts with no shorthand. */
export function expandShorthand(text: string): string | null {
  const name = Object.keys(SEARCH_SHORTHANDS).find((each) => text.startsWith(`${each}:`));
  if (name === undefined) return null;
  return SEARCH_SHORTHANDS[name] + encodeURIComponent(text.slice(name.length + 1).toWellFormed());
}
