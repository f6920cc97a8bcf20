import type { MenuItem } from "../../dw/tree/events.ts";
import type { Platform } from "../../dw/tree/platform.ts";
import type { Control } from "../../fltk_like/controls/control.ts";
import { Column } from "../../fltk_like/controls/stack.ts";
import { Viewport } from "../../fltk_like/viewport/viewport.ts";
import type { Window, WindowOptions } from "../../fltk_like/window.ts";
import type { Navigation } from "../../html/mod.ts";
import { clamp, type Rect } from "../../lout/geometry.ts";
import { BooleanSignal, Signal } from "../../lout/signal.ts";
import type { LoadError } from "../../net/message.ts";
import type { CommandInvocation, CommandTable } from "../command_table.ts";
import type { DownloadWindow } from "../downloads/host.ts";
import { type Destination, typedDestination } from "../navigation/destination.ts";
import type { History } from "../navigation/history.ts";
import type { KeptPages } from "../navigation/kept_pages.ts";
import type { DownloadOffer } from "../navigation/load.ts";
import type { PageArea } from "../navigation/pending_page.ts";
import { Tab, type TabHost } from "../navigation/tab.ts";
import type { Engine } from "../page/engine.ts";
import { DocumentOperations, NO_TARGET } from "../page/operations.ts";
import type { FindBar } from "../panels/find_bar.ts";
import type { PanelHost } from "../panels/host.ts";
import { StatusBar } from "../panels/status_bar.ts";
import type { TabBar } from "../panels/tab_bar.ts";
import { Toolbar } from "../panels/toolbar.ts";
import type { Session } from "../session/session.ts";
import { describeError } from "../terminal.ts";
import type { Browser, ClosedTab } from "./browser.ts";
import type { CommandContext } from "./command.ts";
import { KeyDispatch } from "./key_dispatch.ts";
import { PageView } from "./page_view.ts";
import { PanelVisibility } from "./panel_visibility.ts";

const [MIN_ZOOM, MAX_ZOOM] = [0.1, 10];
const saving = () => import("../downloads/saving.ts");

/** One window: its tabs, its panels, and the way from keys to commands. */
export class BrowserWindow implements TabHost, PanelHost, DownloadWindow {
  readonly escaped = new BooleanSignal();
  readonly pageChanged = new Signal();
  readonly changed = new Signal();

  readonly session: Session;
  readonly commands: CommandTable<CommandContext>;
  readonly platform: Platform;
  readonly engine: Engine;
  readonly keptPages: KeptPages;
  readonly shell: Window;
  readonly viewport = new Viewport();
  readonly tabs: Tab[] = [];
  readonly toolbar: Toolbar;
  readonly statusBar: StatusBar;
  readonly keys: KeyDispatch;
  readonly visibility: PanelVisibility;
  private readonly pageView: PageView;
  /** Between the page and the status bar: the find bar, the downloads, a prompt. */
  private readonly bars = new Column();
  private readonly panels: Column;
  /** Made for the second tab. */
  private tabBar: TabBar | undefined;
  private current: Tab | null = null;
  private finder: Promise<FindBar> | undefined;

  constructor(readonly browser: Browser, geometry: WindowOptions, showsPanels: boolean) {
    this.session = browser.session;
    this.commands = browser.commands;
    this.platform = browser.engine.platform;
    this.engine = browser.engine;
    this.keptPages = browser.keptPages;
    const shell = this.shell = browser.application.createWindow({ ...geometry, title: "Mulita" });
    this.visibility = new PanelVisibility(shell, this.commands, showsPanels);
    this.visibility.changed.connect((hint) => {
      this.applySettings();
      this.viewport.focus();
      this.setStatus(hint);
    });
    this.toolbar = new Toolbar(this);
    this.statusBar = new StatusBar(this);
    this.pageView = new PageView(this);
    this.pageView.tabShown.connect(() => browser.unloader.request());
    this.panels = new Column([this.toolbar, this.viewport, this.bars, this.statusBar]);
    shell.setContent(this.panels);
    this.keys = new KeyDispatch(this);
    shell.dropped.connect((text, index) => this.openTyped(text, index > 0));
    shell.clipboardFailed.connect((message) => this.setStatus(message));
    shell.closeRequested.connect(() => {
      browser.requestClose(this);
      return true;
    });
    shell.closed.connect(() => {
      for (const tab of this.tabs) this.rememberClosed(tab);
      for (const tab of this.tabs) tab.dispose();
      browser.housekeeping.request();
    });
    this.applySettings();
    this.viewport.focus();
  }

  /** A window has a tab from just after it is made. */
  get tab(): Tab {
    return this.current!;
  }

  get showsPanels(): boolean {
    return this.visibility.showsPanels;
  }

  get pageArea(): PageArea {
    return this.pageView.area;
  }

  /** The page, or its frame that has the keyboard. */
  get focusedDocument(): DocumentOperations | null {
    const { page } = this.tab;
    return page && DocumentOperations.focusedIn(page);
  }

  stateOf(name: string, invocation: CommandInvocation): Pick<MenuItem, "enabled" | "checked"> {
    const command = this.commands.get(name)!;
    const context = this.contextFor(name, invocation);
    return { enabled: command.isEnabled?.(context), checked: command.isChecked?.(context) };
  }

  /** Whether there is such a command, and it has something to act on. */
  canRun(name: string, invocation: CommandInvocation = {}): boolean {
    const command = this.commands.get(name);
    return command !== undefined &&
      (command.isEnabled?.(this.contextFor(name, invocation)) ?? true);
  }

  /** Runs a named command, if `canRun`. */
  run(name: string, invocation: CommandInvocation = {}): boolean {
    if (!this.canRun(name, invocation)) return false;
    const report = (error: unknown): void =>
      this.setStatus(`${invocation.keys ?? name}: ${describeError(error)}`);
    try {
      const result = this.commands.get(name)!.run(this.contextFor(name, invocation));
      if (result instanceof Promise) this.keys.holdKeysDuring(result.catch(report));
    } catch (error) {
      report(error);
    }
    return true;
  }

  setStatus(message: string): void {
    this.tab.notify(message);
  }

  /** Puts `text` on the clipboard and in the primary selection. */
  copy(text: string): void {
    // First, so that word of a failure takes its place.
    this.setStatus(`Copied: ${text}`);
    this.shell.writeClipboard("clipboard", text);
    this.shell.writeClipboard("primary", text);
  }

  /** An empty tab, which the caller then gives a page. */
  addTab(
    selects: boolean,
    zoom: number = this.current?.ownZoom ?? this.browser.settings.zoom_factor,
    history?: History,
  ): Tab {
    const tab = new Tab(this, zoom, history);
    this.tabs.push(tab);
    if (this.tabs.length > 1 && !this.tabBar) this.addTabBar();
    tab.changed.connect(() => this.tabChanged(tab));
    tab.notified.connect(() => tab === this.current && this.statusBar.showMessage());
    tab.pageChanged.connect(() => tab === this.current && this.pageChanged.emit());
    if (selects) this.select(tab);
    else this.tabBar?.update();
    return tab;
  }

  openTab(destination: Destination, selects = true): Tab {
    const tab = this.addTab(selects);
    tab.open(destination);
    return tab;
  }

  /** Opens what was clicked with the middle button. */
  openAside(destination: Destination, shift = false): void {
    const { middle_click_opens_new_tab, focus_new_tab } = this.browser.settings;
    if (middle_click_opens_new_tab) this.openTab(destination, focus_new_tab !== shift);
    else this.browser.openWindow(destination, this);
  }

  restoreTab({ history, zoom }: ClosedTab, selects = true): Tab {
    const tab = this.addTab(selects, zoom, history);
    tab.reload("history");
    return tab;
  }

  openTyped(text: string, inNewTab = false): void {
    if (text.trim() === "") return;
    try {
      const destination = typedDestination(this.session, text);
      if (inNewTab) this.openTab(destination);
      else this.tab.open(destination);
      this.toolbar.location.finishEditing();
    } catch (error) {
      this.setStatus(describeError(error));
    }
  }

  /** Gives the location bar the keyboard, with `text` in it if that is given. */
  editLocation(text?: string): void {
    this.toolbar.location.edit(text);
  }

  select(tab: Tab): void {
    if (tab === this.current) return;
    this.current = tab;
    this.pageChanged.emit();
    this.toolbar.location.finishEditing();
    this.tabChanged(tab);
  }

  selectNeighbour(offset: number): void {
    this.select(this.tabs.at((this.tabs.indexOf(this.tab) + offset) % this.tabs.length)!);
  }

  moveTab(tab: Tab, index: number): void {
    this.tabs.splice(this.tabs.indexOf(tab), 1);
    this.tabs.splice(Math.max(0, index), 0, tab);
    this.tabBar?.update();
    this.changed.emit();
  }

  /** Where the menu of a tab opens. */
  anchorOfTab(tab: Tab): Rect {
    const corner = { ...this.viewport.bounds, width: 0, height: 0 };
    return this.tabBar?.isShown ? this.tabBar.anchorOf(tab) : corner;
  }

  closeTab(tab: Tab): void {
    if (!this.tabs.includes(tab)) return;
    if (this.tabs.length === 1) return this.shell.close();
    this.rememberClosed(tab);
    this.removeTab(tab);
  }

  /** Not for the only one. Unlike a closed tab, it cannot be reopened. */
  removeTab(tab: Tab): void {
    const index = this.tabs.indexOf(tab);
    this.tabs.splice(index, 1);
    if (tab === this.current) this.select(this.tabs[index] ?? this.tabs[index - 1]);
    tab.dispose();
    this.browser.housekeeping.request();
    this.tabBar?.update();
  }

  dropEmptyTab(tab: Tab): void {
    if (this.tabs.length > 1) this.closeTab(tab);
    this.setStatus(tab.message);
  }

  setZoom(zoom: number): void {
    this.tab.zoom = Math.round(100 * clamp(zoom, MIN_ZOOM, MAX_ZOOM)) / 100;
    this.applyZoom();
  }

  /** The current tab's zoom may have changed. */
  applyZoom(): void {
    this.pageView.applyZoom();
    this.changed.emit();
  }

  /** Closes the find bar or the like if one is open; else hides or shows the panels. */
  escape(): void {
    if (!this.escaped.emit()) this.visibility.toggle();
  }

  findBar(): Promise<FindBar> {
    return this.finder ??= import("../panels/find_bar.ts").then(({ FindBar }) => new FindBar(this));
  }

  addBar(bar: Control): void {
    this.bars.setChildren([...this.bars.children, bar]);
    this.shell.queueArrange();
  }

  removePrompt(bar: Control): void {
    this.bars.setChildren(this.bars.children.filter((other) => other !== bar));
    this.shell.queueArrange();
    if (!this.shell.focus) this.viewport.focus();
    // What waits for the prompt's answer must act before the next key does.
    this.keys.holdKeysDuring(new Promise((resolve) => setTimeout(resolve)));
  }

  applySettings(): void {
    this.toolbar.applySettings();
    this.statusBar.visible = this.showsPanels;
    this.tabBar?.update();
    this.pageView.applySettings();
    if (this.current) this.changed.emit();
  }

  openOutside(navigation: Navigation): void {
    const { target, shift, download } = navigation;
    const destination = { ...navigation, userActivated: navigation.cause !== "refresh" };
    if (download !== undefined) {
      saving().then(({ saveDestination }) => saveDestination(this, destination, download));
    } else if (target === "blank") this.openTab(destination);
    else this.openAside(destination, shift);
  }

  async offerDownload(offer: DownloadOffer, tab: Tab): Promise<void> {
    // A tab that was opened only for this file has nothing to show.
    if (!tab.url && this.tabs.length > 1) this.closeTab(tab);
    await (await saving()).saveOffer(this, offer);
  }

  async reportUnsent({ message, detail }: LoadError): Promise<void> {
    const { inform } = await import("../dialogs/questions.ts");
    await inform(this, "The form could not be sent", `${message}\n${detail}`.trim());
  }

  private contextFor(name: string, invocation: CommandInvocation): CommandContext {
    const { browser } = this;
    const tab = this.tabs.find((each) => each === invocation.tab) ?? this.tab;
    const document = tab.page && DocumentOperations.focusedIn(tab.page);
    const target = invocation.target ?? document?.target ?? NO_TARGET;
    return { ...invocation, name, browser, window: this, tab, document, target };
  }

  private async addTabBar(): Promise<void> {
    const { TabBar } = await import("../panels/tab_bar.ts");
    if (this.tabBar || this.shell.isClosed) return;
    this.tabBar = new TabBar(this);
    this.panels.setChildren([this.tabBar, ...this.panels.children]);
    this.tabBar.update();
  }

  private rememberClosed(tab: Tab): void {
    const place = { window: new WeakRef(this), index: this.tabs.indexOf(tab) };
    this.browser.rememberClosedTab({ history: tab.copyHistory(), zoom: tab.ownZoom, place });
  }

  private tabChanged(tab: Tab): void {
    if (this.shell.isClosed) return;
    if (!tab.isLoading) this.browser.housekeeping.request();
    this.tabBar?.update();
    if (tab !== this.current) return;
    const name = this.session.config.profile.isPrivate ? "Mulita (private)" : "Mulita";
    this.shell.title = tab.title === "Mulita" ? name : `${tab.title} – ${name}`;
    this.changed.emit();
  }
}
