// The question before several tabs, or text that was not sent, are closed.
import { ask, inform } from "../dialogs/questions.ts";
import type { Tab } from "../navigation/tab.ts";
import type { Session } from "../session/session.ts";
import type { Closing } from "../window/browser.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import { TABS_FILE } from "./file_names.ts";
import { draftOf } from "./saved_entries.ts";
import { isRemembering } from "./storable.ts";
import { TabKeeper } from "./tab_keeper.ts";

const LONGEST_TITLE = 60;
const asking = new WeakSet<BrowserWindow>();

/** Whether the user agrees. A window asks once, however often its button is pressed meanwhile. */
export async function askBeforeClosing(closing: Closing): Promise<boolean> {
  const { window } = closing;
  if (asking.has(window)) return false;
  asking.add(window);
  return await askAbout(closing).finally(() => asking.delete(window));
}

async function askAbout(closing: Closing): Promise<boolean> {
  const { kind, window, window: { browser, session }, tabs } = closing;
  const unsent = tabs.filter((tab) => tab.hasUnsentText);
  const isEnd = kind === "browser" ||
    (browser.windows.length === 1 && tabs.length === window.tabs.length);
  const returns = kind !== "tab" && isEnd && isRemembering(session);
  const mayKeep = kind !== "tab" && !session.config.profile.isPrivate &&
    (!returns || unsent.length > 0);
  const reopen = `Reopen ${tabs.length === 1 ? "it" : "these"} next time`;
  const keep = mayKeep ? returns ? "Keep the text" : reopen : null;
  const buttons = ["Cancel", ...keep ? [keep] : [], kind === "browser" ? "Quit" : "Close"];
  const message = [
    returns && `${tabs.length === 1 ? "The tab" : "They"} will reopen next time.`,
    unsent.length > 0 && `${describeUnsent(unsent)} ${describeFate(session, unsent, keep, isEnd)}`,
  ].filter(Boolean).join(" ").trimEnd();
  // Enter loses no text. Until the end of the run, a closed tab can be reopened with it.
  const defaultButton = unsent.length > 0 && (keep || isEnd) ? buttons.length - 2 : undefined;
  const answer = await ask(window, { title: titleOf(closing), message, buttons, defaultButton });
  if (!answer || answer.button === 0) return false;
  if (buttons[answer.button] !== keep) return true;
  if (TabKeeper.of(browser).reopenNextTime(kind === "browser" ? browser.windows : [window])) {
    return true;
  }
  const path = session.config.profile.path(TABS_FILE);
  await inform(window, "The tabs stay open", `They could not be saved in ${path}.`);
  return false;
}

function titleOf({ kind, tabs: { length } }: Closing): string {
  if (length === 1) return kind === "browser" ? "Quit?" : `Close this ${kind}?`;
  return `${kind === "browser" ? "Quit, and close" : "Close"} ${length} tabs?`;
}

function describeUnsent([{ title }, ...others]: readonly Tab[]): string {
  const name = title.length > LONGEST_TITLE ? `${title.slice(0, LONGEST_TITLE)}…` : title;
  const more = others.length > 0 ? ` and ${others.length} more` : "";
  return `What you typed in “${name.toWellFormed()}”${more} has not been sent.`;
}

/** `keep` is the label of the button that keeps the text, if there is one. */
function describeFate(
  session: Session,
  unsent: readonly Tab[],
  keep: string | null,
  isEnd: boolean,
): string {
  if (!keep) return isEnd ? "It will be lost." : "";
  const isAllKept = unsent.every((tab) => {
    const kept = new Set(Object.values(draftOf(session, tab) ?? {}).flat());
    return tab.unsentTexts.every((text) => kept.has(text));
  });
  const lacking = " Some of it is in a frame or marked as private, and is lost either way.";
  return `Only “${keep}” saves it for your return.${isAllKept ? "" : lacking}`;
}
