// Other browsers keep bookmarks in a tree of folders. Here each folder becomes one section.
import { LIMITS } from "../../../lout/limits.ts";
import { type Bookmark, oneLine, type Section } from "../bookmark_file.ts";

export interface Folder {
  readonly title: string;
  readonly bookmarks: Bookmark[];
  readonly folders: Folder[];
}

export function addFolder(parent: Folder | null, title: string): Folder {
  const folder = { title, bookmarks: [], folders: [] };
  parent?.folders.push(folder);
  return folder;
}

/** Each is named by its path, as in "Toolbar / News", and follows the one that holds it. */
export function sectionsOf(root: Folder): Section[] {
  const sections: Section[] = [];
  const waiting: [Folder, string][] = [[root, ""]];
  for (let next; (next = waiting.pop());) {
    const [{ bookmarks, folders }, path] = next;
    if (path !== "") sections.push({ title: path, bookmarks });
    for (const folder of folders.toReversed()) {
      const inner = `${path && `${path} / `}${oneLine(folder.title) || "Untitled"}`;
      waiting.push([folder, inner.slice(-LIMITS.titleLength.value).toWellFormed().trim()]);
    }
  }
  // Those in no folder come last, so that the toolbar's lead.
  sections.push({ title: "Imported", bookmarks: root.bookmarks });
  return sections.filter(({ bookmarks }) => bookmarks.length > 0);
}
