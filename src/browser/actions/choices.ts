// The commands that are a choice from a list. Without a count or an argument, they show the list.
import type { MenuEntry } from "../../dw/tree/events.ts";
import type { CookieRule } from "../../net/settings.ts";
import {
  cookieChoices,
  cookieItems,
  encodingItems,
  FONT_RULES,
  fontItems,
  headingItems,
} from "../menus/page_menus.ts";
import { DocumentOperations } from "../page/operations.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import type { CommandContext } from "../window/command.ts";

/** With a count, goes to that heading; else offers them all. */
export function jumpToHeading({ window, tab: { page }, count }: CommandContext): void {
  const headings = page?.document.headings() ?? [];
  if (!page || headings.length === 0) return window.setStatus("This page has no headings");
  const document = new DocumentOperations(page);
  if (count === undefined) {
    const next = headings.findIndex(({ box }) => {
      const area = document.areaOf(box);
      return area && document.inFlow(area).y > 1;
    });
    const current = Math.max(0, (next < 0 ? headings.length : next) - 1);
    return showList(window, headingItems(window), current);
  }
  const area = document.areaOf((headings[count - 1] ?? headings.at(-1)).box);
  if (area) document.reveal(area, "no-change", "start");
}

export function chooseEncoding({ window, tab, argument }: CommandContext): void {
  if (argument === undefined) return showList(window, encodingItems(window));
  tab.history.current!.visit.encoding = argument === "auto"
    ? undefined
    : new TextDecoder(argument).encoding;
  tab.reload("history");
}

export async function chooseCookieRule(
  { window, browser, tab, argument }: CommandContext,
): Promise<void> {
  if (argument === undefined) return showList(window, await cookieItems(window));
  const url = tab.url!;
  const { hostname } = url;
  const { labels } = await cookieChoices(browser.session, url);
  if (!Object.hasOwn(labels, argument)) {
    throw new Error(`expected one of ${Object.keys(labels).join(", ")}`);
  }
  const { loader } = browser.session.gateway;
  (await loader.cookies()).setRule(hostname, argument === "ask" ? null : argument as CookieRule);
  loader.cache.expire((cached) => cached.hostname === hostname);
  window.setStatus(
    `Cookies from ${hostname}: ${labels[argument].replace(/^./, (first) => first.toLowerCase())}`,
  );
}

export function chooseFontRule({ window, browser, tab, argument }: CommandContext): void {
  if (argument === undefined) return showList(window, fontItems(window));
  if (!Object.hasOwn(FONT_RULES, argument)) throw new Error("expected all, site or none");
  const rule = argument as keyof typeof FONT_RULES;
  const { hostname } = tab.url!;
  browser.session.sites.change(tab.url!, { webFonts: rule });
  window.setStatus(`Fonts on ${hostname}: ${FONT_RULES[rule].toLowerCase()}`);
}

function showList(window: BrowserWindow, entries: readonly MenuEntry[], current = 0): void {
  const { x, y } = window.viewport.bounds;
  window.shell.showMenu(entries, { x: x + 8, y: y + 8, width: 0, height: 0 }, current);
}
