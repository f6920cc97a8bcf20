import { isTyping, type KeyInput } from "../../dw/tree/events.ts";
import { Entry } from "../../fltk_like/controls/entry.ts";
import { after } from "../../lout/timer.ts";
import type { Keymap } from "../keys/keymap.ts";
import { SequenceReader } from "../keys/sequence_reader.ts";
import type { PanelHost } from "../panels/host.ts";
import { Notice } from "../panels/notice.ts";
import type { StatusBar } from "../panels/status_bar.ts";

const LONGEST_HOLD_MS = 1000;

interface KeyHost extends Pick<PanelHost, "shell" | "session" | "run"> {
  readonly commands: { readonly keymap: Keymap; readonly lineKeymap: Keymap };
  readonly statusBar: StatusBar;
  canRun(command: string): boolean;
}

/** The way from a window's keys to commands. */
export class KeyDispatch {
  /** Set to let the next key reach the line editor as it is. */
  skipsLineBindings = false;
  private readonly page: SequenceReader;
  private readonly line: SequenceReader;
  /** The command that keys wait for. */
  private awaited: Promise<unknown> | null = null;

  constructor(private readonly owner: KeyHost) {
    const { keymap, lineKeymap } = owner.commands;
    this.page = new SequenceReader(keymap, owner.session.settings.numeric_prefix);
    this.line = new SequenceReader(lineKeymap, false);
    owner.shell.closed.connect(owner.session.settingsChanged.connect(({ numeric_prefix }) => {
      this.page.readsCounts = numeric_prefix ?? this.page.readsCounts;
    }));
    owner.shell.keyFilter.connect((event) => this.filter(event));
    owner.shell.keyPressed.connect((event) => this.press(event));
  }

  /** The count and keys of a command that is half typed. */
  get pending(): string {
    return this.page.pending || this.line.pending;
  }

  /**
   * A command may have to load its code before it can open a field or a dialog. What is typed
   * meanwhile is meant for that, and must not run as other commands.
   */
  holdKeysDuring(work: Promise<unknown>): void {
    if (this.awaited) return;
    const { shell } = this.owner;
    const { focus } = shell;
    const topOverlay = () => shell.overlays.findLast((each) => !(each instanceof Notice));
    const overlay = topOverlay();
    this.awaited = work;
    shell.input.holdKeys();
    const release = (): void => {
      if (this.awaited !== work) return;
      this.awaited = null;
      disconnect();
      cancelTimer();
      shell.input.releaseKeys();
    };
    const disconnect = shell.frameShown.connect(() => {
      if (shell.focus !== focus || topOverlay() !== overlay) queueMicrotask(release);
    });
    const cancelTimer = after(LONGEST_HOLD_MS, release);
    work.then(release, release);
  }

  /** Before the focused control sees the key. */
  private filter(event: KeyInput): boolean {
    const { shell } = this.owner;
    if (shell.focus instanceof Entry && !this.skipsLineBindings && this.feed(this.line, event)) {
      return true;
    }
    this.skipsLineBindings = false;
    // The rest of a sequence is not for the focused link, even if it is Enter or Tab.
    return this.page.pending !== "" && this.press(event);
  }

  private press(event: KeyInput): boolean {
    // What a full or read-only field turns down is still not meant as a command.
    const isForField = this.owner.shell.isTyping && (isTyping(event) || event.key === "Backspace");
    if (!isForField) return this.feed(this.page, event);
    this.page.reset();
    this.owner.statusBar.showKeys("");
    return false;
  }

  private feed(reader: SequenceReader, event: KeyInput): boolean {
    const { owner } = this;
    const reading = reader.read(event, (name) => owner.canRun(name));
    owner.statusBar.showKeys(this.pending);
    if (reading.kind === "command") owner.run(reading.name, reading);
    return reading.kind !== "unbound";
  }
}
