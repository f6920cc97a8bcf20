import { LayoutInput, type MenuRequest } from "../../dw/ui/layout_input.ts";
import type { Viewport } from "../../fltk_like/viewport/viewport.ts";
import { Receiver, Signal } from "../../lout/signal.ts";
import type { PageArea } from "../navigation/pending_page.ts";
import type { Tab } from "../navigation/tab.ts";
import { DocumentOperations } from "../page/operations.ts";
import type { Page } from "../page/page.ts";
import type { PanelHost } from "../panels/host.ts";
import type { StatusBar } from "../panels/status_bar.ts";
import type { KeyDispatch } from "./key_dispatch.ts";

interface PageViewHost extends PanelHost {
  readonly viewport: Viewport;
  readonly statusBar: StatusBar;
  readonly keys: KeyDispatch;
}

/** Keeps the current tab's page in a window's viewport. */
export class PageView {
  /** Another tab is on show, and the one before is hidden. */
  readonly tabShown = new Signal();
  private tab: Tab | null = null;
  private page: Page | null = null;
  private readonly receiver = new Receiver();

  constructor(private readonly owner: PageViewHost) {
    const { viewport } = owner;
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
      outer: viewport.bounds,
      scale: shell.scale,
    };
  }

  applySettings(): void {
    const { viewport, session: { settings } } = this.owner;
    viewport.options = {
      scrollStep: settings.scroll_step,
      pageOverlap: settings.scroll_page_overlap,
      scrollbarOnLeft: settings.scrollbar_on_left,
      scrollbarPageMode: settings.scrollbar_page_mode,
      middleClickDrags: settings.middle_click_drags_page,
      showsTooltips: settings.show_tooltip,
      usesScrollKeys: false,
    };
  }

  applyZoom(): void {
    const { viewport, tab, shell } = this.owner;
    viewport.zoom = tab.zoom;
    this.page?.refreshSettings(tab.zoom * shell.scale);
  }

  private showTab(tab: Tab): void {
    if (tab === this.tab) return;
    this.tab?.hide();
    this.tab = tab;
    tab.show();
    this.tabShown.emit();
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
      (request) => this.owner.keys.holdKeysDuring(this.showMenu(page, request)),
    );
    this.receiver.listen(
      page.filesWanted,
      async (multiple) =>
        (await import("../dialogs/uploads.ts")).chooseUploads(this.owner, multiple),
    );
    this.receiver.listen(LayoutInput.of(page.layout).focusChanged, (box, byKeyboard) => {
      if (byKeyboard) statusBar.showLink(page.document.contextOf(box).linkUrl);
    });
    page.document.parsed.then(() => this.page === page && viewport.updateNow());
  }

  private async showMenu(page: Page, { layout, box, link }: MenuRequest): Promise<void> {
    const found = new DocumentOperations(page, layout).targetAt(box);
    const target = found.pageUrl && link ? { ...found, linkUrl: link.url } : found;
    await (await import("../menus/page_menus.ts")).showContextMenu(this.owner, target);
  }
}
