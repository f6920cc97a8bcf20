import { LIMITS } from "../../lout/limits.ts";
import type { Response } from "../../net/message.ts";
import { type Entry, listingResponse, redirectToFolder } from "../filters/listing_entries.ts";
import { namesIn, usingPath } from "./local_paths.ts";

/** `path` is a byte string. */
export async function listFolder(url: URL, path: string): Promise<Response> {
  const redirect = redirectToFolder(url);
  if (redirect) return redirect;
  const entries: Entry[] = [];
  for (const name of await namesIn(path, LIMITS.listingEntries.value + 1)) {
    // What cannot be examined is a link to nowhere.
    const info = await usingPath(path + name, Deno.stat).catch(() => null);
    const kind = info === null ? "link" : info.isDirectory ? "folder" : "file";
    entries.push({ name, kind, size: info?.size ?? 0, modified: info?.mtime?.getTime() ?? 0 });
  }
  return listingResponse(url, entries);
}
