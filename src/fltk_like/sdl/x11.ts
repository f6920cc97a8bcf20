// The little that SDL does not offer on X11.
import { cString, LIBC, type NativeLibrary, openLibrary, readCString } from "../library.ts";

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
  XSetIOErrorHandler: { parameters: ["pointer"], result: "pointer" },
  // Since libX11 1.7.
  XSetIOErrorExitHandler: {
    parameters: ["pointer", "pointer", "pointer"],
    result: "void",
    optional: true,
  },
} as const;
const PROP_MODE_REPLACE = 0;

let symbols: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined;
const xlib = () => symbols ??= openLibrary(X11, SYMBOLS);

export const x11Socket = (display: Deno.PointerValue): number => xlib().XConnectionNumber(display);

/** Xlib ends the process in the call that finds the server gone, unless both its handlers return. */
export function outliveServer(display: Deno.PointerValue): void {
  const harmless = Deno.dlopen(LIBC.soname, { getpid: { type: "pointer" } }).symbols.getpid;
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
  const { XInternAtom, XChangeProperty, XFlush } = xlib();
  const [type, ...names] = ["UTF8_STRING", "_NET_WM_NAME", "WM_NAME"]
    .map((name) => XInternAtom(display, cString(name), 0));
  const bytes = cString(title);
  for (const name of names) {
    XChangeProperty(display, window, name, type, 8, PROP_MODE_REPLACE, bytes, bytes.length - 1);
  }
  XFlush(display);
}
