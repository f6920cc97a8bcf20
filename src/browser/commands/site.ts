import { isHttp } from "../../net/urls.ts";
import type { Session } from "../session/session.ts";
import { type BrowserCommand, type CommandContext, hasPage, isOnHost } from "../window/command.ts";

const isOnWeb = ({ tab }: CommandContext): boolean => tab.url !== null && isHttp(tab.url);

/** `isUsual` tells what holds for a site that has no choice or rule of its own. */
function siteSwitch(
  name: string,
  title: string,
  member: "images" | "styling" | "trueReferer",
  isUsual: (settings: Session["settings"]) => boolean,
): BrowserCommand {
  const isChecked = ({ browser: { session }, tab: { url } }: CommandContext): boolean =>
    url !== null && (session.siteWanted.emit(url)[member] ?? isUsual(session.settings));
  return {
    name,
    title,
    isEnabled: member === "trueReferer" ? isOnWeb : isOnHost,
    isChecked,
    run(context) {
      const { browser: { session: { sites } }, tab } = context;
      const [url, wanted] = [tab.url!, !isChecked(context)];
      // A choice is kept only while it makes a difference.
      if (sites.of(url)[member] !== undefined) sites.change(url, { [member]: undefined });
      if (isChecked(context) !== wanted) sites.change(url, { [member]: wanted });
      // A restyle takes away no image that has come, and asks for none again that was refused.
      if (member === "images" && !wanted) tab.reload("history");
      if (member === "trueReferer" && !tab.history.current?.visit.destination.body) tab.reload();
    },
  };
}

export const SITE_COMMANDS: readonly BrowserCommand[] = [
  {
    name: "site-info",
    title: "About this site",
    keys: ["Alt+i"],
    isEnabled: isOnHost,
    run: async ({ window, tab: { url } }) =>
      (await import("../site_panel/site_panel.ts")).showSitePanel(window, url!),
  },
  {
    name: "fill-login",
    title: "Fill in my login",
    keys: ["Ctrl+L"],
    isEnabled: (context) => hasPage(context) && isOnWeb(context),
    run: async (context) => (await import("../logins/filling.ts")).fillLogin(context),
  },
  {
    name: "site-cookies",
    title: "Cookies from this site",
    isEnabled: isOnWeb,
    run: async (context) => (await import("../actions/choices.ts")).chooseCookieRule(context),
  },
  {
    name: "site-fonts",
    title: "Fonts on this site",
    isEnabled: isOnWeb,
    run: async (context) => (await import("../actions/choices.ts")).chooseFontRule(context),
  },
  siteSwitch("site-images", "Images on this site", "images", ({ load_images }) => load_images),
  siteSwitch(
    "site-styles",
    "Styles on this site",
    "styling",
    ({ load_stylesheets, parse_embedded_css }) => load_stylesheets && parse_embedded_css,
  ),
  siteSwitch(
    "site-referer",
    "True Referer from this site",
    "trueReferer",
    ({ http_referer }) => http_referer === "strict-origin-when-cross-origin",
  ),
];
