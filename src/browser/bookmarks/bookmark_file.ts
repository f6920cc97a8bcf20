// Dillo's bm.txt: ":s0: Title" for each section, then "s0 URL Title" for each bookmark.
import type { TextFile } from "../../config/mod.ts";

export interface Bookmark {
  url: string;
  title: string;
}

export interface Section {
  title: string;
  bookmarks: Bookmark[];
}

export interface BookmarkList {
  /** Never empty: new bookmarks go to the first. */
  sections: Section[];
  /** Comments, and lines that were not understood. They are written back, so nothing is lost. */
  otherLines: string[];
}

const FIRST_SECTION = "Unclassified";

export function parseBookmarks(file: TextFile | null): BookmarkList {
  const list: BookmarkList = { sections: [], otherLines: [] };
  const found: [section: number, Bookmark][] = [];
  for (const [index, raw] of (file?.text ?? "").split("\n").entries()) {
    const line = raw.trim();
    const section = line.match(/^:s\d+:\s*(.*)$/s);
    const bookmark = line.match(/^s(\d+)\s+(\S+)\s*(.*)$/s);
    if (section) list.sections.push({ title: section[1], bookmarks: [] });
    else if (bookmark) found.push([Number(bookmark[1]), { url: bookmark[2], title: bookmark[3] }]);
    else if (line !== "") {
      list.otherLines.push(line);
      if (line.startsWith("#")) continue;
      file?.warn(index + 1, `expected ":s0: section" or "s0 URL title", not "${line}"`);
    }
  }
  if (list.sections.length === 0) list.sections.push({ title: FIRST_SECTION, bookmarks: [] });
  // A section's number is its position, whatever digits its own line has.
  for (const [at, bookmark] of found) {
    (list.sections[at] ?? list.sections[0]).bookmarks.push(bookmark);
  }
  return list;
}

export function formatBookmarks({ sections, otherLines }: BookmarkList): string {
  const headings = sections.map(({ title }, at) => `:s${at}: ${oneLine(title)}`);
  const bookmarks = sections.flatMap((section, at) =>
    section.bookmarks.map(({ url, title }) =>
      `s${at} ${url.replace(/\s/g, encodeURIComponent)} ${oneLine(title)}`
    )
  );
  return [...headings, ...bookmarks, ...otherLines].map((line) => `${line}\n`).join("");
}

export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, (gap) => /[\p{Cc}\u2028\u2029]/u.test(gap) ? " " : gap)
    .trim();
}

/** Dillo reads an address without a scheme as http. */
export function addressOf({ url }: Bookmark): URL | null {
  return URL.parse(url) ?? URL.parse(`http://${url}`);
}
