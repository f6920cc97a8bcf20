import { Button, type ButtonLook } from "../../fltk_like/controls/button.ts";
import { Row } from "../../fltk_like/controls/stack.ts";
import type { IconName } from "../../fltk_like/icons.ts";
import { isHttp } from "../../net/urls.ts";
import { isBookmarked } from "../bookmarks/bookmarked.ts";
import { connectionOf } from "../site/connection.ts";
import { commandTooltip, type PanelHost } from "./host.ts";

type SiteLook = Pick<ButtonLook, "icon" | "tone" | "label"> & { readonly tooltip: string };

const SITE_LOOKS = {
  secure: { icon: "lock", tone: "muted", label: "", tooltip: "The connection is secure" },
  plain: {
    icon: "unlocked",
    tone: "muted",
    label: "Not secure",
    tooltip: "Others on the network can read and change this page",
  },
  password: {
    icon: "warning",
    tone: "danger",
    label: "Not secure",
    tooltip: "Others on the network could read a password typed here",
  },
  excused: {
    icon: "warning",
    tone: "danger",
    label: "Unverified",
    tooltip: "You excused a fault in this site's certificate",
  },
  local: { icon: "info", tone: "muted", label: "", tooltip: "About this site" },
  hostless: { icon: "file", tone: "muted", label: "", tooltip: "" },
  typing: { icon: "search", tone: "muted", label: "", tooltip: "" },
} as const satisfies Record<string, SiteLook>;

/** The buttons within the location bar, which tell of the page on show. */
export class AddressButtons {
  readonly site: Button = this.createButton("site-info", "search");
  private readonly feeds = this.createButton("feeds", "feed");
  private readonly reader = this.createButton("reader-mode", "reader");
  private readonly star = this.createButton("bookmark-page", "star");
  readonly leading: Row = new Row([this.site]);
  readonly trailing: Row = new Row([this.feeds, this.reader, this.star]);
  /** Leaves only the icon of the site's button. */
  isCramped = false;
  /** The address that the trailing buttons tell of, while its page is loading. */
  private loadingUrl: URL | null = null;

  constructor(private readonly owner: PanelHost) {}

  /** While the user writes another address, they would tell of the wrong one. */
  update(hasUserText: boolean): void {
    const { url, shownUrl, isLoading } = this.owner.tab;
    const isAboutPage = !hasUserText && url !== null && url.href === shownUrl?.href &&
      url.href !== "about:blank";
    const { tooltip, label, ...look } = SITE_LOOKS[isAboutPage ? this.siteState(url) : "typing"];
    this.site.update({
      ...look,
      label: this.isCramped ? "" : label,
      enabled: isAboutPage && url.host !== "",
    });
    this.site.tooltip = tooltip;
    this.trailing.visible = isAboutPage && !this.isCramped;
    // These look at a file and through the page, so not at each step of its progress.
    if (isAboutPage && (!isLoading || url !== this.loadingUrl)) this.updateTrailing(url);
    this.loadingUrl = isAboutPage && isLoading ? url : null;
  }

  private updateTrailing(url: URL): void {
    const { owner, feeds, reader, star } = this;
    feeds.visible = owner.stateOf("feeds", {}).enabled === true;
    feeds.tooltip = commandTooltip(owner, "feeds");
    const { enabled, checked } = owner.stateOf("reader-mode", {});
    reader.visible = enabled === true && (isHttp(url) || checked === true);
    reader.update({ tone: checked ? "accent" : "muted" });
    reader.tooltip = commandTooltip(owner, "reader-mode");
    const isKnown = isBookmarked(owner.session.config.profile, url);
    star.update(
      isKnown ? { icon: "star-filled", tone: "accent" } : { icon: "star", tone: "muted" },
    );
    star.tooltip = commandTooltip(owner, "bookmark-page");
  }

  private siteState(url: URL): keyof typeof SITE_LOOKS {
    const { kind, exposesPassword } = connectionOf(this.owner.tab, this.owner.session);
    return exposesPassword ? "password" : url.host === "" ? "hostless" : kind;
  }

  private createButton(command: string, icon: IconName): Button {
    return new Button({ icon, small: true, tone: "muted", action: () => this.owner.run(command) });
  }
}
