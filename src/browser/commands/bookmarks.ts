import type { BrowserCommand } from "../window/command.ts";

export const BOOKMARK_COMMANDS: readonly BrowserCommand[] = [
  {
    name: "bookmark-page",
    title: "Bookmark this page",
    keys: ["Ctrl+d"],
    isEnabled: ({ tab }) => tab.url !== null,
    run: async ({ window, tab }) =>
      (await import("../actions/bookmarking.ts"))
        .addBookmark(window, tab.url!.href, tab.page?.isErrorPage ? "" : tab.title),
  },
];
