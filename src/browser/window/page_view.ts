import type { Layout } from "../../dw/layout.ts";
import type { Box } from "../../dw/tree/box.ts";
import { marksOf } from "../../dw/tree/highlights.ts";
import { LayoutInput, type MenuRequest } from "../../dw/ui/layout_input.ts";
import { Receiver } from "../../lout/signal.ts";
import type { Target } from "../commands/mod.ts";
import type { PageArea } from "../navigation/pending_page.ts";
import type { Tab } from "../navigation/tab.ts";
import type { Page } from "../page/page.ts";
import type { BrowserWindow } from "./browser_window.ts";

const NO_TARGET: Target = { linkUrl: null, tooltip: null, image: null, form: null, pageUrl: null };

/** Keeps the current tab's page in a window's viewport. */
export class PageView {
  private tab: Tab | null = null;
  private page: Page | null = null;
  private readonly receiver = new Receiver();

  constructor(private readonly owner: BrowserWindow) {
    const { viewport, browser: { settings } } = owner;
    viewport.options = {
      scrollStep: settings.scroll_step,
      pageOverlap: settings.scroll_page_overlap,
      scrollbarOnLeft: settings.scrollbar_on_left,
      scrollbarPageMode: settings.scrollbar_page_mode,
      middleClickDrags: settings.middle_click_drags_page,
      showsTooltips: settings.show_tooltip,
      usesScrollKeys: false,
    };
    viewport.middleClicked.connect(() => owner.run("paste-url"));
    viewport.zoomWanted.connect((direction) => owner.run(direction > 0 ? "zoom-in" : "zoom-out"));
    viewport.failed.connect((error) => owner.tab.fail(error));
    // On Wayland the scale is known only once a frame is drawn, and changes with the monitor.
    owner.shell.frameShown.connect(() => this.page && this.applyZoom());
    owner.pageChanged.connect(() => {
      this.show(owner.tab.page);
      this.showTab(owner.tab);
    });
  }

  get area(): PageArea {
    const { shell, viewport } = this.owner;
    shell.arrange();
    return {
      width: viewport.pageBounds.width,
      height: viewport.pageBounds.height,
      scale: shell.scale,
    };
  }

  applyZoom(): void {
    const { viewport, tab, shell } = this.owner;
    viewport.zoom = tab.zoom;
    this.page?.refreshSettings(tab.zoom * shell.scale);
  }

  /** What has the focus, else what is under the caret or the pointer. */
  currentTarget(): Target {
    const layout = this.owner.focusedLayout;
    if (!layout) return NO_TARGET;
    const { focus, focusStart, hovered } = LayoutInput.of(layout);
    return this.targetOf(layout, focus ?? (marksOf(layout).caret && focusStart) ?? hovered);
  }

  private showTab(tab: Tab): void {
    if (tab === this.tab) return;
    this.tab?.hide();
    this.tab = tab;
    tab.show();
    this.owner.browser.unloader.request();
  }

  private show(page: Page | null): void {
    const { viewport, statusBar } = this.owner;
    this.receiver.disconnectAll();
    this.page?.hide();
    this.page = page;
    this.applyZoom();
    statusBar.showLink(null);
    if (!page) return;
    page.layout.attachView(viewport);
    page.refreshVisitedLinks();
    this.receiver.listen(page.linkHovered, (url) => statusBar.showLink(url));
    this.receiver.listen(
      LayoutInput.of(page.layout).menuWanted,
      (request) => this.owner.keys.holdKeysDuring(this.showMenu(request)),
    );
    this.receiver.listen(
      page.filesWanted,
      async (multiple) =>
        (await import("../actions/opening.ts")).chooseUploads(this.owner, multiple),
    );
    this.receiver.listen(LayoutInput.of(page.layout).focusChanged, (box, byKeyboard) => {
      if (byKeyboard) statusBar.showLink(page.document.contextOf(box).linkUrl);
    });
    page.document.parsed.then(() => this.page === page && viewport.updateNow());
  }

  private targetOf(layout: Layout, box: Box | null): Target {
    const document = this.page?.documents.find((each) => each.layout === layout);
    // An error page bears the address that failed, but must not act in its name.
    if (!document || this.page?.isErrorPage) return NO_TARGET;
    return { ...document.contextOf(box), pageUrl: document.url };
  }

  private async showMenu({ layout, box, link }: MenuRequest): Promise<void> {
    const found = this.targetOf(layout, box);
    const target = found.pageUrl && link ? { ...found, linkUrl: link.url } : found;
    await (await import("../menus/page_menus.ts")).showContextMenu(this.owner, target);
  }
}
