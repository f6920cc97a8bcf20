// The question before several tabs, or text that was not sent, are closed.
import { ask, inform } from "../dialogs/questions.ts";
import type { Tab } from "../navigation/tab.ts";
import type { Closing } from "../window/browser.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import { TABS_FILE } from "./file_names.ts";
import { isRemembering } from "./storable.ts";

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
  const isEnd = kind === "browser" || (kind === "window" && browser.windows.length === 1);
  const returns = isEnd && isRemembering(session);
  const mayReopen = kind !== "tab" && !returns && !session.config.profile.isPrivate;
  const one = tabs.length === 1;
  const reopen = mayReopen ? [`Reopen ${one ? "it" : "these"} next time`] : [];
  const promise = returns ? `${one ? "The tab" : "They"} will reopen next time.` : "";
  const answer = await ask(window, {
    title: titleOf(closing),
    message: `${promise} ${describeUnsent(tabs)}`.trim(),
    buttons: ["Cancel", ...reopen, kind === "browser" ? "Quit" : "Close"],
  });
  if (!answer || answer.button === 0) return false;
  if (!mayReopen || answer.button !== 1) return true;
  const { TabKeeper } = await import("./tab_keeper.ts");
  const windows = kind === "browser" ? browser.windows : [window];
  if (TabKeeper.of(browser).reopenNextTime(windows)) return true;
  const path = session.config.profile.path(TABS_FILE);
  await inform(window, "The tabs stay open", `They could not be saved in ${path}.`);
  return false;
}

function titleOf({ kind, tabs: { length } }: Closing): string {
  if (length === 1) return kind === "browser" ? "Quit?" : `Close this ${kind}?`;
  return `${kind === "browser" ? "Quit, and close" : "Close"} ${length} tabs?`;
}

function describeUnsent(tabs: readonly Tab[]): string {
  const [first, ...others] = tabs.filter((tab) => tab.hasUnsentText);
  if (!first) return "";
  const { title } = first;
  const name = title.length > LONGEST_TITLE ? `${title.slice(0, LONGEST_TITLE)}…` : title;
  const more = others.length > 0 ? ` and ${others.length} more` : "";
  return `What you typed in “${name.toWellFormed()}”${more} has not been sent, and will be lost.`;
}
