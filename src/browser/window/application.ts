// @start-up application
import { Application } from "../../fltk_like/application.ts";
import { createTheme, type Theme } from "../../fltk_like/theme.ts";
import { createPlatform } from "../page/platform.ts";
import type { Session } from "../session/session.ts";
import { followDesktopScheme } from "./desktop_scheme.ts";

export async function startApplication(session: Session): Promise<Application> {
  const schemeKnown = followDesktopScheme(session);
  const application = await Application.open({
    platform: createPlatform(session.settings),
    theme: themeFor(session),
    icon: async () => (await import("./icon.ts")).WINDOW_ICON,
  });
  await schemeKnown;
  application.theme = themeFor(session);
  session.settingsChanged.connect(() => application.theme = themeFor(session));
  return application;
}

/** The user's own colours are for light mode; with them, dark mode would change nothing. */
function themeFor({ colorScheme, settings }: Session): Theme {
  if (colorScheme === "dark") return createTheme({ dark: true });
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
