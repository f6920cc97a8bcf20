// What changes the look is kept. The switches that change what is loaded last for the run.
import type { Settings } from "../../config/mod.ts";
import { type BrowserCommand, isOnHost } from "../window/command.ts";

type Flag = {
  [Name in keyof Settings]: Settings[Name] extends boolean ? Name : never;
}[keyof Settings];

const PANEL_SIZES = ["compact", "tiny", "small", "medium"] as const;

function toggle(name: string, title: string, option: Flag): BrowserCommand {
  return {
    name,
    title,
    isChecked: ({ browser }) => browser.settings[option],
    run: ({ browser }) => browser.session.changeSettings({ [option]: !browser.settings[option] }),
  };
}

export const SETTINGS_COMMANDS: readonly BrowserCommand[] = [
  {
    name: "dark-mode",
    title: "Dark mode",
    keys: ["Alt+d"],
    isChecked: ({ browser }) => browser.session.colorScheme === "dark",
    run({ browser: { session } }) {
      const wanted = session.colorScheme === "dark" ? "light" : "dark";
      // Back in step with the desktop, it follows the desktop again.
      session.saveSetting("color_scheme", wanted === session.desktopScheme ? "auto" : wanted);
    },
  },
  {
    name: "site-dark",
    title: "Force dark on this site",
    isEnabled: isOnHost,
    isChecked: ({ browser, tab }) =>
      tab.url !== null && browser.session.sites.of(tab.url).dark === true,
    run: ({ browser: { session: { sites } }, tab: { url } }) =>
      sites.change(url!, { dark: sites.of(url!).dark ? undefined : true }),
  },
  toggle("toggle-images", "Load images", "load_images"),
  toggle("toggle-backgrounds", "Load background images", "load_background_images"),
  toggle("toggle-animations", "Play animations", "play_animations"),
  toggle("toggle-remote-css", "Use remote CSS", "load_stylesheets"),
  toggle("toggle-embedded-css", "Use embedded CSS", "parse_embedded_css"),
  toggle("toggle-force-https", "Force HTTPS", "http_force_https"),
  {
    ...toggle("toggle-small-icons", "Small icons", "small_icons"),
    run: ({ browser }) =>
      browser.session.saveSetting("small_icons", String(!browser.settings.small_icons)),
  },
  ...PANEL_SIZES.map((size): BrowserCommand => ({
    name: `panel-${size}`,
    title: `${size[0].toUpperCase()}${size.slice(1)} panel`,
    isChecked: ({ browser }) => browser.settings.panel_size === size,
    run: ({ browser }) => browser.session.saveSetting("panel_size", size),
  })),
];
