import type { MenuEntry, MenuItem } from "../../dw/tree/events.ts";
import type { CommandInvocation } from "../command_table.ts";
import type { MenuHost } from "./host.ts";

const LONGEST_LABEL = 70;

/** The menu item that runs a command. `look` overrides what the command's table says. */
export function commandItem(
  window: MenuHost,
  name: string,
  invocation: CommandInvocation = {},
  look: Partial<MenuItem> = {},
): MenuItem {
  const { commands } = window;
  const command = commands.get(name);
  if (!command) throw new Error(`a menu names the unknown command "${name}"`);
  const isPlain = invocation.count === undefined && invocation.argument === undefined;
  return {
    label: command.title,
    shortcut: isPlain ? commands.shortcutsFor(name)[0] : undefined,
    ...window.stateOf(name, invocation),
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
