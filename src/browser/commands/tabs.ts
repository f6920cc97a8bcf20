import type { BrowserCommand } from "../window/command.ts";

const menus = () => import("../menus/panel_menus.ts");

const FOCUS_TAB = Array.from({ length: 10 }, (_, index): BrowserCommand => ({
  name: `focus-tab${index + 1}`,
  title: `Tab ${index + 1}`,
  keys: [`Alt+${(index + 1) % 10}`],
  run: ({ window }) => window.tabs[index] && window.select(window.tabs[index]),
}));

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
    run: ({ window, tab }) => window.closeTab(tab),
  },
  {
    name: "reopen-tab",
    title: "Reopen closed tab",
    keys: ["Ctrl+T"],
    isEnabled: ({ browser }) => browser.closedTabs.length > 0,
    run: ({ window, browser }) => window.restoreTab(browser.closedTabs.pop()!),
  },
  {
    name: "duplicate-tab",
    title: "Duplicate tab",
    run: ({ window, tab }) => window.restoreTab({ history: tab.copyHistory(), zoom: tab.zoom }),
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
  {
    name: "file-menu",
    title: "File menu",
    keys: ["Alt+f"],
    run: async ({ window }) =>
      (await menus()).showFileMenu(window, window.toolbar.anchorOf("file-menu")),
  },
  {
    name: "tools-menu",
    title: "Tools menu",
    keys: ["Alt+t"],
    run: async ({ window }) =>
      (await menus()).showToolsMenu(window, window.toolbar.anchorOf("tools-menu")),
  },
  {
    name: "command-prompt",
    title: "Run a command…",
    keys: ["Alt+x"],
    run: async (context) =>
      (await import("../actions/command_prompt.ts")).promptForCommand(context),
  },
];
