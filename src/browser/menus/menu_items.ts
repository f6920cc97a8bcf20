import type { MenuEntry, MenuItem } from "../../dw/tree/events.ts";
import type { Invocation } from "../commands/mod.ts";
import type { BrowserWindow } from "../window/browser_window.ts";

const LONGEST_LABEL = 70;

/** The menu item that runs a command. `look` overrides what the command's table says. */
export function commandItem(
  window: BrowserWindow,
  name: string,
  invocation: Invocation = {},
  look: Partial<MenuItem> = {},
): MenuItem {
  const { commands } = window.browser;
  const command = commands.get(name);
  if (!command) throw new Error(`a menu names the unknown command "${name}"`);
  const context = window.contextFor(name, invocation);
  const isPlain = invocation.count === undefined && invocation.argument === undefined;
  return {
    label: command.title,
    shortcut: isPlain ? commands.shortcutsFor(name)[0] : undefined,
    enabled: command.isEnabled?.(context),
    checked: command.isChecked?.(context),
    action: ({ button, shift }) =>
      window.run(name, { ...invocation, elsewhere: button === "middle", shift }),
    ...look,
  };
}

/** Puts separators between the groups that are not empty. */
export function grouped(...groups: readonly (readonly MenuEntry[])[]): MenuEntry[] {
  return groups.filter((group) => group.length > 0)
    .flatMap((group, index): readonly MenuEntry[] => index > 0 ? ["separator", ...group] : group);
}

export function shortened(label: string): string {
  return label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL).toWellFormed()}…` : label;
}
