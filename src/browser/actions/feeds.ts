import { type Feed, feedsOf } from "../../html/navigation/feeds.ts";
import { displayUrl } from "../address.ts";
import { shortened } from "../menus/menu_items.ts";
import type { CommandContext } from "../window/command.ts";

/** Opens the page's only feed, or the one that the count names; else lists them. */
export function offerFeeds({ window, tab, count, elsewhere }: CommandContext): void {
  const { parts } = tab.page!.document;
  const feeds = feedsOf(parts);
  const open = ({ url }: Feed): void => {
    const rules = parts.policy.rulesFor("link");
    const destination = { url, initiator: parts.initiator, userActivated: true, rules };
    if (elsewhere) window.openAside(destination);
    else tab.open(destination);
  };
  const chosen = feeds.length === 1 ? feeds[0] : feeds[(count ?? 0) - 1];
  if (chosen) return open(chosen);
  window.shell.showMenu(feeds.map((feed) => ({
    label: shortened(feed.title || displayUrl(feed.url)),
    action: () => open(feed),
  })));
}
