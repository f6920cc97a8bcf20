import type { BrowserCommand } from "../window/command.ts";

const exchange = () => import("../actions/bookmark_exchange.ts");

export const BOOKMARK_COMMANDS: readonly BrowserCommand[] = [
  {
    name: "bookmark-page",
    title: "Bookmark this page",
    keys: ["Ctrl+d"],
    isEnabled: ({ tab }) => tab.url !== null,
    async run({ browser: { isScripted }, window, tab }) {
      const [url, title] = [tab.url!.href, tab.page?.isErrorPage ? "" : tab.title];
      const { addBookmark, editBookmark } = await import("../actions/bookmarking.ts");
      await (isScripted ? addBookmark : editBookmark)(window, url, title);
    },
  },
  {
    name: "import-bookmarks",
    title: "Import bookmarks",
    run: async ({ window, argument }) => (await exchange()).importBookmarks(window, argument),
  },
  {
    name: "export-bookmarks",
    title: "Export bookmarks",
    run: async ({ window, argument }) => (await exchange()).exportBookmarks(window, argument),
  },
];
