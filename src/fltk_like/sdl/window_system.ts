import type { Clipboard } from "./clipboard.ts";
import { Keyboard } from "./keyboard.ts";
import type { NativeWindow } from "./native_window.ts";
import { C } from "./abi.ts";
import { sdl } from "./binding.ts";
import { WaylandClipboard } from "./wayland_clipboard.ts";
import { WaylandKeys } from "./wayland_keys.ts";
import { X11Clipboard } from "./x11_clipboard.ts";
import { X11Keys } from "./x11_keys.ts";

/** The keyboard and the clipboard, which go past SDL. It names its connection only to a window. */
export class WindowSystem {
  readonly keyboard: Keyboard;
  readonly clipboard: Clipboard;
  private isTextInputOn = false;

  constructor({ system, display }: NativeWindow) {
    const isX11 = system === "x11";
    if (isX11) sdl().SDL_EventState(C.SDL_SYSWMEVENT, C.SDL_ENABLE);
    const keys = isX11 ? new X11Keys(display, () => !this.isTextInputOn) : new WaylandKeys(display);
    this.keyboard = new Keyboard(keys);
    this.clipboard = keys instanceof WaylandKeys
      ? new WaylandClipboard(display, keys)
      : new X11Clipboard(display);
  }

  /** Whether keys go through SDL's text input, and so through the user's input method. */
  get usesTextInput(): boolean {
    return this.isTextInputOn;
  }

  set usesTextInput(isOn: boolean) {
    if (isOn === this.isTextInputOn) return;
    this.isTextInputOn = isOn;
    if (isOn) sdl().SDL_StartTextInput();
    else sdl().SDL_StopTextInput();
  }

  /** Sees each of SDL's events. */
  serve(event: DataView): void {
    if (this.clipboard instanceof X11Clipboard) this.clipboard.answer(event);
  }
}
