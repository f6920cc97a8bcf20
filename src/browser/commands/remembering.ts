import type { BrowserCommand } from "../window/command.ts";

export const REMEMBERING_COMMANDS: readonly BrowserCommand[] = [
  {
    name: "history",
    title: "History",
    run: ({ window }) => void window.openTab({ url: new URL("about:history") }),
  },
  {
    name: "private-window",
    title: "New private window",
    keys: ["Ctrl+P"],
    run: async (context) =>
      (await import("../remembering/private_window.ts")).openPrivateWindow(context),
  },
  {
    name: "clear-everything",
    title: "Clear everything…",
    keys: ["Ctrl+Shift+Delete"],
    run: async (context) => (await import("../remembering/clearing.ts")).clearEverything(context),
  },
  {
    name: "close-all",
    title: "Quit",
    keys: ["Ctrl+q"],
    run: ({ browser, window }) => browser.requestQuit(window),
  },
];
