// @start-up browser
import { describeWarning } from "../../config/mod.ts";
import { OPTIONS } from "../../config/options.ts";
import type { Application } from "../../fltk_like/application.ts";
import { after } from "../../lout/timer.ts";
import type { Commands } from "../commands/mod.ts";
import type { Load } from "../navigation/load.ts";
import { attachRemembering, keptWindowSize, tabKeeperOf } from "../remembering/mod.ts";
import type { Session } from "../session/session.ts";
import { Browser } from "../window/browser.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import type { CommandLine } from "./command_line.ts";

/** What is not needed for the first page starts once that shows, or after this long. */
const LATEST_SERVICES_MS = 400;
/** How long the first window stays undrawn for an answer, and for the page once that has come. */
const [ANSWER_WAIT_MS, PAGE_WAIT_MS] = [15, 100];

interface Opening extends Pick<CommandLine, "geometry" | "fullWindow"> {
  /** Each gets a tab. Without any, and with no tab to restore, the start page opens. */
  readonly loads: readonly Load[];
  /** Whether an earlier run may have left tabs. */
  readonly mayRestore: boolean;
}

/** Opens the first window, and any others that an earlier run left. */
export async function startBrowser(
  session: Session,
  application: Application,
  commands: Commands,
  { loads, mayRestore, geometry, fullWindow }: Opening,
): Promise<Browser> {
  const { settings, config: { profile } } = session;
  const browser = new Browser(session, application, commands);
  attachRemembering(browser);
  const isSizeGiven = geometry !== null || settings.geometry !== OPTIONS.geometry.initial;
  const keptSize = isSizeGiven ? undefined : await keptWindowSize(profile);
  const open = (size = keptSize): BrowserWindow => {
    const place = geometry ??
      { ...settings.geometry, ...isSizeGiven ? {} : size, fitsScreen: true };
    const position = browser.windows.length === 0 ? place.position : null;
    return browser.addWindow({ ...place, position }, !fullWindow && !settings.fullwindow_start);
  };
  const keeper = mayRestore || settings.remember ? await tabKeeperOf(browser) : null;
  if (mayRestore) keeper?.restore(open, loads.length === 0);
  const first = browser.windows[0] ?? open();
  for (const [index, load] of loads.entries()) {
    if (index === 0 || settings.middle_click_opens_new_tab) first.addTab(index === 0).follow(load);
    else open().addTab(true).follow(load);
  }
  if (first.tabs.length === 0) first.openTab({ url: new URL(settings.start_page) });
  if (mayRestore && browser.windows.length > 1) first.shell.raise();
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
    // Its socket would be in the profile, and would let other programs' links in.
    if (browser.session.config.profile.isPrivate) return;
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
