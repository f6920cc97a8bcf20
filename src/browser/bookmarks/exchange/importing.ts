import { decodeText } from "../../../config/mod.ts";
import { messageOf } from "../../../lout/errors.ts";
import { describeLimit, LIMITS } from "../../../lout/limits.ts";
import type { Bookmarks } from "../bookmarks.ts";
import { readChromiumBookmarks } from "./chromium_format.ts";
import { readFirefoxBookmarks } from "./firefox_format.ts";
import { type Folder, sectionsOf } from "./folder_tree.ts";
import { readBookmarkHtml } from "./html_format.ts";

const SQLITE_SIGNATURE = "SQLite format 3\0";
/** Scripts, and Firefox's saved searches. */
const UNUSABLE_SCHEMES = ["javascript:", "place:"];

export interface ImportCounts {
  readonly added: number;
  /** Bookmarked already. */
  readonly known: number;
  /** They lead to no page. */
  readonly unusable: number;
}

/** Tells the kind of file by its content. If it throws, nothing was changed. */
export async function importFile(bookmarks: Bookmarks, path: string): Promise<ImportCounts> {
  const sections = sectionsOf(await readTree(path));
  const total = (): number => sections.reduce((sum, { bookmarks }) => sum + bookmarks.length, 0);
  const found = total();
  if (found === 0) throw new Error("it holds no bookmarks");
  for (const section of sections) {
    section.bookmarks = section.bookmarks.flatMap(({ url, title }) => {
      const address = URL.parse(url);
      const isUsable = address && !UNUSABLE_SCHEMES.includes(address.protocol);
      return isUsable ? [{ url: address.href, title }] : [];
    });
  }
  const added = bookmarks.merge(sections);
  return { added, known: total() - added, unusable: found - total() };
}

async function readTree(path: string): Promise<Folder> {
  const { isFile, size } = await Deno.stat(path);
  if (!isFile) throw new Error("it is not a file");
  if (await startsWith(path, SQLITE_SIGNATURE)) return await readFirefoxBookmarks(path);
  if (size > LIMITS.bookmarkImportBytes.value) {
    throw new Error(`it is over ${describeLimit(LIMITS.bookmarkImportBytes)}`);
  }
  const text = decodeText(await Deno.readFile(path));
  if (/^\s*</.test(text)) return await readBookmarkHtml(text);
  if (!/^\s*\{/.test(text)) {
    throw new Error("it is not an HTML export, Firefox's places.sqlite or Chromium's Bookmarks");
  }
  try {
    return readChromiumBookmarks(JSON.parse(text));
  } catch (error) {
    throw new Error(`it is not a whole Bookmarks file of Chromium's (${messageOf(error)})`);
  }
}

async function startsWith(path: string, signature: string): Promise<boolean> {
  using file = await Deno.open(path);
  const head = new Uint8Array(signature.length);
  await file.read(head);
  return String.fromCharCode(...head) === signature;
}
