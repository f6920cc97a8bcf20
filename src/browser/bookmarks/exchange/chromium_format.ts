// The file "Bookmarks" in a profile of Chromium's.
import { asList, asRecord, asText } from "../../../config/mod.ts";
import { addFolder, type Folder } from "./folder_tree.ts";

export function readChromiumBookmarks(json: unknown): Folder {
  const root = addFolder(null, "");
  // Old versions keep a number among the roots.
  const roots = Object.values(asRecord(asRecord(json).roots))
    .filter((node) => typeof node === "object");
  const waiting: [Folder, unknown[]][] = [[root, roots]];
  for (const [folder, nodes] of waiting) {
    for (const node of nodes) {
      const { name = "", url, children = [] } = asRecord(node);
      if (url === undefined) waiting.push([addFolder(folder, asText(name)), asList(children)]);
      else folder.bookmarks.push({ url: asText(url), title: asText(name) });
    }
  }
  return root;
}
