import { describeWarning, type Settings } from "../../config/mod.ts";
import type { Application } from "../../fltk_like/application.ts";
import type { WindowOptions } from "../../fltk_like/window.ts";
import { LIMITS } from "../../lout/limits.ts";
import { after } from "../../lout/timer.ts";
import type { Downloads } from "../../net/downloads.ts";
import type { Scripting } from "../chawan/scripting.ts";
import type { Commands } from "../commands/mod.ts";
import type { Destination } from "../navigation/destination.ts";
import type { History } from "../navigation/history.ts";
import { KeptPages } from "../navigation/kept_pages.ts";
import type { Load } from "../navigation/load.ts";
import type { Tab } from "../navigation/tab.ts";
import { Unloader } from "../navigation/unloading.ts";
import { Engine } from "../page/engine.ts";
import type { Session } from "../session/session.ts";
import type { CommandLine } from "../startup/command_line.ts";
import { describeError, printError } from "../terminal.ts";
import { themeFor } from "./application.ts";
import { BrowserWindow } from "./browser_window.ts";
import { Housekeeping } from "./housekeeping.ts";

export interface ClosedTab {
  readonly history: History;
  readonly zoom: number;
}

/** Options that only the panels read, so changing one restyles no page. */
const PANEL_OPTIONS = ["panel_size", "small_icons", "http_force_https"];
/** What is not needed for the first page starts once that shows, or after this long. */
const LATEST_SERVICES_MS = 400;
/** How long the first window stays undrawn for an answer, and for the page once that has come. */
const [ANSWER_WAIT_MS, PAGE_WAIT_MS] = [15, 100];

/** Spares a page that is about to show the wait for a frame without it. */
function skipEmptyFrame({ shell, tab }: BrowserWindow): void {
  const { promise, resolve } = Promise.withResolvers<void>();
  tab.pageChanged.connect(resolve);
  after(ANSWER_WAIT_MS, () => tab.newestPage ? after(PAGE_WAIT_MS, resolve) : resolve());
  shell.frames.holdUntil(promise);
}

/** The windows of one run, and what they share. */
export class Browser {
  readonly settings: Settings;
  readonly engine: Engine;
  readonly keptPages = new KeptPages();
  readonly unloader: Unloader;
  readonly housekeeping = new Housekeeping(() => this.windows.some(({ tab }) => tab.isLoading));
  /** The oldest first. */
  readonly windows: BrowserWindow[] = [];
  /** The latest last. */
  readonly closedTabs: ClosedTab[] = [];
  /** Made by the first download. */
  downloads: Downloads | null = null;
  /** Chawan's API, once a command has needed it. */
  scripting: Scripting | null = null;
  private lastActivated: BrowserWindow | null = null;

  constructor(
    readonly session: Session,
    readonly application: Application,
    readonly commands: Commands,
  ) {
    this.settings = session.settings;
    this.engine = new Engine(session, application.platform, false);
    this.unloader = new Unloader(this.engine, this.keptPages, () => this.tabs);
    application.showsTooltips = this.settings.show_ui_tooltip;
    application.failed.connect((error) => {
      printError(`internal error: ${describeError(error)}`);
      this.active?.setStatus(`Internal error: ${describeError(error)}`);
    });
  }

  get active(): BrowserWindow | undefined {
    return this.windows.find((window) => window === this.lastActivated) ?? this.windows.at(-1);
  }

  get tabs(): Tab[] {
    return this.windows.flatMap((window) => window.tabs);
  }

  /** Opens the first window, with a tab for each of `loads`. */
  start(loads: readonly Load[], { geometry, fullWindow }: CommandLine): void {
    const { settings } = this;
    const showsPanels = !fullWindow && !settings.fullwindow_start;
    const place = geometry ?? { ...settings.geometry, fitsScreen: true };
    const first = this.addWindow(place, showsPanels);
    for (const [index, load] of loads.entries()) {
      const window = index === 0 || settings.middle_click_opens_new_tab
        ? first
        : this.addWindow({ ...place, position: null }, showsPanels);
      window.addTab(window.tabs.length === 0).follow(load);
    }
    skipEmptyFrame(first);
    this.startServicesAfter(first);
  }

  /** The new window takes its size and zoom from `opener`. */
  openWindow(destination: Destination, opener: BrowserWindow): BrowserWindow {
    const window = this.addWindow({ ...opener.shell.size, position: null }, opener.showsPanels);
    window.addTab(true, opener.tab.zoom).open(destination);
    return window;
  }

  async loadScripting(): Promise<Scripting> {
    const { Scripting } = await import("../chawan/scripting.ts");
    return this.scripting ??= new Scripting(this);
  }

  rememberClosedTab(tab: ClosedTab): void {
    if (tab.history.entries.every(({ url }) => url.href === "about:blank")) return;
    this.closedTabs.push(tab);
    if (this.closedTabs.length > LIMITS.closedTabs.value) this.closedTabs.shift();
  }

  /** Changes options for the rest of the run, in every window. */
  changeSettings(changes: Partial<Settings>): void {
    Object.assign(this.settings, changes);
    this.application.theme = themeFor(this.settings);
    for (const window of this.windows) window.applySettings();
    if (Object.keys(changes).every((name) => PANEL_OPTIONS.includes(name))) return;
    this.engine.settingsVersion++;
    for (const { tab } of this.windows) tab.page?.refreshSettings();
  }

  /** Reloads the current tab of every window, unless that would send a form again. */
  reloadAll(): void {
    for (const window of this.windows) window.run("reload");
  }

  async requestQuit(window: BrowserWindow): Promise<void> {
    if (await this.mayClose(window, this.tabs.length, "Quit")) this.application.quit();
  }

  /** Asks first, if the user wants to be asked before several tabs close. */
  async mayClose(window: BrowserWindow, tabs: number, verb: string): Promise<boolean> {
    if (tabs < 2 || !this.settings.show_quit_dialog) return true;
    return (await import("../dialogs/questions.ts")).confirm(
      window,
      `Close ${tabs} tabs?`,
      "",
      verb,
    );
  }

  /** Settles when the last window has closed and the downloads have ended. */
  async finished(): Promise<void> {
    await this.application.finished;
    if (this.downloads) await (await import("../downloads/saving.ts")).finishDownloads(this);
  }

  private addWindow(geometry: WindowOptions, showsPanels: boolean): BrowserWindow {
    const window = new BrowserWindow(this, geometry, showsPanels);
    this.windows.push(window);
    window.shell.activated.connect(() => this.lastActivated = window);
    window.shell.frameShown.connect(() => this.housekeeping.frameShown());
    window.shell.closed.connect(() => this.windows.splice(this.windows.indexOf(window), 1));
    return window;
  }

  private startServicesAfter({ shell, tab }: BrowserWindow): void {
    // Unhandled, this signal would end the process.
    Deno.addSignalListener("SIGUSR1", () => this.reloadAll());
    const start = async (): Promise<void> => {
      disconnect();
      cancelTimer();
      this.reportWarnings();
      this.active?.run("startup-script");
      (await import("../remote/server.ts")).serveRemote(this);
    };
    const cancelTimer = after(LATEST_SERVICES_MS, start);
    const disconnect = shell.frameShown.connect(() => tab.page && !tab.isLoading && start());
  }

  /** Standard error has them all, but a browser started from a menu has no terminal. */
  private reportWarnings(): void {
    const { warnings } = this.session.config.profile;
    const [first, ...others] = warnings.all;
    const more = others.length > 0 ? ` (and ${others.length} more: see about:version)` : "";
    if (first) this.active?.setStatus(describeWarning(first) + more);
    warnings.added.connect((warning) => this.active?.setStatus(describeWarning(warning)));
  }
}
