import type { BrowserCommand } from "../window/command.ts";

function menu(
  name: "main-menu" | "file-menu" | "tools-menu",
  title: string,
  key: string,
): BrowserCommand {
  return {
    name,
    title,
    keys: [key],
    run: async ({ window }) =>
      (await import("../menus/panel_menus.ts"))
        .showPanelMenu(window, name, window.toolbar.anchorOf(name)),
  };
}

export const WINDOW_COMMANDS: readonly BrowserCommand[] = [
  menu("main-menu", "Menu", "F10"),
  menu("file-menu", "File menu", "Alt+f"),
  menu("tools-menu", "Tools menu", "Alt+t"),
  {
    name: "command-prompt",
    title: "Run a command…",
    keys: ["Alt+x"],
    run: async (context) =>
      (await import("../actions/command_prompt.ts")).promptForCommand(context),
  },
  {
    name: "full-screen",
    title: "Full screen",
    keys: ["F11"],
    isChecked: ({ window }) => window.shell.isFullScreen,
    run: ({ window }) => window.visibility.toggleFullScreen(),
  },
  {
    name: "dismiss",
    title: "Close a bar, show hidden panels, or stop",
    run: ({ window, tab }) => window.escaped.emit() || window.visibility.reveal() || tab.stop(),
  },
];
