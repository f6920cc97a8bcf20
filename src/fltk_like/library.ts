import { messageOf } from "../lout/errors.ts";

/** A shared library of the system that Mulita binds to. */
export interface NativeLibrary {
  readonly name: string;
  readonly soname: string;
  readonly debianPackage: string;
}

export const SDL2: NativeLibrary = {
  name: "SDL2",
  soname: "libSDL2-2.0.so.0",
  debianPackage: "libsdl2-2.0-0",
};
/** The first that lets a program choose among video drivers, and compose a long text. */
export const OLDEST_SDL = "2.0.22";
export const CAIRO: NativeLibrary = {
  name: "Cairo",
  soname: "libcairo.so.2",
  debianPackage: "libcairo2",
};
export const HARFBUZZ: NativeLibrary = {
  name: "HarfBuzz",
  soname: "libharfbuzz.so.0",
  debianPackage: "libharfbuzz0b",
};
export const FONTCONFIG: NativeLibrary = {
  name: "Fontconfig",
  soname: "libfontconfig.so.1",
  debianPackage: "libfontconfig1",
};
export const LIBC: NativeLibrary = { name: "C", soname: "libc.so.6", debianPackage: "libc6" };

/** The system lacks something. The message is for the user, and needs no stack trace. */
export class SystemError extends Error {
  override readonly name = "SystemError";
}

/** About where a compiled call (0.15 ms to make) has paid for itself against generic ones (3 µs). */
const CALLS_BEFORE_COMPILING = 50;

type ForeignFunctions = Record<string, Deno.ForeignFunction>;
type NativeCall = (...args: unknown[]) => unknown;

/** Calls through a generic pointer at first, and compiles a direct call once it is used much. */
function bindInTiers(
  symbols: Record<string, unknown>,
  name: string,
  signature: Deno.ForeignFunction,
  soname: string,
): NativeCall {
  const address = symbols[name] as Deno.PointerObject<Deno.ForeignFunction>;
  let call: NativeCall | null = null;
  let calls = 0;
  return (...args) => {
    if (++calls === CALLS_BEFORE_COMPILING && !signature.nonblocking) {
      symbols[name] = call = Deno.dlopen(soname, { [name]: signature }).symbols[name] as NativeCall;
    } else if (!call) {
      const pointer = new Deno.UnsafeFnPointer(address, signature);
      call = pointer.call.bind(pointer) as NativeCall;
    }
    return call(...args);
  };
}

function bind(soname: string, signatures: ForeignFunctions): Record<string, unknown> {
  const entries = Object.entries(signatures);
  const addresses = entries.map(([key, { name = key, optional = false }]) =>
    [key, { name, optional, type: "pointer" }] as const
  );
  const symbols: Record<string, unknown> = {
    ...Deno.dlopen(soname, Object.fromEntries(addresses)).symbols,
  };
  for (const [name, signature] of entries) {
    symbols[name] &&= bindInTiers(symbols, name, signature, soname);
  }
  return symbols;
}

/** Binds `symbols`, or throws a SystemError that says what to install. The library stays open. */
export function openLibrary<const Symbols extends ForeignFunctions>(
  library: NativeLibrary,
  symbols: Symbols,
): Deno.DynamicLibrary<Symbols>["symbols"] {
  try {
    return bind(library.soname, symbols) as Deno.DynamicLibrary<Symbols>["symbols"];
  } catch (error) {
    const cause = messageOf(error);
    throw new SystemError(
      `The ${library.name} library is missing or too old (${cause}). ` +
        `On Debian or Ubuntu: sudo apt install ${library.debianPackage}`,
    );
  }
}

const RTLD_LAZY = 1;

const LOADER = {
  dlopen: { parameters: ["buffer", "i32"], result: "pointer", nonblocking: true, optional: true },
} as const;
/** Bound once, since binding waits for any library that another thread is loading. */
let loader: Deno.DynamicLibrary<typeof LOADER>["symbols"] | undefined;
const preloads = new Map<NativeLibrary, Promise<unknown> | undefined>();

/** Loads libraries on another thread, so that `openLibrary` finds them ready. It never fails. */
export async function preloadLibraries(...libraries: NativeLibrary[]): Promise<void> {
  const { dlopen } = loader ??= openLibrary(LIBC, LOADER);
  for (const library of libraries.filter((each) => !preloads.has(each))) {
    preloads.set(library, dlopen?.(cString(library.soname), RTLD_LAZY));
  }
  await Promise.all(libraries.map((library) => preloads.get(library)));
}

const encoder = new TextEncoder();

/** UTF-8 with a final NUL, for a "buffer" parameter. */
export const cString = (text: string): Uint8Array<ArrayBuffer> => encoder.encode(text + "\0");

/** Empty for a null pointer. */
export function readCString(pointer: Deno.PointerValue): string {
  return pointer === null ? "" : Deno.UnsafePointerView.getCString(pointer);
}
