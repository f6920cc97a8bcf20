import type { KeySource, RawKey } from "./keyboard.ts";
import { C, EVENT_BYTES, OFFSET, viewOf, x11EventIn, xlib } from "./x11.ts";

const CONVERSION = { parameters: ["pointer", "pointer", "pointer"], result: "i32" } as const;
const MODIFIER_COUNT = 8;

/**
 * X11's key events, which SDL passes on whole. Even with text input stopped, SDL2 would first offer
 * them to an X input method, which also keeps dead keys. So while `hides` says so, each loses the
 * name of its window as it arrives, and is then nobody's but ours.
 */
export class X11Keys implements KeySource {
  readonly isComposedBySdl = false;
  /** These are never hidden, since SDL tells which are held during a click. */
  private modifierCodes = new Set<number>();

  constructor(private readonly display: Deno.PointerValue, private readonly hides: () => boolean) {
    this.findModifiers();
    const hook = new Deno.UnsafeCallback(CONVERSION, (display, event, wire): number => {
      const isWanted = standard.call(display, event, wire);
      this.hide(viewOf(event, EVENT_BYTES));
      return isWanted;
    });
    // Xlib converts both kinds with one function.
    const [original] = [C.KeyPress, C.KeyRelease]
      .map((type) => xlib().XESetWireToEvent(display, type, hook.pointer));
    const standard = new Deno.UnsafeFnPointer(
      original as Deno.PointerObject<typeof CONVERSION>,
      CONVERSION,
    );
  }

  keyIn(sdlEvent: DataView): RawKey | null {
    const event = x11EventIn(sdlEvent);
    const type = event?.getInt32(0, true);
    if (type === C.MappingNotify || type === C.FocusIn) this.findModifiers();
    if (!event || (type !== C.KeyPress && type !== C.KeyRelease)) return null;
    const { window, keycode, state } = OFFSET.XKeyEvent;
    const code = event.getUint32(keycode, true);
    // An input method announces its text with a press of no key.
    return code === 0 ? null : {
      code,
      state: event.getUint32(state, true),
      isDown: type === C.KeyPress,
      isHidden: event.getBigUint64(window, true) === 0n,
    };
  }

  keysymOf(code: number, state: number): number {
    const event = new DataView(new ArrayBuffer(EVENT_BYTES));
    const keysym = new BigUint64Array(1);
    event.setBigUint64(OFFSET.XKeyEvent.display, Deno.UnsafePointer.value(this.display), true);
    event.setUint32(OFFSET.XKeyEvent.keycode, code, true);
    event.setUint32(OFFSET.XKeyEvent.state, state, true);
    xlib().XLookupString(event.buffer, null, 0, keysym, null);
    return Number(keysym[0]);
  }

  /** Xlib is locked meanwhile, and must not be called. */
  private hide(event: DataView): void {
    const { window, keycode } = OFFSET.XKeyEvent;
    if (this.hides() && !this.modifierCodes.has(event.getUint32(keycode, true))) {
      event.setBigUint64(window, 0n, true);
    }
  }

  private findModifiers(): void {
    const mapping = xlib().XGetModifierMapping(this.display);
    if (!mapping) return;
    const view = new Deno.UnsafePointerView(mapping);
    const { max_keypermod, modifiermap } = OFFSET.XModifierKeymap;
    const codes = viewOf(
      view.getPointer(modifiermap),
      MODIFIER_COUNT * view.getInt32(max_keypermod),
    );
    this.modifierCodes = new Set(new Uint8Array(codes.buffer));
    xlib().XFreeModifiermap(mapping);
  }
}
