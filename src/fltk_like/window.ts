import type {
  ClipboardForms,
  ClipboardName,
  KeyInput,
  MenuEntry,
  Shell,
} from "../dw/tree/events.ts";
import type { Point, Rect, Size } from "../lout/geometry.ts";
import { BooleanSignal, Signal } from "../lout/signal.ts";
import type { Application } from "./application.ts";
import type { Control } from "./controls/control.ts";
import { Menu } from "./controls/menu.ts";
import type { Overlay } from "./controls/overlay.ts";
import { TooltipTimer } from "./controls/tooltip.ts";
import { scaled } from "./damage.ts";
import { SystemError } from "./library.ts";
import { FltkPlatform } from "./platform.ts";
import type { PixelBuffer } from "./sdl/framebuffer.ts";
import { NativeWindow } from "./sdl/native_window.ts";
import type { WindowSystem } from "./sdl/window_system.ts";
import { WindowFrames } from "./window_frames.ts";
import { WindowInput } from "./window_input.ts";

/** The size is in the units of controls, which the display's scale magnifies. */
export interface WindowOptions extends Size {
  readonly title?: string;
  readonly position?: Point | null;
  /** Whether to make it smaller where the screen has no room for it. */
  readonly fitsScreen?: boolean;
}

/** A window of the desktop, with one control as its content and menus and dialogs above it. */
export class Window implements Shell {
  /** Sees a key before the focused control does, unless a menu or dialog is open. */
  readonly keyFilter = new BooleanSignal<[event: KeyInput]>();
  /** A key that the focused control did not use. */
  readonly keyPressed = new BooleanSignal<[event: KeyInput]>();
  /** The user wants it closed. Answer true to keep it open. */
  readonly closeRequested = new BooleanSignal();
  readonly closed = new Signal();
  /** The desktop gave it the keyboard. */
  readonly activated = new Signal();
  /** A file's path, or some text, was dropped on it. `index` counts the files of one drop. */
  readonly dropped = new Signal<[text: string, index: number]>();
  /** A copy or a paste came to nothing. The message is for the user. */
  readonly clipboardFailed = new Signal<[message: string]>();
  readonly frameShown = new Signal();

  readonly native: NativeWindow;
  readonly frames: WindowFrames = new WindowFrames(this);
  readonly input: WindowInput = new WindowInput(this);
  readonly tooltips: TooltipTimer = new TooltipTimer(this);
  /** Lowest first. */
  overlays: readonly Overlay[] = [];
  size: Size;
  /** Device pixels for each unit. */
  scale = 1;
  /** The window system's units for each of ours. */
  readonly systemScale: number;
  isClosed = false;
  /** It is minimised, or on another desktop. */
  isHidden = false;
  isFullScreen = false;

  private readonly system: WindowSystem;
  private content: Control | null = null;
  private needsArranging = true;
  private currentTitle = "";

  constructor(readonly application: Application, options: WindowOptions) {
    const { width, height, title = "", position = null } = options;
    this.size = { width, height };
    const native = this.native = new NativeWindow(this.size, position);
    this.system = application.systemOf(native);
    this.title = title;
    const scale = application.display.scaleFor(native.system === "x11" ? native.display : null);
    this.systemScale = scale;
    this.setScale(scale);
    if (options.fitsScreen) {
      const room = native.largestSize(scale);
      this.size = {
        width: Math.min(width, room.width / scale),
        height: Math.min(height, room.height / scale),
      };
    }
    if (scale !== 1 || this.size.width !== width || this.size.height !== height) {
      this.resize(this.size);
      if (!position) native.center();
    }
    native.show();
    const disconnect = this.frameShown.connect(async () => {
      disconnect();
      const icon = await application.options.icon?.();
      if (icon && !this.isClosed) native.setIcon(icon);
      application.readEventsSoon();
    });
    this.queueArrange();
  }

  get title(): string {
    return this.currentTitle;
  }

  set title(title: string) {
    if (title === this.currentTitle || this.isClosed) return;
    this.currentTitle = title;
    this.native.setTitle(title.slice(0, 500).toWellFormed());
    this.application.readEventsSoon();
  }

  get bounds(): Rect {
    return { x: 0, y: 0, ...this.size };
  }

  /** The content and the overlays, lowest first. */
  get layers(): readonly Control[] {
    return this.content ? [this.content, ...this.overlays] : this.overlays;
  }

  /** The control that has the keyboard. */
  get focus(): Control | null {
    return this.input.focus;
  }

  /** Whether keys go to a text field, in a panel or in the page. */
  get isTyping(): boolean {
    return this.focus?.takesText ?? false;
  }

  /** Where the pointer was last seen. */
  get pointer(): Point {
    return this.input.pointer;
  }

  setContent(content: Control): void {
    this.content?.attachTo(null);
    this.content = content;
    content.attachTo(this);
    this.queueArrange();
  }

  resize({ width, height }: Size): void {
    this.native.resize({ width: width * this.systemScale, height: height * this.systemScale });
    this.queueArrange();
  }

  setFullScreen(fills: boolean): void {
    this.native.setFullScreen(fills);
    this.isFullScreen = fills;
    this.application.readEventsSoon();
    this.queueArrange();
  }

  raise(): void {
    if (!this.isClosed) this.native.raise();
    this.application.readEventsSoon();
  }

  close(): void {
    if (this.isClosed) return;
    for (const overlay of this.overlays.toReversed()) overlay.close();
    this.input.setFocus(null);
    this.isClosed = true;
    this.tooltips.set(null);
    this.frames.cancel();
    this.content?.attachTo(null);
    this.native.destroy();
    this.application.readEventsSoon();
    this.closed.emit();
  }

  /** Places every control again, and repaints all. */
  queueArrange(): void {
    this.frames.invalidate(this.bounds);
    this.queuePlacement();
  }

  /** Places every control again. Those that move are repainted. */
  queuePlacement(): void {
    this.needsArranging = true;
    this.frames.request();
  }

  /** Places the controls now, for a caller that needs their bounds before the next frame. */
  arrange(): void {
    if (!this.needsArranging) return;
    this.needsArranging = false;
    this.content?.place(this.bounds);
    for (const overlay of this.overlays) overlay.place(overlay.boundsIn(this.size));
  }

  prepareFrame(buffer: PixelBuffer): void {
    const scale = this.systemScale * buffer.width / this.native.size.width;
    const size = { width: buffer.width / scale, height: buffer.height / scale };
    if (
      scale !== this.scale || size.width !== this.size.width || size.height !== this.size.height
    ) {
      this.setScale(scale);
      this.size = size;
      this.needsArranging = true;
      this.frames.invalidate(this.bounds);
    }
    this.arrange();
    this.content?.prepareFrame();
  }

  addOverlay(overlay: Overlay): void {
    this.arrange();
    this.overlays = [...this.overlays, overlay];
    overlay.attachTo(this);
    overlay.place(overlay.boundsIn(this.size));
    overlay.queueDraw();
    if (overlay.isModal) this.input.modalOpened();
  }

  removeOverlay(overlay: Overlay): void {
    overlay.queueDraw();
    this.overlays = this.overlays.filter((other) => other !== overlay);
    overlay.attachTo(null);
  }

  /** Opens a menu below `anchor`, or at the pointer. */
  showMenu(entries: readonly MenuEntry[], anchor?: Rect, current = -1): void {
    if (entries.length === 0) return;
    new Menu(entries, anchor ?? { ...this.pointer, width: 0, height: 0 }, current).open(this);
  }

  setCursor(cursor: string): void {
    if (!this.isClosed) this.application.display.setCursor(cursor);
  }

  setTooltip(text: string | null): void {
    this.tooltips.set(text);
  }

  readClipboard(name: ClipboardName): string {
    return this.useClipboard("paste", () => this.system.clipboard.read(name)) ?? "";
  }

  writeClipboard(name: ClipboardName, text: string, forms?: ClipboardForms): void {
    const plain = text.replaceAll("\0", "");
    this.useClipboard("copy", () => this.system.clipboard.write(name, plain, forms));
  }

  setTextCaret(caret: Rect | null): void {
    if (caret && !this.isClosed) this.native.setTextCaret(scaled(caret, this.systemScale));
  }

  private useClipboard<T>(verb: string, use: () => T): T | undefined {
    this.application.readEventsSoon();
    try {
      return use();
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      this.clipboardFailed.emit(`Cannot ${verb}: ${error.message}`);
    }
  }

  private setScale(scale: number): void {
    const { platform } = this.application;
    this.scale = scale;
    if (platform instanceof FltkPlatform) platform.displayScale = scale;
  }
}
