import type { BrowserCommand } from "../window/command.ts";

export const REMEMBERING_COMMANDS: readonly BrowserCommand[] = [
  {
    name: "close-all",
    title: "Quit",
    keys: ["Ctrl+q"],
    run: ({ browser, window }) => browser.requestQuit(window),
  },
];
