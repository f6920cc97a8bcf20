import { TabStrip } from "../../fltk_like/controls/tab_strip.ts";
import type { Tab } from "../navigation/tab.ts";
import type { PanelHost } from "./host.ts";
import { progressOf } from "./progress.ts";

interface TabBarHost extends PanelHost {
  readonly tabs: Tab[];
  select(tab: Tab): void;
  selectNeighbour(offset: number): void;
  closeTab(tab: Tab): void;
}

/** A window's tabs, shown while there are several. */
export class TabBar extends TabStrip {
  constructor(private readonly owner: TabBarHost) {
    const { tabs, session: { settings } } = owner;
    super({ height: settings.ui_tab_height, visible: false });
    this.pressed.connect((index, button) => {
      const closingButton = settings.right_click_closes_tab ? "right" : "middle";
      if (button === closingButton) owner.closeTab(tabs[index]);
      else if (button === "left") owner.select(tabs[index]);
    });
    this.closeClicked.connect((index) => owner.closeTab(tabs[index]));
    this.newTabWanted.connect(() => owner.run("new-tab"));
    this.moved.connect((from, to) => {
      tabs.splice(to, 0, ...tabs.splice(from, 1));
      this.update();
    });
    this.wheeled.connect((direction) => {
      if (!settings.scroll_switches_tabs) return;
      owner.selectNeighbour(settings.scroll_switches_tabs_reverse ? -direction : direction);
    });
  }

  update(): void {
    const { tabs, tab, showsPanels } = this.owner;
    this.visible = showsPanels && tabs.length > 1;
    if (!this.visible) return;
    const labels = tabs.map((each) => ({ title: each.title, progress: progressOf(each) }));
    this.setTabs(labels, tabs.indexOf(tab));
  }
}
