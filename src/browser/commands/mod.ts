import type { Config } from "../../config/mod.ts";
import { describeKeys } from "../keys/chord.ts";
import { Keymap } from "../keys/keymap.ts";
import { ALIASES, CARET_COMMANDS, LINE_COMMANDS, PAGER_COMMANDS } from "./chawan.ts";
import type { Command } from "../window/command.ts";
import { KEYBOARD_COMMANDS } from "./keyboard.ts";
import { NAVIGATION_COMMANDS } from "./navigation.ts";
import { PAGE_COMMANDS } from "./page.ts";
import { READING_COMMANDS } from "./reading.ts";
import { SCROLLING_COMMANDS } from "./scrolling.ts";
import { SETTINGS_COMMANDS } from "./settings.ts";
import { TAB_COMMANDS } from "./tabs.ts";
import { TARGET_COMMANDS } from "./target.ts";

export type { Command, CommandContext, Invocation, Target } from "../window/command.ts";

/** The one table behind every key, button and menu item, under the manual's headings. */
const BUILT_IN: Readonly<Record<string, readonly Command[]>> = {
  "Moving about": NAVIGATION_COMMANDS,
  "Tabs and windows": TAB_COMMANDS,
  "Scrolling": SCROLLING_COMMANDS,
  "Reading": READING_COMMANDS,
  "Without a pointer": KEYBOARD_COMMANDS,
  "The page": PAGE_COMMANDS,
  "Links, images and forms": TARGET_COMMANDS,
  "Settings": SETTINGS_COMMANDS,
  "The caret": CARET_COMMANDS,
  "Chawan's pager": PAGER_COMMANDS,
  "Editing a line": LINE_COMMANDS,
};

/** The named commands, and the keys bound to them. */
export class Commands {
  readonly keymap = new Keymap();
  /** For the location bar and the prompts, whose editing keys it outranks. */
  readonly lineKeymap = new Keymap();
  readonly groups = new Map<string, Command[]>();
  private readonly byName = new Map<string, Command>();
  private readonly byLowerCaseName = new Map<string, Command>();

  constructor() {
    for (const [group, commands] of Object.entries(BUILT_IN)) this.add(group, commands);
    for (const [alias, name] of Object.entries(ALIASES)) {
      this.byLowerCaseName.set(alias.toLowerCase(), this.get(name)!);
    }
  }

  /** The default keys, then Chawan's if they are wanted, then keysrc, then config.toml. */
  static async load({ profile, settings, tomlFiles }: Config): Promise<Commands> {
    const commands = new Commands();
    if (settings.keymap === "chawan") (await import("../chawan/vi_keys.ts")).bindViKeys(commands);
    const bindings = tomlFiles.length > 0 ? await import("../chawan/bindings.ts") : null;
    for (const file of tomlFiles) bindings?.defineCommands(commands, file);
    const keysrc = profile.read("keysrc");
    if (keysrc) {
      const { applyKeysrc } = await import("../keys/keysrc.ts");
      applyKeysrc(commands.keymap, keysrc, (name) => commands.get(name)?.name);
    }
    for (const file of tomlFiles) bindings?.bindKeys(commands, file);
    return commands;
  }

  get all(): Command[] {
    return [...this.byName.values()];
  }

  /** One that has the name of an earlier command takes its place, on its keys too. */
  add(group: string, commands: readonly Command[]): void {
    this.groups.set(group, [...this.groups.get(group) ?? [], ...commands]);
    for (const command of commands) {
      this.byName.set(command.name, command);
      this.byLowerCaseName.set(command.name.toLowerCase(), command);
      for (const chord of command.keys ?? []) this.keymap.bind(chord, command.name);
    }
  }

  /** Case matters only where two names differ by it. A name may have Chawan's prefixes. */
  get(name: string): Command | undefined {
    const plain = plainName(name);
    return this.byName.get(plain) ?? this.byLowerCaseName.get(plain.toLowerCase());
  }

  /** The keys bound to it, as a menu shows them. */
  shortcutsFor(name: string): string[] {
    return [...this.keymap.keysFor(name), ...this.lineKeymap.keysFor(name)].map(describeKeys);
  }
}

export function plainName(name: string): string {
  return name.replace(/^(cmd\.)?((pager|buffer)\.)?/, "");
}
