// @start-up browser
import type { Config } from "../../config/mod.ts";
import { CommandTable } from "../command_table.ts";
import { type BrowserCommand, type CommandContext, onWholePage } from "../window/command.ts";
import { BOOKMARK_COMMANDS } from "./bookmarks.ts";
import { ALIASES, CARET_COMMANDS, LINE_COMMANDS, PAGER_COMMANDS } from "./chawan.ts";
import { KEYBOARD_COMMANDS } from "./keyboard.ts";
import { NAVIGATION_COMMANDS } from "./navigation.ts";
import { PAGE_COMMANDS } from "./page.ts";
import { READING_COMMANDS } from "./reading.ts";
import { REMEMBERING_COMMANDS } from "./remembering.ts";
import { REPAIR_COMMANDS } from "./repair.ts";
import { SAVING_COMMANDS } from "./saving.ts";
import { SCROLLING_COMMANDS } from "./scrolling.ts";
import { SETTINGS_COMMANDS } from "./settings.ts";
import { SITE_COMMANDS } from "./site.ts";
import { TAB_COMMANDS } from "./tabs.ts";
import { TARGET_COMMANDS } from "./target.ts";
import { WINDOW_COMMANDS } from "./window.ts";

const tomlBindings = () => import("../chawan/bindings.ts");

/** The one table behind every key, button and menu item, under the manual's headings. */
const BUILT_IN: Readonly<Record<string, readonly BrowserCommand[]>> = {
  "Moving about": NAVIGATION_COMMANDS,
  "Tabs and windows": [...TAB_COMMANDS, ...WINDOW_COMMANDS],
  "Quitting and coming back": REMEMBERING_COMMANDS,
  "Scrolling": SCROLLING_COMMANDS,
  "Reading": READING_COMMANDS.map(onWholePage),
  "Without a pointer": KEYBOARD_COMMANDS,
  "The page": PAGE_COMMANDS,
  "The site": [...SITE_COMMANDS, ...REPAIR_COMMANDS],
  "Bookmarks and saving": [...BOOKMARK_COMMANDS, ...SAVING_COMMANDS],
  "Links, images and forms": TARGET_COMMANDS,
  "Settings": SETTINGS_COMMANDS,
  "The caret": CARET_COMMANDS.map(onWholePage),
  "Chawan's pager": PAGER_COMMANDS.map(onWholePage),
  "Editing a line": LINE_COMMANDS,
};

/** The table, with the built-in commands in it. */
export class Commands extends CommandTable<CommandContext> {
  constructor() {
    super();
    for (const [group, commands] of Object.entries(BUILT_IN)) this.add(group, commands);
    for (const [alias, name] of Object.entries(ALIASES)) this.addAlias(alias, name);
  }

  static async load(config: Config): Promise<Commands> {
    const commands = new Commands();
    for (const file of config.tomlFiles) (await tomlBindings()).defineCommands(commands, file);
    await commands.bindKeys(config);
    return commands;
  }

  /** The default keys, then those of the chosen keymap, then keysrc, then config.toml. */
  async bindKeys({ profile, settings: { keymap }, tomlFiles }: Config): Promise<void> {
    this.resetKeys();
    if (keymap === "chawan") (await import("../chawan/vi_keys.ts")).bindViKeys(this);
    if (keymap === "firefox") {
      (await import("../keys/firefox_keys.ts")).bindFirefoxKeys(this.keymap);
    }
    const keysrc = profile.read("keysrc");
    if (keysrc) {
      const { applyKeysrc } = await import("../keys/keysrc.ts");
      applyKeysrc(this.keymap, keysrc, (name) => this.get(name)?.name);
    }
    for (const file of tomlFiles) (await tomlBindings()).bindKeys(this, file);
  }
}
