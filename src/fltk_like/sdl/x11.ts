// The little that SDL does not offer on X11.
import { cString, LIBC, type NativeLibrary, openLibrary, readCString } from "../library.ts";
import * as SDL from "./abi.ts";

const X11: NativeLibrary = { name: "X11", soname: "libX11.so.6", debianPackage: "libx11-6" };
export const SYMBOLS = {
  XConnectionNumber: { parameters: ["pointer"], result: "i32" },
  XResourceManagerString: { parameters: ["pointer"], result: "pointer" },
  XInternAtom: { parameters: ["pointer", "buffer", "i32"], result: "u64" },
  XChangeProperty: {
    parameters: ["pointer", "u64", "u64", "u64", "i32", "i32", "buffer", "i32"],
    result: "i32",
  },
  XFlush: { parameters: ["pointer"], result: "i32" },
  XSync: { parameters: ["pointer", "i32"], result: "i32" },
  XFree: { parameters: ["pointer"], result: "i32" },
  XSetErrorHandler: { parameters: ["pointer"], result: "pointer" },
  XSetIOErrorHandler: { parameters: ["pointer"], result: "pointer" },
  // Since libX11 1.7.
  XSetIOErrorExitHandler: {
    parameters: ["pointer", "pointer", "pointer"],
    result: "void",
    optional: true,
  },

  XESetWireToEvent: { parameters: ["pointer", "i32", "pointer"], result: "pointer" },
  XLookupString: { parameters: ["buffer", "buffer", "i32", "buffer", "pointer"], result: "i32" },
  XGetModifierMapping: { parameters: ["pointer"], result: "pointer" },
  XFreeModifiermap: { parameters: ["pointer"], result: "i32" },

  XDefaultRootWindow: { parameters: ["pointer"], result: "u64" },
  XCreateSimpleWindow: {
    parameters: ["pointer", "u64", "i32", "i32", "u32", "u32", "u32", "u64", "u64"],
    result: "u64",
  },
  XSelectInput: { parameters: ["pointer", "u64", "i64"], result: "i32" },
  XSetSelectionOwner: { parameters: ["pointer", "u64", "u64", "u64"], result: "i32" },
  XGetSelectionOwner: { parameters: ["pointer", "u64"], result: "u64" },
  XConvertSelection: { parameters: ["pointer", "u64", "u64", "u64", "u64", "u64"], result: "i32" },
  XGetWindowProperty: {
    parameters: [
      ...["pointer", "u64", "u64", "i64", "i64", "i32", "u64"] as const,
      ...["buffer", "buffer", "buffer", "buffer", "buffer"] as const,
    ],
    result: "i32",
  },
  XSendEvent: { parameters: ["pointer", "u64", "i32", "i64", "buffer"], result: "i32" },
  XCheckTypedWindowEvent: { parameters: ["pointer", "u64", "i32", "buffer"], result: "i32" },
} as const;

/** Each name is a C constant. */
export const C = {
  KeyPress: 2,
  KeyRelease: 3,
  FocusIn: 9,
  PropertyNotify: 28,
  SelectionClear: 29,
  SelectionRequest: 30,
  SelectionNotify: 31,
  MappingNotify: 34,
  PropertyChangeMask: 1 << 22,
  PropModeReplace: 0,
  PropertyDelete: 1,
} as const;
export const EVENT_BYTES = 192;
/** Byte offsets, by struct and member. */
export const OFFSET = {
  XKeyEvent: { display: 24, window: 32, state: 80, keycode: 84 },
  XModifierKeymap: { max_keypermod: 0, modifiermap: 8 },
  XPropertyEvent: { window: 32, atom: 40, state: 56 },
  XSelectionClearEvent: { selection: 40 },
  XSelectionRequestEvent: {
    owner: 32,
    requestor: 40,
    selection: 48,
    target: 56,
    property: 64,
    time: 72,
  },
  XSelectionEvent: { requestor: 32, selection: 40, target: 48, property: 56, time: 64 },
} as const;

let symbols: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined;
export const xlib = () => symbols ??= openLibrary(X11, SYMBOLS);

export const atomNamed = (display: Deno.PointerValue, name: string): bigint =>
  xlib().XInternAtom(display, cString(name), 0);

/** Native memory itself, and no copy. Empty for a null pointer. */
export const viewOf = (start: Deno.PointerValue, bytes: number, offset = 0): DataView =>
  new DataView(
    start ? Deno.UnsafePointerView.getArrayBuffer(start, bytes, offset) : new ArrayBuffer(0),
  );

/** The `XEvent` that one of SDL's carries, if any. It is valid until the next is read. */
export function x11EventIn(event: DataView): DataView | null {
  if (event.getUint32(0, true) !== SDL.C.SDL_SYSWMEVENT) return null;
  const message = event.getBigUint64(SDL.OFFSET.SDL_SysWMEvent.msg, true);
  const offset = SDL.OFFSET.SDL_SysWMmsg["msg.x11.event"];
  return viewOf(Deno.UnsafePointer.create(message), EVENT_BYTES, offset);
}

export const x11Socket = (display: Deno.PointerValue): number => xlib().XConnectionNumber(display);

/** An error handler that does nothing. */
export const harmlessHandler = (): Deno.PointerValue =>
  Deno.dlopen(LIBC.soname, { getpid: { type: "pointer" } }).symbols.getpid;

/** Xlib ends the process in the call that finds the server gone, unless both its handlers return. */
export function outliveServer(display: Deno.PointerValue): void {
  const harmless = harmlessHandler();
  xlib().XSetIOErrorHandler(harmless);
  xlib().XSetIOErrorExitHandler?.(display, harmless, null);
}

/** NaN where the desktop sets none. */
export function xftDpi(display: Deno.PointerValue): number {
  const resources = readCString(xlib().XResourceManagerString(display));
  return Number(/^Xft\.dpi:\s*([\d.]+)/m.exec(resources)?.[1]);
}

/** SDL leaves the title alone when the C locale cannot spell it. */
export function setUnicodeTitle(display: Deno.PointerValue, window: bigint, title: string): void {
  const { XChangeProperty, XFlush } = xlib();
  const [type, ...names] = ["UTF8_STRING", "_NET_WM_NAME", "WM_NAME"]
    .map((name) => atomNamed(display, name));
  const bytes = cString(title);
  for (const name of names) {
    XChangeProperty(display, window, name, type, 8, C.PropModeReplace, bytes, bytes.length - 1);
  }
  XFlush(display);
}
