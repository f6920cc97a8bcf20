// The menus of the toolbar and the status bar.
import type { MenuItem } from "../../dw/tree/events.ts";
import type { Rect } from "../../lout/geometry.ts";
import { displayUrl } from "../address.ts";
import type { MenuHost } from "./host.ts";
import { commandItem, grouped, shortened } from "./menu_items.ts";
import { siteItems } from "./page_menus.ts";

function items(window: MenuHost, ...names: string[]): MenuItem[] {
  return names.map((name) => commandItem(window, name));
}

export function showFileMenu(window: MenuHost, anchor: Rect): void {
  const entries = grouped(
    items(window, "new-tab", "new-window", "reopen-tab"),
    items(window, "open", "goto", "save", "downloads"),
    items(window, "help", "list-keys", "about"),
    items(window, "close-tab", "close-all"),
  );
  window.shell.showMenu(entries, anchor);
}

export async function showToolsMenu(window: MenuHost, anchor: Rect): Promise<void> {
  const sizes = ["tiny", "small", "medium"]
    .map((size) => commandItem(window, `panel-${size}`, {}, { isRadio: true }));
  const entries = grouped(
    items(window, "zoom-in", "zoom-out", "zoom-reset"),
    items(window, "reader-mode", "dark-mode"),
    items(
      window,
      "toggle-remote-css",
      "toggle-embedded-css",
      "toggle-images",
      "toggle-backgrounds",
      "toggle-animations",
    ),
    [...items(window, "toggle-force-https"), ...await siteItems(window)],
    [
      { label: "Panel size", submenu: grouped(sizes, items(window, "toggle-small-icons")) },
      ...items(window, "command-prompt"),
    ],
  );
  window.shell.showMenu(entries, anchor);
}

export function showHistoryMenu(window: MenuHost, direction: 1 | -1, anchor: Rect): void {
  const name = direction < 0 ? "back" : "forward";
  const entries: MenuItem[] = [];
  for (let count = 1, entry; (entry = window.tab.entryAt(direction * count)); count++) {
    const address = displayUrl(entry.url).replace(/^https?:\/\//, "");
    const shortcut = address.length > 36 ? `…${address.slice(-35).toWellFormed()}` : address;
    const { title } = entry.visit;
    const look = title ? { label: shortened(title), shortcut } : { label: shortened(address) };
    entries.push(commandItem(window, name, { count }, look));
  }
  window.shell.showMenu(entries, anchor);
}

export function showBugMenu(window: MenuHost, anchor: Rect): void {
  window.shell.showMenu(items(window, "view-bugs", "validate"), anchor);
}
