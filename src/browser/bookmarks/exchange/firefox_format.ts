// The file places.sqlite in a profile of Firefox's.
import { stampOf } from "../../../config/folders.ts";
import { exists } from "../../../config/mod.ts";
import { addFolder, type Folder } from "./folder_tree.ts";

/** By their fixed GUIDs. The fifth root holds tags, which only repeat the bookmarks. */
const ROOTS = {
  "toolbar_____": "Bookmarks Toolbar",
  "menu________": "Bookmarks Menu",
  "unfiled_____": "Other Bookmarks",
  "mobile______": "Mobile Bookmarks",
};
const FOLDER_TYPE = 2;
const COPY_ATTEMPTS = 3;

const QUERY = `
  SELECT item.id, item.parent, item.type, item.guid, item.title, place.url
  FROM moz_bookmarks AS item LEFT JOIN moz_places AS place ON place.id = item.fk
  ORDER BY item.position`;

/** A running Firefox keeps the database locked, and its latest changes in the log beside it. */
export async function readFirefoxBookmarks(path: string): Promise<Folder> {
  const { DatabaseSync } = await import("node:sqlite");
  const scratch = await Deno.makeTempDir({ prefix: "mulita-" });
  try {
    await copyAtRest(path, `${scratch}/copy`);
    const database = new DatabaseSync(`${scratch}/copy`);
    try {
      // A view could run for ever.
      const tables = "SELECT 1 FROM sqlite_master WHERE type = 'table' AND name IN (?, ?)";
      if (database.prepare(tables).all("moz_bookmarks", "moz_places").length < 2) {
        throw new Error("it is a database, but not Firefox's places.sqlite");
      }
      return treeOf(database.prepare(QUERY).all());
    } finally {
      database.close();
    }
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}

/** The two files fit together only if neither changed while they were copied. */
async function copyAtRest(path: string, copy: string): Promise<void> {
  const stamp = (): string => [path, `${path}-wal`].map(stampOf).join();
  for (let attempt = 0; attempt < COPY_ATTEMPTS; attempt++) {
    const before = stamp();
    await Deno.copyFile(path, copy);
    if (exists(`${path}-wal`)) await Deno.copyFile(`${path}-wal`, `${copy}-wal`);
    else await Deno.writeTextFile(`${copy}-wal`, "");
    if (stamp() === before) return;
  }
  throw new Error("Firefox keeps changing it; try again in a moment");
}

function treeOf(rows: readonly Record<string, unknown>[]): Folder {
  const root = addFolder(null, "");
  const byParent = Map.groupBy(rows, ({ parent }) => parent);
  const waiting = Object.entries(ROOTS).map(([guid, title]): [Folder, unknown] => [
    addFolder(root, title),
    rows.find((row) => row.guid === guid)?.id,
  ]);
  for (const [folder, folderId] of waiting) {
    const items = byParent.get(folderId) ?? [];
    // In a damaged file a folder may hold itself.
    byParent.delete(folderId);
    for (const { id, type, title, url } of items) {
      if (type === FOLDER_TYPE) waiting.push([addFolder(folder, String(title ?? "")), id]);
      else if (typeof url === "string") folder.bookmarks.push({ url, title: String(title ?? "") });
    }
  }
  return root;
}
