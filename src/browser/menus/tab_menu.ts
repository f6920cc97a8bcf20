import type { MenuItem } from "../../dw/tree/events.ts";
import type { Rect } from "../../lout/geometry.ts";
import type { MenuHost } from "./host.ts";
import { commandItem, grouped } from "./menu_items.ts";

export function showTabMenu(window: MenuHost, anchor: Rect, tab = window.tab): void {
  const items = (...names: string[]): MenuItem[] =>
    names.map((name) => commandItem(window, name, { tab }));
  const entries = grouped(
    items("reload", "duplicate-tab", "bookmark-page", "copy-url"),
    items("move-tab-left", "move-tab-right", "detach-tab"),
    items("close-tab", "close-other-tabs", "close-tabs-right"),
    items("reopen-tab", "tab-list"),
  );
  window.shell.showMenu(entries, anchor);
}
