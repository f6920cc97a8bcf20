// What the site button opens: how the page came, and what the site may do.
import { Button } from "../../fltk_like/controls/button.ts";
import type { Control } from "../../fltk_like/controls/control.ts";
import { Label } from "../../fltk_like/controls/label.ts";
import { Column, Row } from "../../fltk_like/controls/stack.ts";
import type { CookieJar } from "../../net/cookies/jar.ts";
import { isHttp } from "../../net/urls.ts";
import { displayLink } from "../address.ts";
import { cookieChoices, FONT_RULES } from "../menus/page_menus.ts";
import { connectionOf } from "../site/connection.ts";
import { sentence } from "../terminal.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import { cookieSummary, cookiesView } from "./cookies_view.ts";
import { captioned, IconButton, listOf, PanelChoice, paragraph, section } from "./parts.ts";
import { Popover } from "./popover.ts";
import { LinkRow, ROW_INSET, SwitchRow } from "./rows.ts";

const CONNECTIONS = {
  secure: "The connection is encrypted, and the server has proved who it is.",
  plain: "The connection is not encrypted. Others on the network can read and change this page.",
  excused: "The certificate was not verified: you excused it. This may not be the real site.",
  local: "This page comes from this computer.",
};
const EXPOSED_PASSWORD = "A password typed here could be read on its way.";

/** By the command that each runs. */
const SWITCHES = {
  "site-images": "Images",
  "site-styles": "Styles",
  "site-dark": "Force dark",
  "site-referer": "Send the true Referer",
  "site-filters": "Filter lists",
  "repair-page": "Repair this page",
};

export async function showSitePanel(window: BrowserWindow, url: URL): Promise<void> {
  const { session, shell } = window;
  const cookies = isHttp(url)
    ? { jar: await session.gateway.loader.cookies(), ...await cookieChoices(session, url) }
    : null;
  if (!shell.isClosed && window.tab.url?.href === url.href) {
    new SitePanel(window, url, cookies).open();
  }
}

type Cookies = { readonly jar: CookieJar } & Awaited<ReturnType<typeof cookieChoices>>;

class SitePanel {
  private readonly popover: Popover;
  private readonly overview: readonly Control[];
  private readonly whileOpen = new AbortController();
  private readonly zoom = new Button({
    small: true,
    tooltip: "Actual size",
    action: () => this.window.run("zoom-reset"),
  });

  constructor(
    private readonly window: BrowserWindow,
    private readonly url: URL,
    private readonly cookies: Cookies | null,
  ) {
    this.popover = new Popover(() => this.window.toolbar.anchorOf("site-info"));
    this.overview = [this.heading(), section(this.links()), section(this.choices())];
  }

  open(): void {
    const { popover, url, window, window: { tab } } = this;
    popover.show(this.overview);
    const { kind } = connectionOf(tab, window.session);
    const update = (): void => {
      // Its switches act on the page on show, which must still be the one that it describes.
      const isSameSite = window.tab === tab && tab.url?.protocol === url.protocol &&
        tab.url.host === url.host && connectionOf(tab, window.session).kind === kind;
      if (!isSameSite) return popover.close();
      this.zoom.update({ label: `${Math.round(100 * tab.zoom)}%` });
      popover.queueDraw();
    };
    // A command that ends later, such as a change of the cookie rule, reports in the status bar.
    for (const signal of [window.changed, tab.notified]) {
      popover.closed.connect(signal.connect(update));
    }
    popover.closed.connect(() => this.whileOpen.abort());
    update();
    popover.open(window.shell);
  }

  private heading(): Control {
    const { tab, session } = this.window;
    const { kind, exposesPassword } = connectionOf(tab, session);
    const text = tab.page?.isErrorPage ? "This page was not loaded." : CONNECTIONS[kind];
    return new Column([
      new Label(this.url.host, { bold: true, wraps: true }),
      new Label(text, { tone: kind === "excused" ? "danger" : "muted", wraps: true }),
      new Label(EXPOSED_PASSWORD, { tone: "danger", wraps: true, visible: exposesPassword }),
    ], { padding: [ROW_INSET, 8], gap: 3 });
  }

  private links(): Control[] {
    const { url, cookies, window: { session: { gateway: { loader } } } } = this;
    const certificate = async (): Promise<Control> =>
      (await import("./certificate_view.ts"))
        .certificateView(loader.dialer, url, this.whileOpen.signal);
    const expirePages = (): void =>
      loader.cache.expire(({ hostname }) => hostname === url.hostname);
    return [
      url.protocol === "https:" && this.link("Certificate", () => "", certificate),
      cookies && this.link(
        "Stored cookies",
        () => cookieSummary(cookies.jar, url.hostname),
        () => cookiesView(cookies.jar, url.hostname, expirePages),
      ),
      this.link(
        "Blocked",
        () => String(this.window.tab.page?.blocked.size || "Nothing"),
        () => this.blockedView(),
      ),
    ].filter((row) => row instanceof LinkRow);
  }

  private link(
    title: string,
    summary: () => string,
    view: () => Control | Promise<Control>,
  ): LinkRow {
    const back = new IconButton({
      icon: "chevron-left",
      tooltip: "Back",
      action: () => {
        const hadFocus = back.hasFocus;
        this.popover.show(this.overview);
        if (hadFocus) row.focus(true);
      },
    });
    const bar = new Row([back, new Label(title, { bold: true, grow: 1 })], {
      padding: [2, 5],
      gap: 4,
    });
    const row = new LinkRow(title, summary, async () => {
      const { hasFocus } = row;
      const shown = view();
      this.popover.show([bar, section([shown instanceof Promise ? await shown : shown])]);
      if (hasFocus) back.focus(true);
    });
    return row;
  }

  private blockedView(): Control {
    const rows = listOf(
      [...this.window.tab.page?.blocked ?? []],
      ([address, reason]) =>
        new Column([
          new Label(displayLink(address).slice(0, 300)),
          new Label(sentence(reason).slice(0, 300), { tone: "muted", wraps: true }),
        ], { padding: [ROW_INSET, 4] }),
    );
    return new Column(rows.length > 0 ? rows : [paragraph("Nothing on this page was blocked.")]);
  }

  private choices(): Control[] {
    const { window, url } = this;
    const zoom = (name: string, icon: "minus" | "plus"): Control =>
      new IconButton({
        icon,
        tooltip: window.commands.get(name)!.title,
        action: () => window.run(name),
      });
    const fonts = window.session.webFontsFor(url);
    return [
      ...this.cookies ? [this.cookieChoice(this.cookies)] : [],
      ...isHttp(url) ? [captioned("Fonts", this.choice("site-fonts", FONT_RULES, fonts))] : [],
      captioned("Zoom", zoom("zoom-out", "minus"), this.zoom, zoom("zoom-in", "plus")),
      ...Object.entries(SWITCHES).filter(([name]) => window.canRun(name)).map(([name, label]) =>
        new SwitchRow(
          label,
          () => window.stateOf(name, {}).checked === true,
          () => window.run(name),
        )
      ),
    ];
  }

  private cookieChoice({ labels, current }: Cookies): Control {
    const ruled = this.window.session.siteWanted.emit(this.url).cookies;
    return captioned(
      "Cookies",
      ruled
        ? new Label(`${labels[ruled]} (siteconf)`, { tone: "muted" })
        : this.choice("site-cookies", labels, current),
    );
  }

  /** `labels` are by the command's arguments. */
  private choice(
    command: string,
    labels: Readonly<Record<string, string>>,
    current: string,
  ): Control {
    const names = Object.keys(labels);
    const choice = new PanelChoice(this.window.platform, Object.values(labels), {
      selected: names.indexOf(current),
    });
    choice.resource.changed.connect(() => {
      this.window.run(command, { argument: names[choice.selected] });
    });
    return choice;
  }
}
