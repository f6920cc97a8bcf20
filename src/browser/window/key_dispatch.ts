import { after } from "../../lout/timer.ts";
import { isTyping, type KeyInput } from "../../dw/core/input_events.ts";
import type { BrowserWindow } from "./browser_window.ts";

const LONGEST_HOLD_MS = 1000;

/** The way from a key that no control used to its command. */
export class KeyDispatch {
  /** The keys that wait for a command; null while none need to. */
  private held: KeyInput[] | null = null;

  constructor(private readonly owner: BrowserWindow) {
    owner.shell.keyFilter.connect((event) => this.held?.push(event) !== undefined);
    owner.shell.keyPressed.connect((event) => this.press(event));
  }

  /**
   * A command may have to load its code before it can open a field or a dialog. What is typed
   * meanwhile is meant for that, and must not run as other commands.
   */
  holdKeysDuring(work: Promise<unknown>): void {
    if (this.held) return;
    const { shell } = this.owner;
    const { focus, overlays } = shell;
    const held = this.held = [];
    const release = (): void => {
      if (this.held !== held) return;
      this.held = null;
      disconnect();
      cancelTimer();
      for (const key of held) {
        shell.application.guard(() => shell.input.handle({ type: "key", key }));
      }
    };
    const disconnect = shell.frameShown.connect(() => {
      if (shell.focus !== focus || shell.overlays !== overlays) queueMicrotask(release);
    });
    const cancelTimer = after(LONGEST_HOLD_MS, release);
    work.then(release, release);
  }

  private press(event: KeyInput): boolean {
    const { owner } = this;
    // What a full or read-only field turns down is still not meant as a command.
    if (owner.shell.isTyping && (isTyping(event) || event.key === "Backspace")) return false;
    if (owner.keyWanted.emit(event)) return true;
    const name = owner.browser.commands.keymap.commandFor(event);
    if (name !== null) owner.run(name);
    return name !== null;
  }
}
