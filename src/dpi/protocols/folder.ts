import { LIMITS } from "../../lout/limits.ts";
import type { Response } from "../../net/message.ts";
import { type Entry, listingResponse, redirectToFolder } from "../filters/listing_entries.ts";

export async function listFolder(url: URL, path: string): Promise<Response> {
  const redirect = redirectToFolder(url);
  if (redirect) return redirect;
  const entries: Entry[] = [];
  for await (const { name } of Deno.readDir(path)) {
    // What cannot be examined is a link to nowhere.
    const info = await Deno.stat(path + name).catch(() => null);
    const kind = info === null ? "link" : info.isDirectory ? "folder" : "file";
    entries.push({ name, kind, size: info?.size ?? 0, modified: info?.mtime?.getTime() ?? 0 });
    if (entries.length > LIMITS.listingEntries.value) break;
  }
  return listingResponse(url, entries);
}
