import type { Window } from "../../fltk_like/window.ts";
import { Signal } from "../../lout/signal.ts";
import type { CommandList } from "../command_table.ts";

/** Whether a window shows its panels. Full screen hides them for as long as it lasts. */
export class PanelVisibility {
  /** `hint` says how to get them back, and is "" when they show. */
  readonly changed = new Signal<[hint: string]>();

  constructor(
    private readonly shell: Window,
    private readonly commands: CommandList,
    private isWanted: boolean,
  ) {}

  get showsPanels(): boolean {
    return this.isWanted && !this.shell.isFullScreen;
  }

  toggle(): void {
    if (this.reveal()) return;
    this.isWanted = false;
    this.announce();
  }

  toggleFullScreen(): void {
    this.shell.setFullScreen(!this.shell.isFullScreen);
    this.announce();
  }

  /** Leaves full screen, or else shows the panels. False if they were on show. */
  reveal(): boolean {
    if (this.showsPanels) return false;
    if (this.shell.isFullScreen) this.shell.setFullScreen(false);
    else this.isWanted = true;
    this.announce();
    return true;
  }

  private announce(): void {
    const { isFullScreen } = this.shell;
    const [key] = [...isFullScreen ? ["full-screen"] : [], "hide-panels", "dismiss"]
      .flatMap((name) => this.commands.shortcutsFor(name));
    const how = key ? `Press ${key}` : "Use the right button's menu";
    const what = isFullScreen ? "leave full screen" : "show the panels again";
    this.changed.emit(this.showsPanels ? "" : `${how} to ${what}`);
  }
}
