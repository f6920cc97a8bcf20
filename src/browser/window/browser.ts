import type { Settings } from "../../config/mod.ts";
import type { Application } from "../../fltk_like/application.ts";
import type { WindowOptions } from "../../fltk_like/window.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Downloads } from "../../net/downloads.ts";
import type { CommandTable } from "../command_table.ts";
import type { DownloadKeeper } from "../downloads/host.ts";
import type { Destination } from "../navigation/destination.ts";
import type { History } from "../navigation/history.ts";
import { KeptPages } from "../navigation/kept_pages.ts";
import type { Tab } from "../navigation/tab.ts";
import { Unloader } from "../navigation/unloading.ts";
import { Engine } from "../page/engine.ts";
import type { Session } from "../session/session.ts";
import { describeError, printError } from "../terminal.ts";
import { themeFor } from "./application.ts";
import { BrowserWindow } from "./browser_window.ts";
import type { CommandContext } from "./command.ts";
import { Housekeeping } from "./housekeeping.ts";

export interface ClosedTab {
  readonly history: History;
  readonly zoom: number;
}

/** Options that only the panels read, so changing one restyles no page. */
const PANEL_OPTIONS = ["panel_size", "small_icons", "http_force_https"];

/** The windows of one run, and what they share. */
export class Browser implements DownloadKeeper {
  readonly settings: Settings;
  readonly engine: Engine;
  readonly keptPages = new KeptPages();
  readonly unloader: Unloader;
  readonly housekeeping = new Housekeeping(() => this.windows.some(({ tab }) => tab.isLoading));
  /** The oldest first. */
  readonly windows: BrowserWindow[] = [];
  /** The latest last. */
  readonly closedTabs: ClosedTab[] = [];
  downloads: Downloads | null = null;
  private lastActivated: BrowserWindow | null = null;

  constructor(
    readonly session: Session,
    readonly application: Application,
    readonly commands: CommandTable<CommandContext>,
  ) {
    this.settings = session.settings;
    this.engine = new Engine(session, application.platform, false);
    this.unloader = new Unloader(this.engine, this.keptPages, () => this.tabs);
    application.showsTooltips = this.settings.show_ui_tooltip;
    session.settingsChanged.connect((changes) => this.applySettings(changes));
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

  /** The new window takes its size and zoom from `opener`. */
  openWindow(destination: Destination, opener: BrowserWindow): BrowserWindow {
    const window = this.addWindow({ ...opener.shell.size, position: null }, opener.showsPanels);
    window.addTab(true, opener.tab.zoom).open(destination);
    return window;
  }

  rememberClosedTab(tab: ClosedTab): void {
    if (tab.history.entries.every(({ url }) => url.href === "about:blank")) return;
    this.closedTabs.push(tab);
    if (this.closedTabs.length > LIMITS.closedTabs.value) this.closedTabs.shift();
  }

  /** Has every page follow the settings: those on show now, and the others when they are shown. */
  restylePages(): void {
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

  /** It has no tab yet. */
  addWindow(geometry: WindowOptions, showsPanels: boolean): BrowserWindow {
    const window = new BrowserWindow(this, geometry, showsPanels);
    this.windows.push(window);
    window.shell.activated.connect(() => this.lastActivated = window);
    window.shell.frameShown.connect(() => this.housekeeping.frameShown());
    window.shell.closed.connect(() => this.windows.splice(this.windows.indexOf(window), 1));
    return window;
  }

  private applySettings(changes: Partial<Settings>): void {
    this.application.theme = themeFor(this.settings);
    this.application.showsTooltips = this.settings.show_ui_tooltip;
    for (const window of this.windows) window.applySettings();
    if (!Object.keys(changes).every((name) => PANEL_OPTIONS.includes(name))) this.restylePages();
  }
}
