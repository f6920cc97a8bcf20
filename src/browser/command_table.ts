import { type Chord, describeKeys } from "./keys/chord.ts";
import { Keymap } from "./keys/keymap.ts";
import type { CommandTarget } from "./page/operations.ts";

/** What the caller of a command may add. */
export interface CommandInvocation {
  /** A number typed before the keys, or the number of a menu item, from 1. */
  readonly count?: number;
  readonly argument?: string;
  readonly target?: CommandTarget;
  /** The tab whose menu it is in. Default: the current one. */
  readonly tab?: object;
  /** For the middle button: open the result in a new tab. */
  readonly elsewhere?: boolean;
  readonly shift?: boolean;
  /** The keys that were pressed, for error messages. */
  readonly keys?: string;
}

export interface NamedCommand<Context> {
  /** For keysrc, config.toml and `--remote cmd`. */
  readonly name: string;
  /** For menus, tooltips and the manual. */
  readonly title: string;
  /** The default keys. Menus show the first. */
  readonly keys?: readonly Chord[];
  /** Whether it has anything to act on. Default: always. */
  isEnabled?(context: Context): boolean;
  /** For a switch or a choice: whether it is on. */
  isChecked?(context: Context): boolean;
  /** What it throws shows in the status bar. */
  run(context: Context): unknown;
  /** For one that the user wrote: the function itself, for other scripts to call. */
  readonly call?: (...args: unknown[]) => unknown;
}

/** The table, for those who name commands and their keys but run none. */
export type CommandList = Pick<CommandTable<never>, "groups" | "get" | "shortcutsFor">;

/** The named commands, and the keys bound to them. Each is run with a `Context`. */
export class CommandTable<Context> {
  readonly keymap = new Keymap();
  /** For the location bar and the prompts, whose editing keys it outranks. */
  readonly lineKeymap = new Keymap();
  readonly groups = new Map<string, NamedCommand<Context>[]>();
  /** Other names for some of them. */
  readonly aliases: string[] = [];
  private readonly byName = new Map<string, NamedCommand<Context>>();
  private readonly byLowerCaseName = new Map<string, NamedCommand<Context>>();

  get all(): NamedCommand<Context>[] {
    return [...this.byName.values()];
  }

  /** One that has the name of an earlier command takes its place, on its keys too. */
  add(group: string, commands: readonly NamedCommand<Context>[]): void {
    const others = this.groups.get(group)?.filter((old) =>
      commands.every(({ name }) => name !== old.name)
    );
    this.groups.set(group, [...others ?? [], ...commands]);
    for (const command of commands) {
      this.byName.set(command.name, command);
      this.byLowerCaseName.set(command.name.toLowerCase(), command);
      for (const chord of command.keys ?? []) this.keymap.bind(chord, command.name);
    }
  }

  /** Leaves only the keys that the commands themselves name. */
  resetKeys(): void {
    this.keymap.clear();
    this.lineKeymap.clear();
    for (const { name, keys = [] } of [...this.groups.values()].flat()) {
      for (const chord of keys) this.keymap.bind(chord, name);
    }
  }

  addAlias(alias: string, name: string): void {
    this.aliases.push(alias);
    this.byLowerCaseName.set(alias.toLowerCase(), this.get(name)!);
  }

  /** Case matters only where two names differ by it. A name may have Chawan's prefixes. */
  get(name: string): NamedCommand<Context> | undefined {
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
