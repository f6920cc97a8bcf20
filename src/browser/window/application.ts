// @start-up application
import type { Settings } from "../../config/mod.ts";
import { Application } from "../../fltk_like/application.ts";
import { createTheme, type Theme } from "../../fltk_like/theme.ts";
import { createPlatform } from "../page/platform.ts";

export function openApplication(
  settings: Settings,
): Promise<Application> {
  return Application.open({
    platform: createPlatform(settings),
    theme: themeFor(settings),
    icon: async () => (await import("./icon.ts")).WINDOW_ICON,
  });
}

/** The user's own colours are for light mode; with them, dark mode would change nothing. */
export function themeFor(settings: Settings): Theme {
  if (settings.color_scheme === "dark") return createTheme({ dark: true });
  return createTheme({
    colors: {
      foreground: settings.ui_fg_color,
      background: settings.ui_main_bg_color,
      textBackground: settings.ui_text_bg_color,
      selection: settings.ui_selection_color,
      buttonHighlight: settings.ui_button_highlight_color,
      tabForeground: settings.ui_tab_fg_color,
      tabBackground: settings.ui_tab_bg_color,
      activeTabForeground: settings.ui_tab_active_fg_color,
      activeTabBackground: settings.ui_tab_active_bg_color,
    },
  });
}
