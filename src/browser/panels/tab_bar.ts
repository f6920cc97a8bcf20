import { TabStrip } from "../../fltk_like/controls/tab_strip.ts";
import type { Rect } from "../../lout/geometry.ts";
import type { Tab } from "../navigation/tab.ts";
import type { Engine } from "../page/engine.ts";
import { Favicons } from "./favicons.ts";
import type { PanelHost } from "./host.ts";
import { progressOf } from "./progress.ts";

interface TabBarHost extends PanelHost {
  readonly engine: Engine;
  readonly tabs: readonly Tab[];
  select(tab: Tab): void;
  selectNeighbour(offset: number): void;
  moveTab(tab: Tab, index: number): void;
}

/** A window's tabs, shown while there are several. */
export class TabBar extends TabStrip {
  private readonly favicons: Favicons;

  constructor(private readonly owner: TabBarHost) {
    super({ visible: false });
    const { tabs, session: { settings } } = owner;
    this.favicons = Favicons.of(owner.engine);
    owner.shell.closed.connect(this.favicons.changed.connect(() => this.update()));
    const close = (index: number) => owner.run("close-tab", { tab: tabs[index] });
    this.pressed.connect(async (index, button) => {
      const isAsInDillo = settings.right_click_closes_tab && settings.keymap !== "firefox";
      const tab = tabs[index];
      if (button === "left") owner.select(tab);
      else if (button === (isAsInDillo ? "right" : "middle")) close(index);
      else (await import("../menus/tab_menu.ts")).showTabMenu(owner, this.anchorOf(tab), tab);
    });
    this.closeClicked.connect(close);
    this.newTabWanted.connect(() => owner.run("new-tab"));
    this.listWanted.connect(() => owner.run("tab-list"));
    this.moved.connect((from, to) => owner.moveTab(tabs[from], to));
    this.wheeled.connect((direction) => {
      if (!settings.scroll_switches_tabs) return;
      owner.selectNeighbour(settings.scroll_switches_tabs_reverse ? -direction : direction);
    });
  }

  anchorOf(tab: Tab): Rect {
    return this.tabRect(this.owner.tabs.indexOf(tab));
  }

  update(): void {
    const { tabs, tab, showsPanels, session: { settings } } = this.owner;
    this.visible = showsPanels && tabs.length > 1;
    if (!this.visible) return;
    this.height = settings.ui_tab_height;
    const labels = tabs.map((each) => ({
      title: each.title,
      icon: this.favicons.iconOf(each),
      progress: progressOf(each),
    }));
    this.setTabs(labels, tabs.indexOf(tab));
  }
}
