import type { BrowserCommand } from "../window/command.ts";

export const SITE_COMMANDS: readonly BrowserCommand[] = [
  {
    name: "site-cookies",
    title: "Cookies from this site",
    isEnabled: ({ tab }) => /^https?:$/.test(tab.url?.protocol ?? ""),
    run: async (context) => (await import("../actions/choices.ts")).chooseCookieRule(context),
  },
  {
    name: "site-fonts",
    title: "Fonts on this site",
    isEnabled: ({ tab }) => /^https?:$/.test(tab.url?.protocol ?? ""),
    run: async (context) => (await import("../actions/choices.ts")).chooseFontRule(context),
  },
];
