import assert from "node:assert/strict";
import { keyOfKeysym, NAMED_KEYS } from "../../src/fltk_like/key_names.ts";
import { openLibrary } from "../../src/fltk_like/library.ts";
import { C, OFFSET, SIZE_OF } from "../../src/fltk_like/sdl/abi.ts";

const HEADERS = ["stddef.h", "SDL2/SDL.h", "SDL2/SDL_syswm.h"];

/** What the compiler says against these facts. */
async function complaints(facts: (readonly [expression: string, value: number])[]) {
  const args = ["-fsyntax-only", "-x", "c", "-"];
  const compiler = new Deno.Command("gcc", { args, stdin: "piped", stderr: "piped" }).spawn();
  const source = [
    ...HEADERS.map((header) => `#include <${header}>`),
    ...facts.map(([expression, value]) => `_Static_assert((${expression}) == ${value}u, "");`),
  ];
  await new Blob([source.join("\n")]).stream().pipeTo(compiler.stdin);
  const { success, stderr } = await compiler.output();
  return success ? "" : new TextDecoder().decode(stderr);
}

Deno.test("constants, sizes, offsets and key codes agree with SDL's headers", async () => {
  assert.equal(
    await complaints([
      ...Object.entries(C),
      ...Object.entries(SIZE_OF).map(([type, size]) => [`sizeof(${type})`, size] as const),
      ...Object.entries(OFFSET).flatMap(([type, members]) =>
        Object.entries(members).map(([name, at]) => [`offsetof(${type}, ${name})`, at] as const)
      ),
      ...NAMED_KEYS.map(([, constant, keycode]) => [constant, keycode] as const),
    ]),
    "",
  );
  assert.match(
    await complaints([["offsetof(SDL_Surface, pixels)", 28]]),
    /static assertion failed/,
  );
});

Deno.test("keysyms become key names", () => {
  const keysyms = [0x1008ff27, 0x3d, 0x20, 0xffc9, 0x10020ac, 0x1008ffff];
  assert.deepEqual(keysyms.map(keyOfKeysym), ["Forward", "=", "Space", "F12", "€", null]);
});

Deno.test("a missing library names the package to install", () => {
  const library = { name: "Nothing", soname: "libnothing.so.0", debianPackage: "libnothing0" };
  assert.throws(() => openLibrary(library, {}), {
    name: "SystemError",
    message: /The Nothing library is missing.*apt install libnothing0$/s,
  });
});
