import { SearchList, type SearchRow } from "../../fltk_like/dialogs/search_list.ts";
import { displayUrl } from "../address.ts";
import { Favicons } from "../panels/favicons.ts";
import type { Browser } from "../window/browser.ts";
import type { BrowserWindow } from "../window/browser_window.ts";

const LONGEST_DETAIL = 500;

/** Lists the tabs of every window, those of `window` first. */
export function searchTabs(window: BrowserWindow, browser: Browser): void {
  const favicons = Favicons.of(browser.engine);
  const windows = [window, ...browser.windows.filter((other) => other !== window)];
  const rows = windows.flatMap((owner) =>
    owner.tabs.map((tab): SearchRow => ({
      title: tab.title,
      detail: (owner === window ? "" : "In another window: ") +
        (tab.shownUrl ? displayUrl(tab.shownUrl).slice(0, LONGEST_DETAIL).toWellFormed() : ""),
      icon: favicons.iconOf(tab),
      isCurrent: tab === window.tab,
      action(): void {
        if (!owner.tabs.includes(tab)) return;
        owner.select(tab);
        if (owner !== window) owner.shell.raise();
      },
    }))
  );
  const { x, y, width } = window.toolbar.isShown ? window.toolbar.bounds : window.viewport.bounds;
  const corner = { x: x + width, y: y + 2, width: 0, height: 0 };
  const placeholder = `Search ${rows.length} ${rows.length === 1 ? "tab" : "tabs"}`;
  const list = new SearchList(window.platform, placeholder, rows, corner);
  list.closed.connect(favicons.changed.connect(() => list.queueDraw()));
  list.open(window.shell);
}
