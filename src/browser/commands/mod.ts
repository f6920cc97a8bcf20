import type { Profile } from "../../config/mod.ts";
import { describeChord } from "../keys/chord.ts";
import { Keymap } from "../keys/keymap.ts";
import { applyKeysrc } from "../keys/keysrc.ts";
import type { Command } from "./command.ts";
import { NAVIGATION_COMMANDS } from "./navigation.ts";
import { PAGE_COMMANDS } from "./page.ts";
import { READING_COMMANDS } from "./reading.ts";
import { SCROLLING_COMMANDS } from "./scrolling.ts";
import { SETTINGS_COMMANDS } from "./settings.ts";
import { TAB_COMMANDS } from "./tabs.ts";
import { TARGET_COMMANDS } from "./target.ts";

export type { Command, CommandContext, Invocation, Target } from "./command.ts";

/** The one table behind every key, button and menu item, under the manual's headings. */
const BUILT_IN: Readonly<Record<string, readonly Command[]>> = {
  "Moving about": NAVIGATION_COMMANDS,
  "Tabs and windows": TAB_COMMANDS,
  "Scrolling": SCROLLING_COMMANDS,
  "Reading": READING_COMMANDS,
  "The page": PAGE_COMMANDS,
  "Links, images and forms": TARGET_COMMANDS,
  "Settings": SETTINGS_COMMANDS,
};

/** The named commands, and the keys bound to them. */
export class Commands {
  readonly keymap = new Keymap();
  readonly groups = new Map<string, Command[]>();
  private readonly byName = new Map<string, Command>();

  /** Without a profile, the keys are the defaults. */
  constructor(profile?: Profile) {
    for (const [group, commands] of Object.entries(BUILT_IN)) this.add(group, commands);
    const keysrc = profile?.read("keysrc");
    if (keysrc) applyKeysrc(this.keymap, keysrc, (name) => this.get(name)?.name);
  }

  get all(): Command[] {
    return [...this.byName.values()];
  }

  add(group: string, commands: readonly Command[]): void {
    this.groups.set(group, [...this.groups.get(group) ?? [], ...commands]);
    for (const command of commands) {
      this.byName.set(command.name.toLowerCase(), command);
      for (const chord of command.keys ?? []) this.keymap.bind(chord, command.name);
    }
  }

  /** Names ignore case. */
  get(name: string): Command | undefined {
    return this.byName.get(name.toLowerCase());
  }

  /** The first key bound to it, as a menu shows it. */
  shortcutFor(name: string): string | undefined {
    return this.keymap.chordsFor(name).map(describeChord)[0];
  }
}
