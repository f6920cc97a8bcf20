import type { BrowserCommand } from "../window/command.ts";

export const REPAIR_COMMANDS: readonly BrowserCommand[] = [
  {
    name: "load-images",
    title: "Load this page's images",
    isEnabled: ({ tab }) => tab.page?.settings.loadImages === false,
    run: ({ tab }) => tab.page?.document.loadDeferredImages(),
  },
];
