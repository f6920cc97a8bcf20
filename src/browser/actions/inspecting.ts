// A page's source, style sheets and errors, each in a new tab.
import type { Destination } from "../navigation/destination.ts";
import type { Visit } from "../navigation/history.ts";
import { sourceOf } from "../navigation/page_source.ts";
import { bugsPage } from "../own_pages/bugs_page.ts";
import { htmlContent } from "../own_pages/markup.ts";
import { sourceContent, sourceUrl } from "../own_pages/source_page.ts";
import type { Session } from "../session/session.ts";
import type { CommandContext } from "../window/command.ts";

const VALIDATOR = "https://validator.w3.org/nu/";

export function viewSource({ window, browser, tab }: CommandContext): void {
  window.openTab(sourceDestination(browser.session, tab.history.current!.visit));
}

export function sourceDestination(session: Session, visit: Visit): Destination {
  const encoding = visit.page?.document.encoding;
  const url = sourceUrl(visit.destination.url);
  const source = sourceOf(session, visit);
  return {
    url,
    original: source,
    produce: async (signal) => sourceContent(url, await source(signal), encoding),
  };
}

export function viewStyleSheet({ window, tab, count = 1 }: CommandContext): void {
  const sheet = tab.page?.document.styleSheetUrls()[count - 1];
  if (sheet) window.openTab({ url: sourceUrl(sheet), initiator: tab.url, userActivated: true });
}

export async function viewBugs({ window, tab }: CommandContext): Promise<void> {
  const page = tab.page!;
  const source = bugsPage(page.document.url, await window.statusBar.bugMeter.check(page));
  const url = new URL("about:bugs");
  window.openTab({ url, produce: () => Promise.resolve(htmlContent(url, source)) });
}

export function validate({ window, tab }: CommandContext): void {
  window.openTab({ url: new URL(`${VALIDATOR}?${new URLSearchParams({ doc: tab.url!.href })}`) });
}
