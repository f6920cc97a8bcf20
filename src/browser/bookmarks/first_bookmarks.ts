import { decodeText, type Profile, TextFile, Warnings } from "../../config/mod.ts";
import { type Bookmark, parseBookmarks } from "./bookmark_file.ts";
import { BOOKMARKS_FILE } from "./bookmarked.ts";

const HEAD_BYTES = 32_768;

export interface FirstBookmarks {
  readonly bookmarks: readonly Bookmark[];
  /** False if there may be others. */
  readonly areAll: boolean;
}

/** Reads only the head of the file, so that a start is as quick with thousands as with ten. */
export function firstBookmarks(profile: Profile, count: number): FirstBookmarks {
  const path = profile.find(BOOKMARKS_FILE);
  if (path === null) return { bookmarks: [], areAll: true };
  const head = new Uint8Array(HEAD_BYTES);
  let length: number;
  try {
    using file = Deno.openSync(path);
    length = file.readSync(head) ?? 0;
  } catch {
    // The list of all bookmarks reports the cause.
    return { bookmarks: [], areAll: false };
  }
  const isWhole = length < HEAD_BYTES;
  const text = decodeText(head.subarray(0, length));
  const lines = isWhole ? text : text.slice(0, text.lastIndexOf("\n") + 1);
  const { sections } = parseBookmarks(new TextFile(path, lines, new Warnings()));
  const found = sections.flatMap(({ bookmarks }) => bookmarks);
  return { bookmarks: found.slice(0, count), areAll: isWhole && found.length <= count };
}
