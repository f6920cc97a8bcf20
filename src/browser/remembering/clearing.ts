// Removing what the browser knows of where the user has been.
import { isListed, type Profile } from "../../config/profile.ts";
import { describeFileError } from "../../config/text_file.ts";
import { ask, confirm, inform } from "../dialogs/questions.ts";
import { forgetRecalledLines } from "../panels/recalling_entry.ts";
import type { Browser } from "../window/browser.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import type { CommandContext } from "../window/command.ts";
import { HISTORY_FILE } from "./history_file.ts";
import { hasRecords, RECORD_FILES, Records } from "./records.ts";
import { StoredHistory } from "./stored_history.ts";
import { HSTS_FILE } from "./stored_hsts.ts";
import { TabKeeper } from "./tab_keeper.ts";

/** What follows a file's name in a copy that was set aside, or that a crash left half written. */
const COPY_SUFFIX = /(-wal)?\.(damaged(-\d+)?|\d+\.tmp)$/;

/** Each step is tried, whatever became of those before. */
type Steps = Readonly<Record<string, () => unknown>>;

export async function clearEverything({ browser, window }: CommandContext): Promise<void> {
  const { session, session: { gateway, visited, config: { profile } } } = browser;
  if (!await confirm(window, "Clear everything?", describeClearing(browser), "Clear everything")) {
    return;
  }
  const tab = window.addTab(true, session.settings.zoom_factor);
  for (const other of [...browser.windows]) if (other !== window) other.shell.close();
  for (const other of [...window.tabs]) if (other !== tab) window.removeTab(other);
  browser.closedTabs.length = 0;
  for (const { url } of visited.addresses) visited.remove(url);
  browser.downloads?.forgetEnded();
  forgetRecalledLines();
  gateway.forgetLogins();
  gateway.loader.http.strictHosts()?.forgetLearned();
  const isCleared = await takeSteps(window, {
    ...profile.isPrivate
      ? {}
      : stepsOnDisk(browser, [...RECORD_FILES, "sites.json", "cookies.txt"]),
    "The choices for sites": () => session.sites.clear(),
    "The cookies": () => gateway.loader.forgetAll(),
  });
  const disconnect = tab.pageChanged.connect(() => {
    disconnect();
    if (isCleared) tab.notify("Everything was cleared");
  });
  if (!window.shell.isClosed) tab.open({ url: new URL("about:splash") });
}

/** The user has just stopped remembering. What is there goes too, unless it is to be kept. */
export async function offerToForget(browser: Browser): Promise<void> {
  const { session, session: { config: { profile } }, active: window } = browser;
  if (isListed(profile.path(HISTORY_FILE))) new StoredHistory(session).destroyIfEmpty();
  if (!window || !hasRecords(profile)) return;
  const answer = await ask(window, {
    title: "Delete what was remembered?",
    message: "Nothing more is written. The history from before is still on this computer.",
    buttons: ["Keep", "Delete"],
  });
  if (answer?.button === 1) await takeSteps(window, stepsOnDisk(browser, RECORD_FILES));
}

function describeClearing({ session, tabs }: Browser): string {
  const closing = tabs.length > 1 ? `All ${tabs.length} tabs close` : "This tab closes";
  const unsent = tabs.some((tab) => tab.hasUnsentText) ? ", with text that was not sent" : "";
  const scope = session.config.profile.isPrivate
    ? "This private window forgets its history, cookies, logins and cache. " +
      "What other windows have stored stays."
    : "The history, saved tabs, cookies, logins, cache, HSTS and your choices for single sites " +
      "are deleted for good. Bookmarks and settings stay.";
  return `${closing}${unsent}. ${scope}`;
}

/** `copied` names the files whose copies go too. */
function stepsOnDisk(browser: Browser, copied: readonly string[]): Steps {
  const { session, session: { config: { profile } } } = browser;
  const records = Records.of(session);
  return {
    "Stopping the records": () => records.close(),
    "The history": () =>
      isListed(profile.path(HISTORY_FILE)) && new StoredHistory(session).destroy(),
    "HSTS": () => profile.remove(HSTS_FILE),
    "The saved tabs": () => TabKeeper.of(browser).clear(),
    "Damaged copies": () => removeCopies(profile, copied),
    "Starting them anew": () => records.follow(),
  };
}

function removeCopies(profile: Profile, names: readonly string[]): void {
  if (!isListed(profile.directory)) return;
  for (const { name } of [...Deno.readDirSync(profile.directory)]) {
    if (COPY_SUFFIX.test(name) && names.includes(name.replace(COPY_SUFFIX, ""))) {
      profile.remove(name);
    }
  }
}

/** Tells the user of those that failed, and answers whether none did. */
async function takeSteps(window: BrowserWindow, steps: Steps): Promise<boolean> {
  const failures: string[] = [];
  for (const [subject, step] of Object.entries(steps)) {
    try {
      await step();
    } catch (error) {
      failures.push(`${subject}: ${describeFileError(error)}.`);
    }
  }
  if (failures.length > 0) inform(window, "Not all could be deleted", failures.join("\n"));
  return failures.length === 0;
}
