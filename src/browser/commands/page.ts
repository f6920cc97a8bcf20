import { type BrowserCommand, hasPage } from "../window/command.ts";

const inspecting = () => import("../actions/inspecting.ts");

export const PAGE_COMMANDS: readonly BrowserCommand[] = [
  {
    name: "copy-url",
    title: "Copy the page's address",
    isEnabled: ({ tab }) => tab.url !== null,
    run: ({ window, tab }) => window.copy(tab.url!.href),
  },
  {
    name: "view-source",
    title: "View source",
    keys: ["Ctrl+u"],
    isEnabled: hasPage,
    run: async (context) => (await inspecting()).viewSource(context),
  },
  {
    name: "view-stylesheet",
    title: "View a style sheet",
    isEnabled: ({ tab }) => (tab.page?.document.styleSheetUrls().length ?? 0) > 0,
    run: async (context) => (await inspecting()).viewStyleSheet(context),
  },
  {
    name: "view-bugs",
    title: "View page bugs",
    isEnabled: ({ tab }) => tab.page?.isHtml ?? false,
    run: async (context) => (await inspecting()).viewBugs(context),
  },
  {
    name: "validate",
    title: "Validate with the W3C's checker",
    isEnabled: ({ tab }) => /^https?:$/.test(tab.url?.protocol ?? ""),
    run: async (context) => (await inspecting()).validate(context),
  },
  {
    name: "encoding",
    title: "Text encoding",
    isEnabled: hasPage,
    isChecked: ({ tab, argument }) => (tab.history.current?.visit.encoding ?? "auto") === argument,
    run: async (context) => (await import("../actions/choices.ts")).chooseEncoding(context),
  },
  {
    name: "page-action",
    title: "Run a page_action",
    isEnabled: ({ tab }) => tab.url !== null,
    run: async (context) => (await import("../actions/user_actions.ts")).runPageAction(context),
  },
];
