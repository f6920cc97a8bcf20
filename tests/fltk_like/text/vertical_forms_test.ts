import assert from "node:assert/strict";
import { GlyphList, HALF_WIDTHS, UPRIGHT } from "../../../src/dw/graphics/font.ts";
import { createStyle } from "../../../src/dw/style/style.ts";
import { Fonts } from "../../../src/fltk_like/text/fonts.ts";
import { scratchFolder } from "../../config/support.ts";
import { writeFontConfig } from "../../support/fonts.ts";
import { LOWER, SQUARE, squareFont, UPPER, words } from "../../support/square_font.ts";

const tag = (name: string) => [...name].map((letter) => letter.charCodeAt(0));
/** A lookup that puts `glyph` in place of SQUARE. */
const lookup = (glyph: number) => words(1, 0, 1, 8, 2, 8, 1, glyph, 1, 1, SQUARE);

const SCRIPTS = [...words(1), ...tag("DFLT"), ...words(8, 4, 0, 0, 0xffff, 2, 0, 1)];
const FEATURES = [
  ...words(2),
  ...tag("hwid"),
  ...words(14),
  ...tag("vert"),
  ...words(20, 0, 1, 0, 0, 1, 1),
];
const TABLES = {
  GSUB: [
    ...words(1, 0, 10, 10 + SCRIPTS.length, 10 + SCRIPTS.length + FEATURES.length),
    ...SCRIPTS,
    ...FEATURES,
    ...words(2, 6, 6 + lookup(LOWER).length),
    ...lookup(LOWER),
    ...lookup(UPPER),
  ],
  vhea: words(1, 0, 500, -500, ...Array(13).fill(0), 1),
  // Each glyph advances by 1.5 em, and starts 0.25 em above its ink.
  vmtx: words(1500, 250, 250, 250, 250, 250),
};

Deno.test("upright text has the font's vertical forms, advances and origins", () => {
  using folder = scratchFolder({});
  Deno.writeFileSync(`${folder.path}/Tall.ttf`, squareFont("Tall", TABLES));
  const font = new Fonts({ configFile: writeFontConfig(folder.path) })
    .getFont(createStyle({ fontFamily: [{ name: "Tall", generic: false }], fontSize: 20 }));
  const shape = (mode: number) => {
    const [advances, glyphs] = [new Float32Array(1), new GlyphList()];
    font.shape("ー", 0, 1, mode, advances, 0, glyphs);
    return { id: glyphs.ids[0], advance: advances[0], x: glyphs.dx[0], y: glyphs.dy[0] };
  };
  assert.deepEqual(shape(0), { id: SQUARE, advance: 20, x: 0, y: 0 });
  assert.deepEqual(shape(UPRIGHT), { id: UPPER, advance: 30, x: 21, y: 4 });
  assert.equal(shape(HALF_WIDTHS).id, LOWER);
});
