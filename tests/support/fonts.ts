// The same fonts on every machine: Liberation, and "Square" (see square_font.ts).
import { Fonts } from "../../src/fltk_like/text/fonts.ts";
import { squareFont } from "./square_font.ts";

/** Every glyph is a filled em square: the ascent is 0.8 em, the descent 0.2 em. */
export const SQUARE_FAMILY = [{ name: "Square", generic: false }];

const FONT_ROOT = "/usr/share/fonts";
const ALIASES = {
  "Liberation Serif": ["serif", "cursive", "fantasy", "Times New Roman"],
  "Liberation Sans": ["sans-serif", "system-ui", "Arial"],
  "Liberation Mono": ["monospace", "Courier New"],
};

export function liberationFolder(): string {
  for (const kind of Deno.readDirSync(FONT_ROOT)) {
    if (!kind.isDirectory) continue;
    const found = [...Deno.readDirSync(`${FONT_ROOT}/${kind.name}`)].map(({ name }) => name).sort()
      .find((name) => name.startsWith("liberation"));
    if (found) return `${FONT_ROOT}/${kind.name}/${found}`;
  }
  throw new Error("The Liberation fonts are missing: run scripts/setup.");
}

/** Writes a Fontconfig file for the test fonts and those in `folders`. It is removed on exit. */
export function writeFontConfig(...folders: string[]): string {
  const home = Deno.makeTempDirSync({ prefix: "mulita-fonts-" });
  addEventListener("unload", () => Deno.removeSync(home, { recursive: true }));
  Deno.mkdirSync(`${home}/fonts`);
  Deno.writeFileSync(`${home}/fonts/Square.ttf`, squareFont("Square"));
  const aliases = Object.entries(ALIASES).flatMap(([family, names]) =>
    names.map((name) =>
      `<alias binding="same"><family>${name}</family><prefer><family>${family}</family></prefer></alias>`
    )
  );
  const dirs = [liberationFolder(), `${home}/fonts`, ...folders].map((dir) => `<dir>${dir}</dir>`);
  Deno.writeTextFileSync(
    `${home}/fonts.conf`,
    `<fontconfig>${dirs.join("")}` +
      `<cachedir>${home}/cache</cachedir>${aliases.join("")}</fontconfig>`,
  );
  return `${home}/fonts.conf`;
}

let configFile: string | undefined;
let fonts: Fonts | undefined;

/** For `FONTCONFIG_FILE` in the environment of a browser that a test starts. */
export const fontConfigFile = (): string => configFile ??= writeFontConfig();

export const testFonts = (): Fonts => fonts ??= new Fonts({ configFile: fontConfigFile() });
