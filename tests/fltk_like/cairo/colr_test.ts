import assert from "node:assert/strict";
import * as fc from "fast-check";
import { CairoCanvas } from "../../../src/fltk_like/cairo/canvas.ts";
import { scratchFolder } from "../../config/support.ts";
import { assertNear, BLUE, CLEAR, LIME, RED } from "../../image/support.ts";
import { fuzzing } from "../../support/fuzzing.ts";
import {
  BLANK,
  longs,
  LOWER,
  SQUARE,
  squareFont,
  UPPER,
  words,
} from "../../support/square_font.ts";

const [REDDISH, BLUISH, FOREGROUND] = [0, 1, 0xffff];
const CPAL = [...words(0, 2, 1, 2), ...longs(14), ...words(0), 0, 0, 255, 255, 255, 0, 0, 255];
const [PAD, REPEAT, REFLECT] = [0, 1, 2];

const fraction = (value) => Math.round(value * 16384);
const offset = (value) => longs(value).slice(1);
/** Most paints: a format, the offset of a child, and fields of two bytes. */
const parent = (
  format,
  fields,
  child,
) => [format, ...offset(4 + 2 * fields.length), ...words(...fields), ...child];
const solid = (color, alpha = 1) => [2, ...words(color, fraction(alpha))];
const outline = (glyph, child) => parent(10, [glyph], child);
const redToBlue = (
  extend,
  from = 0,
  to = 1,
) => [extend, ...words(2, fraction(from), REDDISH, fraction(1), fraction(to), BLUISH, fraction(1))];
const composite = (
  mode,
  source,
  backdrop,
) => [32, ...offset(8), mode, ...offset(8 + source.length), ...source, ...backdrop];

/** `root` paints SQUARE, within `clip`. BLANK is painted by the first of `layers`. */
function colr(root, { layers = [solid(REDDISH)], clip = null } = {}) {
  const starts = layers.map((_, index) =>
    4 + 4 * layers.length + layers.slice(0, index).flat().length
  );
  const bases = [
    ...longs(2),
    ...words(SQUARE),
    ...longs(16),
    ...words(BLANK),
    ...longs(16 + root.length + starts[0]),
    ...root,
  ];
  const list = [...longs(layers.length, ...starts), ...layers.flat()];
  const clips = clip
    ? [1, ...longs(1), ...words(SQUARE, SQUARE), ...offset(12), 1, ...words(...clip)]
    : [];
  const header = [
    ...words(1, 0),
    ...longs(0, 0),
    ...words(0),
    ...longs(34, 34 + bases.length, clip ? 34 + bases.length + list.length : 0, 0, 0),
  ];
  return [...header, ...bases, ...list, ...clips];
}

let fontCount = 0;

/** Draws the glyph at 20 px in each colour, and gives the last's pixel at a point in font units. */
function painted(COLR, colors = [0x00ff00ff], matrix = [1, 0, 0, 1, 0, 0]) {
  using folder = scratchFolder({});
  const file = `${folder.path}/${fontCount++}.ttf`;
  Deno.writeFileSync(file, squareFont("Paints", { COLR, CPAL }));
  const face = { file, index: 0, size: 20, syntheticBold: false, syntheticItalic: false };
  const pixels = new Uint32Array(60 * 60);
  for (const color of colors) {
    const canvas = new CairoCanvas(pixels.fill(0), 60, 60, 240, 1);
    canvas.transform(matrix);
    canvas.drawGlyphs(face, Uint32Array.of(SQUARE), Float64Array.of(30, 30), 1, color);
    canvas.dispose();
  }
  return ([x, y]) => pixels[Math.floor(30 - y / 50) * 60 + Math.floor(30 + x / 50)];
}

const [HIGH, LOW] = [[525, 425], [525, -125]];

Deno.test("layers are painted in order within the clip box, in place of the plain outline", () => {
  const layers = [outline(UPPER, solid(REDDISH)), outline(SQUARE, solid(BLUISH, 0.5))];
  const at = painted(colr([1, 2, ...longs(0)], { layers, clip: [0, -200, 700, 800] }));
  assertNear([HIGH, LOW, [825, 425]].map(at), [0xff7f0080, 0x80000080, CLEAR], 1);
});

Deno.test("a quarter turn takes the colours with it", () => {
  const layers = [outline(UPPER, solid(REDDISH)), outline(LOWER, solid(FOREGROUND))];
  const table = colr([1, 2, ...longs(0)], { layers });
  const down = painted(table, undefined, [0, 1, -1, 0, 60, 0]);
  assert.deepEqual([HIGH, LOW].map(([x, y]) => down([y, -x])), [RED, LIME]);
  const up = painted(table, undefined, [0, -1, 1, 0, 0, 60]);
  assert.deepEqual([HIGH, LOW].map(([x, y]) => up([-y, x])), [RED, LIME]);
});

Deno.test("a glyph may use another's paints, and the colour of the text", () => {
  const table = colr([11, ...words(BLANK)], { layers: [outline(LOWER, solid(FOREGROUND))] });
  assert.deepEqual([HIGH, LOW].map(painted(table, [0xff0000ff, 0x00ff00ff])), [CLEAR, LIME]);
});

Deno.test("each gradient, and each way of extending it", () => {
  const [quarter, threeQuarters] = [0xffbf0040, 0xff4000bf];
  const linear = (line, across = [25, 100]) => parent(4, [25, 25, 425, 25, ...across], line);
  for (
    const [index, [paint, point, expected]] of [
      [linear(redToBlue(PAD)), [125, 725], quarter],
      [linear(redToBlue(PAD)), [525, 25], BLUE],
      [linear(redToBlue(REPEAT)), [525, 25], quarter],
      [linear(redToBlue(REFLECT)), [525, 25], threeQuarters],
      [linear(redToBlue(REPEAT, -0.5, 0.5)), [325, 25], quarter],
      [linear(redToBlue(PAD), [125, 125]), [525, 425], quarter],
      [parent(6, [525, 425, 100, 525, 425, 500], redToBlue(PAD)), [525, 625], quarter],
      // Two circles of one size sweep a strip, and the later one that meets a point counts.
      [parent(6, [125, 425, 100, 525, 425, 100], redToBlue(PAD)), [325, 425], threeQuarters],
      [parent(6, [125, 425, 100, 525, 425, 100], redToBlue(PAD)), [325, 625], CLEAR],
      [parent(8, [525, 425, fraction(-1), fraction(1)], redToBlue(PAD)), [525, 625], quarter],
    ].entries()
  ) assertNear([painted(colr(outline(SQUARE, paint)))(point)], [expected], 1, `case ${index}`);
});

Deno.test("each transform moves a glyph where it should", () => {
  const bar = outline(LOWER, solid(REDDISH));
  const half = fraction(0.5);
  const affine = [
    12,
    ...offset(31),
    ...offset(7),
    ...longs(0, 65536, 65536, 0, 300 * 65536, 0),
    ...bar,
  ];
  for (
    const [paint, inside] of [
      [affine, [225, 825]],
      [parent(14, [-500, 400], bar), [-425, 325]],
      [parent(17, [-half, fraction(-2), 0, 0], bar), [-425, 325]],
      [parent(18, [half, half, 0, 1000], bar), [425, 425]],
      [parent(20, [-half], bar), [-425, 25]],
      [parent(22, [half, -1000, 1000], bar), [-425, 425]],
      [parent(24, [half], bar), [125, 825]],
      [parent(26, [half, 500, 0], bar), [625, -425]],
      [parent(28, [0, fraction(0.25)], bar), [825, 725]],
      [parent(30, [fraction(0.25), 0, 0, -1000], bar), [-725, -125]],
    ]
  ) {
    assert.deepEqual(
      [inside, [925, -125]].map(painted(colr(paint))),
      [RED, CLEAR],
      `format ${paint[0]}`,
    );
  }
});

Deno.test("composites cut and blend", () => {
  const [source, backdrop] = [outline(UPPER, solid(REDDISH)), outline(SQUARE, solid(BLUISH))];
  const [SOURCE_IN, DESTINATION_OUT, SCREEN] = [5, 8, 13];
  for (
    const [mode, expected] of [[SOURCE_IN, [RED, CLEAR]], [DESTINATION_OUT, [CLEAR, BLUE]], [
      SCREEN,
      [0xffff00ff, BLUE],
    ]]
  ) assert.deepEqual([HIGH, LOW].map(painted(colr(composite(mode, source, backdrop)))), expected);
});

Deno.test("a cycle is left out, and a table that is cut short leaves the plain outline", () => {
  const layers = [[11, ...words(SQUARE)], outline(UPPER, solid(REDDISH))];
  const table = colr([1, 2, ...longs(0)], { layers });
  assert.deepEqual([HIGH, LOW].map(painted(table)), [RED, CLEAR]);
  assert.deepEqual([HIGH, LOW].map(painted(table.slice(0, -3))), [LIME, LIME]);
});

Deno.test("a damaged table throws nothing", async () => {
  const gradient = parent(6, [0, 0, 9, 500, 0, 400], redToBlue(REFLECT));
  const table = colr(
    composite(20, parent(26, [900, 5, 5], outline(UPPER, gradient)), [1, 1, ...longs(0)]),
  );
  await fc.assert(
    fc.property(fc.nat(table.length - 1), fc.nat(255), (at, value) => {
      assert.doesNotThrow(() => painted(table.with(at, value)));
    }),
    fuzzing(100),
  );
});
