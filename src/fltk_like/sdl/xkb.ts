// libxkbcommon: what a keysym types, dead keys, and Wayland's keymaps. The first key loads it.
import { cString, type NativeLibrary, openLibrary, readCString } from "../library.ts";

const XKB: NativeLibrary = {
  name: "xkbcommon",
  soname: "libxkbcommon.so.0",
  debianPackage: "libxkbcommon0",
};
export const SYMBOLS = {
  xkb_keysym_to_utf32: { parameters: ["u32"], result: "u32" },
  xkb_context_new: { parameters: ["i32"], result: "pointer" },
  xkb_keymap_new_from_string: {
    parameters: ["pointer", "buffer", "i32", "i32"],
    result: "pointer",
  },
  xkb_keymap_unref: { parameters: ["pointer"], result: "void" },
  xkb_state_new: { parameters: ["pointer"], result: "pointer" },
  xkb_state_unref: { parameters: ["pointer"], result: "void" },
  xkb_state_update_mask: {
    parameters: ["pointer", "u32", "u32", "u32", "u32", "u32", "u32"],
    result: "i32",
  },
  xkb_state_key_get_one_sym: { parameters: ["pointer", "u32"], result: "u32" },
  xkb_compose_table_new_from_locale: {
    parameters: ["pointer", "buffer", "i32"],
    result: "pointer",
  },
  xkb_compose_state_new: { parameters: ["pointer", "i32"], result: "pointer" },
  xkb_compose_state_feed: { parameters: ["pointer", "u32"], result: "i32" },
  xkb_compose_state_get_status: { parameters: ["pointer"], result: "i32" },
  xkb_compose_state_get_utf8: { parameters: ["pointer", "buffer", "u64"], result: "i32" },
} as const;

/** Each name is a C constant. */
export const C = {
  XKB_CONTEXT_NO_DEFAULT_INCLUDES: 1,
  XKB_KEYMAP_FORMAT_TEXT_V1: 1,
  XKB_COMPOSE_NOTHING: 0,
  XKB_COMPOSE_COMPOSED: 2,
  XKB_KEY_Multi_key: 0xff20,
  XKB_KEY_dead_grave: 0xfe50,
  XKB_KEY_dead_longsolidusoverlay: 0xfe93,
} as const;
const LONGEST_COMPOSED_BYTES = 256;

let symbols: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined;
let sharedContext: Deno.PointerValue = null;
const xkb = () => symbols ??= openLibrary(XKB, SYMBOLS);
const context = () => sharedContext ??= xkb().xkb_context_new(C.XKB_CONTEXT_NO_DEFAULT_INCLUDES);

/** Empty for a keysym that types nothing, or a control character. */
export function characterOf(keysym: number): string {
  const codePoint = xkb().xkb_keysym_to_utf32(keysym);
  return codePoint < 0x20 || codePoint === 0x7f ? "" : String.fromCodePoint(codePoint);
}

export class XkbKeymap {
  private readonly state: Deno.PointerValue;

  /** `source` ends in a NUL. */
  constructor(source: Uint8Array<ArrayBuffer>) {
    const map = xkb().xkb_keymap_new_from_string(context(), source, C.XKB_KEYMAP_FORMAT_TEXT_V1, 0);
    this.state = map && xkb().xkb_state_new(map);
    xkb().xkb_keymap_unref(map);
  }

  keysymOf(code: number, modifiers: number, group: number): number {
    if (!this.state) return 0;
    xkb().xkb_state_update_mask(this.state, modifiers, 0, 0, 0, 0, group);
    return xkb().xkb_state_key_get_one_sym(this.state, code);
  }

  destroy(): void {
    xkb().xkb_state_unref(this.state);
  }
}

function newComposeState(): Deno.PointerValue {
  const own = ["LC_ALL", "LC_CTYPE", "LANG"].map((name) => Deno.env.get(name)).find(Boolean);
  const tableFor = (locale: string) =>
    xkb().xkb_compose_table_new_from_locale(context(), cString(locale), 0);
  const table = (own && tableFor(own)) || tableFor("C");
  return table && xkb().xkb_compose_state_new(table, 0);
}

/** Dead keys and the Compose key. The first of them reads the locale's table. */
export class Composer {
  private state: Deno.PointerValue = null;

  /** The text that `keysym` completes; "" if a sequence has used it otherwise; else null. */
  feed(keysym: number): string | null {
    const isDead = keysym >= C.XKB_KEY_dead_grave && keysym <= C.XKB_KEY_dead_longsolidusoverlay;
    if (isDead || keysym === C.XKB_KEY_Multi_key) this.state ??= newComposeState();
    if (!this.state || !xkb().xkb_compose_state_feed(this.state, keysym)) return null;
    const status = xkb().xkb_compose_state_get_status(this.state);
    if (status !== C.XKB_COMPOSE_COMPOSED) return status === C.XKB_COMPOSE_NOTHING ? null : "";
    const text = new Uint8Array(LONGEST_COMPOSED_BYTES);
    xkb().xkb_compose_state_get_utf8(this.state, text, BigInt(text.length));
    return readCString(Deno.UnsafePointer.of(text));
  }
}
