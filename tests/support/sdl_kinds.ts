// Debian has SDL2 itself. Arch and Fedora have sdl2-compat, which runs on SDL3.
import { existsSync } from "node:fs";

const COMPAT = `${import.meta.dirname}/../../.tools/sdl2-compat/lib`;
/** The libxkbcommon that comes with it looks for the dead keys' table in its own folder. */
const COMPAT_ENV = { LD_LIBRARY_PATH: COMPAT, XLOCALEDIR: "/usr/share/X11/locale" };

/** Declares a test for each. `scripts/setup --test` installs sdl2-compat if it finds micromamba. */
export function testWithEachSdl(
  name: string,
  test: (env: Record<string, string>, t: Deno.TestContext) => Promise<void>,
) {
  Deno.test(name, (t) => test({}, t));
  Deno.test(
    `${name} (sdl2-compat)`,
    { ignore: !existsSync(`${COMPAT}/libSDL2-2.0.so.0`) },
    (t) => test(COMPAT_ENV, t),
  );
}
