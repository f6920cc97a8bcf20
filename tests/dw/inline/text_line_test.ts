import assert from "node:assert/strict";
import type { Canvas } from "../../../src/dw/graphics/canvas.ts";
import { createStyle } from "../../../src/dw/style/style.ts";
import { TextLine } from "../../../src/dw/inline/text_line.ts";
import { SQUARE_FAMILY, testFonts } from "../../support/fonts.ts";

const font = testFonts().getFont(createStyle({ fontFamily: SQUARE_FAMILY, fontSize: 10 }));

function drawnAt(line: TextLine, visible?: { x: number; width: number }) {
  const xs: number[] = [];
  const canvas: Pick<Canvas, "drawGlyphs"> = {
    drawGlyphs(_face, _glyphs, positions, count) {
      for (let at = 0; at < count; at++) xs.push(positions[2 * at]);
    },
  };
  line.draw(canvas as Canvas, 100, 0, 0, visible);
  return xs.sort((a, b) => a - b);
}

Deno.test("a line measures, draws, and maps offsets to places and back", () => {
  const line = new TextLine(font, "ab c", { letterSpacing: 2 });
  assert.equal(line.width, 48);
  assert.deepEqual(drawnAt(line), [100, 112, 136]);
  assert.deepEqual([0, 1, 4].map((offset) => line.xOf(offset)), [0, 12, 48]);
  assert.deepEqual([-5, 5, 7, 500].map((x) => line.offsetAt(x)), [0, 0, 1, 4]);
});

Deno.test("an empty line has a caret at 0", () => {
  const line = new TextLine(font, "");
  assert.deepEqual([line.width, line.xOf(0), line.offsetAt(9)], [0, 0, 0]);
});

Deno.test("mixed directions are reordered, and a range may be in two places", () => {
  const line = new TextLine(font, "aאבגb");
  assert.deepEqual([1, 2, 3].map((offset) => line.xOf(offset)), [40, 30, 20]);
  assert.deepEqual(line.spansOf(0, 2), [{ x: 0, width: 10 }, { x: 30, width: 10 }]);
  assert.ok(!line.isRightToLeft);
  assert.ok(new TextLine(font, "אb").isRightToLeft);
});

Deno.test("the caret never lands within a grapheme", () => {
  const line = new TextLine(font, "e\u0301😀x");
  const offsets = new Set(Array.from({ length: 60 }, (_, x) => line.offsetAt(x)));
  assert.deepEqual([...offsets], [0, 2, 4, 5]);
});

Deno.test("a line that is too long ends in an ellipsis", () => {
  const line = new TextLine(font, "abc defgh");
  assert.equal(line.ellipsized(90), line);
  assert.equal(line.ellipsized(65).text, "abc d…");
  assert.equal(line.ellipsized(55).text, "abc…");
  assert.equal(new TextLine(font, "אבגדה").ellipsized(30).text, "אב…");
});

Deno.test("only the visible part of a long line is drawn", () => {
  const drawn = drawnAt(new TextLine(font, "x".repeat(20_000)), { x: 100_000, width: 100 });
  assert.ok(drawn.includes(100_100) && drawn.length < 1100);
});
