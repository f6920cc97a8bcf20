// @start-up browser
import { describeWarning } from "../../config/mod.ts";
import type { Application } from "../../fltk_like/application.ts";
import { after } from "../../lout/timer.ts";
import type { Commands } from "../commands/mod.ts";
import type { Load } from "../navigation/load.ts";
import type { Session } from "../session/session.ts";
import { Browser } from "../window/browser.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import type { CommandLine } from "./command_line.ts";

/** What is not needed for the first page starts once that shows, or after this long. */
const LATEST_SERVICES_MS = 400;
/** How long the first window stays undrawn for an answer, and for the page once that has come. */
const [ANSWER_WAIT_MS, PAGE_WAIT_MS] = [15, 100];

/** Opens the first window, with a tab for each of `loads`. */
export function startBrowser(
  session: Session,
  application: Application,
  commands: Commands,
  loads: readonly Load[],
  { geometry, fullWindow }: CommandLine,
): Browser {
  const browser = new Browser(session, application, commands);
  browser.consentWanted.connect(async (closing) =>
    (await import("../remembering/closing.ts")).askBeforeClosing(closing)
  );
  const { settings } = session;
  const showsPanels = !fullWindow && !settings.fullwindow_start;
  const place = geometry ?? { ...settings.geometry, fitsScreen: true };
  const first = browser.addWindow(place, showsPanels);
  for (const [index, load] of loads.entries()) {
    const window = index === 0 || settings.middle_click_opens_new_tab
      ? first
      : browser.addWindow({ ...place, position: null }, showsPanels);
    window.addTab(window.tabs.length === 0).follow(load);
  }
  skipEmptyFrame(first);
  startServicesAfter(first);
  return browser;
}

/** Spares a page that is about to show the wait for a frame without it. */
function skipEmptyFrame({ shell, tab }: BrowserWindow): void {
  const { promise, resolve } = Promise.withResolvers<void>();
  tab.pageChanged.connect(resolve);
  after(ANSWER_WAIT_MS, () => tab.newestPage ? after(PAGE_WAIT_MS, resolve) : resolve());
  shell.frames.holdUntil(promise);
}

function startServicesAfter({ browser, shell, tab }: BrowserWindow): void {
  // Unhandled, this signal would end the process.
  Deno.addSignalListener("SIGUSR1", () => browser.reloadAll());
  const start = async (): Promise<void> => {
    disconnect();
    cancelTimer();
    reportWarnings(browser);
    browser.active?.run("startup-script");
    (await import("../remote/server.ts")).serveRemote(browser);
  };
  const cancelTimer = after(LATEST_SERVICES_MS, start);
  const disconnect = shell.frameShown.connect(() => tab.page && !tab.isLoading && start());
}

/** Standard error has them all, but a browser started from a menu has no terminal. */
function reportWarnings(browser: Browser): void {
  const { warnings } = browser.session.config.profile;
  const [first, ...others] = warnings.all;
  const more = others.length > 0 ? ` (and ${others.length} more: see about:version)` : "";
  if (first) browser.active?.setStatus(describeWarning(first) + more);
  warnings.added.connect((warning) => browser.active?.setStatus(describeWarning(warning)));
}
