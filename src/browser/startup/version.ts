import {
  CAIRO,
  FONTCONFIG,
  HARFBUZZ,
  type NativeLibrary,
  openLibrary,
  readCString,
  SDL2,
} from "../../fltk_like/library.ts";
import { EXECUTABLE_KIND, VERSION } from "../../lout/version.ts";

const TEXT = { parameters: [], result: "pointer" } as const;

const LIBRARIES: readonly (readonly [NativeLibrary, () => string])[] = [
  [SDL2, () => {
    const parts = new Uint8Array(3);
    openLibrary(SDL2, { SDL_GetVersion: { parameters: ["buffer"], result: "void" } })
      .SDL_GetVersion(parts);
    return parts.join(".");
  }],
  [
    CAIRO,
    () => readCString(openLibrary(CAIRO, { cairo_version_string: TEXT }).cairo_version_string()),
  ],
  [
    HARFBUZZ,
    () => readCString(openLibrary(HARFBUZZ, { hb_version_string: TEXT }).hb_version_string()),
  ],
  [FONTCONFIG, () => {
    const number = openLibrary(FONTCONFIG, { FcGetVersion: { parameters: [], result: "i32" } })
      .FcGetVersion();
    return [number / 10_000, number / 100 % 100, number % 100].map(Math.floor).join(".");
  }],
];

/** What `--version` prints. */
export function describeVersion(): string {
  const libraries = LIBRARIES.map(([{ name, debianPackage }, version]) => {
    try {
      return `${name} ${version()}\n`;
    } catch {
      return `${name}: not found (Debian's package is ${debianPackage})\n`;
    }
  });
  return `Mulita ${VERSION} (${EXECUTABLE_KIND})\nDeno ${Deno.version.deno}\n${libraries.join("")}`;
}
