// The question before several tabs, or text that was not sent, are closed.
import { ask } from "../dialogs/questions.ts";
import type { Tab } from "../navigation/tab.ts";
import type { Closing } from "../window/browser.ts";
import type { BrowserWindow } from "../window/browser_window.ts";

const LONGEST_TITLE = 60;
const asking = new WeakSet<BrowserWindow>();

/** Whether the user agrees. A window asks once, however often its button is pressed meanwhile. */
export async function askBeforeClosing(closing: Closing): Promise<boolean> {
  const { kind, window, tabs } = closing;
  if (asking.has(window)) return false;
  asking.add(window);
  const verb = kind === "browser" ? "Quit" : "Close";
  const answer = await ask(window, {
    title: titleOf(closing),
    message: describeUnsent(tabs),
    buttons: ["Cancel", verb],
  });
  asking.delete(window);
  return answer?.button === 1;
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
