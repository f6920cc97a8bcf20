import type { Platform } from "../../dw/tree/platform.ts";
import type { Control } from "../../fltk_like/controls/control.ts";
import type { BooleanSignal, Signal } from "../../lout/signal.ts";
import type { MenuHost } from "../menus/host.ts";

/** What the panels need from their window. */
export interface PanelHost extends MenuHost {
  readonly platform: Platform;
  /** Esc, before it hides the panels. Answer true if it closed something. */
  readonly escaped: BooleanSignal;
  /** Another tab is current, or the current one shows another page. */
  readonly pageChanged: Signal;
  /** The current tab's title, address, progress or history changed. */
  readonly changed: Signal;
  /** Acts as if `text` were typed in the location bar. */
  openTyped(text: string, inNewTab?: boolean): void;
  /** Puts a panel below the page. It shows even while the others are hidden. */
  addBar(bar: Control): void;
  removePrompt(bar: Control): void;
}

/** A command's title and its first key. */
export function commandTooltip({ commands }: MenuHost, name: string): string {
  const [shortcut] = commands.shortcutsFor(name);
  return commands.get(name)!.title.replace("…", "") + (shortcut ? ` (${shortcut})` : "");
}
