import assert from "node:assert/strict";
import { GlyphList } from "../../../src/dw/graphics/font.ts";
import { createStyle } from "../../../src/dw/style/style.ts";
import { rectPath } from "../../../src/dw/paint/rounded_rect.ts";
import { Fonts } from "../../../src/fltk_like/text/fonts.ts";
import { SQUARE_FAMILY, testFonts, writeFontConfig } from "../../support/fonts.ts";
import { BLACK, drawn, rect } from "./support.ts";

function glyphOf(attrs, text = "X", fonts = testFonts()) {
  const glyphs = new GlyphList();
  fonts.getFont(createStyle(attrs)).shape(text, 0, text.length, 0, new Float32Array(2), 0, glyphs);
  return (canvas, x, y, face = glyphs.faces[0]) =>
    canvas.drawGlyphs(face, Uint32Array.of(glyphs.ids[0]), Float64Array.of(x, y), 1, BLACK);
}

const square = (fontSize) => glyphOf({ fontFamily: SQUARE_FAMILY, fontSize });

Deno.test("glyphs snap to pixels, but keep quarters of a pixel along the line when scaled", () => {
  assert.equal(
    drawn(7, 6, (canvas) => square(5)(canvas, 1.25, 4.4)).rows.join(" "),
    ".kkkkk. ".repeat(5) + ".......",
  );
  const { alphaAt } = drawn(7, 6, (canvas) => square(2.5)(canvas, 0.625, 2), 2);
  assert.ok(alphaAt(1, 2) > 170 && alphaAt(1, 2) < 200 && alphaAt(6, 2) > 50 && alphaAt(6, 2) < 80);
});

Deno.test("glyphs follow the scale, and both kinds of clip", () => {
  const clips = [
    (canvas) => canvas.clipRect(1, 0, 9, 9),
    (canvas) => canvas.clipPath(rectPath(rect(1, 0, 9, 9))),
  ];
  for (const clip of clips) {
    const { rows } = drawn(12, 1, (canvas) => {
      clip(canvas);
      square(5)(canvas, 0, 4);
    }, 2);
    assert.deepEqual(rows, ["..kkkkkkkk.."]);
  }
});

Deno.test("under a quarter turn, glyphs have the very pixels of horizontal ones", () => {
  const glyph = glyphOf({ fontSize: 15 }, "g");
  const SIDE = 60;
  for (const scale of [1, 1.25, 2]) {
    for (const isClipped of [false, true]) {
      const draw = (matrix) =>
        drawn(SIDE, SIDE, (canvas) => {
          if (isClipped) canvas.clipPath(rectPath(rect(0, 0, SIDE, SIDE)));
          canvas.transform(matrix);
          glyph(canvas, 7.33, 16.1);
        }, scale).alphaAt;
      const plain = draw([1, 0, 0, 1, 0, 0]);
      const down = draw([0, 1, -1, 0, SIDE / scale, 0]);
      const up = draw([0, -1, 1, 0, 0, SIDE / scale]);
      const all = (alphaAt) =>
        Array.from({ length: SIDE ** 2 }, (_, at) => alphaAt(at % SIDE, at / SIDE | 0));
      assert.ok(all(plain).some((alpha) => alpha > 200));
      assert.deepEqual(all((x, y) => down(SIDE - 1 - y, x)), all(plain));
      assert.deepEqual(all((x, y) => up(y, SIDE - 1 - x)), all(plain));
    }
  }
});

Deno.test("huge and stretched glyphs are filled as outlines", () => {
  assert.deepEqual(drawn(4, 1, (canvas) => square(5000)(canvas, -4998, 100)).rows, ["kk.."]);
  const { rows } = drawn(7, 1, (canvas) => {
    canvas.transform([0, 2, -1, 0, 0, 0]);
    square(5)(canvas, 0, -2);
  });
  assert.deepEqual(rows, [".kkkkk."]);
});

Deno.test("a curved glyph covers as much as an outline as it does as an image", () => {
  const letter = glyphOf({ fontSize: 60 }, "g");
  const inkUnder = (matrix) =>
    drawn(80, 80, (canvas) => {
      canvas.transform(matrix);
      letter(canvas, 10, 50);
    }).pixels.reduce((sum, pixel) => sum + (pixel >>> 24), 0);
  assert.ok(Math.abs(inkUnder([-1, 0, 0, 1, 80, 0]) / inkUnder([1, 0, 0, 1, 0, 0]) - 1) < 0.02);
});

Deno.test("an emoji has its own colours, at the size of the text", () => {
  const fonts = new Fonts({ configFile: writeFontConfig("/usr/share/fonts/truetype/noto") });
  const { pixels, alphaAt } = drawn(
    40,
    30,
    (canvas) => glyphOf({ fontSize: 20 }, "🟥", fonts)(canvas, 0, 22),
  );
  const middle = pixels[15 * 40 + 12];
  assert.ok((middle >> 16 & 255) > 200 && (middle & 255) < 100, middle.toString(16));
  assert.deepEqual([alphaAt(21, 15), alphaAt(28, 15)], [255, 0]);
});

Deno.test("a font file that has gone draws nothing", () => {
  const face = {
    file: "/no/such/font.ttf",
    index: 0,
    size: 5,
    syntheticBold: false,
    syntheticItalic: false,
  };
  assert.deepEqual(drawn(2, 1, (canvas) => square(5)(canvas, 0, 4, face)).rows, [".."]);
});
