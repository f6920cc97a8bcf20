import { isOwnPage } from "../address.ts";
import type { BrowserCommand } from "../window/command.ts";

export const REPAIR_COMMANDS: readonly BrowserCommand[] = [
  {
    name: "load-images",
    title: "Load this page's images",
    isEnabled: ({ tab }) => tab.page?.settings.loadImages === false,
    run: ({ tab }) => tab.page?.document.loadDeferredImages(),
  },
  {
    name: "repair-page",
    title: "Repair this page",
    keys: ["Alt+p"],
    isEnabled: ({ tab }) =>
      tab.page !== null && !tab.page.isErrorPage && !isOwnPage(tab.page.content.url),
    isChecked: ({ tab }) => tab.page?.wantsRepair ?? false,
    run({ tab, tab: { page } }) {
      if (!page) return;
      page.wantsRepair = !page.wantsRepair;
      const pages = page.content.url.hostname
        ? `Pages of ${page.content.url.hostname} are`
        : "This page is";
      tab.notify(`${pages} ${page.wantsRepair ? "repaired" : "shown as written"}`);
    },
  },
  {
    name: "site-filters",
    title: "Use filter lists on this site",
    isEnabled: ({ browser, tab }) => browser.session.filters.hasLists && Boolean(tab.url?.hostname),
    isChecked: ({ browser, tab: { url } }) =>
      url !== null && browser.session.filters.rulesFor(url) !== null,
    run({ browser: { session }, tab, tab: { url } }) {
      if (!url) return;
      session.sites.change(url, { filtering: session.filters.rulesFor(url) ? false : undefined });
      // What was blocked must now be fetched, or the other way round.
      tab.reload("history");
    },
  },
  {
    name: "filter-lists",
    title: "Filter lists",
    run: ({ window }) => window.openTab({ url: new URL("about:filters") }),
  },
];
