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

/** Binds `symbols`, or throws a SystemError that says what to install. The library stays open. */
export function openLibrary<const Symbols extends Deno.ForeignLibraryInterface>(
  library: NativeLibrary,
  symbols: Symbols,
): Deno.DynamicLibrary<Symbols>["symbols"] {
  try {
    return Deno.dlopen(library.soname, symbols).symbols;
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new SystemError(
      `The ${library.name} library is missing or too old (${cause}). ` +
        `On Debian or Ubuntu: sudo apt install ${library.debianPackage}`,
    );
  }
}

const RTLD_LAZY = 1;

/** Loads libraries on another thread, so that `openLibrary` finds them ready. It never fails. */
export async function preloadLibraries(...libraries: NativeLibrary[]): Promise<void> {
  const { dlopen } = openLibrary(LIBC, {
    dlopen: { parameters: ["buffer", "i32"], result: "pointer", nonblocking: true, optional: true },
  });
  await Promise.all(libraries.map(({ soname }) => dlopen?.(cString(soname), RTLD_LAZY)));
}

const encoder = new TextEncoder();

/** UTF-8 with a final NUL, for a "buffer" parameter. */
export const cString = (text: string): Uint8Array<ArrayBuffer> => encoder.encode(text + "\0");

/** Empty for a null pointer. */
export function readCString(pointer: Deno.PointerValue): string {
  return pointer === null ? "" : Deno.UnsafePointerView.getCString(pointer);
}
