import type { Settings } from "../../config/mod.ts";
import type { Application } from "../../fltk_like/application.ts";
import type { WindowOptions } from "../../fltk_like/window.ts";
import { LIMITS } from "../../lout/limits.ts";
import { FoldedSignal, Signal } from "../../lout/signal.ts";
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
import { BrowserWindow } from "./browser_window.ts";
import type { CommandContext } from "./command.ts";
import { Housekeeping } from "./housekeeping.ts";

export interface ClosedTab {
  readonly history: History;
  readonly zoom: number;
  /** Where it was among the tabs of its window. */
  readonly place?: { readonly window: WeakRef<BrowserWindow>; readonly index: number };
}

/** What the user is about to close. */
export interface Closing {
  readonly kind: "tab" | "window" | "browser";
  /** Where the wish was made. */
  readonly window: BrowserWindow;
  readonly tabs: readonly Tab[];
}

/** Options that only the panels read, so changing one restyles no page. */
const PANEL_OPTIONS = ["panel_size", "small_icons", "http_force_https", "keymap", "remember"];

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
  readonly windowAdded = new Signal<[window: BrowserWindow]>();
  /** The user is closing this very tab, which may take its window along. */
  readonly tabDismissed = new Signal<[tab: Tab]>();
  /** Asks the user whether to go on. */
  readonly consentWanted = new FoldedSignal<[closing: Closing], Promise<boolean> | true>(
    true,
    (_, answer) => answer,
  );
  downloads: Downloads | null = null;
  /** Whether a script started the command that is starting. */
  isScripted = false;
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
    session.sites.changed.connect((_host, changes) => {
      for (const window of this.windows) window.applyZoom();
      if (!changes || Object.keys(changes).some((name) => name !== "zoom")) this.restylePages();
    });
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
    const { shell: { size, isFullScreen }, showsPanels } = opener;
    const window = this.addWindow({ ...size, position: null }, showsPanels || isFullScreen);
    window.addTab(true, opener.tab.ownZoom).open(destination);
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

  /** Each of these three asks first if several tabs or unsent text would go. */
  requestQuit(window: BrowserWindow): Promise<void> | void {
    return this.close({ kind: "browser", window, tabs: this.tabs }, () => this.application.quit());
  }

  requestClose(window: BrowserWindow): Promise<void> | void {
    return this.close({ kind: "window", window, tabs: window.tabs }, () => window.shell.close());
  }

  requestCloseTabs(window: BrowserWindow, ...tabs: Tab[]): Promise<void> | void {
    return this.close({ kind: "tab", window, tabs }, () => {
      for (const tab of tabs) {
        this.tabDismissed.emit(tab);
        window.closeTab(tab);
      }
    });
  }

  /** What a script closes meanwhile goes without a question, since nobody may be there. */
  runScripted<Result>(work: () => Result): Result {
    const { isScripted } = this;
    this.isScripted = true;
    try {
      return work();
    } finally {
      this.isScripted = isScripted;
    }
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
    window.shell.frameShown.connect(() => this.housekeeping.postpone());
    window.shell.closed.connect(() => this.windows.splice(this.windows.indexOf(window), 1));
    this.windowAdded.emit(window);
    return window;
  }

  private close(closing: Closing, act: () => void): Promise<void> | void {
    const { kind, tabs } = closing;
    const isAsked = this.settings.show_quit_dialog && !this.isScripted &&
      ((kind !== "tab" && tabs.length > 1) || tabs.some((tab) => tab.hasUnsentText));
    const consent = !isAsked || this.consentWanted.emit(closing);
    return consent === true ? act() : consent.then((isGiven) => void (isGiven && act()));
  }

  private applySettings(changes: Partial<Settings>): void {
    this.application.showsTooltips = this.settings.show_ui_tooltip;
    for (const window of this.windows) window.applySettings();
    if (!Object.keys(changes).every((name) => PANEL_OPTIONS.includes(name))) this.restylePages();
  }
}
