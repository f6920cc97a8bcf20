import { Button } from "../../fltk_like/controls/button.ts";
import type { PageError } from "../../html/mod.ts";
import type { Disconnect } from "../../lout/signal.ts";
import { after } from "../../lout/timer.ts";
import type { Page } from "../page/page.ts";
import type { PanelHost } from "./host.ts";

/** Checking reads the source a second time, so it waits until the user has settled on a page. */
const DELAY_MS = 200;
/** Longer pages are checked only on request. */
const LONGEST_UNASKED = 300_000;

/** The number of HTML errors in the current page. */
export class BugMeter extends Button {
  private readonly counts = new WeakMap<Page, number>();
  private cancelCheck: Disconnect | undefined;

  constructor(private readonly owner: PanelHost) {
    super({ icon: "bug", small: true, tone: "muted", action: () => owner.run("view-bugs") });
    this.menuWanted.connect(async () =>
      (await import("../menus/panel_menus.ts")).showBugMenu(owner, this.bounds)
    );
    owner.changed.connect(() => this.refresh());
    owner.shell.closed.connect(() => this.cancelCheck?.());
  }

  async check(page: Page): Promise<PageError[]> {
    const errors = await page.document.errors(this.owner.session.settings.show_extra_warnings);
    this.counts.set(page, errors.length);
    this.refresh();
    return errors;
  }

  private refresh(): void {
    const { page } = this.owner.tab;
    const count = page?.isHtml ? this.counts.get(page) : undefined;
    this.update({
      enabled: page?.isHtml ?? false,
      icon: count === 0 ? "check" : "bug",
      label: count ? String(count) : "",
    });
    this.tooltip = count === undefined
      ? "Check this page's HTML"
      : `${count || "No"} HTML ${count === 1 ? "error" : "errors"} in this page`;
    this.cancelCheck?.();
    if (!page?.isHtml || page.isLoading || count !== undefined || !this.isShown) return;
    if (page.document.progress.bytes > LONGEST_UNASKED) return;
    this.cancelCheck = after(DELAY_MS, () => this.check(page));
  }
}
