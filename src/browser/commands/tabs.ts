import type { Tab } from "../navigation/tab.ts";
import type { ClosedTab } from "../window/browser.ts";
import type { BrowserCommand } from "../window/command.ts";

const tabMenus = () => import("../menus/tab_menu.ts");

const FOCUS_TAB = Array.from({ length: 10 }, (_, index): BrowserCommand => ({
  name: `focus-tab${index + 1}`,
  title: `Tab ${index + 1}`,
  keys: [`Alt+${(index + 1) % 10}`],
  run: ({ window }) => window.tabs[index] && window.select(window.tabs[index]),
}));

const copyOf = (tab: Tab): ClosedTab => ({ history: tab.copyHistory(), zoom: tab.ownZoom });

function closing(
  name: string,
  title: string,
  pick: (tabs: readonly Tab[], tab: Tab) => Tab[],
): BrowserCommand {
  return {
    name,
    title,
    isEnabled: ({ window, tab }) => pick(window.tabs, tab).length > 0,
    // From the right, so that reopening them one by one puts each in its place.
    run: ({ window, browser, tab }) =>
      browser.requestCloseTabs(window, ...pick(window.tabs, tab).toReversed()),
  };
}

export const TAB_COMMANDS: readonly BrowserCommand[] = [
  {
    name: "new-tab",
    title: "New tab",
    keys: ["Ctrl+t"],
    run({ window, browser }) {
      window.openTab({ url: new URL(browser.settings.new_tab_page) });
      window.editLocation();
    },
  },
  {
    name: "new-window",
    title: "New window",
    keys: ["Ctrl+n"],
    run: ({ window, browser }) =>
      browser.openWindow({ url: new URL(browser.settings.new_tab_page) }, window).editLocation(),
  },
  {
    name: "close-tab",
    title: "Close tab",
    keys: ["Ctrl+w"],
    run: ({ window, browser, tab }) => browser.requestCloseTabs(window, tab),
  },
  {
    name: "reopen-tab",
    title: "Reopen closed tab",
    keys: ["Ctrl+T"],
    isEnabled: ({ browser }) => browser.closedTabs.length > 0,
    run({ window, browser }) {
      const closed = browser.closedTabs.pop()!;
      const { place } = closed;
      const home = place?.window.deref();
      if (!place || !home || home.shell.isClosed) return void window.restoreTab(closed);
      home.moveTab(home.restoreTab(closed), place.index);
      if (home !== window) home.shell.raise();
    },
  },
  {
    name: "duplicate-tab",
    title: "Duplicate tab",
    run: ({ window, tab }) =>
      window.moveTab(window.restoreTab(copyOf(tab)), window.tabs.indexOf(tab) + 1),
  },
  {
    name: "right-tab",
    title: "Next tab",
    keys: ["Ctrl+Tab", "Ctrl+PageDown"],
    run: ({ window, count = 1 }) => window.selectNeighbour(count),
  },
  {
    name: "left-tab",
    title: "Previous tab",
    keys: ["Ctrl+Shift+Tab", "Ctrl+PageUp"],
    run: ({ window, count = 1 }) => window.selectNeighbour(-count),
  },
  ...FOCUS_TAB,
  { name: "last-tab", title: "Last tab", run: ({ window }) => window.select(window.tabs.at(-1)!) },
  {
    name: "tab-list",
    title: "Search the tabs…",
    keys: ["Ctrl+A"],
    run: async ({ window, browser }) =>
      (await import("../actions/tab_search.ts")).searchTabs(window, browser),
  },
  {
    name: "tab-menu",
    title: "Menu of this tab",
    run: async ({ window, tab }) => (await tabMenus()).showTabMenu(window, window.anchorOfTab(tab)),
  },
  {
    name: "move-tab-left",
    title: "Move tab left",
    keys: ["Ctrl+Shift+PageUp"],
    isEnabled: ({ window, tab }) => tab !== window.tabs[0],
    run: ({ window, tab, count = 1 }) => window.moveTab(tab, window.tabs.indexOf(tab) - count),
  },
  {
    name: "move-tab-right",
    title: "Move tab right",
    keys: ["Ctrl+Shift+PageDown"],
    isEnabled: ({ window, tab }) => tab !== window.tabs.at(-1),
    run: ({ window, tab, count = 1 }) => window.moveTab(tab, window.tabs.indexOf(tab) + count),
  },
  {
    name: "detach-tab",
    title: "Move tab to a new window",
    isEnabled: ({ window }) => window.tabs.length > 1,
    run({ window, browser, tab }) {
      const other = browser.addWindow({ ...window.shell.size, position: null }, true);
      other.restoreTab(copyOf(tab));
      window.removeTab(tab);
    },
  },
  closing(
    "close-other-tabs",
    "Close other tabs",
    (tabs, tab) => tabs.filter((each) => each !== tab),
  ),
  closing(
    "close-tabs-right",
    "Close tabs to the right",
    (tabs, tab) => tabs.slice(tabs.indexOf(tab) + 1),
  ),
];
