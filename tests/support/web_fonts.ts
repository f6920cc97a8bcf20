// Variations on the square font, for pages to bring along.
import { ascii, longs, LOWER, SQUARE, squareFont, UPPER, words } from "./square_font.ts";

const GLYPH_COUNT = 5;

/** Every glyph is an em square, and advances by `ems`. */
export const fontOfWidth = (ems: number, extra = {}): Uint8Array =>
  squareFont("Web", {
    hmtx: Array.from({ length: GLYPH_COUNT }, () => words(ems * 1000, 0)).flat(),
    ...extra,
  });

type Axis = [tag: string, min: number, initial: number, max: number];

/** Its squares are one em wide and advance by as much, and by two at the top of its only axis. */
export function variableFont([tag, ...values]: Axis): Uint8Array {
  // The four corners, and then the points that stand for the metrics.
  const deltas = [0x47, ...words(0, 0, 1000, 1000, 0, 1000, 0, 0), 0x87];
  const square = [...words(1, 10, 1 + deltas.length, 0xa000, 0x4000), 0, ...deltas];
  const offsets = [0, 0, ...Array(GLYPH_COUNT - 1).fill(square.length)];
  const dataStart = 20 + 4 * offsets.length;
  return squareFont("Varied", {
    fvar: [
      ...words(1, 0, 16, 2, 1, 20, 0, 8),
      ...ascii(tag),
      ...longs(...values.map((value) => value << 16)),
      ...words(0, 1),
    ],
    gvar: [
      ...words(1, 0, 1, 0),
      ...longs(dataStart),
      ...words(GLYPH_COUNT, 1),
      ...longs(dataStart, ...offsets),
      ...square,
    ],
  });
}

/**
 * In COLR version 0. The part of a square above the baseline is red, or green in the second palette,
 * which is for dark backgrounds. The part below has the colour of the text.
 */
export const colorFont = (): Uint8Array =>
  squareFont("Colored", {
    COLR: [...words(0, 1), ...longs(14, 20), ...words(2, SQUARE, 0, 2, UPPER, 0, LOWER, 0xffff)],
    CPAL: [
      ...words(1, 1, 2, 2),
      ...longs(28),
      ...words(0, 1),
      ...longs(36, 0, 0, 0x0000ffff, 0x00ff00ff, 1, 2),
    ],
  });

/** By Google's encoder. */
export function asWoff2(font: Uint8Array): Uint8Array {
  const folder = Deno.makeTempDirSync();
  try {
    Deno.writeFileSync(`${folder}/font.ttf`, font);
    new Deno.Command("woff2_compress", { args: [`${folder}/font.ttf`] }).outputSync();
    return Deno.readFileSync(`${folder}/font.woff2`);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
