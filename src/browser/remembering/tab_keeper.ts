// Keeps tabs.json in step with the windows, and brings back those that an earlier run left.
import type { Size } from "../../lout/geometry.ts";
import { QuietTask } from "../../lout/quiet_task.ts";
import type { Tab } from "../navigation/tab.ts";
import type { Browser } from "../window/browser.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import { draftOf, historyOf, saveTab, saveWindow } from "./saved_entries.ts";
import { isRemembering } from "./storable.ts";
import { type SavedWindow, TabsFile } from "./tabs_file.ts";

/** The most that a crash loses while something keeps moving. */
const LONGEST_WAIT_MS = 3000;

const byBrowser = new WeakMap<Browser, TabKeeper>();

export class TabKeeper {
  private readonly file: TabsFile;
  private readonly saving = new QuietTask(LONGEST_WAIT_MS, () => this.save());
  /** Those that the user asked to have again next time. */
  private wanted: SavedWindow[] = [];
  /** Those that have just closed. If no other is left, the browser has quit, and they stay. */
  private closed: BrowserWindow[] = [];
  /** Not to be saved as open: the user has closed them, or they are among the wanted. */
  private readonly dismissed = new WeakSet<Tab>();
  private readonly watched = new WeakSet<Tab>();
  private written: string | null = "[]";

  private constructor(private readonly browser: Browser) {
    this.file = new TabsFile(browser.session.config.profile);
    for (const window of browser.windows) this.watch(window);
    browser.windowAdded.connect((window) => this.watch(window));
    browser.tabDismissed.connect((tab) => this.dismissed.add(tab));
    addEventListener("unload", () => {
      this.save();
      this.file.close();
    });
  }

  static of(browser: Browser): TabKeeper {
    if (!byBrowser.has(browser)) byBrowser.set(browser, new TabKeeper(browser));
    return byBrowser.get(browser)!;
  }

  /** Opens the windows that were left. `selects` is false if the first is about to get a new tab. */
  restore(open: (size: Size | undefined) => BrowserWindow, selects: boolean): void {
    const remembers = isRemembering(this.browser.session);
    const windows = this.file.adopt(({ isWanted }) => remembers || isWanted === true);
    for (const [number, { size, tabs, index }] of windows.entries()) {
      const window = open(size);
      for (const tab of tabs) window.addTab(false, tab.zoom, historyOf(tab)).isUnloaded = true;
      if (selects || number > 0) window.select(window.tabs[index]);
    }
    if (windows.length > 0) this.written = null;
    if (!remembers) this.save();
  }

  /**
   * Has these windows, which are about to close, return once and with what was typed into them.
   * False if that cannot be promised.
   */
  reopenNextTime(windows: readonly BrowserWindow[]): boolean {
    const { wanted, browser: { session } } = this;
    const withDraft = (tab: Tab) => saveTab(session, tab, draftOf(session, tab));
    const added = windows.flatMap((window) => saveWindow(window, withDraft) ?? []);
    const tabs = windows.flatMap((window) => window.tabs);
    this.wanted = [...wanted, ...added.map((window) => ({ ...window, isWanted: true }))];
    for (const tab of tabs) this.dismissed.add(tab);
    if (this.save()) return true;
    this.wanted = wanted;
    for (const tab of tabs) this.dismissed.delete(tab);
    return false;
  }

  /** False if the file could not be written. */
  save(): boolean {
    const { session, windows } = this.browser;
    const kept = isRemembering(session) ? windows.length > 0 ? windows : this.closed : [];
    const saved = [...kept.flatMap((window) => this.saveWindow(window) ?? []), ...this.wanted];
    const text = JSON.stringify(saved);
    if (text !== this.written && !this.file.save(saved)) return false;
    this.written = text;
    return true;
  }

  /** Removes what every run has saved. */
  clear(): void {
    this.wanted = [];
    this.written = "[]";
    this.file.clear();
  }

  private watch(window: BrowserWindow): void {
    // Scrolling draws a frame, and so does nearly all else. Tabs that are out of sight may not.
    window.shell.frameShown.connect(() => this.saving.request());
    window.changed.connect(() => this.saving.request());
    window.shell.closed.connect(() => {
      this.closed.push(window);
      queueMicrotask(() => {
        if (this.browser.windows.length > 0) this.closed = [];
        this.save();
      });
    });
  }

  private saveWindow(window: BrowserWindow): SavedWindow | null {
    for (const tab of window.tabs) {
      if (!this.watched.has(tab)) tab.changed.connect(() => this.saving.request());
      this.watched.add(tab);
    }
    const { session } = this.browser;
    return saveWindow(window, (tab) => this.dismissed.has(tab) ? null : saveTab(session, tab));
  }
}
