import type { Platform } from "../dw/tree/platform.ts";
import { Signal } from "../lout/signal.ts";
import { Timer } from "../lout/timer.ts";
import { FltkPlatform } from "./platform.ts";
import { DisplayConnection } from "./sdl/connection.ts";
import { SdlDisplay } from "./sdl/display.ts";
import { type AddressedEvent, EventReader } from "./sdl/events.ts";
import type { NativeWindow, WindowIcon } from "./sdl/native_window.ts";
import { WindowSystem } from "./sdl/window_system.ts";
import { createTheme, type Theme } from "./theme.ts";
import { Window, type WindowOptions } from "./window.ts";

export interface ApplicationOptions {
  /** From `SdlDisplay.open`, for a program that names its own class of window. */
  readonly display?: Promise<SdlDisplay>;
  /** Called after a window's first frame. */
  readonly icon?: () => WindowIcon | Promise<WindowIcon>;
  readonly platform?: Platform;
  readonly theme?: Theme;
}

/** Input methods answer over D-Bus, and SDL repeats Wayland's keys itself: neither wakes us. */
const KEY_POLL_INTERVAL_MS = 15;
const KEY_POLL_SPAN_MS = 300;
const LONGEST_REPEAT_DELAY_MS = 2000;

/** The windows of a program, and the loop that brings them their events. */
export class Application {
  /** An event handler or a control's drawing threw. With no receiver, the error is uncaught. */
  readonly failed = new Signal<[error: unknown]>();
  readonly platform: Platform;
  /** Settles once the last window has closed, or the display has gone. */
  readonly finished: Promise<void>;
  /** Whether controls show their tooltips. A viewport has its own switch. */
  showsTooltips = true;

  private currentTheme: Theme;
  private readonly openWindows = new Map<number, Window>();
  /** These come with the first window. */
  private system: WindowSystem | null = null;
  private reader: EventReader | null = null;
  private readonly finish = Promise.withResolvers<void>();
  private connection: DisplayConnection | null = null;
  private readonly pollTimer = new Timer();
  private pollsUntil = 0;
  private keyThatIsDown: string | null = null;
  private isComposing = false;
  private isClosed = false;

  private constructor(readonly display: SdlDisplay, readonly options: ApplicationOptions) {
    this.platform = options.platform ?? new FltkPlatform();
    this.currentTheme = options.theme ?? createTheme();
    this.finished = this.finish.promise;
  }

  /** Rejects with a SystemError when SDL or the display is missing. */
  static async open(options: ApplicationOptions = {}): Promise<Application> {
    return new Application(await (options.display ?? SdlDisplay.open()), options);
  }

  get theme(): Theme {
    return this.currentTheme;
  }

  set theme(theme: Theme) {
    this.currentTheme = theme;
    for (const window of this.windows) window.queueArrange();
  }

  get windows(): readonly Window[] {
    return [...this.openWindows.values()];
  }

  createWindow(options: WindowOptions): Window {
    const window = new Window(this, options);
    const { id, system, display } = window.native;
    this.openWindows.set(id, window);
    window.closed.connect(() => {
      this.openWindows.delete(id);
      // Later, so that the program may open another window in its place.
      setTimeout(() => this.openWindows.size === 0 && this.quit());
    });
    if (!this.connection) {
      this.connection = new DisplayConnection(system, display);
      this.connection.watch(() => this.readEvents()).then(this.finish.resolve);
      this.finished.then(() => this.quit());
    }
    return window;
  }

  /** What all windows share. */
  systemOf(window: NativeWindow): WindowSystem {
    this.system ??= new WindowSystem(window);
    this.reader ??= new EventReader(this.system);
    return this.system;
  }

  quit(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.pollTimer.cancel();
    for (const window of this.windows) window.close();
    if (this.connection) this.connection.close();
    else this.finish.resolve();
    this.finished.then(() => this.display.close());
  }

  /** Runs `work`, and keeps the loop alive if it throws. */
  guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!this.failed.isConnected) throw error;
      this.failed.emit(error);
    }
  }

  /** Any call into SDL may move events from the socket to a queue, where they wake nobody. */
  readEventsSoon(delay = 0): void {
    if (this.isClosed) return;
    this.pollTimer.start(delay, () => this.readEvents());
  }

  /** Handles what is waiting, and answers whether anything was. If so, wanted frames are drawn. */
  readEvents(): boolean {
    if (this.isClosed || !this.reader) return false;
    this.connection?.release();
    this.followFocus();
    const events = this.reader.drain();
    for (const event of events) this.dispatch(event);
    this.followFocus();
    if (events.length > 0) {
      for (const window of this.windows) window.frames.drawIfWanted(true);
      this.readEventsSoon();
      return true;
    }
    if (this.isComposing || performance.now() < this.pollsUntil) {
      this.readEventsSoon(KEY_POLL_INTERVAL_MS);
    }
    this.connection?.reserve(() => this.readEventsSoon());
    return false;
  }

  /** Whatever moves the focus asks for a frame, so events are read soon after. */
  private followFocus(): void {
    const window = this.openWindows.get(this.reader!.focusedId);
    this.system!.usesTextInput = window?.input.wantsInputMethod ?? false;
  }

  private dispatch({ windowId, event }: AddressedEvent): void {
    if (event.type === "key" || event.type === "key-up" || event.type === "blurred") {
      const isHeld = event.type === "key" && event.key.key !== "";
      this.pollsUntil = performance.now() + (isHeld ? LONGEST_REPEAT_DELAY_MS : KEY_POLL_SPAN_MS);
      if (event.type !== "key-up") this.isComposing = false;
    } else if (event.type === "compose") this.isComposing = event.text !== "";
    const isRepeat = event.type === "key" && event.key.key === this.keyThatIsDown;
    if (event.type === "key") this.keyThatIsDown = event.key.key;
    else if (event.type === "key-up" || event.type === "blurred") this.keyThatIsDown = null;
    this.guard(() => this.openWindows.get(windowId)?.input.handle(event, isRepeat));
  }
}
