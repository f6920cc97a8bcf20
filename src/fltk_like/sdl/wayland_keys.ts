import { isModifierKeysym } from "../key_names.ts";
import { LIBC, openLibrary } from "../library.ts";
import { C, OFFSET, SIZE_OF } from "./abi.ts";
import { sdl } from "./binding.ts";
import { GROUP_SHIFT, type KeySource, type RawKey } from "./keyboard.ts";
import {
  type Arguments,
  bindGlobal,
  createObject,
  destroyObject,
  type Global,
  watchGlobals,
} from "./wayland.ts";
import { XkbKeymap } from "./xkb.ts";

// Requests and events, numbered by their order in wayland.xml.
const [GET_POINTER, GET_KEYBOARD] = [0, 1];
const CAPABILITIES = 0;
const [KEYMAP, ENTER, KEY, MODIFIERS] = [0, 1, 3, 4];
const BUTTON = 3;
const [HAS_POINTER, HAS_KEYBOARD] = [1, 2];
/** Wayland's key codes are the kernel's, and a keymap's are X11's. */
const CODE_OFFSET = 8;
const MODIFIER_BITS = 0xff;

/** The keys of every seat, heard beside SDL and put in its queue so that they keep their order. */
export class WaylandKeys implements KeySource {
  readonly isComposedBySdl = true;
  /** A compositor lets a program take the clipboard only in answer to such an event. */
  latestInput: { readonly seat: Deno.PointerValue; readonly serial: number } | null = null;
  private readonly libc = openLibrary(LIBC, {
    pread: { parameters: ["i32", "buffer", "u64", "i64"], result: "i64" },
    close: { parameters: ["i32"], result: "i32" },
  });
  private keymapSource = new Uint8Array(1);
  /** Made by the first key that needs it. */
  private keymap: XkbKeymap | null = null;
  private state = 0;
  private lastPress: RawKey | null = null;

  constructor(display: Deno.PointerValue) {
    watchGlobals(display, "wl_seat", (global) => this.bindSeat(global));
  }

  keyIn(event: DataView): RawKey | null {
    const type = event.getUint32(0, true);
    // It is the client that repeats a held key.
    if (type === C.SDL_KEYDOWN && event.getUint8(OFFSET.SDL_KeyboardEvent.repeat)) {
      return this.lastPress;
    }
    if (type !== C.SDL_USEREVENT) return null;
    const [code, state, isDown] = new Uint32Array(event.buffer, OFFSET.SDL_UserEvent.code);
    const key = { code, state, isDown: isDown !== 0, isHidden: false };
    if (isDown && !isModifierKeysym(this.keysymOf(code, state))) this.lastPress = key;
    return key;
  }

  keysymOf(code: number, state: number): number {
    this.keymap ??= new XkbKeymap(this.keymapSource);
    return this.keymap.keysymOf(code, state & MODIFIER_BITS, state >> GROUP_SHIFT);
  }

  private bindSeat(global: Global): void {
    let keyboard: Deno.PointerValue = null;
    let pointer: Deno.PointerValue = null;
    const note = (args: Arguments): void => {
      this.latestInput = { seat, serial: args.number(0) };
    };
    const hearKeyboard = (event: number, args: Arguments): void => {
      if (event === ENTER || event === KEY) note(args);
      this.hear(event, args);
    };
    const hearPointer = (event: number, args: Arguments): void => {
      if (event === BUTTON) note(args);
    };
    const drop = (device: Deno.PointerValue): null => {
      if (device) destroyObject(device);
      return null;
    };
    const seat = bindGlobal(global, 1, (event, args) => {
      if (event !== CAPABILITIES) return;
      keyboard = args.number(0) & HAS_KEYBOARD
        ? keyboard ?? createObject(seat, GET_KEYBOARD, [0n], "wl_keyboard", hearKeyboard)
        : drop(keyboard);
      pointer = args.number(0) & HAS_POINTER
        ? pointer ?? createObject(seat, GET_POINTER, [0n], "wl_pointer", hearPointer)
        : drop(pointer);
    });
  }

  private hear(event: number, { number }: Arguments): void {
    if (event === KEYMAP) this.readKeymap(number(1), number(2));
    else if (event === MODIFIERS) {
      this.state = (number(1) | number(2) | number(3)) & MODIFIER_BITS | number(4) << GROUP_SHIFT;
      // As the release of no key, so that the layout is known when SDL's own next event is read.
      this.enqueue(0, 0);
    } else if (event === KEY) this.enqueue(number(2) + CODE_OFFSET, number(3));
  }

  private enqueue(code: number, isDown: number): void {
    const event = new Uint32Array(SIZE_OF.SDL_Event / 4);
    event[0] = C.SDL_USEREVENT;
    event.set([code, this.state, isDown], OFFSET.SDL_UserEvent.code / 4);
    sdl().SDL_PushEvent(event);
  }

  private readKeymap(file: number, size: number): void {
    this.keymapSource = new Uint8Array(size + 1);
    this.libc.pread(file, this.keymapSource, BigInt(size), 0n);
    this.libc.close(file);
    this.keymap?.destroy();
    this.keymap = null;
  }
}
