// Turns what a page asks for, by a link, a form or a refresh, into a navigation.
import type { Navigation } from "../../html/mod.ts";
import { confirm } from "../../net/prompter.ts";
import { displayUrl } from "../address.ts";
import type { Page } from "../page/page.ts";
import type { Session } from "../session/session.ts";
import type { Destination } from "./destination.ts";
import type { Traversable } from "./traversable.ts";

export interface OutsideOpener {
  /** A page wants something opened in another tab or window, or saved. */
  openOutside(navigation: Navigation): void;
}

/** Where navigations start: a tab. */
interface NavigationStarter {
  /** The page that is arriving, else the one on show. */
  readonly newestPage: Page | null;
  open(destination: Destination, handling?: "replace"): void;
  reload(): void;
}

export function answerPageRequests(
  traversable: Traversable,
  session: Session,
  tab: NavigationStarter,
  window: OutsideOpener,
): void {
  traversable.navigationWanted.connect((navigation) => {
    const { cause, target, download } = navigation;
    if (traversable.page?.isErrorPage) tab.reload();
    else if (target !== "self" || download !== undefined) window.openOutside(navigation);
    else if (cause === "refresh") refresh(traversable, session, tab, navigation);
    else tab.open({ ...navigation, userActivated: true });
  });
}

/** The new page takes the old one's entry, or Back would only lead to the refresh again. */
async function refresh(
  traversable: Traversable,
  session: Session,
  tab: NavigationStarter,
  navigation: Navigation,
): Promise<void> {
  const { page } = traversable;
  const { url, initiator } = navigation;
  if (session.siteWanted.emit(initiator).metaRefresh === "ask") {
    const { signal } = new AbortController();
    const question = { title: "Follow this page's refresh?", message: displayUrl(url), signal };
    if (!await confirm(session.user, question, "Follow")) return;
  }
  // What the user asked for outranks a timer.
  if (tab.newestPage !== page) return;
  const isAnswerToForm = traversable.history.current?.visit.destination.body !== undefined;
  if (url.href === traversable.url?.href && !isAnswerToForm) tab.reload();
  else tab.open(navigation, "replace");
}
