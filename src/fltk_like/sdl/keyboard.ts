// SDL gives a key's text only during text input, when an input method sees every key. Each version
// also names keys in its own way. So keys are read here, by the window system's own layout.
import type { KeyInput } from "../../dw/tree/events.ts";
import { nameOfKeysym } from "../key_names.ts";
import { C } from "./abi.ts";
import { characterOf, Composer } from "./xkb.ts";

/** A key as the window system has it. */
export interface RawKey {
  readonly code: number;
  /** X11's mask of modifiers, with the layout's number from bit `GROUP_SHIFT` on. */
  readonly state: number;
  readonly isDown: boolean;
  /** SDL will make no event of its own for it. */
  readonly isHidden: boolean;
}

export interface KeySource {
  /** Whether SDL applies dead keys during text input. If not, each key comes before SDL's event. */
  readonly isComposedBySdl: boolean;
  /** The key that one of SDL's events carries for us, if any. */
  keyIn(event: DataView): RawKey | null;
  keysymOf(code: number, state: number): number;
}

export const GROUP_SHIFT = 13;
const [SHIFT, CTRL, ALT, NUM_LOCK, META] = [1, 4, 8, 16, 64];
const GROUP = 3 << GROUP_SHIFT;

/** The US layout by key code, from that of the key "1". Spaces are keys of other kinds. */
const US_KEYS = "1234567890-=  qwertyuiop[]  asdfghjkl;'` \\zxcvbnm,./";
const US_SHIFTED = '!@#$%^&*()_+  QWERTYUIOP{}  ASDFGHJKL:"~ |ZXCVBNM<>?';
const FIRST_CODE = 10;
/** The same keys by SDL's scancode, from that of "a". */
const US_SCANCODES = "abcdefghijklmnopqrstuvwxyz1234567890     -=[]\\ ;'`,./";
const HOME_ROW_CODES = [..."asdf"].map((letter) => FIRST_CODE + US_KEYS.indexOf(letter));

export class Keyboard {
  private readonly composer = new Composer();
  private group = 0;
  private lastKey: RawKey | null = null;

  constructor(private readonly source: KeySource) {}

  keyIn(event: DataView): RawKey | null {
    const key = this.source.keyIn(event);
    if (key) [this.lastKey, this.group] = [key, key.state & GROUP];
    return key;
  }

  /** Null for a modifier, an unknown key, or one that only goes towards a composed letter. */
  press(key: RawKey): KeyInput | null {
    const composed = this.compose(key);
    if (composed === "") return null;
    const input = this.describe(key.code, key.state, this.keysymOf(key));
    if (composed) return { ...input, key: "", text: composed, latin: undefined };
    return input.key ? input : null;
  }

  /** As `Composer.feed`, for a press that no input method has taken and SDL has just passed on. */
  composePassed(): string | null {
    const key = this.lastKey;
    this.lastKey = null;
    return key?.isDown && !this.source.isComposedBySdl ? this.compose(key) : null;
  }

  /**
   * A press that SDL has passed on during text input. Only a shortcut is read anew: other keys get
   * their text from SDL.
   */
  shortcut(scancode: number, pressed: KeyInput): KeyInput {
    const { key, shift, ctrl, alt, meta } = pressed;
    const place = US_SCANCODES[scancode - C.SDL_SCANCODE_A]?.trim();
    if (!(ctrl || alt || meta) || !place || key.length > 1) return pressed;
    // SDL is right about these, even where key codes are not Linux's.
    if (/[a-z]/.test(key) && this.isLatin()) return { ...pressed, text: "" };
    const code = FIRST_CODE + US_KEYS.indexOf(place);
    const state = this.group | (shift ? SHIFT : 0);
    const held = (ctrl ? CTRL : 0) | (alt ? ALT : 0) | (meta ? META : 0);
    return this.describe(code, state | held, this.source.keysymOf(code, state));
  }

  private keysymOf({ code, state }: RawKey): number {
    return this.source.keysymOf(code, state & ~(CTRL | ALT));
  }

  private compose(key: RawKey): string | null {
    return key.state & (CTRL | ALT | META) ? null : this.composer.feed(this.keysymOf(key));
  }

  private describe(code: number, state: number, keysym: number): KeyInput {
    const [shift, ctrl, alt, meta] = [SHIFT, CTRL, ALT, META].map((bit) => (state & bit) !== 0);
    const typed = characterOf(keysym);
    const text = ctrl && /[a-z]/i.test(typed) ? "" : typed;
    const name = nameOfKeysym(keysym);
    const own = characterOf(this.source.keysymOf(code, state & (GROUP | NUM_LOCK)));
    const input = { shift, ctrl, alt, meta, key: name ?? (own || typed), text };
    const place = US_KEYS[code - FIRST_CODE]?.trim();
    if (name || !place) return input;
    const isShortcut = ctrl || alt || meta;
    const latin = shift ? US_SHIFTED[code - FIRST_CODE] : place;
    if (!this.isLatin()) return { ...input, key: isShortcut ? place : input.key, latin };
    // French keyboards have their digits under Shift.
    return isShortcut && /\d/.test(latin) && latin !== own ? { ...input, latin } : input;
  }

  private isLatin(): boolean {
    return HOME_ROW_CODES.some((code) =>
      /\p{Script=Latin}/u.test(characterOf(this.source.keysymOf(code, this.group)))
    );
  }
}
