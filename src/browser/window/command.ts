import { selectionOf } from "../../dw/reading/selection.ts";
import type { BoxContext } from "../../html/mod.ts";
import type { Browser } from "./browser.ts";
import type { Chord } from "../keys/chord.ts";
import type { Tab } from "../navigation/tab.ts";
import type { BrowserWindow } from "./browser_window.ts";

/** What a menu was opened on; for a key, what has the focus or is under the pointer. */
export interface Target extends BoxContext {
  /** The page or frame that holds it. */
  readonly pageUrl: URL | null;
}

/** What the caller of a command may add. */
export interface Invocation {
  /** A number typed before the keys, or the number of a menu item, from 1. */
  readonly count?: number;
  readonly argument?: string;
  readonly target?: Target;
  /** For the middle button: open the result in a new tab. */
  readonly elsewhere?: boolean;
  readonly shift?: boolean;
  /** The keys that were pressed, for error messages. */
  readonly keys?: string;
}

export interface CommandContext extends Invocation {
  /** The command's. */
  readonly name: string;
  readonly browser: Browser;
  readonly window: BrowserWindow;
  readonly tab: Tab;
  readonly target: Target;
}

export interface Command {
  /** For keysrc, config.toml and `--remote cmd`. */
  readonly name: string;
  /** For menus, tooltips and the manual. */
  readonly title: string;
  /** The default keys. Menus show the first. */
  readonly keys?: readonly Chord[];
  /** Whether it has anything to act on. Default: always. */
  isEnabled?(context: CommandContext): boolean;
  /** For a switch or a choice: whether it is on. */
  isChecked?(context: CommandContext): boolean;
  /** What it throws shows in the status bar. */
  run(context: CommandContext): unknown;
  /** For one that the user wrote: the function itself, for other scripts to call. */
  readonly call?: (...args: unknown[]) => unknown;
}

export const hasPage = ({ tab }: CommandContext): boolean => tab.page?.isErrorPage === false;

export const hasSelection = ({ window: { focusedLayout } }: CommandContext): boolean =>
  focusedLayout !== null && !selectionOf(focusedLayout).isEmpty;
