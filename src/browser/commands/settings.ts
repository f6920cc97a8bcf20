// These last for the run. The files in the profile are the user's, and are not rewritten.
import type { Settings } from "../../config/mod.ts";
import type { BrowserCommand } from "../window/command.ts";

type Flag = {
  [Name in keyof Settings]: Settings[Name] extends boolean ? Name : never;
}[keyof Settings];

const PANEL_SIZES = ["tiny", "small", "medium"] as const;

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
    isChecked: ({ browser }) => browser.settings.color_scheme === "dark",
    run: ({ browser }) =>
      browser.session.changeSettings({
        color_scheme: browser.settings.color_scheme === "dark" ? "light" : "dark",
      }),
  },
  toggle("toggle-images", "Load images", "load_images"),
  toggle("toggle-backgrounds", "Load background images", "load_background_images"),
  toggle("toggle-animations", "Play animations", "play_animations"),
  toggle("toggle-remote-css", "Use remote CSS", "load_stylesheets"),
  toggle("toggle-embedded-css", "Use embedded CSS", "parse_embedded_css"),
  toggle("toggle-force-https", "Force HTTPS", "http_force_https"),
  toggle("toggle-small-icons", "Small icons", "small_icons"),
  ...PANEL_SIZES.map((size): BrowserCommand => ({
    name: `panel-${size}`,
    title: `${size[0].toUpperCase()}${size.slice(1)} panel`,
    isChecked: ({ browser }) => browser.settings.panel_size === size,
    run: ({ browser }) => browser.session.changeSettings({ panel_size: size }),
  })),
];
