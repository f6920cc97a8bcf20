// Turns what a page asks for, by a link, a form or a refresh, into a navigation.
import type { Navigation } from "../../html/mod.ts";
import { confirm } from "../../net/prompter.ts";
import { displayUrl } from "../address.ts";
import type { Page } from "../page/page.ts";
import type { Session } from "../session/session.ts";
import type { Destination } from "./destination.ts";
import type { Navigable } from "./navigable.ts";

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
  navigable: Navigable,
  session: Session,
  tab: NavigationStarter,
  window: OutsideOpener,
): void {
  navigable.navigationWanted.connect((navigation) => {
    const { cause, target, download } = navigation;
    if (navigable.page?.isErrorPage) tab.reload();
    else if (target !== "self" || download !== undefined) window.openOutside(navigation);
    else if (cause === "refresh") refresh(navigable, session, tab, navigation);
    else tab.open({ ...navigation, userActivated: true });
  });
}

/** The new page takes the old one's entry, or Back would only lead to the refresh again. */
async function refresh(
  navigable: Navigable,
  session: Session,
  tab: NavigationStarter,
  navigation: Navigation,
): Promise<void> {
  const { page } = navigable;
  const { url, initiator } = navigation;
  if (session.siteWanted.emit(initiator).metaRefresh === "ask") {
    const { signal } = new AbortController();
    const question = { title: "Follow this page's refresh?", message: displayUrl(url), signal };
    if (!await confirm(session.user, question, "Follow")) return;
  }
  // What the user asked for outranks a timer.
  if (tab.newestPage !== page) return;
  const isAnswerToForm = navigable.history.current?.visit.destination.body !== undefined;
  if (url.href === navigable.url?.href && !isAnswerToForm) tab.reload();
  else tab.open(navigation, "replace");
}
