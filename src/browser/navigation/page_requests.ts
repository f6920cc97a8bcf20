// What a tab does when its page wants to go elsewhere.
import type { Navigation } from "../../html/mod.ts";
import { confirm } from "../../net/prompter.ts";
import { displayUrl } from "../address.ts";
import type { Session } from "../session/session.ts";
import type { Tab, TabHost } from "./tab.ts";

export function answerNavigation(tab: Tab, host: TabHost, navigation: Navigation): void {
  const { cause, target, download } = navigation;
  if (tab.page?.isErrorPage) tab.reload();
  else if (target !== "self" || download !== undefined) host.openOutside(navigation);
  else if (cause === "refresh") refresh(tab, host.engine.session, navigation);
  else tab.open({ ...navigation, userActivated: true });
}

/** The new page takes the old one's entry, or Back would only lead to the refresh again. */
async function refresh(tab: Tab, session: Session, navigation: Navigation): Promise<void> {
  const { page } = tab;
  const { url, initiator } = navigation;
  if (session.siteWanted.emit(initiator).metaRefresh === "ask") {
    const { signal } = new AbortController();
    const question = { title: "Follow this page's refresh?", message: displayUrl(url), signal };
    if (!await confirm(session.user, question, "Follow")) return;
  }
  // What the user asked for outranks a timer.
  if (tab.newestPage !== page) return;
  const isAnswerToForm = tab.history.current?.visit.destination.body !== undefined;
  if (url.href === tab.url?.href && !isAnswerToForm) tab.reload();
  else tab.open(navigation, "replace");
}
