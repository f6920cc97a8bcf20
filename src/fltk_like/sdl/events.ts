import type { Button, KeyInput, Modifiers, PointerInput } from "../../dw/tree/events.ts";
import { NAMED_KEYS } from "../key_names.ts";
import { C, OFFSET, SIZE_OF } from "./abi.ts";
import { sdl, takeString } from "./binding.ts";
import type { RawKey } from "./keyboard.ts";
import type { WindowSystem } from "./window_system.ts";

/** Pointer positions are in the window system's units. */
export type WindowEvent =
  | { readonly type: "exposed" | "resized" | "left" | "focused" | "blurred" | "close" }
  | { readonly type: "hidden" | "shown" }
  | { readonly type: "move" | "down" | "up"; readonly pointer: PointerInput }
  | { readonly type: "wheel"; readonly deltaX: number; readonly deltaY: number } & Modifiers
  | { readonly type: "key"; readonly key: KeyInput }
  | { readonly type: "key-up" }
  | { readonly type: "compose"; readonly text: string }
  | { readonly type: "drop"; readonly text: string; readonly index: number };

export interface AddressedEvent {
  readonly windowId: number;
  readonly event: WindowEvent;
}

const WINDOW_EVENTS: Record<number, WindowEvent | undefined> = {
  [C.SDL_WINDOWEVENT_HIDDEN]: { type: "hidden" },
  [C.SDL_WINDOWEVENT_MINIMIZED]: { type: "hidden" },
  [C.SDL_WINDOWEVENT_SHOWN]: { type: "shown" },
  [C.SDL_WINDOWEVENT_MAXIMIZED]: { type: "shown" },
  [C.SDL_WINDOWEVENT_RESTORED]: { type: "shown" },
  [C.SDL_WINDOWEVENT_EXPOSED]: { type: "exposed" },
  [C.SDL_WINDOWEVENT_SIZE_CHANGED]: { type: "resized" },
  [C.SDL_WINDOWEVENT_LEAVE]: { type: "left" },
  [C.SDL_WINDOWEVENT_FOCUS_GAINED]: { type: "focused" },
  [C.SDL_WINDOWEVENT_FOCUS_LOST]: { type: "blurred" },
  [C.SDL_WINDOWEVENT_CLOSE]: { type: "close" },
};
const BUTTONS: Record<number, Button | undefined> = {
  [C.SDL_BUTTON_LEFT]: "left",
  [C.SDL_BUTTON_MIDDLE]: "middle",
  [C.SDL_BUTTON_RIGHT]: "right",
};
/** The side buttons of a mouse act as these keys. */
const BUTTON_KEYS: Record<number, string | undefined> = {
  [C.SDL_BUTTON_X1]: "Back",
  [C.SDL_BUTTON_X2]: "Forward",
};
const KEYPAD_OPERATORS = { first: C.SDL_SCANCODE_KP_DIVIDE, keys: ["/", "*", "-", "+"] };
const KEYPAD_DIGITS = { first: C.SDL_SCANCODE_KP_1, keys: [..."1234567890."] };
const KEYPAD_MOVES = "End Down PageDown Left 5 Right Home Up PageUp Insert Delete".split(" ");
const TEXT_BYTES = 32;
const NAMES = new Map(NAMED_KEYS.map(([name, , keycode]) => [keycode, name]));

/** Empty for a modifier or an unknown key. */
function keyName(keycode: number, modifiers: number): string {
  const named = NAMES.get(keycode);
  if (named) return named;
  if (!(keycode & C.SDLK_SCANCODE_MASK)) {
    return keycode > 32 && keycode <= 0x10ffff ? String.fromCodePoint(keycode) : "";
  }
  const scancode = keycode & ~C.SDLK_SCANCODE_MASK;
  const keypad = modifiers & C.KMOD_NUM ? KEYPAD_DIGITS.keys : KEYPAD_MOVES;
  return KEYPAD_OPERATORS.keys[scancode - KEYPAD_OPERATORS.first] ??
    keypad[scancode - KEYPAD_DIGITS.first] ?? "";
}

/** Turns SDL's queue into events of ours. */
export class EventReader {
  /** The window that got the keyboard last. */
  focusedId = 0;
  private readonly bytes = new Uint8Array(SIZE_OF.SDL_Event);
  private readonly view = new DataView(this.bytes.buffer);
  private readonly decoder = new TextDecoder();
  private events: AddressedEvent[] = [];
  /** As of the event being read, which SDL's own state may be ahead of. */
  private modifierBits = 0;
  private awaitsText = false;
  /** The last press went into a composed letter, and so does the text that SDL gives for it. */
  private isComposed = false;
  private droppedCount = 0;

  constructor(private readonly system: WindowSystem) {}

  /** All that is waiting. A key is joined to the text that it types, and moves are merged. */
  drain(): AddressedEvent[] {
    this.awaitsText = this.isComposed = false;
    // A poll ends at the first batch's end, so a second one shows whether more came meanwhile.
    for (let emptyPolls = 0; emptyPolls < 2;) {
      if (sdl().SDL_PollEvent(this.bytes)) {
        emptyPolls = 0;
        this.read();
      } else emptyPolls++;
    }
    this.modifierBits = sdl().SDL_GetModState();
    return this.events.splice(0);
  }

  private get modifiers(): Modifiers {
    const bits = this.modifierBits;
    return {
      shift: (bits & C.KMOD_SHIFT) !== 0,
      ctrl: (bits & C.KMOD_CTRL) !== 0,
      alt: (bits & (C.KMOD_LALT | C.KMOD_RALT)) !== 0,
      meta: (bits & C.KMOD_GUI) !== 0,
    };
  }

  private read(): void {
    const type = this.u32(OFFSET.SDL_WindowEvent.type);
    this.system.serve(this.view);
    this.readRawKey(this.system.keyboard.keyIn(this.view));
    switch (type) {
      case C.SDL_WINDOWEVENT: {
        const event = WINDOW_EVENTS[this.bytes[OFFSET.SDL_WindowEvent.event]];
        if (event?.type === "focused") this.focusedId = this.u32(OFFSET.SDL_WindowEvent.windowID);
        return this.add(event);
      }
      case C.SDL_KEYDOWN:
      case C.SDL_KEYUP:
        return this.readKey(type === C.SDL_KEYDOWN);
      case C.SDL_TEXTINPUT:
        return this.readText();
      case C.SDL_TEXTEDITING:
        return this.add({ type: "compose", text: this.text(OFFSET.SDL_TextEditingEvent.text) });
      case C.SDL_TEXTEDITING_EXT:
        return this.add({ type: "compose", text: this.take(OFFSET.SDL_TextEditingExtEvent.text) });
      case C.SDL_MOUSEMOTION:
        if (this.lastEvent?.type === "move") this.events.pop();
        return this.add({ type: "move", pointer: this.pointer("left", 0) });
      case C.SDL_MOUSEBUTTONDOWN:
      case C.SDL_MOUSEBUTTONUP:
        return this.readButton(type === C.SDL_MOUSEBUTTONDOWN);
      case C.SDL_MOUSEWHEEL:
        return this.readWheel();
      case C.SDL_DROPFILE:
      case C.SDL_DROPTEXT:
        return this.readDrop(type === C.SDL_DROPFILE);
      case C.SDL_DROPCOMPLETE:
        this.droppedCount = 0;
    }
  }

  private readDrop(isFile: boolean): void {
    const { file, windowID } = OFFSET.SDL_DropEvent;
    const [text, index] = [this.take(file), this.droppedCount++];
    // A text comes line by line.
    if (isFile || index === 0) this.add({ type: "drop", text, index }, windowID);
  }

  private readRawKey(raw: RawKey | null): void {
    if (!raw) return;
    const windowId = this.focusedId;
    // Always, since SDL drops the release of a key that went down before text input began.
    if (!raw.isDown) return void this.events.push({ windowId, event: { type: "key-up" } });
    if (this.system.usesTextInput && !raw.isHidden) return;
    const key = this.system.keyboard.press(raw);
    this.awaitsText = false;
    if (key) this.events.push({ windowId, event: { type: "key", key } });
  }

  private readKey(isDown: boolean): void {
    const offsets = OFFSET.SDL_KeyboardEvent;
    this.modifierBits = this.view.getUint16(offsets["keysym.mod"], true);
    this.awaitsText = this.isComposed = false;
    if (!this.system.usesTextInput) return;
    if (!isDown) return this.add({ type: "key-up" });
    const text = this.system.keyboard.composePassed();
    if (text) this.add({ type: "key", key: { ...this.modifiers, alt: false, key: "", text } });
    this.isComposed = text !== null;
    if (this.isComposed) return;
    const name = keyName(this.u32(offsets["keysym.sym"]), this.modifierBits);
    const pressed = { ...this.modifiers, key: name, text: "" };
    const key = this.system.keyboard.shortcut(this.u32(offsets["keysym.scancode"]), pressed);
    this.awaitsText = key.key !== "";
    if (key.key) this.add({ type: "key", key });
  }

  private readText(): void {
    if (this.isComposed) return;
    const text = this.text(OFFSET.SDL_TextInputEvent.text);
    const last = this.awaitsText ? this.lastEvent : undefined;
    const pressed = last?.type === "key" ? last.key : null;
    if (pressed) this.events.pop();
    this.awaitsText = false;
    // AltGr comes as the right Alt key, and is no shortcut when it types something else.
    const alt = (this.modifierBits & C.KMOD_LALT) !== 0 ||
      (this.modifiers.alt && [pressed?.key, pressed?.text].includes(text.toLowerCase()));
    // A key such as Return that only commits an input method's text does nothing of its own.
    const key = pressed && (pressed.key.length === 1 || text === " ") ? pressed.key : "";
    this.add({ type: "key", key: { ...pressed, ...this.modifiers, alt, key, text } });
  }

  private readButton(isDown: boolean): void {
    const offsets = OFFSET.SDL_MouseButtonEvent;
    const number = this.bytes[offsets.button];
    const button = BUTTONS[number];
    const key = BUTTON_KEYS[number];
    if (button) {
      const pointer = this.pointer(button, this.bytes[offsets.clicks]);
      this.add({ type: isDown ? "down" : "up", pointer });
    } else if (key) {
      this.add(
        isDown ? { type: "key", key: { ...this.modifiers, key, text: "" } } : { type: "key-up" },
      );
    }
  }

  private readWheel(): void {
    const { x, y, preciseX, preciseY } = OFFSET.SDL_MouseWheelEvent;
    const delta = (precise: number, whole: number): number =>
      this.view.getFloat32(precise, true) || this.view.getInt32(whole, true);
    const deltas = { deltaX: delta(preciseX, x), deltaY: 0 - delta(preciseY, y) };
    this.add({ type: "wheel", ...deltas, ...this.modifiers });
  }

  /** Motion and button events keep these members at the same offsets. */
  private pointer(button: Button, clicks: number): PointerInput {
    const { x, y, which } = OFFSET.SDL_MouseButtonEvent;
    return {
      ...this.modifiers,
      x: this.view.getInt32(x, true),
      y: this.view.getInt32(y, true),
      button,
      clicks,
      isTouch: this.u32(which) === C.SDL_TOUCH_MOUSEID,
    };
  }

  private get lastEvent(): WindowEvent | undefined {
    const last = this.events.at(-1);
    return last?.windowId === this.u32(OFFSET.SDL_WindowEvent.windowID) ? last.event : undefined;
  }

  private add(event: WindowEvent | undefined, idAt: number = OFFSET.SDL_WindowEvent.windowID) {
    if (event) this.events.push({ windowId: this.u32(idAt), event });
  }

  private u32(offset: number): number {
    return this.view.getUint32(offset, true);
  }

  private text(offset: number): string {
    const bytes = this.bytes.subarray(offset, offset + TEXT_BYTES);
    return this.decoder.decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  private take(offset: number): string {
    return takeString(Deno.UnsafePointer.create(this.view.getBigUint64(offset, true)));
  }
}
