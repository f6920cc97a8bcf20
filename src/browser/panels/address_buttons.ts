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
  readonly site: Button;
  readonly leading: Row;
  readonly trailing: Row;
  private readonly reader: Button;
  private readonly star: Button;

  constructor(private readonly owner: PanelHost) {
    this.site = this.createButton("site-info", "search");
    this.reader = this.createButton("reader-mode", "reader");
    this.star = this.createButton("bookmark-page", "star");
    this.leading = new Row([this.site]);
    this.trailing = new Row([this.reader, this.star]);
  }

  /** While the user writes another address, they would tell of the wrong one. */
  update(hasUserText: boolean): void {
    const { owner, reader, star } = this;
    const { url, shownUrl } = owner.tab;
    const isAboutPage = !hasUserText && url !== null && url.href === shownUrl?.href &&
      url.href !== "about:blank";
    this.trailing.visible = isAboutPage;
    const { tooltip, ...look } = SITE_LOOKS[isAboutPage ? this.siteState(url) : "typing"];
    this.site.update({ ...look, enabled: isAboutPage && url.host !== "" });
    this.site.tooltip = tooltip;
    if (!isAboutPage) return;
    const reading = owner.stateOf("reader-mode", {});
    reader.visible = reading.enabled === true && (isHttp(url) || reading.checked === true);
    reader.update({ tone: reading.checked ? "accent" : "muted" });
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
